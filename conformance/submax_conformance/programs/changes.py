"""Telling where a function has changed the data that it was given."""

from typing import Any


def first_change(before: dict[str, Any], after: dict[str, Any]) -> str | None:
    """Name the first entry that differs, as in "objective.sets"."""
    for key in before | after:
        if key not in before or key not in after:
            return str(key)
        old, new = before[key], after[key]
        if _is_same(old, new):
            continue
        if isinstance(old, dict) and isinstance(new, dict):
            return f"{key}.{first_change(old, new)}"
        return key
    return None


def _is_same(old: Any, new: Any) -> bool:
    """An array or a tuple of the same numbers is no change."""
    if hasattr(new, "tolist"):
        new = new.tolist()
    try:
        if (old == new) is True:
            return True
    except Exception:  # An array further down has no truth value, so look at the parts.
        pass
    if isinstance(old, dict) and isinstance(new, dict):
        return first_change(old, new) is None
    if isinstance(old, list) and isinstance(new, list | tuple):
        return len(old) == len(new) and all(map(_is_same, old, new))
    return False
