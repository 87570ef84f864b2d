"""Every secret of a game at once, for the adversary and the exhaustive search."""

import itertools
import math

import numpy as np

from submax import LimitError
from submax.basics.arrays import Indices
from submax_lowerbounds.games import Game
from submax_lowerbounds.objectives import worth_of

_ENTRY_LIMIT = 2 * 10**7


class Secrets:
    """A table with one row for each secret."""

    def __init__(self, game: Game) -> None:
        n, size = game.n, game.secret_size
        is_huge = min(size, n - size) > 30
        if is_huge or math.comb(n, size) * size > _ENTRY_LIMIT:
            raise LimitError(
                f"n: this lists every secret, up to {_ENTRY_LIMIT // size:,} of them, "
                f"and {game} has more"
            )
        entries = itertools.chain.from_iterable(itertools.combinations(range(n), size))
        self.rows: Indices = np.fromiter(entries, dtype=np.intp).reshape(-1, size)
        self._n, self._worth = n, worth_of(game.objective(range(size)))

    def values(self, elements: Indices | list[int], rows: Indices) -> Indices:
        """Return f of one set, under each of these secrets."""
        inside = np.zeros(self._n, dtype=bool)
        inside[elements] = True
        hits = inside[rows].sum(axis=1)
        return np.asarray(self._worth(hits, len(elements) - hits))
