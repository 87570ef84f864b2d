"""Each damaging edit of the Python must stop the proofs, and no harmless one may.

Arguments choose the edits whose names contain them.
"""

import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from editing import read_edits, run_edited

from submax_proofs.coq.claims import COQ_CLAIMS, CoqClaim
from submax_proofs.coq.compiler import Build, CoqError
from submax_proofs.coq.generation import generate

PARTS = dict.fromkeys(claim.part for claim in COQ_CLAIMS if isinstance(claim, CoqClaim))
GENERATE = "from submax_proofs.coq.generation import generate; print(generate(), end='')"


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


def main(words):
    # The weak checks were not written for the translator, so it may refuse them.
    allowed = {"weak": {"refused", "unproved"}, "damaging": {"unproved"}, "harmless": {"proved"}}
    edits = [
        (group, name, changes)
        for group in allowed
        for name, changes in read_edits(group).items()
        if all(file.startswith("plain/") for file, _, _ in changes)
        if not words or any(word in name for word in words)
    ]
    wrong = 0
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        build = Build(compiled := Path(scratch), generate())
        for part in PARTS:
            part.audit(build)
        for path in list(compiled.rglob("*.vo")):
            source = str(path.relative_to(compiled).with_suffix(".v"))
            if "Generated.v" in [source, *build.required_by(source)]:
                path.unlink()
        outcomes = pool.map(lambda edit: outcome(edit[2], compiled), edits)
        for (group, name, _), (status, cause) in zip(edits, outcomes, strict=True):
            wrong += status not in allowed[group]
            mark = "" if status in allowed[group] else "WRONG: "
            print(f"{mark}{group} {name}: {status}  {cause}", flush=True)
    print(f"{len(edits) - wrong} passed, {wrong} failed")
    sys.exit(bool(wrong))


if __name__ == "__main__":
    main(sys.argv[1:])
