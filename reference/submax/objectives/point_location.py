"""Facility location over rows of features."""

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from submax.basics.arrays import (
    SMALLEST_SAFE,
    Floats,
    Indices,
    is_scipy_sparse,
    nearest_floats,
    require_memory,
)
from submax.basics.errors import InputError
from submax.basics.numbers import Value, describe, whole_number
from submax.objectives.base import Objective, Selection, element_list
from submax.objectives.facility_location import FacilityLocation
from submax.objectives.points.blocks import Workers
from submax.objectives.points.cloud import Cloud
from submax.objectives.points.demand import Demand, Worth
from submax.objectives.points.nearness import (
    CloudRows,
    RowsOnDemand,
    SelectionOnDemand,
    count_clients,
    nearness,
)
from submax.objectives.points.products import from_one, prefix_totals
from submax.objectives.points.reading import Source
from submax.objectives.points.rows import Points
from submax.objectives.service import Service, client_weights

if TYPE_CHECKING:
    from concurrent.futures import Executor

_EXACT_ENTRY_BYTES = 200
_CENTRE_SAMPLE = 1024
_BLOCK_ROWS = 4096
_PRODUCT_ERROR = 1e-7  # The root of a square that a product has rounded, as a share of the reach.


def locate(
    source: Source,
    clients: Any,
    weights: Any,
    existing: Any,
    seed: int,
    executor: "Executor | None",
) -> "PointFacilityLocation":
    """Build what `FacilityLocation.from_points` returns."""
    workers, seed, others = Workers(executor), whole_number(seed, "seed"), None
    if (hasattr(clients, "__len__") and not isinstance(clients, str)) or is_scipy_sparse(clients):
        if (others := source.others(clients, "clients")) is None:
            raise InputError("clients: expected at least one point")
        total = count = len(others)
    else:
        count = count_clients(clients, total := len(source.rows))
    is_many = clients is None and count < total
    points = Cloud(source.rows, source.metric) if is_many else source.points()
    weights, served = client_weights(weights, total), None
    if (earlier := source.others(existing, "existing")) is not None:
        everyone = points if others is None else others
        served = workers.nearest(everyone, np.arange(total), earlier, np.float64)[1]
    weights = None if weights is None else nearest_floats(weights)
    demand = Demand(source.measure, others, weights, served)
    if isinstance(points, Cloud):
        return CloudFacilityLocation(points, demand, seed, workers)
    return PointFacilityLocation(points, demand, count, seed, workers)


class PointFacilityLocation(Service):
    """The similarity of a point to a client is the largest such distance, minus their own."""

    _has_close_gains = True
    _precision: type = np.float64

    def __init__(
        self, points: Points, demand: Demand, clients: int, seed: int, workers: Workers
    ) -> None:
        self._hold(points, demand, workers)
        self.clients = clients
        served = points if demand.others is None else demand.others
        weights, existing = demand.weights, demand.existing
        if clients < self._total:
            drawn, weights = demand.sample(self._total, clients, seed)
            served, existing = served.take(drawn), None if existing is None else existing[drawn]
        similarity, self._reach = nearness(points, served, workers)
        worth = Worth.of(weights, existing, self._reach)
        if is_scipy_sparse(similarity):
            similarity = similarity.T.tocsr() if served is points else similarity.tocsr()
            worth.apply(similarity.data, similarity.indices)
            super().__init__(similarity)
        elif isinstance(similarity, np.ndarray):
            self._numbers = worth.apply(similarity)
        else:
            similarity.worth, self._numbers = worth, similarity

    def _hold(self, points: Points | Cloud, demand: Demand, workers: Workers) -> None:
        self._points, self._workers, self._rows, self.n = points, workers, None, len(points)
        self._demand, self._weights = demand, demand.weights
        self._total = self.n if demand.others is None else len(demand.others)

    @property
    def description(self) -> str:
        """Which function the value and the bound refer to."""
        whom = "all" if self.clients == self.n else f"a random sample of {self.clients:,} of the"
        whom = f"{whom} {self.n:,} rows"
        if self._demand.others is not None:
            whom = f"{self.n:,} sites and {self.clients:,} other points"
        role = "clients" if self._weights is None else "weighted clients"
        if self._demand.existing is not None:
            role += ", counting what is gained over the existing points"
        return (
            f"facility location with {whom} as {role}; "
            f"similarity = {describe(self._reach)} − {self._demand.measure}"
        )

    def value_for_all_clients(self, elements: list[int]) -> Value:
        """Return what the set is worth when every row is a client, sampled or not."""
        distances = self._distances(element_list(elements, self.n, "elements"))
        return self._total_worth(np.minimum(distances, self._reach))

    def _total_worth(self, distances: Floats) -> float:
        worth = Worth.of(self._weights, self._demand.existing, self._reach)
        return float(worth.apply(self._reach - distances).sum())

    def _least_mean(self, upper_bound: Fraction) -> float:
        if self.clients < self._total or not self.n:
            return 0.0
        demand = self._total if self._weights is None else float(self._weights.sum())
        most = self._total_worth(np.zeros(self._total))
        return float(Fraction(most) - upper_bound) / demand - _PRODUCT_ERROR * self._reach

    def _distances(self, elements: list[int]) -> Floats:
        return self._nearest(elements)[1] if elements else self._demand.unhelped(self._total)

    def _nearest(self, elements: list[int]) -> tuple[Indices, Floats]:
        chosen, positions = np.unique(elements, return_index=True)
        owners, distances = self._assign(chosen.tolist())
        if (existing := self._demand.existing) is None:
            return positions[owners], distances
        owners = np.where(existing < distances, -1, positions[owners])
        return owners, np.minimum(existing, distances)

    def _assign(self, chosen: list[int]) -> tuple[Indices, Floats]:
        shared = self._points.take(chosen), self._precision
        if self._demand.others is not None:
            return self._workers.nearest(self._demand.others, np.arange(self._total), *shared)
        owners, distances = np.zeros(self.n, dtype=np.intp), np.zeros(self.n)
        owners[chosen] = np.arange(len(chosen))
        if (others := np.delete(np.arange(self.n), chosen)).size:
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

    def __init__(self, cloud: Cloud, demand: Demand, seed: int, workers: Workers) -> None:
        self._hold(cloud, demand, workers)
        self.cloud, self.demand, self.workers = cloud, demand, workers
        self._precision, self.seed, self.clients = cloud.precision, seed, self.n
        self._known: tuple[list[int], tuple[Indices, Floats]] | None = None
        everything = np.arange(self.n)
        centre = cloud.some(_CENTRE_SAMPLE).mean()
        parts = workers.over_rows(from_one, cloud, everything, "finding the reach", centre)
        self.from_centre: Floats = np.concatenate(parts)
        edge = self._assign([int(self.from_centre.argmax())])[1]
        self.reach = self._reach = float(edge.max()) or 1.0
        worth = Worth.of(demand.weights, demand.existing, self.reach)
        similarity: Any = CloudRows(cloud, workers, self.reach, worth)
        self._numbers = similarity

    @property
    def description(self) -> str:
        """Which function the value and the bound refer to."""
        return super().description + ", or 0 beyond that"

    @cached_property
    def sampled(self) -> PointFacilityLocation:
        """The function of a sample of clients, for algorithms that ask every row for its gain."""
        count = count_clients(None, self.n)
        return PointFacilityLocation(
            self.cloud.whole(), self.demand, count, self.seed, self.workers
        )

    def nearest(self, elements: list[int]) -> tuple[Indices, Floats]:
        """Return the position of each row's nearest element, and the distance to it.

        The position is −1 where an existing point is nearer.
        """
        return self._nearest(elements)

    def gains_in_order(self, elements: list[int]) -> list[Value]:
        """Return what each element adds to those before it, in one pass over the rows."""
        if not elements:
            return []
        chosen, limits = self.cloud.take(elements), self.demand.unhelped(self.n).clip(0, self.reach)
        weights = np.ones(self.n) if self._weights is None else self._weights
        blocks = np.array_split(np.arange(self.n), 1 + self.n // _BLOCK_ROWS)
        tasks = ((self.cloud.take(rows), chosen, limits[rows], weights[rows]) for rows in blocks)
        parts = self._workers.run(prefix_totals, tasks, len(blocks), "adding up gains")
        totals = np.append(limits @ weights, np.sum(parts, axis=0))
        return list(np.maximum(totals[:-1] - totals[1:], 0).tolist())

    def _assign(self, chosen: list[int]) -> tuple[Indices, Floats]:
        """The search, the value and the mean distance ask about one set in turn, so they share."""
        known = self._known
        if known is None or known[0] != chosen:
            known = self._known = list(chosen), super()._assign(chosen)
        return known[1]

    def _value(self, elements: list[int]) -> Value:
        return self.value_for_all_clients(elements)

    def _value_ceiling(self, elements: list[int]) -> Value:
        if self._weights is None and self.demand.existing is None:
            return self.n * self.reach if elements else 0.0
        # Shares are taken of it, so it stays above 0 even if existing points serve every row.
        return max(self._total_worth(np.zeros(self.n)), SMALLEST_SAFE) if elements else 0.0


def for_scanning(objective: Objective) -> Objective:
    """Return the function on which asking every row for its gain takes linear time."""
    return objective.sampled if isinstance(objective, CloudFacilityLocation) else objective
