"""The table of formats."""

from collections.abc import Callable

from submax.constraints.budgets import Knapsack
from submax.constraints.interface import stored_costs
from submax.formats.benchmarks.multiple_knapsacks import read_mknap
from submax.formats.benchmarks.p_median import read_pmed
from submax.formats.benchmarks.pisinger import read_pisinger
from submax.formats.benchmarks.set_covering import read_bmcp, read_orlib, read_rail
from submax.formats.edges import read_edges
from submax.formats.json.reader import instance_from_json
from submax.formats.json.text import parse_json
from submax.formats.shared.document import Contents, Document
from submax.formats.tables.reader import read_csv, read_npy
from submax.formats.words import read_text


def read_json(document: Document) -> Contents:
    """Read an instance file."""
    instance = instance_from_json(parse_json(document.text))
    constraint = instance.constraint
    costs = stored_costs(constraint) if isinstance(constraint, Knapsack) else None
    return Contents(instance.objective, costs, constraint)


READERS: dict[str, Callable[[Document], Contents]] = {
    "json": read_json,
    "orlib": read_orlib,
    "rail": read_rail,
    "pisinger": read_pisinger,
    "bmcp": read_bmcp,
    "edges": read_edges,
    "csv": read_csv,
    "npy": read_npy,
    "text": read_text,
    "pmed": read_pmed,
    "mknap": read_mknap,
}
FORMATS = tuple(READERS)
