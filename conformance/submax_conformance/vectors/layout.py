"""The structure of a suite, format 1. The docstrings become the schema's descriptions."""

from typing import Annotated, Any, Literal

import msgspec
from msgspec import Meta, Struct

from submax.formats import instance_schema

SUITE_FILE, SCHEMA_FILE, REQUESTS_FILE = "vectors.json", "vectors.schema.json", "cases.jsonl"

Exact = Annotated[Any, Meta(extra_json_schema={"$ref": "#/$defs/Number"})]
Elements = list[Annotated[int, Meta(ge=0)]]


class Optimum(Struct, forbid_unknown_fields=True):
    """One optimal set. There may be others."""

    elements: Elements
    value: Exact


class ExpectedPick(Struct, forbid_unknown_fields=True):
    """One element added by a pass. Passes are numbered from 0."""

    element: int
    gain: Exact
    pass_index: int = msgspec.field(name="pass")


class ExpectedTrace(Struct):
    """The run of the plain reference in exact arithmetic, as `submax solve --trace` prints it."""

    algorithm: str
    elements: Elements
    value: Exact
    queries: int
    picks: list[ExpectedPick]


class Vector(Struct, forbid_unknown_fields=True):
    """An instance, the fault that it hunts, its optimum, and what the reference does on it."""

    id: str
    hunts: str
    epsilon: Exact
    instance: Annotated[Any, Meta(extra_json_schema={"$ref": "#/$defs/InstanceFile"})]
    optimum: Optimum
    expected: ExpectedTrace


class Suite(Struct, forbid_unknown_fields=True):
    """Test vectors for submodular maximizers."""

    format: Literal[1]
    vectors: Annotated[list[Vector], Meta(min_length=1)]


def suite_schema() -> dict[str, Any]:
    """Return a JSON Schema that needs no other file."""
    instance = instance_schema()
    dialect, definitions = instance.pop("$schema"), instance.pop("$defs")
    definitions |= msgspec.json.schema(Suite)["$defs"] | {"InstanceFile": instance}
    title = "submax test vectors, format 1"
    return {"$schema": dialect, **definitions.pop("Suite"), "title": title, "$defs": definitions}
