"""The data that the speed benchmarks run on, and a value that owes nothing to any library timed."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse
from scipy.spatial.distance import cdist


@dataclass(frozen=True)
class Workload:
    """`limit` is k, or with `costs` the budget.

    Given `points`, a library starts from those, and the matrix serves only to value its answer.
    """

    kind: str
    matrix: Any
    limit: int
    costs: Any = None
    points: Any = None

    def value(self, chosen: list[int]) -> float:
        if self.kind == "coverage":
            return len(np.unique(self.matrix[chosen].indices))
        if self.kind == "log-det":
            block = self.matrix[np.ix_(chosen, chosen)]
            return float(np.linalg.slogdet(np.eye(len(chosen)) + block).logabsdet)
        return float(self.matrix[chosen].max(axis=0).sum(dtype=float))

    def is_feasible(self, chosen: list[int]) -> bool:
        return bool((len(chosen) if self.costs is None else self.costs[chosen].sum()) <= self.limit)


def _similarity(points: Any) -> Any:
    """The largest squared distance minus the squared distance, which is apricot's default."""
    distances = cdist(points, points, "sqeuclidean")
    return np.subtract(distances.max(), distances, out=distances)


def _clusters(n: int, width: int = 16) -> Any:
    random = np.random.default_rng(0)
    centres = random.normal(scale=2, size=(50, width))
    return centres[random.integers(0, 50, n)] + random.normal(size=(n, width))


def digits(n: int) -> Workload:
    from sklearn.datasets import load_digits

    return Workload("facility-location", _similarity(load_digits().data[:n]), 100)


def digits_with_costs(n: int) -> Workload:
    matrix = digits(n).matrix
    costs = np.random.default_rng(0).integers(1, 11, len(matrix)).astype(float)
    return Workload("facility-location", matrix, min(200, n // 2), costs)


def dense(n: int) -> Workload:
    return Workload("facility-location", _similarity(_clusters(n)), 100)


def dense_float32(n: int) -> Workload:
    workload = dense(n)
    return replace(workload, matrix=workload.matrix.astype(np.float32))


def coverage(n: int = 100_000) -> Workload:
    """n sets over n items. Their sizes are geometric with mean 20."""
    random = np.random.default_rng(0)
    starts = np.append(0, np.cumsum(random.geometric(1 / 20, n)))
    items = random.integers(0, n, starts[-1])
    matrix = sparse.csr_matrix((np.ones(len(items)), items, starts), (n, n))
    matrix.sum_duplicates()
    matrix.data[:] = 1
    return Workload("coverage", matrix, 100)


def tied_densities(n: int) -> Workload:
    """A set costs its size, so all that miss the covered items have a density of exactly 1."""
    matrix = coverage(n).matrix
    return Workload("coverage", matrix, n // 2, np.diff(matrix.indptr).astype(float))


def log_det(n: int) -> Workload:
    kernel = cdist(points := _clusters(n), points)
    kernel /= -np.median(kernel[:2_000, :2_000])
    return Workload("log-det", np.exp(kernel, out=kernel), 50)


def embeddings(kind: str, n: int) -> Workload:
    """Each library has a function of its own here, so answers are valued on plain cosines."""
    points = _clusters(n, 384).astype(np.float32)
    return Workload(kind, 1 - cdist(points, points, "cosine"), 10, points=points)
