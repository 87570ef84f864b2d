"""Which format a text file looks like, whether or not it is intact.

Parsing alone cannot tell: a knapsack file that was cut short is still a valid edge list.
"""

import re
from typing import NamedTuple

from submax.formats.edges import vertex_id, vertex_names
from submax.formats.shared.document import Document
from submax.formats.shared.headers import is_edge_header, is_numeric
from submax.formats.shared.lines import Line

_GRAPH_WORD = re.compile(r"\b(graph|edges?|nodes|vertices|FromNodeId)\b", re.IGNORECASE)


class Guess(NamedTuple):
    """A format. The guess is firm if every line, but perhaps a broken last one, is laid out so."""

    format: str
    is_firm: bool


def guess_format(document: Document) -> Guess:
    """Guess among the formats that are lines of fields."""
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
