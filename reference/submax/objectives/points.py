"""Rows of features, the distances between them, and similarities that need no n × n matrix."""

import copy
from typing import Any, Self

import numpy as np

from submax.basics.arrays import (
    Floats,
    Indices,
    is_scipy_sparse,
    nearest_floats,
    require_memory,
    shaped,
)
from submax.basics.errors import InputError, LimitError, choose
from submax.basics.numbers import to_fraction, whole_number

_STORED_ENTRIES = 125_000_000  # One gigabyte.
_FEWEST_CLIENTS = 3_000
_BLOCK_ENTRIES = 65_536

METRICS = ("euclidean", "sqeuclidean", "manhattan", "cosine", "haversine")

_EARTH_RADIUS_KM = 6371.0088
_SMALLEST, _LARGEST = 1e-140, 1e140  # Beyond these, squares leave the range of floats.
_MANY_FEATURES = 16


class Points:
    """A private copy of the rows. Angles become points on a sphere, so a chord measures them."""

    def __init__(self, data: Any, metric: str) -> None:
        self.metric = choose(metric, METRICS, "metric")
        self.rows = _finite_matrix(data)
        if self.metric == "haversine":
            self.rows = _on_globe(self.rows)
        elif self.metric == "cosine":
            self.rows = _directions(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def take(self, elements: Indices | list[int] | slice) -> Self:
        """Return some of the points."""
        part = copy.copy(self)
        part.rows = self.rows[elements]
        return part

    def distances(self, others: "Points") -> Floats:
        """Return a row for each point. An entry has the same bits in whatever company."""
        from scipy.spatial.distance import cdist

        if self.metric == "manhattan":
            return cdist(self.rows, others.rows, "cityblock")
        return self._from_squares(cdist(self.rows, others.rows, "sqeuclidean"))

    def all_distances(self, others: "Points") -> Floats:
        """The same up to rounding, by one matrix product where that is far quicker."""
        if self.metric == "manhattan" or self.rows.shape[1] < _MANY_FEATURES or not len(others):
            return self.distances(others)
        # Measured from one of the points, a large offset costs no digits and integers stay exact.
        left, right = self.rows - others.rows[0], others.rows - others.rows[0]
        squares = (-2 * left) @ right.T
        squares += np.square(left).sum(axis=1)[:, None]
        squares += np.square(right).sum(axis=1)
        return self._from_squares(np.maximum(squares, 0, out=squares))

    def _from_squares(self, squares: Floats) -> Floats:
        if self.metric == "cosine":
            squares /= 2
        elif self.metric != "sqeuclidean":
            np.sqrt(squares, out=squares)
        if self.metric == "haversine":  # On a globe of diameter 1, a chord is a sine.
            np.arcsin(np.minimum(squares, 1, out=squares), out=squares)
            squares *= 2 * _EARTH_RADIUS_KM
        return squares


def _finite_matrix(data: Any) -> Floats:
    if is_scipy_sparse(data):
        remedy = "reduce its columns first, or use the concave-features objective"
        require_memory(16 * data.shape[0] * data.shape[-1], "points: a dense copy", remedy)
        data = data.toarray()
    given = shaped(data, "points", dimensions=2)
    if len(given) and not given.shape[1]:
        raise InputError("points: expected at least one column")
    try:
        rows = np.array(given, dtype=np.float64, order="C") if given.dtype.kind in "biufO" else None
    except (TypeError, ValueError, OverflowError):
        rows = None
    if rows is None:
        entries = np.ndenumerate(np.array(data, dtype=object))
        names = list(getattr(data, "columns", range(given.shape[1])))
        exact = [
            to_fraction(entry, f"points[{row}][{names[at]!r}]") for (row, at), entry in entries
        ]
        rows = nearest_floats(np.array(exact, dtype=object)).reshape(given.shape)
    for row, column in np.argwhere(~np.isfinite(rows))[:1]:
        raise InputError(
            f"points[{row}][{column}]: expected a finite number, got {rows[row, column]}"
        )
    largest = max(rows.max(initial=0), -rows.min(initial=0))
    if largest and not _SMALLEST < largest < _LARGEST:
        raise LimitError(f"points: rescale them, so that the largest is in {_SMALLEST}..{_LARGEST}")
    return rows


def _directions(rows: Floats) -> Floats:
    largest = np.abs(rows).max(axis=1, keepdims=True, initial=0)
    for row in np.flatnonzero(largest == 0)[:1]:
        raise InputError(f"points[{row}]: a row of zeros has no direction for the cosine metric")
    rows = rows / largest
    directions: Floats = rows / np.linalg.norm(rows, axis=1, keepdims=True)
    return directions


def _on_globe(rows: Floats) -> Floats:
    if rows.shape[1] != 2:
        raise InputError(
            f"metric: haversine takes latitude and longitude, not {rows.shape[1]} columns"
        )
    for row in np.flatnonzero((np.abs(rows) > (90, 360)).any(axis=1))[:1]:
        raise InputError(
            f"points[{row}]: expected latitude and longitude in degrees, got {rows[row].tolist()}"
        )
    latitude, longitude = np.radians(rows).T
    ring = np.cos(latitude)
    axes = [ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)]
    return np.column_stack([axis / 2 for axis in axes])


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
