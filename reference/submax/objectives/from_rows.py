"""From a matrix with one row for each element to an objective, for files and for `Selector`."""

from typing import Any

import numpy as np

from submax.basics.arrays import is_scipy_sparse, number_array
from submax.basics.errors import InputError, choose
from submax.objectives.base import Objective
from submax.objectives.concave_features import ConcaveFeatures
from submax.objectives.coverage import Coverage
from submax.objectives.facility_location import FacilityLocation
from submax.objectives.log_det import LogDet
from submax.objectives.modular import Modular
from submax.objectives.points import METRICS

BY_DISTANCE = ("facility_location", "log_det")
ROW_OBJECTIVES = (*BY_DISTANCE, "concave_features", "coverage", "modular")
ROW_METRICS = (*METRICS, "precomputed", "distances")


def objective_from_rows(
    rows: Any,
    kind: str,
    metric: str | None = None,
    clients: int | str | None = None,
    weights: Any = None,
) -> Objective:
    """The rows are points, unless the metric says that they are similarities or distances."""
    kind = choose(kind, ROW_OBJECTIVES, "objective")
    if metric is not None and kind not in BY_DISTANCE:
        raise InputError(f"metric: only facility-location and log-det take it, not {kind}")
    metric = "euclidean" if metric is None else choose(metric, ROW_METRICS, "metric")
    if kind == "facility_location" and metric in METRICS:
        return FacilityLocation.from_points(rows, metric, clients=clients)
    if clients is not None:
        raise InputError("clients: only facility location over points takes it")
    if kind == "log_det":
        if metric == "distances":
            raise InputError("metric: log-det takes points or a precomputed kernel, not distances")
        return LogDet(rows) if metric == "precomputed" else LogDet.from_points(rows, metric)
    if kind == "facility_location":
        if metric == "distances":
            return FacilityLocation.from_distances(rows, weights)
        return FacilityLocation(rows)
    if kind == "concave_features":
        return ConcaveFeatures(rows)
    if kind == "coverage":
        # Without this, Coverage would read other numbers as the names of items.
        return Coverage(rows if is_scipy_sparse(rows) else number_array(rows, "rows", 2) > 0)
    values = number_array(rows.toarray() if is_scipy_sparse(rows) else rows, "rows", 2)
    if values.shape[1] != 1:
        raise InputError(f"objective: modular takes one column of values, not {values.shape[1]}")
    return Modular(np.ravel(values))
