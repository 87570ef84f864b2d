"""Facility location: each client is served by the chosen element most similar to it."""

import os
from typing import Any

import numpy as np

from submax.basics.arrays import (
    Indices,
    Values,
    is_scipy_sparse,
    number_array,
    require_memory,
    scalar,
)
from submax.basics.numbers import Value, describe, whole_number
from submax.objectives.base import ArrayObjective, Objective, Selection, element_list
from submax.objectives.points import Points, count_clients, in_blocks, nearness
from submax.objectives.sparse import Positions, SparseRows, SparseSelection, sparse_rows

try:
    from submax.objectives._compiled import facility_gains

    _USES_KERNEL = not os.environ.get("SUBMAX_PURE_PYTHON")
except ImportError:
    _USES_KERNEL = False

# Dense batches are cut to this many entries so that they stay in the processor's cache.
_BLOCK_ENTRIES = 32768
_EXACT_ENTRY_BYTES = 200


class FacilityLocation(ArrayObjective):
    """f(S) = Σ_j max similarity[u][j] over u in S. Row u is what u offers to each client j.

    The matrix may be rectangular, and dense or scipy sparse.
    """

    def __init__(self, similarity: Any) -> None:
        self._rows: SparseRows | None = None
        if is_scipy_sparse(similarity):
            self._rows, self._numbers = sparse_rows(similarity, "similarity")
            self.n = len(self._rows)
        else:
            self._numbers = number_array(similarity, "similarity", dimensions=2)
            self.n = len(self._numbers)

    @staticmethod
    def from_points(
        points: Any, metric: str = "euclidean", *, clients: int | str | None = None, seed: int = 0
    ) -> "PointFacilityLocation":
        """Let each row of features be an element and a client. Memory is at most 1 GB, plus O(n).

        Up to 11,180 rows all are clients, and beyond that a random sample of at least 3,000.
        `clients` may be another count, or "all". The result's `description` says which it is.
        """
        return PointFacilityLocation(points, metric, clients, seed)

    def _value(self, elements: list[int]) -> Value:
        if self._rows is None:
            served = np.zeros(self._numbers.shape[1], dtype=self._numbers.dtype)
            for element in elements:
                np.maximum(served, self._numbers[element], out=served)
        else:
            served = np.zeros(self._rows.width, dtype=self._numbers.dtype)
            positions, _ = self._rows.gather(elements)
            np.maximum.at(served, self._rows.columns[positions], self._numbers[positions])
        return scalar(served.sum(), self._numbers)

    def _empty_selection(self) -> Selection:
        if self._rows is None:
            is_stored = isinstance(self._numbers, np.ndarray) and not self.is_exact
            is_compiled = _USES_KERNEL and is_stored and self._numbers.flags.aligned
            return (_CompiledSelection if is_compiled else _DenseSelection)(self._numbers)
        return _SparseSelection(self._rows, self._numbers)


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


class _DenseSelection(Selection):
    def __init__(self, similarity: Values) -> None:
        super().__init__(len(similarity), scalar(0, similarity))
        self._similarity = similarity
        self._served = np.full(similarity.shape[1], self.value, dtype=similarity.dtype)
        self._step = max(1, _BLOCK_ENTRIES // max(1, len(self._served)))

    def _gain(self, element: int) -> Value:
        improvement = np.maximum(self._similarity[element], self._served) - self._served
        return scalar(improvement.sum(), self._similarity)

    def _gains(self, elements: Indices) -> Values:
        gains = np.empty(len(elements), dtype=self._similarity.dtype)
        for start in range(0, len(elements), self._step):
            block = slice(start, start + self._step)
            improvements = self._similarity[elements[block]]
            if self._members:
                np.maximum(improvements, self._served, out=improvements)
                improvements -= self._served
            np.add.reduce(improvements, axis=1, out=gains[block])
        return gains

    def _absorb(self, element: int) -> None:
        np.maximum(self._served, self._similarity[element], out=self._served)


class _CompiledSelection(_DenseSelection):
    def _gain(self, element: int) -> Value:
        return float(self._gains(np.array([element]))[0])

    def _gains(self, elements: Indices) -> Values:
        gains = np.empty(len(elements))
        rows = np.ascontiguousarray(elements, dtype=np.intp)
        facility_gains(self._similarity, self._served, rows, gains)
        return gains


class _SparseSelection(SparseSelection):
    def __init__(self, rows: SparseRows, similarity: Values) -> None:
        super().__init__(rows, similarity)
        self._served = np.full(rows.width, self.value, dtype=similarity.dtype)

    def _terms(self, positions: Positions) -> Values:
        served = self._served[self._rows.columns[positions]]
        improvements: Values = np.maximum(self._numbers[positions], served) - served
        return improvements

    def _absorb(self, element: int) -> None:
        positions = self._rows.row(element)
        clients = self._rows.columns[positions]
        self._served[clients] = np.maximum(self._served[clients], self._numbers[positions])
