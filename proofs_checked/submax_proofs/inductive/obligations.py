"""Turn theorems into obligations, with those of everything that their proofs cite."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from submax_proofs.inductive.facts import ASSUMED_FACTS, signs
from submax_proofs.inductive.logic import Truth
from submax_proofs.inductive.statements import Invariant, Premise, Statement, Step, Theorem
from submax_proofs.inductive.steps.fast_threshold import settings
from submax_proofs.inductive.symbolic import SymbolicRun, unknowns


@dataclass(frozen=True)
class Obligation:
    """The premises must be satisfiable, and must imply the goal."""

    name: str
    premises: Sequence[Truth]
    goal: Truth
    cited: Sequence[Statement[...]]


def _obligation(
    run: SymbolicRun, name: str, goal: Premise, cited: Iterable[Premise], *given: Truth
) -> Obligation:
    cited = [settings(run), *cited]
    cited += [signs(run, elements) for elements in list(run.measured)]
    return Obligation(
        f"{goal.source.name}, {name}",
        [*given, *(premise.formula for premise in cited)],
        goal.formula,
        [premise.source for premise in cited],
    )


def _conclusion(theorem: Theorem[...]) -> Obligation:
    """The goal is at unknown arguments, so that the theorem may be cited at any."""
    run = SymbolicRun()
    goal = theorem(run, **unknowns(theorem.formula))
    return _obligation(run, "conclusion", goal, theorem.premises(run, **unknowns(theorem.premises)))


def _induction(invariant: Invariant[Any]) -> Iterator[Obligation]:
    state, looked_at = unknowns(invariant.loop.moves).values()
    run = SymbolicRun()
    first = invariant.loop.start(run, state)
    cited = invariant.initial_premises(run, first)
    yield _obligation(run, "initiation", invariant(run, first), cited)
    run = SymbolicRun()
    for move in invariant.loop.moves(run, state, looked_at):
        yield _obligation(
            run,
            f"preservation ({move.name})",
            invariant(run, move.after),
            invariant.preserving_premises(run, move.before, looked_at),
            invariant(run, move.before).formula,
            move.guard,
        )


def _own_obligations(statement: Statement[...]) -> list[Obligation]:
    if isinstance(statement, Theorem):
        return [_conclusion(statement)]
    if isinstance(statement, Invariant):
        return list(_induction(statement))
    if isinstance(statement, Step) or statement in ASSUMED_FACTS:
        return []
    raise ValueError(f"{statement.name} is cited, but is neither proved nor a listed assumption")


def chain(theorems: Iterable[Statement[...]]) -> dict[Statement[...], list[Obligation]]:
    """Return all that the theorems rest on, each after what it cites, with its obligations."""
    ordered: dict[Statement[...], list[Obligation]] = {}

    def visit(statement: Statement[...], citing: tuple[Statement[...], ...]) -> None:
        if statement in citing:
            raise ValueError(f"the proof of {statement.name} is circular")
        if statement not in ordered:
            obligations = _own_obligations(statement)
            for obligation in obligations:
                for cited in obligation.cited:
                    visit(cited, (*citing, statement))
            ordered[statement] = obligations

    for theorem in theorems:
        visit(theorem, ())
    return ordered
