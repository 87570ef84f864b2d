"""`submax verify`."""

import json
import os
import shlex
import tempfile
from pathlib import Path
from typing import Annotated, Any

import typer

from submax.formats.shared.saving import replace_file
from submax_cli import destinations, options
from submax_cli.output import print_json, print_table, say, with_progress
from submax_lowerbounds.claims import LOWER_BOUND_CLAIMS
from submax_proofs.claims import Claim, ClaimReport
from submax_proofs.verification import all_claims, check_claims, select_claims

_DEFAULT_JOBS = min(options.available_cores(), 8)


def verify(
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="A,B", help="Only claims whose name or method contains one of these."),
    ] = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = _DEFAULT_JOBS,
    deep: Annotated[bool, typer.Option("--deep", help="Run the long checks.")] = False,
    out: Annotated[Path, typer.Option(help="Where counterexamples go.")] = Path("submax-failures"),
    as_json: options.Json = False,
) -> None:
    """Check the paper's claims against this implementation."""
    destinations.require_folder(out, "out")
    words = [word.strip() for text in only or [] for word in text.split(",")]
    with tempfile.TemporaryDirectory() as scratch:
        # Hypothesis would otherwise leave a folder wherever this is run.
        os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = scratch
        chosen = select_claims(catalogue(), words, deep)
        checks = check_claims(catalogue, chosen, seed=seed, jobs=jobs, deep=deep)
        reports = list(with_progress(checks, len(chosen), "Checking claims"))
    failures = [report for report in reports if report.failed]
    if as_json:
        print_json({"passed": not failures, "seed": seed, "claims": list(map(_row, reports))})
    else:
        header = ("claim", "method", "scope", "active", "status")
        rows = [
            (row.name, row.method, row.scope, f"{row.active_cases} of {row.cases}", row.status)
            for row in reports
        ]
        print_table([header, *rows])
        # Rows that share a cause share its explanation.
        unsettled = {
            (row.detail, row.counterexample and row.name): row for row in reports if not row.passed
        }
        for row in unsettled.values():
            _explain(row, out)
        passed = sum(row.passed for row in reports)
        rest = f", {left} not run" if (left := len(reports) - passed - len(failures)) else ""
        print(f"\nclaims: {passed} passed, {len(failures)} failed{rest}")
    if failures:
        raise typer.Exit(1)


def catalogue() -> list[Claim]:
    """Return the claims of every package."""
    from submax_lowerbounds.coq_claims import FORMAL_CLAIMS

    return [*all_claims(), *FORMAL_CLAIMS, *LOWER_BOUND_CLAIMS]


def _row(report: ClaimReport) -> dict[str, Any]:
    return {name: entry for name, entry in vars(report).items() if entry not in (None, "")}


def _explain(failure: ClaimReport, folder: Path) -> None:
    say(f"\n{failure.detail}")
    if failure.counterexample is not None:
        folder.mkdir(parents=True, exist_ok=True)
        path = folder / f"{failure.name}-{failure.method}.json"
        replace_file(path, f"{json.dumps(failure.counterexample)}\n".encode())
        say(f"  replay: submax solve {shlex.quote(str(path))} {failure.replay}")
