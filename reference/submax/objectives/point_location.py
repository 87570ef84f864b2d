"""Facility location over rows of features."""

from typing import Any

import numpy as np

from submax.basics.arrays import require_memory
from submax.basics.numbers import Value, describe, whole_number
from submax.objectives.base import Objective, element_list
from submax.objectives.facility_location import FacilityLocation
from submax.objectives.points import Points, count_clients, in_blocks, nearness

_EXACT_ENTRY_BYTES = 200


class PointFacilityLocation(FacilityLocation):
    """The similarity of a point to a client is the largest such distance, minus their own."""

    _has_close_gains = True

    def __init__(self, points: Any, metric: str, clients: int | str | None, seed: int) -> None:
        self._points = Points(points, metric)
        self._rows, self.n = None, len(self._points)
        self.clients = count_clients(clients, self.n)
        sample = np.random.default_rng(whole_number(seed, "seed")).permutation(self.n)
        served = self._points.take(np.sort(sample[: self.clients]))
        self._numbers, self._reach = nearness(self._points, served)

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
        chosen = self._points.take(element_list(elements, self.n, "elements"))
        for block in in_blocks(chosen, self.n):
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


def locate(
    points: Any, metric: str, clients: int | str | None, seed: int, executor: Any
) -> PointFacilityLocation:
    return PointFacilityLocation(points, metric, clients, seed)
