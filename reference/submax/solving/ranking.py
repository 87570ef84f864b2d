"""Put a chosen set in greedy order, so that each prefix of it is a good selection too."""

import heapq
from collections.abc import Sequence

import numpy as np

from submax.basics.numbers import Value
from submax.objectives.base import Objective
from submax.objectives.facility_location import FacilityLocation
from submax.objectives.point_location import CloudFacilityLocation
from submax.objectives.points.demand import Worth
from submax.objectives.points.products import distance_matrix

_SAMPLE_ENTRIES = 2**25
_FEWEST_CLIENTS, _MOST_CLIENTS = 2000, 50_000


def greedy_order(objective: Objective, elements: Sequence[int], fixed: int) -> list[int]:
    """The first `fixed` elements keep their places, and ties keep their order."""
    if isinstance(objective, CloudFacilityLocation) and len(elements) > fixed + 1:
        order = greedy_order(_among(objective, list(elements)), range(len(elements)), fixed)
        return [elements[position] for position in order]
    if len(elements) <= fixed + 1:
        return list(elements)
    chosen = objective.select(elements[:fixed])
    waiting = [(-chosen.gain(u), at, u) for at, u in enumerate(elements) if u not in chosen]
    heapq.heapify(waiting)
    while waiting:
        stale, at, element = waiting[0]
        if (fresh := -chosen.gain(element)) <= stale:
            chosen.add(heapq.heappop(waiting)[2])
        else:
            heapq.heapreplace(waiting, (fresh, at, element))
    return list(chosen.elements)


def gains_in_order(objective: Objective, elements: list[int]) -> list[Value]:
    """Return what each element adds to those before it."""
    if isinstance(objective, CloudFacilityLocation):
        return objective.gains_in_order(elements)
    chosen, gains = objective.select(), []
    for element in elements:
        gains.append(chosen.gain(element))
        chosen.add(element)
    return gains


def _among(objective: CloudFacilityLocation, elements: list[int]) -> FacilityLocation:
    """A gain on all rows takes a pass over them, so a sample of clients settles the order."""
    cloud, demand = objective.cloud, objective.demand
    count = int(np.clip(_SAMPLE_ENTRIES // len(elements), _FEWEST_CLIENTS, _MOST_CLIENTS))
    clients, weights = np.arange(objective.n), demand.weights
    if count < objective.n:
        clients, weights = demand.sample(objective.n, count, objective.seed)
    shared = cloud.take(elements), cloud.precision
    parts = objective.workers.over_rows(distance_matrix, cloud, clients, "ranking", *shared)
    similarity = np.ascontiguousarray(np.concatenate(parts).T)
    np.subtract(objective.reach, similarity, out=similarity).clip(0, out=similarity)
    existing = None if demand.existing is None else demand.existing[clients]
    weights = None if weights is None else weights / weights.max()
    return FacilityLocation(Worth.of(weights, existing, objective.reach).apply(similarity))
