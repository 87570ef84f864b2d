"""Walk a real trace through the model: each step must be a move, and keep every invariant."""

from collections.abc import Iterable, Sequence
from typing import Any, Generic

from submax.plain.fast_threshold import thresholds
from submax_proofs.inductive.concrete import ConcreteRun, singleton
from submax_proofs.inductive.logic import EMPTY, Number, Set
from submax_proofs.inductive.statements import Invariant, Loop, Premise, State
from submax_proofs.inductive.steps.estimate import SCAN, SPLIT, Scan, Split, scan_ends
from submax_proofs.inductive.steps.fast_threshold import PASSES, PICKS, Pass, Prefix, passes_end
from submax_proofs.inductive.steps.post_processing import SNAPSHOTS, Search, Snapshot, snapshots_end

Invariants = Sequence[Invariant[Any]]


class Drift(Exception):
    """The real run did something that the model does not describe."""


def expect(premise: Premise, where: object) -> None:
    if not premise.formula:
        raise Drift(f"{premise.source.name} fails at {where}")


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
        for invariant in self._invariants:
            expect(invariant(self._run, state), state)


def replay_scan(run: ConcreteRun, invariants: Invariants, rival: Set) -> None:
    scanned = frozenset(run.trace.scanned)
    walk = Walk(run, invariants, SCAN, Scan(EMPTY, EMPTY))
    for u in run.elements:
        walk.step(u, Scan(walk.state.kept | (u & scanned), walk.state.met | (u & rival)))
    expect(scan_ends(run, walk.state.kept), walk.state)


def replay_split(run: ConcreteRun, invariants: Invariants) -> None:
    cut = run.c(frozenset(run.trace.scanned)) - 1
    walk = Walk(run, invariants, SPLIT, Split(EMPTY, EMPTY, EMPTY, cut))
    for u in map(singleton, run.trace.scanned):
        if run.c(walk.state.kept) <= cut:
            walk.step(u, Split(walk.state.kept, u, EMPTY, cut))
        else:
            walk.step(u, walk.state._replace(tail=walk.state.tail | u))


def replay_passes(run: ConcreteRun, invariants: Invariants, rival: Set) -> None:
    """A trace records no thresholds, so they are asked of the real code."""
    real: list[Number] = list(thresholds(run.estimate, run.epsilon, run.alpha))
    real.append((1 - run.epsilon) * real[-1] if real else 0)  # The one that ends the loop.
    walk = Walk(run, invariants, PASSES, Pass(EMPTY, real[0], rival, EMPTY))
    prefixes = [EMPTY]
    for index, lowered in enumerate(real[1:]):
        picked = {pick.element for pick in run.trace.picks if pick.pass_index == index}
        for u in run.elements:
            chosen, threshold, _, met = walk.state
            walk.step(u, Pass(chosen | (u & picked), threshold, rival, met | (u & rival)))
            if u & picked:
                prefixes.append(walk.state.chosen)
        walk.step(EMPTY, Pass(walk.state.chosen, lowered, rival, EMPTY))
    expect(passes_end(run, walk.state), walk.state)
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
    expect(snapshots_end(run, walk.state), walk.state)


def replay(run: ConcreteRun, invariants: Invariants, rivals: Iterable[Set]) -> None:
    """Raise `Drift` unless every loop of the run follows the model."""
    replay_split(run, invariants)
    for rival in rivals:
        replay_scan(run, invariants, rival)
        replay_passes(run, invariants, rival)
        replay_picks(run, invariants, rival)
    if run.is_post_processed:
        for r in run.elements:
            replay_snapshots(run, invariants, r)
