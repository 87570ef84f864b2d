"""Choosing the format from the content. The whole file must parse, and in only one way."""

import re
import reprlib

from submax.errors import InputError
from submax.formats.document import Contents, Document
from submax.formats.edges import edge_lines, vertex_id, vertex_names
from submax.formats.headers import is_numeric
from submax.formats.layout import guess_format
from submax.formats.readers import READERS

# A comment does not belong in JSON, but should be reported as that.
_JSON_START = re.compile(r'(\s*+(#|//).*+)*+\s*+(/\*|\{|\[\s*+([\[\]{"\d]|\Z))')


def detect(document: Document) -> tuple[str, Contents]:
    """Return the one format that the file is in, and what it holds."""
    if _JSON_START.match(document.text):
        return "json", READERS["json"](document)
    guess = guess_format(document)
    readings: dict[str, Contents] = {}
    errors: dict[str, InputError] = {}
    for name, read in READERS.items():
        try:
            if name != "json":
                readings[name] = read(document)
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
