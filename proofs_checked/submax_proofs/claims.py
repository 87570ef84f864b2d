"""What a claim is, whichever method checks it."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

Status = Literal["tested", "proved", "violated", "vacuous", "unknown"]
"""`tested` on samples or `proved` by a solver. `vacuous` had too few active cases to mean anything,
and `unknown` did not finish. Only the first two are green."""


@dataclass(frozen=True)
class ClaimReport:
    """One row of the report."""

    name: str
    method: str
    scope: str
    status: Status
    active_cases: int
    """The cases in which the hypothesis held and the bound was above zero."""
    cases: int
    detail: str = ""
    counterexample: Mapping[str, Any] | None = None
    """An instance file."""
    replay: str = ""
    """The options with which `submax solve` repeats the failing run on that file."""

    @property
    def passed(self) -> bool:
        return self.status in ("tested", "proved")


class Claim(ABC):
    """A statement with a way of checking it."""

    name: str
    method: str
    scope: str

    @abstractmethod
    def check(self, seed: int, deep: bool) -> ClaimReport:
        """Check the statement, at greater length if `deep`."""

    def report(self, status: Status, active_cases: int, cases: int, **more: Any) -> ClaimReport:
        return ClaimReport(self.name, self.method, self.scope, status, active_cases, cases, **more)
