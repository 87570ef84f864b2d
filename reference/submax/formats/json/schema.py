"""The JSON Schema of an instance file, generated from the structs that the reader uses."""

from typing import Any

import msgspec

from submax.formats.json.kinds import InstanceFile

_MAGNITUDE = r"([0-9]+/0*[1-9][0-9]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)"
_NUMBERS: dict[str, dict[str, Any]] = {
    "Number": {
        "description": 'A non-negative number, read exactly. A string is a decimal or "p/q".',
        "type": ["number", "string"],
        "minimum": 0,
        "pattern": rf"^\+?{_MAGNITUDE}$",
    },
    "SignedNumber": {
        "description": 'A number of either sign. A string is a decimal or "p/q".',
        "type": ["number", "string"],
        "pattern": rf"^[+-]?{_MAGNITUDE}$",
    },
}


def instance_schema() -> dict[str, Any]:
    """Return the schema. It checks structure and signs; lengths and submodularity are beyond it."""
    definitions = msgspec.json.schema(InstanceFile)["$defs"]
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **definitions.pop("InstanceFile"),
        "title": "submax instance file, format 1",
        "$defs": definitions | {name: dict(rules) for name, rules in _NUMBERS.items()},
    }
