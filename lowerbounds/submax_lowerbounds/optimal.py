"""The truth that a ceiling bounds: the best adaptive strategy, found by trying all of them."""

from fractions import Fraction
from functools import cache

import numpy as np

from submax import LimitError
from submax.basics.numbers import whole_number
from submax_lowerbounds.games import Game, Secrets

_ELEMENT_LIMIT = 10
_STATE_LIMIT = 200_000


def best_possible_ratio(game: Game, queries: int) -> Fraction:
    """Return the largest expected ratio of any algorithm with this many queries.

    Randomizing cannot help against a known distribution, so this searches decision trees. A state
    is the set of secrets that are still consistent.
    """
    if game.n > _ELEMENT_LIMIT:
        raise LimitError(f"n: trying every strategy has a limit of {_ELEMENT_LIMIT} elements")
    secrets = Secrets(game)
    sets = [[u for u in range(game.n) if mask >> u & 1] for mask in range(2**game.n)]
    values = np.array([secrets.values(elements, secrets.rows) for elements in sets])
    answers = values[[len(elements) <= game.most_elements for elements in sets]]
    splits = {
        frozenset(frozenset(np.flatnonzero(row == value).tolist()) for value in set(row))
        for row in values
    }

    @cache
    def best_total(consistent: frozenset[int], left: int) -> int:
        if best_total.cache_info().currsize > _STATE_LIMIT:
            raise LimitError(f"queries: the search passed its limit of {_STATE_LIMIT:,} states")
        best = int(answers[:, list(consistent)].sum(axis=1).max())
        for split in splits if left else ():
            if best == game_optimum * len(consistent):
                break
            parts = [part & consistent for part in split]
            if consistent not in parts:
                best = max(best, sum(best_total(part, left - 1) for part in parts if part))
        return best

    game_optimum, count = game.optimum, len(secrets.rows)
    total = best_total(frozenset(range(count)), min(whole_number(queries, "queries"), game.n))
    return Fraction(total, count * game_optimum)
