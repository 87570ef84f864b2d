"""From a path and the user's options to an instance."""

import gc
import mmap
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from submax.basics.errors import InputError, choose, prefixed
from submax.basics.numbers import Number
from submax.formats.detection import detect
from submax.formats.json.kinds import OBJECTIVE_KINDS
from submax.formats.limits import Limits
from submax.formats.readers import FORMATS, READERS
from submax.formats.shared.decoding import is_guessed
from submax.formats.shared.document import Contents, Document, Request
from submax.formats.shared.messages import one_line
from submax.formats.tables.npy_sheet import NPY_SIGNATURE
from submax.instance import Instance
from submax.objectives.base import Objective
from submax.objectives.from_rows import ROW_METRICS

_MAPPED_BYTES = 2**18


@dataclass(frozen=True)
class LoadedFile:
    """An instance, the format it was read in, and the file's names for its elements, if any."""

    instance: Instance
    format: str
    labels: tuple[str, ...] | None
    notes: tuple[tuple[str, str], ...] = ()
    """Topics and remarks on how a table or a text was read: what was used, and what skipped."""


def read_instance(path: str | os.PathLike[str], **options: Any) -> Instance:
    """Read the instance in a file. The options are those of `load`."""
    return load(path, **options).instance


def load(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    k: Number | None = None,
    budget: Number | None = None,
    objective: str | None = None,
    features: str | Sequence[str | int] | None = None,
    cost: str | int | None = None,
    label: str | int | None = None,
    group: str | int | None = None,
    per_group: Number | None = None,
    metric: str | None = None,
    clients: int | str | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> LoadedFile:
    """Read a file in one of `FORMATS`, which is detected unless `format` names it.

    `k` replaces the file's constraint. `budget` replaces its budget, with unit costs if it has
    none. `objective` names the kind to build from the file, or that it must hold. `features` to
    `separator` are for tables, whose columns go by name or by number from 1.
    """
    limits = Limits.read(
        k, budget, per_group, has_costs=cost is not None, has_groups=group is not None
    )
    format = None if format is None else choose(format, FORMATS, "format")
    kind = None if objective is None else choose(objective, OBJECTIVE_KINDS, "objective")
    metric = None if metric is None else choose(metric, ROW_METRICS, "metric")
    request = Request(
        kind, budget is not None, features, cost, label, group, metric, clients, header, separator
    )
    with prefixed(f"{one_line(str(path))}: "), _collector_paused():
        data, mapping = _open(path, may_map=format in (None, "npy"))
        document = Document(data, request, encoding, mapping)
        format, contents = _read(document, format)
        if format not in ("csv", "npy") and request.table_options:
            raise InputError(f"{request.table_options[0]}: only csv and npy take it, not {format}")
        if kind is not None:
            _require_kind(contents.objective, kind)
        instance = Instance(contents.objective, limits.constraint(contents, format))
    notes = contents.notes
    if contents.labels and format != "npy" and encoding is None and is_guessed(document.data):
        notes += (("encoding", "taken to be Windows-1252; --encoding names another"),)
    return LoadedFile(instance, format, contents.labels, notes)


def _read(document: Document, format: str | None) -> tuple[str, Contents]:
    return detect(document) if format is None else (format, READERS[format](document))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Reading makes a list for every line. Searching them for cycles would double the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _open(path: str | os.PathLike[str], may_map: bool) -> tuple[bytes, mmap.mmap | None]:
    """Return the bytes of a file, or the first bytes and a map of a large .npy file."""
    try:
        if Path(path).is_dir():
            raise InputError("is a directory, not a file")
        if may_map and Path(path).stat().st_size > _MAPPED_BYTES:
            with Path(path).open("rb") as file, suppress(OSError):  # Not every file can be mapped.
                if (start := file.read(_MAPPED_BYTES)).startswith(NPY_SIGNATURE):
                    return start, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        return Path(path).read_bytes(), None
    except FileNotFoundError:
        raise InputError("no such file") from None
    except OSError as error:
        raise InputError(f"cannot read: {error.strerror}") from None


def _require_kind(objective: Objective, kind: str) -> None:
    held = next(name for name, type_ in OBJECTIVE_KINDS.items() if isinstance(objective, type_))
    if held != kind:
        raise InputError(f"objective: the file holds a {held} objective, not {kind}")
