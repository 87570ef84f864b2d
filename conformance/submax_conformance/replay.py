"""Put one saved instance to a program."""

from pathlib import Path
from typing import Any

from submax import InputError, read_instance
from submax.formats import parse_json
from submax.formats.shared.decoding import decode
from submax_conformance.instances.cases import case_from_document
from submax_conformance.programs.runner import Runner
from submax_conformance.reports.report import Report, checked_kinds, failure_of
from submax_conformance.verdicts.trial import run_trial


def replay_file(runner: Runner, path: Path) -> Report:
    """Any instance file will do. One that the checker saved also holds its seed and a good set."""
    read_instance(path, format="json")  # For its messages, which name the file and the line.
    document: dict[str, Any] = parse_json(decode(path.read_bytes()))
    seed, comment = document.get("seed", 0), document.get("comment")
    if type(seed) is not int or seed < 0:
        raise InputError(f"{path}: seed: expected a whole number, got {seed!r}")
    hint = comment.get("best_known", ()) if isinstance(comment, dict) else ()
    case = case_from_document(document, hint)
    trial = run_trial(runner, case, seed)
    is_declined = trial.declined is not None
    return Report(
        cases=1,
        failures=[failure_of(finding, case, str(path)) for finding in trial.findings],
        declined=int(is_declined),
        worst_ratio=trial.ratio,
        largest_n=case.n,
        checked=checked_kinds(runner.claim, trial.had_order),
        untested=f"the case was declined: {trial.declined}" if is_declined else None,
        seed=seed,
    )
