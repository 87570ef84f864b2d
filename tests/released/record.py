"""The record of what was released: how it is kept, compared and extended.

A record is nested dictionaries. What is observed now may have more keys, at any depth, and must
agree on the recorded ones. Three kinds of entry are compared in their own way:

- A list under a key in `DEMANDS` is what users must supply. It may shrink, and may not grow.
- A number under `at least` may rise, or fall by `ALLOWED_LOSS`.
- The default of the checker's largest n may rise, as the list of its families may grow.
"""

import json
import math
from pathlib import Path

FOLDER = Path(__file__).parent / "record"
DEMANDS = ("required", "abstract")
ALLOWED_LOSS = 0.001


def read(part):
    path = FOLDER / f"{part}.json"
    return json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def write(part, record):
    """Give each entry of the second level one line, so that an addition is easy to review."""

    def section(entries):
        lines = (f" {_compact(key)}:{_compact(entry)}" for key, entry in entries.items())
        return "{\n" + ",\n".join(lines) + "\n}"

    sections = (f"{_compact(name)}:{section(entries)}" for name, entries in record.items())
    FOLDER.mkdir(exist_ok=True)
    (FOLDER / f"{part}.json").write_text("{\n" + ",\n".join(sections) + "\n}\n", encoding="utf-8")


def breaches(recorded, observed, path=()):
    """Return a line for each recorded entry that no longer holds."""
    if not (isinstance(recorded, dict) and isinstance(observed, dict)):
        if path[-2:] in (("(max_n)", "default"), ("--max-n", "default")):
            observed = min(recorded, observed, key=int)
        if _holds(path[-1], recorded, observed):
            return []
        return [f"{' > '.join(path)}: was {recorded!r}, is {observed!r}"]
    found = []
    for key, entry in recorded.items():
        if key in observed:
            found += breaches(entry, observed[key], (*path, key))
        else:
            found.append(f"{' > '.join((*path, key))}: is gone")
    return found


def extended(recorded, observed):
    """Return the record with the keys that it lacks. No entry is removed or changed."""
    if not (isinstance(recorded, dict) and isinstance(observed, dict)):
        return recorded
    kept = {key: extended(entry, observed.get(key)) for key, entry in recorded.items()}
    return kept | {key: entry for key, entry in observed.items() if key not in recorded}


def keys_of(data, opaque=()):
    """Return the nested keys of JSON data, without looking inside the keys in `opaque`.

    The entries of a list are merged, and an object with a `kind` is filed under that kind.
    """
    if isinstance(data, list):
        keys = {}
        for entry in data:
            keys = extended(keys, keys_of(entry, opaque))
        return keys
    if not isinstance(data, dict):
        return {}
    keys = {key: {} if key in opaque else keys_of(entry, opaque) for key, entry in data.items()}
    return {f"kind {data['kind']}": keys} if "kind" in data else keys


def _holds(key, recorded, observed):
    if key in DEMANDS and isinstance(recorded, list):
        return set(observed) <= set(recorded)
    if key == "at least":
        return observed >= (1 - ALLOWED_LOSS) * recorded
    if isinstance(recorded, float) and isinstance(observed, float):
        return math.isclose(recorded, observed, rel_tol=1e-9)
    return recorded == observed


def _compact(data):
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))
