"""The log-determinant, which rewards sets whose members are unlike one another."""

from typing import Any

import numpy as np

from submax.arrays import LARGEST_SAFE, Floats, Indices, Values, nearest_floats
from submax.errors import InputError, LimitError
from submax.numbers import Number, Value, describe, nearest_float, non_negative, to_fraction
from submax.objectives.base import Objective, Selection
from submax.objectives.sparse import is_scipy_sparse


class LogDet(Objective):
    """f(S) = log det(I + alpha · kernel[S, S]) for a symmetric positive semidefinite kernel."""

    def __init__(self, kernel: Any, alpha: Number = 1.0) -> None:
        self._alpha = nearest_float(non_negative(alpha, "alpha"))
        self._kernel = _read_kernel(kernel.toarray() if is_scipy_sparse(kernel) else kernel)
        self.n = len(self._kernel)
        if not self._alpha * float(self._kernel.diagonal().max(initial=0)) < LARGEST_SAFE:
            raise LimitError(f"alpha: alpha times the kernel must stay below {LARGEST_SAFE}")

    @property
    def is_exact(self) -> bool:
        return False

    def as_exact(self) -> Objective:
        raise InputError("exact arithmetic: a log-determinant is irrational; use floats")

    @property
    def _data_size(self) -> int:
        return self._kernel.size

    def _value(self, elements: list[int]) -> Value:
        block = self._alpha * self._kernel[np.ix_(elements, elements)]
        if np.trace(block) < 1:
            # Adding the identity would round a small kernel away.
            return float(np.log1p(np.linalg.eigvalsh(block).clip(0)).sum())
        return float(np.linalg.slogdet(np.eye(len(elements)) + block).logabsdet)

    def _empty_selection(self) -> Selection:
        return _CholeskySelection(self._kernel, self._alpha)


class _CholeskySelection(Selection):
    """Grows a Cholesky factor of I + alpha·kernel by one row per member, at O(n·|S|) each."""

    def __init__(self, kernel: Floats, alpha: float) -> None:
        super().__init__(len(kernel), 0.0)
        self._kernel = kernel
        self._alpha = alpha
        self._factor = np.empty((8, len(kernel)))
        # Adding u would multiply the determinant by 1 + unexplained[u].
        self._unexplained = (alpha * kernel.diagonal()).clip(0)

    def _gain(self, element: int) -> Value:
        return float(np.log1p(self._unexplained[element : element + 1])[0])

    def _gains(self, elements: Indices) -> Values:
        gains: Floats = np.log1p(self._unexplained[elements])
        return gains

    def _absorb(self, element: int) -> None:
        size = len(self._members)
        if size == len(self._factor):
            self._factor = np.concatenate([self._factor, np.empty_like(self._factor)])
        factor = self._factor[:size]
        row = self._alpha * self._kernel[element] - factor[:, element] @ factor
        row /= np.sqrt(1 + self._unexplained[element])
        # No entry can explain more than is left. Capping stops rounding errors from compounding.
        limit = np.sqrt(self._unexplained)
        self._factor[size] = row = row.clip(-limit, limit)
        self._unexplained = (self._unexplained - row * row).clip(0)


def _read_kernel(data: Any) -> Floats:
    try:
        given = np.asarray(data)
    except ValueError:
        raise InputError("kernel: expected a square matrix, got rows of unequal length") from None
    if given.shape == (0,):
        return np.zeros((0, 0))
    if given.ndim != 2 or given.shape[0] != given.shape[1]:
        raise InputError(f"kernel: expected a square matrix, got shape {given.shape}")
    precision = float(np.finfo(given.dtype if given.dtype.kind == "f" else float).eps)
    if given.dtype.kind not in "biuf" or not np.isfinite(given).all():
        entries = np.ndenumerate(np.array(data, dtype=object))
        exact = [to_fraction(entry, f"kernel[{row}][{column}]") for (row, column), entry in entries]
        given = nearest_floats(np.array(exact, dtype=object)).reshape(given.shape)
    kernel = np.ascontiguousarray(given, dtype=np.float64)
    _require_positive_semidefinite(kernel, precision)
    return kernel


def _require_positive_semidefinite(kernel: Floats, precision: float) -> None:
    """Allow only the error that storing a true kernel at this precision can cause."""
    largest = max(kernel.max(initial=0), -kernel.min(initial=0))
    if not largest < LARGEST_SAFE:
        raise LimitError(f"kernel: entries must be below {LARGEST_SAFE}")
    if largest == 0:
        return
    scaled = kernel / largest
    entry_error = max(8 * precision, 1e-12)
    for row, column in np.argwhere(np.abs(scaled - scaled.T) > entry_error)[:1]:
        raise InputError(
            f"kernel: not symmetric: [{row}][{column}] is {describe(float(kernel[row, column]))} "
            f"but [{column}][{row}] is {describe(float(kernel[column, row]))}"
        )
    scaled[np.diag_indices_from(scaled)] += entry_error * len(kernel)
    try:
        np.linalg.cholesky(scaled)
    except np.linalg.LinAlgError:
        smallest = describe(float(np.linalg.eigvalsh(kernel)[0]))
        raise InputError(
            f"kernel: not positive semidefinite: its smallest eigenvalue is {smallest}"
        ) from None
