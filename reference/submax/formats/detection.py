"""Choosing the format from the content. The whole file must parse, and in only one way."""

import re
import reprlib
from typing import NamedTuple

from submax.basics.errors import InputError
from submax.formats.benchmarks.set_covering import BMCP_HEADER
from submax.formats.edges import edge_lines, vertex_id, vertex_names
from submax.formats.readers import READERS
from submax.formats.shared.document import Contents, Document
from submax.formats.shared.lines import Line, is_edge_header, is_numeric
from submax.formats.tables.npy_sheet import NPY_SIGNATURE
from submax.formats.tables.signs import has_header, is_evident_table, starts_with_sizes
from submax.formats.words import is_prose, is_records
from submax.objectives.from_rows import BY_DISTANCE

_GRAPH_WORD = re.compile(r"\b(graph|edges?|nodes|vertices|FromNodeId)\b", re.IGNORECASE)

_SIZED_FORMATS = ("orlib", "rail", "pisinger")
# A comment does not belong in JSON, but should be reported as that.
_JSON_START = re.compile(r'(\s*+(#|//).*+)*+\s*+(/\*|\{|\[\s*+([\[\]{"\d]|\Z))')


def detect(document: Document) -> tuple[str, Contents]:
    """Return the one format that the file is in, and what it holds."""
    if name := _format_by_signature(document):
        return name, READERS[name](document)
    request = document.request
    if request.table_options or request.objective in BY_DISTANCE:
        name = "csv"
    elif is_records(document.text):
        name = "text"
    elif is_evident_table(document):
        name = "csv"
    elif is_prose(document.text):
        name = "text"
    elif request.objective == "concave_features":
        name = "csv"
    else:
        return _detect_lines_of_numbers(document)
    if name == "csv":
        _refuse_benchmark_file(document)
    return name, READERS[name](document)


def _format_by_signature(document: Document) -> str | None:
    if document.data.startswith(NPY_SIGNATURE):
        return "npy"
    if _JSON_START.match(document.text):
        return "json"
    return "bmcp" if BMCP_HEADER.search(document.text[:10_000]) else None


def _refuse_benchmark_file(document: Document) -> None:
    """A knapsack file would pass for points, and the others would get a puzzling message."""
    is_delimited = any(mark in document.text[-200:] for mark in ",;")
    if is_delimited or not starts_with_sizes(document) or has_header(document):
        return
    for name in _SIZED_FORMATS:
        try:
            READERS[name](document)
        except InputError:
            continue
        raise InputError(
            f"the file is in the {name} format, which has its own objective and no columns; "
            "to read it as a table, pass --format csv"
        )


def _detect_lines_of_numbers(document: Document) -> tuple[str, Contents]:
    guess = guess_format(document)
    readings: dict[str, Contents] = {}
    errors: dict[str, InputError] = {}
    for name in (*_SIZED_FORMATS, "edges"):
        try:
            readings[name] = READERS[name](document)
        except InputError as error:
            errors[name] = error.with_traceback(None)
    # Any pairs at all are an edge list, so that reading counts only if the file looks like one.
    fitting = [name for name in readings if name != "edges" or guess.format == "edges"]
    if len(fitting) > 1:
        raise InputError(f"the file can be read as {' or as '.join(fitting)}; choose with --format")
    if fitting == [guess.format] or (fitting and not guess.is_firm):
        if fitting == ["edges"]:
            _require_uniform_vertices(document)
        return fitting[0], readings[fitting[0]]
    cause = errors[guess.format]
    options = " or ".join(f"--format {name}" for name in readings)
    advice = f"; if the file is intact, pass {options}" if readings else ""
    advice = advice or "; for a table of points, pass --format csv"
    raise type(cause)(f"{cause} (read as {guess.format}, the nearest format{advice})")


def _require_uniform_vertices(document: Document) -> None:
    """Names among ids, or decimals as names, are more often damage than intended."""
    lines = edge_lines(document)
    names = vertex_names(lines)
    odd = {name for name in names if vertex_id(name) is None}
    if not odd or not any(map(is_numeric, names)):
        return
    number, name = next((at, name) for at, fields in lines for name in fields if name in odd)
    raise InputError(
        f"line {number}: {reprlib.repr(name)} is not an integer id, in a file with numbers; "
        "if it is the name of a vertex, pass --format edges"
    )


class Guess(NamedTuple):
    """A format. The guess is firm if every line, but perhaps a broken last one, is laid out so."""

    format: str
    is_firm: bool


def guess_format(document: Document) -> Guess:
    """Guess among the formats that are lines of fields, whether or not the file is intact.

    Parsing alone cannot tell: a knapsack file that was cut short is still a valid edge list.
    """
    header, *rest = document.body
    # The other formats begin with two numbers, the first of them a count.
    may_be_sizes = len(header.fields) == 2 and vertex_id(header.fields[0]) != 0
    if not may_be_sizes or is_edge_header(header) or _has_names(document):
        return Guess("edges", is_firm=False)
    complete = rest[:-1] or rest
    columns = sum(line.fields[1:2] == [str(len(line.fields) - 2)] for line in complete)
    pairs = sum(len(line.fields) == 2 for line in complete)
    if columns > max(pairs, len(complete) / 2):
        return Guess("rail", is_firm=columns == len(complete) and _stay_in_rows(header, rest))
    if pairs == len(complete) or pairs > len(complete) / 2:
        is_graph = _mentions_graph(document) or _is_graph_like(header, rest)
        return Guess("edges" if is_graph else "pisinger", is_firm=pairs == len(complete))
    return Guess("orlib", is_firm=False)


def _stay_in_rows(header: Line, rest: list[Line]) -> bool:
    """Say whether the first columns name only rows that exist, as they would in a rail file."""
    rows = vertex_id(header.fields[0]) or 0
    return all((vertex_id(row) or 0) <= rows for line in rest[:100] for row in line.fields[2:])


def _has_names(document: Document) -> bool:
    """Say whether most lines hold a word. A few are titles, or damage."""
    lines = document.lines[-100:]
    named = sum(not all(map(is_numeric, line.fields[:2])) for line in lines)
    return named > len(lines) / 2 and not all(map(is_numeric, lines[-1].fields))


def _mentions_graph(document: Document) -> bool:
    above = document.text.split("\n", document.body[0].number - 1)[:-1]
    return any(map(_GRAPH_WORD.search, above))


def _is_graph_like(header: Line, rest: list[Line]) -> bool:
    """Say whether the first line looks more like an edge than like `n capacity`."""
    n, capacity = map(vertex_id, header.fields)
    names = set(filter(is_numeric, vertex_names(rest)))
    ids = {number for number in map(vertex_id, names) if number is not None}
    if n is None or capacity is None or any(vertex_id(name) is None for name in names):
        return False
    vertices = ids | {n, capacity}
    if min(vertices) < 0:
        return False
    # With as many edges as vertices, ids repeat far more than values and weights do.
    if n in ids and capacity in ids and len(vertices) <= len(rest) + 1:
        return True
    if len(rest) < n:
        return False
    has_no_gaps = max(vertices) <= len(vertices)
    is_far_too_long = len(rest) > 2 * n + 1 and capacity <= max(ids, default=0)
    return has_no_gaps or is_far_too_long
