"""A sketch as the contents of an instance file."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np

from submax_conformance.instances.matrices import Integers, gram, matrix_of, rows_of
from submax_conformance.instances.referees import Referee, edges_of
from submax_conformance.instances.sketch import Sketch
from submax_conformance.instances.wire import scaled


def document_of(sketch: Sketch, referee: Referee) -> dict[str, Any]:
    objective = {"kind": sketch.kind, **_objective_fields(sketch, referee)}
    document = {"format": 1, "objective": objective, "constraint": sketch.constraint_json()}
    if sketch.as_points:
        document |= {"points": _rows(rows_of(sketch), sketch.value_exponent), "metric": sketch.view}
    return document


def _objective_fields(sketch: Sketch, referee: Referee) -> dict[str, Any]:
    exponent = sketch.value_exponent
    if sketch.kind == "table":
        return {"values": _numbers(referee.table.tolist(), exponent)}
    if sketch.kind == "modular":
        more = [entry for _, entry in sketch.tail] or [0] * sketch.n
        return {"weights": _numbers(map(sum, sketch.offers, more), exponent)}
    if sketch.kind == "coverage":
        sets, weights = _layers(sketch)
        return {"sets": sets, "weights": _numbers(weights, exponent)}
    if sketch.kind == "cut":
        starts, ends, strengths = edges_of(sketch)
        if (
            sketch.view == "parallel"
        ):  # Every other edge is listed again, with a crumb of its weight.
            again = np.flatnonzero((strengths > 1) & ((starts + ends) % 2 == 1))
            strengths = np.append(strengths, np.ones(len(again), dtype=np.int64))
            strengths[again] -= 1
            starts, ends = np.append(starts, starts[again]), np.append(ends, ends[again])
        return {
            "edges": np.column_stack([starts, ends]).tolist(),
            "weights": _numbers(strengths.tolist(), exponent),
            "n": sketch.n,
            "directed": sketch.view != "symmetric",
        }
    matrix = matrix_of(sketch)
    if sketch.kind == "log_det":
        return {"kernel": _rows(gram(matrix.entries), 2 * matrix.exponent), "alpha": 1}
    rows = _rows(matrix.entries, matrix.exponent)
    if sketch.kind == "facility_location":
        return {"similarity": rows}
    return {"features": rows, "function": "sqrt"}


def _numbers(values: Iterable[int], exponent: int) -> list[int | float]:
    return [scaled(value, exponent) for value in values] if exponent else list(values)


def _rows(entries: Integers, exponent: int) -> list[list[int | float]]:
    return [_numbers(row or [0], exponent) for row in entries.tolist()]


def _layers(sketch: Sketch) -> tuple[list[list[int]], list[int]]:
    """Cut each column at its distinct entries: an element covers the layers under its own."""
    further: dict[int, dict[int, int]] = defaultdict(dict)
    for element, (column, entry) in enumerate(sketch.tail):
        further[column][element] = entry
    sets: list[list[int]] = [[] for _ in sketch.offers]
    weights: list[int] = []
    for entries in (*(dict(enumerate(column)) for column in sketch.columns), *further.values()):
        below = 0
        for level in sorted(set(entries.values()) - {0}):
            parts = [1] * (level - below) if sketch.view == "unweighted" else [level - below]
            items = range(len(weights), len(weights) + len(parts))
            for element, entry in entries.items():
                if entry >= level:
                    sets[element] += items
            weights += parts
            below = level
    return sets, weights
