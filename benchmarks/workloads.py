"""The data that the speed benchmarks run on, and a value that owes nothing to any library timed."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.spatial.distance import cdist


@dataclass(frozen=True)
class Workload:
    """`limit` is k, or with `costs` the budget."""

    kind: str
    matrix: Any
    limit: int
    costs: Any = None

    def value(self, chosen: list[int]) -> float:
        if self.kind == "coverage":
            return len(np.unique(self.matrix[chosen].indices))
        if self.kind == "log-det":
            block = self.matrix[np.ix_(chosen, chosen)]
            return float(np.linalg.slogdet(np.eye(len(chosen)) + block).logabsdet)
        return float(self.matrix[chosen].max(axis=0).sum())

    def is_feasible(self, chosen: list[int]) -> bool:
        return bool((len(chosen) if self.costs is None else self.costs[chosen].sum()) <= self.limit)


def _similarity(points: Any) -> Any:
    """The largest squared distance minus the squared distance, which is apricot's default."""
    distances = cdist(points, points, "sqeuclidean")
    return np.subtract(distances.max(), distances, out=distances)


def _clusters(n: int) -> Any:
    random = np.random.default_rng(0)
    centres = random.normal(scale=2, size=(50, 16))
    return centres[random.integers(0, 50, n)] + random.normal(size=(n, 16))


def digits() -> Workload:
    from sklearn.datasets import load_digits

    return Workload("facility-location", _similarity(load_digits().data), 100)


def digits_with_costs() -> Workload:
    matrix = digits().matrix
    costs = np.random.default_rng(0).integers(1, 11, len(matrix)).astype(float)
    return Workload("facility-location", matrix, 200, costs)


def dense() -> Workload:
    return Workload("facility-location", _similarity(_clusters(10_000)), 100)


def coverage(n: int = 100_000) -> Workload:
    """n sets over n items. Their sizes are geometric with mean 20."""
    random = np.random.default_rng(0)
    starts = np.append(0, np.cumsum(random.geometric(1 / 20, n)))
    items = random.integers(0, n, starts[-1])
    matrix = sparse.csr_matrix((np.ones(len(items)), items, starts), (n, n))
    matrix.sum_duplicates()
    matrix.data[:] = 1
    return Workload("coverage", matrix, 100)


def log_det() -> Workload:
    distances = cdist(points := _clusters(2_000), points)
    return Workload("log-det", np.exp(-distances / np.median(distances)), 50)


WORKLOADS: dict[str, Callable[[], Workload]] = {
    "Facility location, digits": digits,
    "Facility location, n = 10,000": dense,
    "Coverage, n = 100,000": coverage,
    "Log-det, n = 2,000": log_det,
    "Digits with costs": digits_with_costs,
}
