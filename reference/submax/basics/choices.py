"""An option that is one of a few words."""

import reprlib
from collections.abc import Collection

from submax.basics.errors import InputError


def choose(given: object, choices: Collection[str], option: str) -> str:
    """Return the choice that is meant. Case is ignored, and `-` equals `_`."""
    name = str(given).strip().lower().replace("-", "_")
    if name not in choices:
        expected = ", ".join(choices)
        raise InputError(f"{option}: expected one of {expected}, got {reprlib.repr(given)}")
    return name
