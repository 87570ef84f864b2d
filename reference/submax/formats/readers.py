"""The table of formats."""

from collections.abc import Callable

from submax.constraints import Knapsack
from submax.formats.document import Contents, Document
from submax.formats.edges import read_edges
from submax.formats.json_reader import instance_from_json
from submax.formats.json_text import parse_json
from submax.formats.pisinger import read_pisinger
from submax.formats.set_covering import read_orlib, read_rail


def read_json(document: Document) -> Contents:
    """Read an instance file."""
    instance = instance_from_json(parse_json(document.text))
    constraint = instance.constraint
    costs = constraint._costs if isinstance(constraint, Knapsack) else None
    return Contents(instance.objective, costs, constraint)


READERS: dict[str, Callable[[Document], Contents]] = {
    "json": read_json,
    "orlib": read_orlib,
    "rail": read_rail,
    "pisinger": read_pisinger,
    "edges": read_edges,
}
FORMATS = tuple(READERS)
