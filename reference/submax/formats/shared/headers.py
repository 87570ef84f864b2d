"""Telling titles and column headers from data."""

import re

from submax.formats.shared.lines import Line

_NUMBER_START = re.compile(r"[+-]?\.?\d")
_ENDPOINT = re.compile(
    r"(from|to|source|target|src|dst|dest|destination|origin|start|end|tail|head)"
    r"(node|vertex)?(id|name)?|(node|vertex|id|user)(id)?(1|2|a|b|from|to)"
)


def is_numeric(field: str) -> bool:
    """Say whether a field is meant as a number, even a damaged one."""
    return _NUMBER_START.match(field) is not None


def is_edge_header(line: Line) -> bool:
    """Recognize the usual names for the two ends of an edge, such as `source,target`."""
    names = [re.sub(r"[\W_]", "", field).lower() for field in line.fields[:2]]
    return len(names) == 2 and all(map(_ENDPOINT.fullmatch, names))


def below_titles(lines: list[Line]) -> list[Line]:
    """Skip the lines of words above a file of numbers. A header of edges is no mere title."""
    for position, line in enumerate(lines):
        first = next(filter(None, line.fields))
        if is_numeric(first) or is_edge_header(line):
            return lines[position:]
    return lines
