"""Decide the lemma checkers' obligations on every path of a scenario."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import z3

from submax_proofs.bounded.linear import Inequality
from submax_proofs.bounded.scenario import Scenario, SymbolicRuns, without_timing
from submax_proofs.bounded.solver import STEP_LIMIT, Formula, Point, Solver, Undecided
from submax_proofs.lemmas.checker import Lemma, Obligation, obligations_of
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
        refutations = Refutations(runs.solver.fork())  # Before any path's conditions are assumed.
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
            with refutations.on_path(path.conditions) as is_possible:
                findings.active.update(stated.in_force(runs.solver, is_possible))
                for name, broken in stated.broken:
                    if name not in findings.counterexamples and is_possible(broken):
                        findings.counterexamples[name] = runs.solver.example(broken) or path.point
            if len(findings.counterexamples) == len(self.lemmas):
                return


class Refutations:
    """Decides formulas on one path after another, under what `solver` assumes throughout.

    A refutation needs only a few of a path's conditions, and so holds on every path that has
    those. Most questions then need no solver.
    """

    def __init__(self, solver: Solver) -> None:
        self._solver = solver
        self._reasons: defaultdict[int, list[frozenset[Inequality]]] = defaultdict(list)
        self._asked: dict[int, Formula] = {}

    @contextmanager
    def on_path(self, conditions: list[Inequality]) -> Iterator[Callable[[Formula], bool]]:
        """Give a test of whether some values satisfy a formula and all of these conditions."""
        known = frozenset(conditions)
        with self._solver.assuming():  # So that Z3 forgets this path's inequalities afterwards.
            yield lambda formula: self._is_possible(formula, conditions, known)

    def _is_possible(
        self, formula: Formula, conditions: list[Inequality], known: frozenset[Inequality]
    ) -> bool:
        # Equal formulas have one id. It would pass to another formula if this one were freed.
        self._asked.setdefault(key := formula.get_id(), formula)
        if any(reason <= known for reason in reversed(self._reasons[key])):
            return False
        reason = self._solver.refutation(formula, conditions)
        if reason is not None:
            self._reasons[key].append(reason)
        return reason is None


class _Statements:
    """For one trace, when each obligation is broken and when each lemma has force."""

    def __init__(self, runs: SymbolicRuns, facts: Facts, lemmas: tuple[Lemma, ...]) -> None:
        solver = runs.solver
        self._optimum_is_right = is_right = runs.optimum_is_right(facts)
        self.broken: list[tuple[str, Formula]] = []
        self._active: dict[str, Formula] = {}
        for lemma in lemmas:
            obligations = list(obligations_of(lemma, facts))
            for each in obligations:
                self.broken.append((lemma.name, solver.all([is_right, _broken(solver, each)])))
            if forceful := [_has_force(solver, each) for each in obligations if not each.trivial]:
                self._active[lemma.name] = solver.all([is_right, solver.any(forceful)])

    def in_force(self, solver: Solver, is_possible: Callable[[Formula], bool]) -> list[str]:
        """Name the lemmas that can have force on the assumed path. One model settles most."""
        with solver.assuming(self._optimum_is_right):
            if not solver.is_possible():
                return []
            model = solver.z3.model()
        return [
            name
            for name, active in self._active.items()
            if z3.is_true(model.eval(active, True)) or is_possible(active)
        ]


def _has_force(solver: Solver, obligation: Obligation) -> Formula:
    """The hypothesis holds, and the bound is above zero."""
    return solver.all([*obligation.given, *(bound > 0 for bound in obligation.right)])


def _broken(solver: Solver, obligation: Obligation) -> Formula:
    """The hypothesis holds, and yet max(left) falls short of min(right)."""
    shortfalls = [
        left <= right if obligation.strict else left < right
        for left in obligation.left
        for right in obligation.right
    ]
    return solver.all([*obligation.given, *shortfalls])
