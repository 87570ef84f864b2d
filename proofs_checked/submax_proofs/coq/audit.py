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
        proofs = [
            f"(Submax.{self.theorems}.{n} : Submax.{self.statements}.{n})" for n in self.names
        ]
        lines = [
            f"From Submax Require {self.statements} {self.theorems}.",
            f"Definition everything := ({', '.join(proofs)}).",
            "Print Assumptions everything.",
        ]
        if (printed := build.check("Audit", "\n".join(lines)).strip()) != _CLOSED:
            raise CoqError(f"A theorem is not closed.\n{printed}")
