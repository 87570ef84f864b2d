"""Check that every statement has a proof of just that statement, which rests on no axiom."""

import re
from dataclasses import dataclass

from submax_proofs.coq.compiler import Build, CoqError
from submax_proofs.coq.generation import THEORIES

_CLOSED = "Closed under the global context"


@dataclass(frozen=True)
class Part:
    """A file of statements, and the file that proves each under the same name."""

    statements: str
    theorems: str

    @property
    def names(self) -> list[str]:
        text = (THEORIES / f"{self.statements.replace('.', '/')}.v").read_text("utf-8")
        return re.findall(r"^Definition (\w+) : Prop :=", text, re.M)

    def audit(self, build: Build) -> None:
        """Coq lists an admitted proof, or a check that was switched off, among the assumptions."""
        # A build would take it for the compiled form of today's source.
        if stale := next(THEORIES.rglob("*.vo"), None):
            raise CoqError(f"{stale} may be stale: delete every .vo file under {THEORIES}")
        lines = [f"From Submax Require {self.statements} {self.theorems}."]
        for name in self.names:
            statement, proof = (
                f"Submax.{file}.{name}" for file in (self.statements, self.theorems)
            )
            lines += [f"Definition {name} : {statement} := {proof}.", f"Print Assumptions {name}."]
        printed = build.check("Audit", "\n".join(lines)).strip().splitlines()
        if printed != [_CLOSED] * len(self.names):
            open_lines = [line for line in printed if line != _CLOSED]
            raise CoqError("\n".join(["A theorem is not closed.", *open_lines]))
