"""Adversaries that choose the secret after the queries, and so defeat deterministic algorithms."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from submax import InputError, Instance
from submax.basics.arrays import Indices
from submax_lowerbounds.games import Game, NeedleGame, Secrets
from submax_lowerbounds.objectives import whole_values
from submax_lowerbounds.oracle import Strategy, ValueOracle, play


@dataclass(frozen=True)
class Defeat:
    """An ordinary instance on which a strategy, replayed, asks and answers the same."""

    instance: Instance
    secret: tuple[int, ...]
    answer: tuple[int, ...]
    ratio: Fraction
    transcript: tuple[tuple[tuple[int, ...], int], ...]
    """Each query with its answer."""


class _NeedleAdversary:
    """Answers min(|S|, cap) for as long as some element has been in no small query."""

    def __init__(self, game: NeedleGame) -> None:
        self._cap, self._is_open, self._open_count = game.cap, np.ones(game.n, bool), game.n

    def answer(self, elements: Indices) -> int:
        tested = np.count_nonzero(self._is_open[elements])
        if len(elements) >= self._cap or tested == self._open_count:
            return self._cap
        self._is_open[elements] = False
        self._open_count -= int(tested)
        return len(elements)

    def secret_against(self, answer: list[int]) -> list[int]:
        missed = np.setdiff1d(np.flatnonzero(self._is_open), answer)
        return [int(missed[0] if missed.size else np.argmax(self._is_open))]


class _MajorityAdversary:
    """Keeps every secret that is still consistent, and gives the answer that keeps the most."""

    def __init__(self, game: Game) -> None:
        self._secrets = Secrets(game)
        self._rows = self._secrets.rows

    def answer(self, elements: Indices) -> int:
        values = self._secrets.values(elements, self._rows)
        commonest = int(np.bincount(values).argmax())
        self._rows = self._rows[values == commonest]
        return commonest

    def secret_against(self, answer: list[int]) -> list[int]:
        return list(self._rows[self._secrets.values(answer, self._rows).argmin()].tolist())


def defeat(game: Game, strategy: Strategy, queries: int, *, seed: int = 0) -> Defeat:
    """Return the instance that an adversary builds against a strategy with a fixed seed.

    With enough queries the strategy wins, and the ratio says so.
    """
    adversary = _NeedleAdversary(game) if isinstance(game, NeedleGame) else _MajorityAdversary(game)
    answer, transcript = _recorded(game, strategy, adversary.answer, queries, seed)
    secret = adversary.secret_against(answer)
    function = whole_values(game.objective(secret))
    if _recorded(game, strategy, function, queries, seed) != (answer, transcript):
        raise InputError(
            "strategy: it did something else when it was replayed with the same answers; "
            "take every random choice from the oracle's `random` or `seed`"
        )
    ratio = Fraction(function(answer), game.optimum)
    return Defeat(game.instance(secret), tuple(secret), tuple(answer), ratio, tuple(transcript))


def _recorded(
    game: Game, strategy: Strategy, function: Callable[[Indices], int], queries: int, seed: int
) -> tuple[list[int], list[tuple[tuple[int, ...], int]]]:
    transcript = []

    def answer(elements: Indices) -> int:
        transcript.append((tuple(elements.tolist()), function(elements)))
        return transcript[-1][1]

    return play(strategy, ValueOracle(game, answer, queries, seed)), transcript
