"""Facility location over points, which never needs an n × n matrix."""

from typing import Any

import numpy as np

from submax.basics.arrays import Floats, Indices
from submax.basics.errors import InputError
from submax.basics.memory import require_memory
from submax.basics.numbers import Value, describe, whole_number
from submax.objectives.base import Objective, element_list
from submax.objectives.facility_location import FacilityLocation
from submax.objectives.points import Points

_STORED_ENTRIES = 125_000_000  # One gigabyte.
_FEWEST_CLIENTS = 3_000
_BLOCK_ENTRIES = 65_536
_EXACT_ENTRY_BYTES = 200


class PointFacilityLocation(FacilityLocation):
    """The similarity of a point to a client is the largest such distance, minus their own."""

    _has_close_gains = True

    def __init__(self, points: Any, metric: str, clients: int | str | None, seed: int) -> None:
        self._points = Points(points, metric)
        self._rows, self.n = None, len(self._points)
        self.clients = _count_clients(clients, self.n)
        sample = np.random.default_rng(whole_number(seed, "seed")).permutation(self.n)
        served = self._points.take(np.sort(sample[: self.clients]))
        if self.n * self.clients <= _STORED_ENTRIES:
            distances = self._points.all_distances(served)
            self._reach = float(distances.max(initial=0)) or 1.0
            self._numbers = np.subtract(self._reach, distances, out=distances)
        else:
            blocks = _blocks(self._points, len(served))
            self._reach = max(float(block.distances(served).max()) for block in blocks) or 1.0
            rows: Any = _RowsOnDemand(self._points, served, self._reach)
            self._numbers = rows

    @property
    def description(self) -> str:
        """Which function the value and the bound refer to."""
        whom = "all" if self.clients == self.n else f"a random sample of {self.clients:,} of the"
        return (
            f"facility location with {whom} {self.n:,} rows as clients; "
            f"similarity = {describe(self._reach)} − {self._points.metric} distance"
        )

    def value_for_all_clients(self, elements: list[int]) -> Value:
        """Return what the set is worth when every row is a client, sampled or not."""
        nearest = np.full(self.n, self._reach)
        for block in _blocks(self._points.take(element_list(elements, self.n, "elements")), self.n):
            np.minimum(nearest, block.distances(self._points).min(axis=0), out=nearest)
        return float((self._reach - nearest).sum())

    @property
    def _is_integral(self) -> bool:
        return False

    def as_exact(self) -> Objective:  # type: ignore[override]
        return self._equivalent().as_exact()

    def _equivalent(self) -> Objective:
        what = f"points: a {self.n:,} × {self.clients:,} matrix of exact numbers"
        require_memory(_EXACT_ENTRY_BYTES * self._data_size, what, "use floats, or fewer clients")
        return FacilityLocation(self._numbers[np.arange(self.n)])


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


def _count_clients(clients: int | str | None, n: int) -> int:
    if clients is None:
        return min(n, max(_FEWEST_CLIENTS, _STORED_ENTRIES // max(n, 1)))
    if str(clients).strip().lower() == "all":
        return n
    if (count := whole_number(clients, "clients")) == 0:
        raise InputError('clients: expected "all" or at least 1')
    return min(n, count)


def _blocks(points: Points, width: int) -> list[Points]:
    step = max(1, _BLOCK_ENTRIES // max(width, 1))
    return [points.take(slice(start, start + step)) for start in range(0, len(points), step)]
