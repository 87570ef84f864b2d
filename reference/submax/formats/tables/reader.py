"""The `csv` and `npy` formats: one row for each element."""

import re

import numpy as np

from submax.basics.arrays import Values
from submax.basics.errors import InputError, choose
from submax.formats.shared.document import Contents, Document, Request
from submax.formats.shared.messages import counted
from submax.formats.tables.columns import assign_roles
from submax.formats.tables.csv_sheet import CsvSheet
from submax.formats.tables.npy_sheet import NpySheet
from submax.formats.tables.records import SEPARATORS
from submax.formats.tables.sheet import Sheet, folded
from submax.formats.words import WORD_OBJECTIVES, objective_from_words
from submax.objectives.base import Objective
from submax.objectives.from_rows import BY_DISTANCE, objective_from_rows
from submax.objectives.points import METRICS
from submax.objectives.points.cloud import is_mapped

Notes = list[tuple[str, str]]


def read_csv(document: Document) -> Contents:
    """Read a table in a text file."""
    request = document.request
    separator = request.separator
    if separator is not None and separator not in SEPARATORS.values():
        separator = SEPARATORS[choose(separator, SEPARATORS, "separator")]
    sheet = CsvSheet(document.text, request.header, request.column_names, separator)
    return _read_table(sheet, request)


def read_npy(document: Document) -> Contents:
    """Read an array that `numpy.save` wrote."""
    return _read_table(NpySheet(document.data, document.mapping), document.request)


def _read_table(sheet: Sheet, request: Request) -> Contents:
    roles = assign_roles(sheet, request)
    objective, notes = _objective(sheet, roles.features, request)
    if request.has_budget and roles.cost is None:
        notes.append(("costs", "1 for each row; --cost names a column"))
    return Contents(
        objective,
        costs=None if roles.cost is None else sheet.exact_numbers(roles.cost),
        labels=None if roles.label is None else tuple(sheet.texts(roles.label)),
        groups=None if roles.group is None else _groups(sheet, roles.group),
        notes=(*sheet.notes, *roles.notes(sheet), *notes),
    )


def _objective(sheet: Sheet, features: list[int], request: Request) -> tuple[Objective, Notes]:
    kind, metric = request.objective, request.metric
    takes_words = kind in (None, *WORD_OBJECTIVES) and metric is None and request.clients is None
    if takes_words and not any(sheet.is_numeric[at] for at in features):
        texts = list(map(" ".join, zip(*map(sheet.texts, features), strict=True)))
        objective, description = objective_from_words(texts, kind)
        return objective, [("objective", description)]
    kind = kind or "facility_location"
    signed = kind in BY_DISTANCE and (
        kind == "log_det" or metric not in ("precomputed", "distances")
    )
    if metric == "haversine":  # Latitude comes first, if the names tell.
        features = sorted(features, key=lambda at: sheet.names[at].lower()[:3] in ("lon", "lng"))
    rows = sheet.numbers(features, signed=signed)
    if kind in BY_DISTANCE and metric is None:
        metric = _implied_metric(rows)
    if is_mapped(rows) and not (kind in BY_DISTANCE and metric in METRICS):
        rows = rows.copy()  # These keep the matrix itself, which must outlive changes to the file.
    try:
        objective = objective_from_rows(rows, kind, metric, request.clients)
    except InputError as error:
        message = re.sub(r"^points\[(\d+)\]", lambda row: sheet.place(int(row[1])), str(error))
        raise type(error)(message) from None
    source = "a precomputed matrix" if metric in ("precomputed", "distances") else "the features"
    plain = f"{kind.replace('_', ' ')} of {source}, {counted(objective.n, 'row')}"
    return objective, [("objective", getattr(objective, "description", plain))]


def _implied_metric(rows: Values) -> str:
    """Points almost never form a symmetric matrix."""
    if len(rows) < 3 or rows.shape[0] != rows.shape[1] or not _is_symmetric(rows):
        return "euclidean"
    if rows.min() >= 0 and rows.any() and (rows.diagonal() >= rows.max(axis=1)).all():
        return "precomputed"
    raise InputError(
        "the matrix is symmetric, so it may not hold points; pass --metric precomputed for "
        "similarities, --metric distances for distances, or --metric euclidean for points"
    )


def _is_symmetric(rows: Values) -> bool:
    return all(
        np.allclose(rows[at], rows[:, at], rtol=1e-5, atol=0) for at in range(len(rows))[:100]
    )


def _groups(sheet: Sheet, column: int) -> list[str]:
    """Names that differ only in letter case or spacing are one group."""
    groups = list(map(folded, sheet.texts(column)))
    if "" in groups:
        where = f"{sheet.place(groups.index(''))}: column {sheet.title(column)}"
        raise InputError(f"{where}: expected a group, got an empty cell")
    return groups
