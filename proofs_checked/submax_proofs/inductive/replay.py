"""Walk a real trace through the model: each step must be a move, and keep every invariant."""

from collections.abc import Iterable, Sequence
from typing import Any, Generic

from submax_proofs.inductive.concrete import ConcreteRun, singleton
from submax_proofs.inductive.logic import EMPTY, Set, Truth
from submax_proofs.inductive.statements import Invariant, Loop, State, Statement
from submax_proofs.inductive.steps.estimate import SCAN, SPLIT, Scan
from submax_proofs.inductive.steps.fast_threshold import PASSES, PICKS, Pass, Prefix
from submax_proofs.inductive.steps.post_processing import SNAPSHOTS, Search, Snapshot

Invariants = Sequence[Invariant[Any]]


class Drift(Exception):
    """The real run did something that the model does not describe."""


def expect(statement: Statement[...], truth: Truth, where: object) -> None:
    if not truth:
        raise Drift(f"{statement.name} fails at {where}")


class Walk(Generic[State]):
    """The state of one loop, as the real run drives it."""

    def __init__(
        self, run: ConcreteRun, invariants: Invariants, loop: Loop[State], first: State
    ) -> None:
        self._run, self._loop = run, loop
        self._invariants = [invariant for invariant in invariants if invariant.loop is loop]
        if loop.start(run, first) != first:
            raise Drift(f"the {loop.name} loop cannot start at {first}")
        self._enter(first)

    def step(self, looked_at: object, after: State) -> None:
        moves = self._loop.moves(self._run, self.state, looked_at)
        if not any(m.guard and (m.before, m.after) == (self.state, after) for m in moves):
            raise Drift(
                f"no move of the {self._loop.name} loop leads from {self.state} to {after}, "
                f"looking at {looked_at}"
            )
        self._enter(after)

    def _enter(self, state: State) -> None:
        self.state = state
        self._run.reached.add((self._loop.name, state))
        for invariant in self._invariants:
            expect(invariant, invariant.formula(self._run, state), state)


def replay_scan(run: ConcreteRun, invariants: Invariants, rival: Set) -> None:
    scanned = frozenset(run.trace.scanned)
    walk = Walk(run, invariants, SCAN, Scan(EMPTY, EMPTY))
    for u in run.elements:
        walk.step(u, Scan(walk.state.kept | (u & scanned), walk.state.met | (u & rival)))


def replay_split(run: ConcreteRun, invariants: Invariants) -> None:
    walk = Walk(run, invariants, SPLIT, run.splits[0])
    for element, after in zip(run.trace.scanned, run.splits[1:], strict=True):
        walk.step(singleton(element), after)


def replay_passes(run: ConcreteRun, invariants: Invariants, rival: Set) -> None:
    walk = Walk(run, invariants, PASSES, Pass(EMPTY, run.thresholds[0], rival, EMPTY))
    prefixes = [EMPTY]
    for index, lowered in enumerate(run.thresholds[1:]):
        picked = {pick.element for pick in run.trace.picks if pick.pass_index == index}
        for u in run.elements:
            chosen, threshold, _, met = walk.state
            walk.step(u, Pass(chosen | (u & picked), threshold, rival, met | (u & rival)))
            if u & picked:
                prefixes.append(walk.state.chosen)
        walk.step(EMPTY, Pass(walk.state.chosen, lowered, rival, EMPTY))
    if prefixes != run.prefixes:
        raise Drift(f"the passes build {prefixes}, but the trace records {run.prefixes}")


def replay_picks(run: ConcreteRun, invariants: Invariants, rival: Set) -> None:
    walk = Walk(run, invariants, PICKS, Prefix(EMPTY, rival))
    for u in run.picks:
        walk.step(u, Prefix(walk.state.chosen | u, rival))


def replay_snapshots(run: ConcreteRun, invariants: Invariants, r: Set) -> None:
    walk = Walk(run, invariants, SNAPSHOTS, Search(run.epsilon, 0, run.optimal - r, r))
    for shot, value in zip(run.trace.snapshots, run.snapshot_values, strict=True):
        following = [*run.picks, EMPTY][shot.length]
        limit, best = walk.state.limit * (1 + run.epsilon), max(walk.state.best, value)
        after = walk.state._replace(limit=limit, best=best)
        walk.step(Snapshot(run.prefixes[shot.length], following, value), after)


def replay(run: ConcreteRun, invariants: Invariants, rivals: Iterable[Set]) -> None:
    """Raise `Drift` unless every loop of the run follows the model."""
    replay_split(run, invariants)
    for rival in rivals:
        replay_scan(run, invariants, rival)
        replay_passes(run, invariants, rival)
        replay_picks(run, invariants, rival)
    if run.is_post_processed:
        for r in dict.fromkeys([*run.elements, run.optimal_costliest]):
            replay_snapshots(run, invariants, r)
