"""`submax vectors`."""

from pathlib import Path
from typing import Annotated

import typer

from submax import InputError
from submax_cli import destinations, options
from submax_cli.output import finish_with, print_json, say
from submax_conformance import grade_answers, write_vectors
from submax_conformance.instances.sketch import LIMITS


def vectors(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where the suite is.")],
    answers: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Grade these answers; write nothing.")
    ] = None,
    ratio: options.Ratio = None,
    matches: options.Matches = None,
    strict_ties: options.StrictTies = False,
    constraint: Annotated[
        str | None, typer.Option(metavar="A,B", help="Grade only these constraints.")
    ] = None,
    junit: options.JUnit = None,
    as_json: options.Json = False,
) -> None:
    """Write test vectors from the reference, or grade answers to them."""
    if answers is None:
        destinations.require_folder(folder, "vectors")
    if answers is not None:
        if junit is not None:
            destinations.require_junit_file(junit, [answers], as_json)
        report = grade_answers(
            folder,
            answers,
            ratio=ratio,
            matches=matches,
            strict_ties=strict_ties,
            constraint=constraint or LIMITS,
        )
        finish_with(report, as_json, junit)
    elif ratio or matches or strict_ties or constraint or junit:
        raise InputError("answers: the other options are for grading, which needs --answers")
    elif as_json:
        print_json({"format": 1, "vectors": write_vectors(folder), "folder": str(folder)})
    else:
        say(f"wrote {write_vectors(folder)} vectors to {folder}")
