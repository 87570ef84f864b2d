"""Options that several commands share."""

import os
import re
from pathlib import Path
from typing import Annotated

import typer

from submax import InputError
from submax.formats import FORMATS

File = Annotated[Path, typer.Argument(metavar="FILE", help="The instance.", readable=False)]
Format = Annotated[
    str | None, typer.Option("--format", help=f"{', '.join(FORMATS)}. Detected if left out.")
]
ObjectiveKind = Annotated[str | None, typer.Option("--objective", help="The kind of objective.")]
K = Annotated[str | None, typer.Option("--k", metavar="N", help="Choose at most this many.")]
Budget = Annotated[
    str | None, typer.Option("--budget", metavar="NUMBER", help="Replace the file's budget.")
]
Epsilon = Annotated[str, typer.Option("--epsilon", metavar="NUMBER", help="Accuracy, in (0, 1).")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
Seed = Annotated[int, typer.Option("--seed", min=0, help="Fixes every random choice.")]
Jobs = Annotated[int, typer.Option("--jobs", min=1, max=256, help="Processes to use.")]
Ratio = Annotated[
    str | None, typer.Option("--ratio", help="The claimed ratio, such as 0.5 or 1-1/e-eps.")
]
Matches = Annotated[
    str | None,
    typer.Option("--matches", metavar="ALGORITHM", help="The answer is this one's, up to ties."),
]
StrictTies = Annotated[
    bool, typer.Option("--strict-ties", help="With --matches: ties go to the earliest element.")
]
JUnit = Annotated[Path | None, typer.Option("--junit", metavar="FILE", help="Write JUnit XML.")]


def available_cores() -> int:
    """Return how many processes can run at once."""
    has_affinity = hasattr(os, "sched_getaffinity")
    return len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1


def index_list(text: str, option: str) -> list[int]:
    """Read indices written as 0,3 or as [0, 3]."""
    words = text.strip().strip("[]").replace(",", " ").split()
    for word in words:
        if not re.fullmatch(r"-?[0-9]{1,18}", word):
            raise InputError(f"{option}: expected indices such as 0,3, got {word[:40]!r}")
    return [int(word) for word in words]
