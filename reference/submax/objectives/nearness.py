"""The similarities of points to clients, which never need an n × n matrix."""

from typing import Any

import numpy as np

from submax.basics.arrays import Floats, Indices
from submax.basics.errors import InputError
from submax.basics.numbers import whole_number
from submax.objectives.points import Points

_STORED_ENTRIES = 125_000_000  # One gigabyte.
_FEWEST_CLIENTS = 3_000
_BLOCK_ENTRIES = 65_536


def nearness(points: Points, clients: Points) -> tuple[Any, float]:
    """Return the matrix of reach − distance, and the reach: the largest distance to a client."""
    if len(points) * len(clients) <= _STORED_ENTRIES:
        distances = points.all_distances(clients)
        reach = float(distances.max(initial=0)) or 1.0
        return np.subtract(reach, distances, out=distances), reach
    blocks = in_blocks(points, len(clients))
    reach = max(float(block.distances(clients).max()) for block in blocks) or 1.0
    return _RowsOnDemand(points, clients, reach), reach


class _RowsOnDemand:
    """As much of an array as facility location uses."""

    dtype = np.dtype(np.float64)

    def __init__(self, points: Points, clients: Points, reach: float) -> None:
        self._points, self._clients, self._reach = points, clients, reach
        self.shape, self.size = (len(points), len(clients)), len(points) * len(clients)

    def __len__(self) -> int:
        return len(self._points)

    def __getitem__(self, elements: int | Indices) -> Floats:
        distances = self._points.take(np.atleast_1d(elements)).distances(self._clients)
        np.subtract(self._reach, distances, out=distances)
        return distances if np.ndim(elements) else distances.reshape(-1)


def count_clients(clients: int | str | None, n: int) -> int:
    if clients is None:
        return min(n, max(_FEWEST_CLIENTS, _STORED_ENTRIES // max(n, 1)))
    if str(clients).strip().lower() == "all":
        return n
    if (count := whole_number(clients, "clients")) == 0:
        raise InputError('clients: expected "all" or at least 1')
    return min(n, count)


def in_blocks(points: Points, width: int) -> list[Points]:
    step = max(1, _BLOCK_ENTRIES // max(width, 1))
    return [points.take(slice(start, start + step)) for start in range(0, len(points), step)]
