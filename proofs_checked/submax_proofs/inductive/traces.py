"""Evaluate on real runs the very formulas that Z3 is given."""

import functools
import itertools
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from submax import Instance, Trace
from submax_proofs.inductive.concrete import ConcreteRun
from submax_proofs.inductive.facts import ASSUMED_FACTS
from submax_proofs.inductive.logic import EMPTY, Set
from submax_proofs.inductive.obligations import chain
from submax_proofs.inductive.proofs.cardinality import decay, theorem_3_2
from submax_proofs.inductive.proofs.knapsack import theorem_3_1
from submax_proofs.inductive.replay import Drift, expect, replay
from submax_proofs.inductive.statements import Invariant, Statement, Theorem
from submax_proofs.inductive.steps import STEPS
from submax_proofs.inductive.symbolic import parameters
from submax_proofs.lemmas.checker import Outcome


@dataclass
class TraceCheck:
    """A check that raises `Drift`, in the form that `SampledClaim` takes."""

    name: str
    examine: Callable[[ConcreteRun], None]

    def __call__(self, instance: Instance, trace: Trace) -> Outcome:
        run = ConcreteRun(instance, trace)
        try:
            self.examine(run)
        except Drift as drift:
            return Outcome(self.name, "violated", True, {"drift": drift}, left=0, right=1)
        return Outcome(self.name, "holds", active=bool(run.picks))


@functools.cache
def _statements() -> tuple[Statement[...], ...]:
    """Read them off the proofs, so that a new invariant cannot be left out."""
    return tuple(chain([theorem_3_1, theorem_3_2]))


def _distinct(*sets: Set) -> list[Set]:
    return list(dict.fromkeys(sets))


def _expect_everywhere(
    run: ConcreteRun, statements: Iterable[Statement[...]], choices: Mapping[str, Sequence[Any]]
) -> None:
    """Try each statement on every combination of the choices for its parameters."""
    for statement in statements:
        names = parameters(statement.formula)
        for arguments in itertools.product(*(choices[name] for name in names)):
            expect(statement, statement.formula(run, *arguments), arguments)


def follows_the_model(run: ConcreteRun) -> None:
    """Check the steps, the invariants and the theorems, against the rivals that proofs use."""
    rivals = _distinct(run.optimal, run.optimal_rest)
    replay(run, [each for each in _statements() if isinstance(each, Invariant)], rivals)
    limits = [run.epsilon * (1 + run.epsilon) ** i for i in range(len(run.trace.snapshots))]
    choices: Mapping[str, Sequence[Any]] = {
        "chosen": run.prefixes,
        "u": run.elements,
        "rival": rivals,
        "rest": [run.optimal_rest],
        "r": [run.optimal_costliest],
        "limit": [limit for limit in limits if limit <= 1 - run.c(run.optimal_costliest)][-1:],
    }
    theorems = [each for each in _statements() if isinstance(each, Theorem)]
    _expect_everywhere(run, [*STEPS, *theorems], choices)


def meets_the_assumptions(run: ConcreteRun) -> None:
    """Check every assumed fact on the sets and exponents of this run."""
    sets = _distinct(
        EMPTY,
        *run.prefixes[1:3],
        run.final,
        run.optimal_rest,
        run.optimal_costliest,
        frozenset(run.trace.scanned),
    )
    exponents = [Fraction(-1), *(decay(run, prefix) for prefix in run.prefixes)]
    choices: Mapping[str, Sequence[Any]] = {
        **dict.fromkeys(["elements", "chosen", "more", "inner", "outer"], sets),
        **dict.fromkeys(["point", "other"], exponents),
        "u": run.elements,
    }
    _expect_everywhere(run, ASSUMED_FACTS, choices)
