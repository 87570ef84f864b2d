"""From a path and the user's options to an instance."""

import gc
import os
import reprlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from submax.constraints import Cardinality, Constraint, Knapsack
from submax.errors import InputError
from submax.formats.detection import detect
from submax.formats.document import Contents, Document
from submax.formats.json_kinds import OBJECTIVE_KINDS
from submax.formats.messages import one_line, prefixed
from submax.formats.readers import FORMATS, READERS
from submax.instance import Instance
from submax.numbers import Number, non_negative, whole_number
from submax.objectives.base import Objective
from submax.systems.system import System


@dataclass(frozen=True)
class LoadedFile:
    """An instance, the format it was read in, and the file's names for its elements, if any."""

    instance: Instance
    format: str
    labels: tuple[str, ...] | None


def read_instance(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    k: Number | None = None,
    budget: Number | None = None,
    objective: str | None = None,
) -> Instance:
    """Read the instance in a file. The options are those of `load`."""
    return load(path, format=format, k=k, budget=budget, objective=objective).instance


def load(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    k: Number | None = None,
    budget: Number | None = None,
    objective: str | None = None,
) -> LoadedFile:
    """Read a file in one of `FORMATS`, which is detected unless `format` names it.

    `k` replaces the file's constraint. `budget` replaces its budget, with unit costs if it has
    none. `objective` names the kind of objective that the file is expected to hold.
    """
    if k is not None and budget is not None:
        raise InputError("k and budget: give only one of --k and --budget")
    count = None if k is None else whole_number(k, "k")
    if budget is not None:
        non_negative(budget, "budget")
    format = None if format is None else _choice(format, FORMATS, "format")
    kind = None if objective is None else _choice(objective, tuple(OBJECTIVE_KINDS), "objective")
    with prefixed(f"{one_line(str(path))}: "), _collector_paused():
        format, contents = _read(Document(_read_bytes(path)), format)
        if kind is not None:
            _require_kind(contents.objective, kind)
        constraint = _constraint(contents, format, count, budget)
    return LoadedFile(Instance(contents.objective, constraint), format, contents.labels)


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


def _choice(given: str, choices: tuple[str, ...], option: str) -> str:
    name = str(given).strip().lower().replace("-", "_")
    if name not in choices:
        expected = ", ".join(choices)
        raise InputError(f"{option}: expected one of {expected}, got {reprlib.repr(given)}")
    return name


def _read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        if Path(path).is_dir():
            raise InputError("is a directory, not a file")
        return Path(path).read_bytes()
    except FileNotFoundError:
        raise InputError("no such file") from None
    except OSError as error:
        raise InputError(f"cannot read: {error.strerror}") from None


def _require_kind(objective: Objective, kind: str) -> None:
    held = next(name for name, type_ in OBJECTIVE_KINDS.items() if isinstance(objective, type_))
    if held != kind:
        raise InputError(f"objective: the file holds a {held} objective, not {kind}")


def _constraint(
    contents: Contents, format: str, k: int | None, budget: Number | None
) -> Constraint:
    if k is not None:
        return Cardinality(k)
    if budget is not None and isinstance(system := contents.constraint, System):
        if system.d != 1:
            raise InputError(f"budget: it replaces one budget, and this system has {system.d}")
        return System(system.matroids, Knapsack(system.knapsacks[0]._costs, budget))
    if budget is not None:
        costs = np.ones(contents.objective.n) if contents.costs is None else contents.costs
        return Knapsack(costs, budget)
    if contents.constraint is None:
        raise InputError(f"the {format} format holds no budget; give --k or --budget")
    return contents.constraint
