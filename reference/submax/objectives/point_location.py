"""Facility location over rows of features."""

import math
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from submax.basics.arrays import Floats, Indices, is_scipy_sparse, require_memory
from submax.basics.errors import choose
from submax.basics.numbers import Value, describe, whole_number
from submax.objectives.base import Objective, Selection
from submax.objectives.facility_location import FacilityLocation
from submax.objectives.points.blocks import Workers
from submax.objectives.points.cloud import Cloud
from submax.objectives.points.nearness import (
    RowsOnDemand,
    SelectionOnDemand,
    count_clients,
    nearness,
)
from submax.objectives.points.products import distance_matrix, prefix_totals
from submax.objectives.points.rows import METRICS, Points, numeric_matrix
from submax.objectives.points.sparse_rows import SparsePoints, stays_sparse
from submax.objectives.service import Service

if TYPE_CHECKING:
    from concurrent.futures import Executor

_EXACT_ENTRY_BYTES = 200
_CENTRE_SAMPLE = 1024
_BATCH_ENTRIES = 2**23


def locate(
    data: Any, metric: str, clients: int | str | None, seed: int, executor: "Executor | None"
) -> "PointFacilityLocation":
    """Build what `FacilityLocation.from_points` returns."""
    metric, workers = choose(metric, METRICS, "metric"), Workers(executor)
    rows = SparsePoints(data, metric) if stays_sparse(data, metric) else numeric_matrix(data)
    count, seed = count_clients(clients, len(rows)), whole_number(seed, "seed")
    if clients is None and count < len(rows):
        return CloudFacilityLocation(Cloud(rows, metric), seed, workers)
    points = rows if isinstance(rows, SparsePoints) else Points(rows, metric)
    return PointFacilityLocation(points, count, seed, workers)


class PointFacilityLocation(Service):
    """The similarity of a point to a client is the largest such distance, minus their own."""

    _has_close_gains = True
    _precision: type = np.float64

    def __init__(self, points: Points, clients: int, seed: int, workers: Workers) -> None:
        self._points: Points | Cloud = points
        self._workers, self.clients = workers, clients
        self._rows, self.n = None, len(points)
        served = points
        if clients < self.n:
            served = points.take(np.sort(np.random.default_rng(seed).permutation(self.n)[:clients]))
        similarity, self._reach = nearness(points, served, workers)
        if is_scipy_sparse(similarity):
            super().__init__(similarity.T.tocsr() if served is points else similarity)
        else:
            self._numbers = similarity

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
        return float((self._reach - np.minimum(self._distances(elements), self._reach)).sum())

    def _least_mean(self, upper_bound: Fraction) -> float:
        if self.clients < self.n or not self.n:
            return 0.0
        return self._reach * (1 - 1e-7) - float(upper_bound) / self.n

    def _distances(self, elements: list[int]) -> Floats:
        return self._nearest(elements)[1] if elements else np.full(self.n, math.inf)

    def _nearest(self, elements: list[int]) -> tuple[Indices, Floats]:
        chosen, positions = np.unique(elements, return_index=True)
        owners, distances = self._assign(chosen.tolist())
        return positions[owners], distances

    def _assign(self, chosen: list[int]) -> tuple[Indices, Floats]:
        owners, distances = np.zeros(self.n, dtype=np.intp), np.zeros(self.n)
        owners[chosen] = np.arange(len(chosen))
        if (others := np.delete(np.arange(self.n), chosen)).size:
            shared = self._points.take(chosen), self._precision
            owners[others], distances[others] = self._workers.nearest(self._points, others, *shared)
        return owners, distances

    def _value(self, elements: list[int]) -> Value:
        similarity: Any = self._numbers
        if not isinstance(similarity, RowsOnDemand):
            return super()._value(elements)
        served = np.zeros(self.clients)
        for start in range(0, len(elements), similarity.step):
            rows = similarity[np.array(elements[start : start + similarity.step])]
            np.maximum(served, rows.max(axis=0), out=served)
        return float(served.sum())

    def _empty_selection(self) -> Selection:
        if isinstance(self._numbers, np.ndarray):
            return super()._empty_selection()
        return SelectionOnDemand(self._numbers)

    @property
    def _is_integral(self) -> bool:
        return False

    def as_exact(self) -> Objective:  # type: ignore[override]
        return self._equivalent().as_exact()

    def _equivalent(self) -> Objective:
        what = f"points: a {self.n:,} × {self.clients:,} matrix of exact numbers"
        size = _EXACT_ENTRY_BYTES * self.n * self.clients
        require_memory(size, what, "use floats, or fewer clients")
        if self._rows is not None:
            return FacilityLocation(self._rows.dense(self._numbers))
        return FacilityLocation(self._numbers[np.arange(self.n)])


class CloudFacilityLocation(PointFacilityLocation):
    """Too many rows for a matrix, and all of them clients. Each value is one pass over the rows.

    The reach is the distance from the row farthest from the centre to the row farthest from that.
    """

    def __init__(self, cloud: Cloud, seed: int, workers: Workers) -> None:
        self._points = self.cloud = cloud
        self._workers = self.workers = workers
        self._rows, self._precision, self.seed = None, cloud.precision, seed
        self.n = self.clients = len(cloud)
        self._known: tuple[list[int], tuple[Indices, Floats]] | None = None
        everything = np.arange(self.n)
        centre = cloud.some(_CENTRE_SAMPLE).mean()
        parts = workers.over_rows(_from_one, cloud, everything, "finding the reach", centre)
        self.from_centre: Floats = np.concatenate(parts)
        edge = self._distances([int(self.from_centre.argmax())])
        self.reach = self._reach = float(edge.max()) or 1.0
        similarity: Any = _CloudRows(cloud, workers, self.reach)
        self._numbers = similarity

    @property
    def description(self) -> str:
        """Which function the value and the bound refer to."""
        return super().description + ", or 0 beyond that"

    @cached_property
    def sampled(self) -> PointFacilityLocation:
        """The function of a sample of clients, for algorithms that ask every row for its gain."""
        count = count_clients(None, self.n)
        return PointFacilityLocation(self.cloud.whole(), count, self.seed, self._workers)

    def nearest(self, elements: list[int]) -> tuple[Indices, Floats]:
        """Return the position of each row's nearest element, and the distance to it."""
        return self._nearest(elements)

    def gains_in_order(self, elements: list[int]) -> list[Value]:
        """Return what each element adds to those before it, in one pass over the rows."""
        if not elements:
            return []
        shared = self.cloud.take(elements), self.reach
        rows = np.arange(self.n)
        parts = self._workers.over_rows(prefix_totals, self.cloud, rows, "adding up gains", *shared)
        totals = np.append(self.n * self.reach, np.sum(parts, axis=0))
        return list((totals[:-1] - totals[1:]).tolist())

    def _assign(self, chosen: list[int]) -> tuple[Indices, Floats]:
        """The search, the value and the mean distance ask about one set in turn, so they share."""
        known = self._known
        if known is None or known[0] != chosen:
            known = self._known = list(chosen), super()._assign(chosen)
        return known[1]

    def _value(self, elements: list[int]) -> Value:
        return self.value_for_all_clients(elements)

    def _value_ceiling(self, elements: list[int]) -> Value:
        return self.n * self.reach if elements else 0.0


def for_scanning(objective: Objective) -> Objective:
    """Return the function on which asking every row for its gain takes linear time."""
    return objective.sampled if isinstance(objective, CloudFacilityLocation) else objective


def _from_one(points: Points, centre: Points) -> Floats:
    if isinstance(points, SparsePoints):
        return points.distances(centre)[:, 0]
    return points.from_gaps(points.paired_gaps(centre))


class _CloudRows:
    """The rows of the n × n matrix, for a caller who asks for single gains."""

    dtype = np.dtype(np.float64)

    def __init__(self, cloud: Cloud, workers: Workers, reach: float) -> None:
        self._cloud, self._workers, self._reach = cloud, workers, reach
        self.shape, self.size = (len(cloud), len(cloud)), len(cloud) ** 2
        self.step = max(1, _BATCH_ENTRIES // len(cloud))

    def __getitem__(self, elements: Indices) -> Floats:
        shared, rows = (self._cloud.take(elements), np.float64), np.arange(len(self._cloud))
        parts = self._workers.over_rows(distance_matrix, self._cloud, rows, "gains", *shared)
        similarity: Floats = np.maximum(self._reach - np.concatenate(parts).T, 0, order="C")
        return similarity
