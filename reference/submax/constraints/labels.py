"""Reading the names of groups, categories and vertices."""

import reprlib
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from submax.basics.errors import InputError


def listed(entries: Any, field: str) -> list[Any]:
    """Return the entries of a list, an array or a column of a data frame."""
    if isinstance(entries, str | bytes | Mapping) or not isinstance(entries, Iterable):
        raise InputError(f"{field}: expected a list, got {reprlib.repr(entries)}")
    return (
        list(np.atleast_1d(np.asarray(entries)).tolist())
        if hasattr(entries, "__array__")
        else list(entries)
    )


def label_list(entries: Any, field: str) -> list[Hashable]:
    """Validate labels. A missing one would otherwise become a group of its own."""
    labels = [x.item() if isinstance(x, np.generic) else x for x in listed(entries, field)]
    for position, label in enumerate(labels):
        # NaN, and the missing values of data frames, are not equal to themselves.
        if not isinstance(label, Hashable) or label is None or (label == label) is not True:
            raise InputError(f"{field}[{position}]: expected a label, got {reprlib.repr(label)}")
    return labels


def label_pairs(entries: Any, field: str) -> list[list[Hashable]]:
    """Validate the edges of a graph."""
    pairs = [label_list(pair, f"{field}[{at}]") for at, pair in enumerate(listed(entries, field))]
    for position, pair in enumerate(pairs):
        if len(pair) != 2:
            raise InputError(f"{field}[{position}]: expected two ends, got {len(pair)}")
    return pairs
