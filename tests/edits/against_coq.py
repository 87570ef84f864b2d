"""Each damaging edit of the Python must stop the proofs, and no harmless one may.

Arguments choose the edits whose group or name contains them.
"""

import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from editing import LOWER_BOUNDS, read_edits, run_edited

from submax_lowerbounds.coq_claims import FORMAL_CLAIMS
from submax_proofs.coq.claims import COQ_CLAIMS
from submax_proofs.coq.compiler import Build, CoqError
from submax_proofs.coq.generation import generate
from submax_proofs.coq.rows import ComparisonClaim, CoqClaim

ALLOWED = {
    "weak": {"refused", "unproved"},  # These were not written for the translator.
    "damaging": {"unproved"},
    "systems": {"unproved"},
    "harmless": {"proved"},
    "lower_bounds": {"different"},
}
PARTS = dict.fromkeys(claim.part for claim in COQ_CLAIMS if isinstance(claim, CoqClaim))
GENERATE = "from submax_proofs.coq.generation import generate; print(generate(), end='')"
MODELS = {claim.name: claim for claim in FORMAL_CLAIMS if isinstance(claim, ComparisonClaim)}
GOALS = """import sys
from submax_lowerbounds.coq_claims import FORMAL_CLAIMS
(row,) = (claim for claim in FORMAL_CLAIMS if claim.name == sys.argv[1])
print(row.head, *(goal for goal, _ in row.goals(0, False)), sep="\\n")"""


def outcome(changes, compiled):
    generated = run_edited(changes, "-X", "utf8", "-c", GENERATE)
    if generated.returncode:
        assert "TranslationError" in generated.stderr, generated.stderr
        return "refused", generated.stderr.splitlines()[-1].partition(": ")[2]
    with tempfile.TemporaryDirectory() as scratch:
        build = Build(folder := Path(scratch), generated.stdout)
        for path in compiled.rglob("*.vo"):
            shutil.copy(path, folder / path.relative_to(compiled))
        # Gallina that is not well formed would be the translator's fault, and no catch.
        build.check("Formed", "From Submax Require Generated.")
        try:
            for part in PARTS:
                part.audit(build)
        except CoqError as error:
            return "unproved", str(error).splitlines()[0]
    return "proved", ""


def compared(changes, build):
    """The lower bounds are not translated, so it is their comparisons that must notice."""
    for name in MODELS:
        goals = run_edited(changes, "-X", "utf8", "-c", GOALS, name, source=LOWER_BOUNDS)
        assert not goals.returncode, goals.stderr
        try:
            build.check("Runs", goals.stdout)
        except CoqError as error:
            # A goal that is not well formed is a broken edit, and no catch.
            return "different" if "Unable to unify" in str(error) else "broken", name
    return "equal", ""


def lower_bound_outcomes(edits):
    with tempfile.TemporaryDirectory() as scratch:
        build = Build(Path(scratch), generate())
        assert compared([], build) == ("equal", "")
        yield from (compared(changes, build) for _, _, changes in edits)


def proof_outcomes(edits):
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        build = Build(compiled := Path(scratch), generate())
        for part in PARTS:
            part.audit(build)
        for path in list(compiled.rglob("*.vo")):
            source = str(path.relative_to(compiled).with_suffix(".v"))
            if "Generated.v" in [source, *build.required_by(source)]:
                path.unlink()
        yield from pool.map(lambda edit: outcome(edit[2], compiled), edits)


def main(words):
    edits = [
        (group, name, changes)
        for group in ALLOWED
        for name, changes in read_edits(group).items()
        if not words or any(word in f"{group} {name}" for word in words)
    ]
    bounds = [edit for edit in edits if edit[0] == "lower_bounds"]
    plain = [edit for edit in edits if all(file.startswith("plain/") for file, _, _ in edit[2])]
    wrong = 0
    for some, outcomes in ((bounds, lower_bound_outcomes), (plain, proof_outcomes)):
        for (group, name, _), (status, cause) in zip(some, some and outcomes(some), strict=True):
            wrong += status not in ALLOWED[group]
            mark = "" if status in ALLOWED[group] else "WRONG: "
            print(f"{mark}{group} {name}: {status}  {cause}", flush=True)
    print(f"{len(bounds) + len(plain) - wrong} passed, {wrong} failed")
    sys.exit(bool(wrong))


if __name__ == "__main__":
    main(sys.argv[1:])
