"""Decide the lemma checkers' obligations on every path of a scenario."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import z3

from submax_proofs.bounded.scenario import Scenario, SymbolicRuns, without_timing
from submax_proofs.bounded.solver import STEP_LIMIT, Formula, Point, Solver, Undecided
from submax_proofs.lemmas.checker import Lemma, Obligation
from submax_proofs.lemmas.facts import Facts


@dataclass
class Findings:
    """What the paths of one scenario showed, by the name of the lemma."""

    paths: int = 0
    active: Counter[str] = field(default_factory=Counter)
    """The paths on which the hypothesis can hold with a bound above zero."""
    counterexamples: dict[str, Point] = field(default_factory=dict)
    undecided: str | None = None


@dataclass(frozen=True)
class Proof:
    """A task: explore a scenario once, for several lemmas."""

    scenario: Scenario
    lemmas: tuple[Lemma, ...]
    step_limit: int = STEP_LIMIT

    def __call__(self) -> Findings:
        findings = Findings()
        try:
            self._explore(findings)
        except Undecided as reason:
            findings.undecided = str(reason)
        return findings

    def _explore(self, findings: Findings) -> None:
        runs = SymbolicRuns(self.scenario, self.step_limit)
        statements: dict[str, _Statements] = {}
        for path in runs:
            findings.paths += 1
            if isinstance(path.result, Exception):
                crashed = {lemma.name: path.point for lemma in self.lemmas}
                findings.counterexamples = crashed | findings.counterexamples
                return
            trace = without_timing(path.result)
            if (key := repr(trace)) not in statements:
                statements[key] = _Statements(runs, runs.facts(trace), self.lemmas)
            stated = statements[key]
            with runs.solver.assuming(stated.optimum_is_right):
                findings.active.update(_possible(runs.solver, stated.active))
                for name in list(_possible(runs.solver, stated.broken)):
                    if name not in findings.counterexamples:
                        point = runs.solver.example(stated.broken[name])
                        findings.counterexamples[name] = point or path.point
            if len(findings.counterexamples) == len(self.lemmas):
                return


class _Statements:
    """For one trace, when each lemma is broken and when it has force."""

    def __init__(self, runs: SymbolicRuns, facts: Facts, lemmas: tuple[Lemma, ...]) -> None:
        solver = runs.solver
        self.optimum_is_right = runs.optimum_is_right(facts)
        self.broken: dict[str, Formula] = {}
        self.active: dict[str, Formula] = {}
        for lemma in lemmas:
            if obligations := list(lemma._obligations(facts)):
                self.broken[lemma.name] = solver.any(_broken(solver, each) for each in obligations)
                self.active[lemma.name] = solver.any(
                    solver.all([*each.given, *(bound > 0 for bound in each.right)])
                    for each in obligations
                    if not each.trivial
                )


def _broken(solver: Solver, obligation: Obligation) -> Formula:
    """The hypothesis holds, and yet max(left) falls short of min(right)."""
    shortfalls = [
        left <= right if obligation.strict else left < right
        for left in obligation.left
        for right in obligation.right
    ]
    return solver.all([*obligation.given, *shortfalls])


def _possible(solver: Solver, formulas: Mapping[str, Formula]) -> Iterator[str]:
    """Name each formula that some values satisfy. One model often settles several."""
    unseen = dict(formulas)
    while unseen:
        with solver.assuming(solver.any(unseen.values())):
            if not solver.is_possible():
                return
            model = solver.z3.model()
        for name in [name for name in unseen if z3.is_true(model.eval(unseen[name], True))]:
            del unseen[name]
            yield name
