"""An edge list, as coverage (a vertex covers itself and its neighbours) or on request as a cut."""

import re
import reprlib
from decimal import Decimal
from typing import NoReturn

import numpy as np

from submax.basics.errors import InputError
from submax.constraints.budgets import Unconstrained
from submax.formats.shared.document import Contents, Document
from submax.formats.shared.lines import Line, is_edge_header, is_numeric
from submax.formats.shared.messages import counted
from submax.objectives.coverage import Coverage
from submax.objectives.cut import Cut

_ID = re.compile(r"[+-]?\d{1,100}(?:\.(\d{1,100})(?:[eE]\+?(\d{1,2}))?)?", re.ASCII)
# A third column that says nothing: a unit weight, or networkx's empty attributes.
_EMPTY_THIRD_COLUMNS = (["1"], ["1.0"], ["{}"])
_MOST_TITLE_LINES = 10


def read_edges(document: Document) -> Contents:
    """Read one undirected edge a line. Vertices are in the order of their ids, or of appearance."""
    lines = edge_lines(document)
    for line in lines:
        _require_edge(line)
    ends = [end for line in lines for end in line.fields[:2]]
    element_of, labels = _number_vertices(list(dict.fromkeys(ends)))
    if document.request.objective == "cut":
        pairs = np.sort(np.reshape([element_of[end] for end in ends], (-1, 2)))
        cut = Cut(np.unique(pairs, axis=0), n=len(labels))
        return Contents(cut, constraint=Unconstrained(), labels=labels)
    neighbourhoods = [[element] for element in range(len(labels))]
    for tail, head in zip(ends[0::2], ends[1::2], strict=True):
        neighbourhoods[element_of[tail]].append(element_of[head])
        neighbourhoods[element_of[head]].append(element_of[tail])
    return Contents(Coverage(neighbourhoods), labels=labels)


def vertex_id(name: str) -> int | None:
    """Return the integer that a vertex is called by, also where it was saved as a float."""
    if (match := _ID.fullmatch(name)) is None:
        return None
    decimals, exponent = match[1] or "", int(match[2] or 0)
    # An id such as 1.23E+11 has lost its last digits, so it may stand for several vertices.
    is_whole = exponent <= len(decimals) and not decimals[exponent:].strip("0")
    return int(Decimal(name)) if is_whole else None


def vertex_names(lines: list[Line]) -> set[str]:
    """Return the distinct entries of the first two columns."""
    return {name for line in lines for name in line.fields[:2]}


def edge_lines(document: Document) -> list[Line]:
    """Return the lines below the header and titles. A line that may be an edge is not dropped."""
    lines = document.lines
    for count, line in enumerate(lines[:_MOST_TITLE_LINES], 1):
        if is_edge_header(line):
            if _are_words_apart(lines[:count], lines[count:]):
                return _non_empty(lines[count:], line)
            if count == 1:
                _refuse_ambiguous(line, "a header")
    words, body = lines[: len(lines) - len(document.body)], document.body
    if words and _are_words_apart(words, body) and _are_numbered(body):
        return body
    first, *rest = lines
    if _announces_size(first, rest):
        _refuse_ambiguous(first, "the numbers of vertices and edges")
    has_word = len(first.fields) == 2 and not all(map(is_numeric, first.fields))
    if has_word and (vertex_names(rest).isdisjoint(first.fields) or _are_numbered(rest)):
        _refuse_ambiguous(first, "a header")
    return lines


def _are_words_apart(top: list[Line], rest: list[Line]) -> bool:
    """Say whether the top lines are unlike edges: any pair there is of words used nowhere else."""
    words = [word for line in top if len(line.fields) == 2 for word in line.fields]
    is_reused = len(set(words)) < len(words) or not vertex_names(rest).isdisjoint(words)
    return not is_reused and not any(map(is_numeric, words))


def _are_numbered(lines: list[Line]) -> bool:
    return all(map(is_numeric, vertex_names(lines)))


def _announces_size(first: Line, rest: list[Line]) -> bool:
    """Recognize a first line `vertices edges`, which looks like any other edge."""
    if len(first.fields) != 2 or not rest or vertex_id(first.fields[1]) != len(rest):
        return False
    size = vertex_id(first.fields[0])
    ids = set(map(vertex_id, vertex_names(rest)))
    return size is not None and len(ids) <= size and all(v is not None and v <= size for v in ids)


def _non_empty(lines: list[Line], header: Line) -> list[Line]:
    if not lines:
        raise InputError(f"line {header.number}: no edges follow the header")
    return lines


def _refuse_ambiguous(line: Line, alternative: str) -> NoReturn:
    raise InputError(
        f"line {line.number}: {reprlib.repr(' '.join(line.fields))} may be an edge or "
        f"{alternative}; if an edge, put a header such as 'node1 node2' above it, "
        "and if not, start the line with #"
    )


def _require_edge(line: Line) -> None:
    number, fields = line
    if len(fields) < 2 or not all(fields[:2]):
        found = counted(sum(map(bool, fields[:2])), "field")
        raise InputError(f"line {number}: expected the two ends of an edge, got {found}")
    if len(fields) > 2 and fields[2:] not in _EMPTY_THIRD_COLUMNS:
        raise InputError(
            f"line {number}: expected the two ends of an edge, got {len(fields)} fields; "
            "coverage uses no edge weights, so keep only the two columns of vertices"
        )


def _number_vertices(names: list[str]) -> tuple[dict[str, int], tuple[str, ...]]:
    """Return the element of each name, and the label of each element."""
    ids = {name: number for name in names if (number := vertex_id(name)) is not None}
    if len(ids) < len(names):
        return {name: element for element, name in enumerate(names)}, tuple(names)
    # "7", "07" and "7.0" are one vertex. Its label keeps the leading zeros it first had.
    labels = {id_: name if name.isdigit() else str(id_) for name, id_ in reversed(ids.items())}
    elements = {number: element for element, number in enumerate(sorted(labels))}
    return {name: elements[ids[name]] for name in names}, tuple(map(labels.__getitem__, elements))
