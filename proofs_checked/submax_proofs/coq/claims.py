"""The Coq theorems as rows of the verification report."""

import os
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from submax_proofs.claims import MINIMUM_ACTIVE_CASES, Claim, ClaimReport, SharedClaim, Status
from submax_proofs.coq import comparison, compiler
from submax_proofs.coq.audit import Part
from submax_proofs.coq.compiler import Build, CoqError
from submax_proofs.coq.generation import GENERATED, generate
from submax_proofs.coq.translator.program import TranslationError

Verdict = tuple[Status, str]


def _with_coq(check: Callable[[Build], object], success: Status) -> Verdict:
    """Always on Gallina made afresh from the Python that is running."""
    if compiler.find() is None:
        return "unknown" if os.environ.get("SUBMAX_REQUIRE_COQ") else "not run", compiler.INSTALL
    with tempfile.TemporaryDirectory() as folder:
        try:
            check(Build(Path(folder), generate()))
        except (CoqError, TranslationError) as error:
            return "violated", str(error)
    return success, ""


@dataclass(frozen=True)
class _Audit:
    part: Part

    def __call__(self) -> Verdict:
        return _with_coq(self.part.audit, "proved")


@dataclass
class CoqClaim(SharedClaim[Verdict]):
    """Some statements of one part. A part is proved as a whole, or not at all."""

    method = "coq"

    name: str
    part: Part
    statements: Sequence[str]
    scope: str

    def tasks(self, deep: bool) -> Sequence[Callable[[], Verdict]]:
        return [_Audit(self.part)]

    def conclude(self, results: Sequence[Verdict], deep: bool) -> ClaimReport:
        status, detail = results[0]
        if missing := [name for name in self.statements if name not in self.part.names]:
            status, detail = "violated", f"{self.part.statements} does not state {missing[0]}"
        count = len(self.statements)
        return self.report(status, count * (status == "proved"), count, detail=detail)


class TranslationClaim(Claim):
    name, method, scope = "translation", "coq", "seeded runs, n ≤ 12: equal traces and queries"

    def check(self, seed: int, deep: bool) -> ClaimReport:
        count, picked = 1000 if deep else 100, list[bool]()

        def compare(build: Build) -> None:
            goals, active = zip(*comparison.seeded_runs(seed, count), strict=True)
            build.check(
                "Runs", "\n".join([comparison.HEAD, "From Submax Require Statements.", *goals])
            )
            picked.extend(active)

        status, detail = _with_coq(compare, "tested")
        if status == "tested" and sum(picked) < MINIMUM_ACTIVE_CASES:
            status = "vacuous"
        return self.report(status, sum(picked), count, detail=detail)


class CurrentClaim(Claim):
    name, method, scope = "generated-gallina", "python", "the committed file is current"

    def check(self, seed: int, deep: bool) -> ClaimReport:
        try:
            if generate() == GENERATED.read_text("utf-8"):
                return self.report("tested", 1, 1)
            return self.report(
                "violated", 1, 1, detail=f"{GENERATED.name} is stale: run `make coq`"
            )
        except TranslationError as error:
            return self.report("violated", 1, 1, detail=str(error))


SECTION_3 = Part("Statements", "Theorems")
_ALL = "every n, f, cost and ε"

COQ_CLAIMS: tuple[Claim, ...] = (
    CoqClaim("termination", SECTION_3, ["termination", "optimum_exists"], _ALL),
    CoqClaim("answer", SECTION_3, ["honest_answer", "same_picks"], f"Algorithms 1 and 2, {_ALL}"),
    CoqClaim("estimate-bounds", SECTION_3, ["estimate_bounds"], _ALL),
    CoqClaim("lemma-3.4", SECTION_3, ["lemma_3_4"], _ALL),
    CoqClaim("lemma-3.5", SECTION_3, ["lemma_3_5"], _ALL),
    CoqClaim("theorem-3.6", SECTION_3, ["theorem_3_6"], "every n, f, k, ε and α"),
    CoqClaim("theorem-3.2", SECTION_3, ["theorem_3_2"], "every n, f, k and ε"),
    CoqClaim("snapshot-choice", SECTION_3, ["snapshots"], _ALL),
    CoqClaim("lemma-3.8", SECTION_3, ["lemma_3_8"], _ALL),
    CoqClaim("printed-3.8-is-false", SECTION_3, ["printed_lemma_3_8_is_false"], "a counterexample"),
    CoqClaim("lemma-3.9", SECTION_3, ["lemma_3_9"], _ALL),
    CoqClaim("theorem-3.1", SECTION_3, ["theorem_3_1"], _ALL),
    CoqClaim("query-bound", SECTION_3, ["query_bound_1", "query_bound_2"], _ALL),
    CoqClaim("hypotheses-are-met", SECTION_3, ["examples"], "an example for each theorem"),
    TranslationClaim(),
    CurrentClaim(),
)
