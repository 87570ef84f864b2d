"""The work of one worker in one round."""

import time
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random

from submax_conformance.claims.findings import COSTLY_KINDS, is_costly
from submax_conformance.families.catalogue import FAMILIES
from submax_conformance.instances.cases import case_of
from submax_conformance.instances.sketch import ENUMERATION_LIMIT, Sketch
from submax_conformance.programs.runner import Runner, running
from submax_conformance.search.mutation import mutated, refined
from submax_conformance.search.plan import Lane, Scope
from submax_conformance.search.tally import Tally
from submax_conformance.verdicts.trial import Trial, run_trial

_RESTARTS_PER_LANE = 3
_TEMPERATURE = 0.003


@dataclass(frozen=True)
class Task:
    scope: Scope
    lanes: Sequence[Lane]
    known: frozenset[str]
    """The kinds of failure that earlier rounds found."""
    deadline: float
    deadline_after_failure: float
    """Earlier, to leave time for shrinking."""


def run_task(task: Task) -> Tally:
    """Start the program, work through the lanes, and leave nothing running."""
    with running(task.scope.program, task.scope.claim, task.scope.timeout) as runner:
        return run_lanes(task, runner)


def run_lanes(task: Task, runner: Runner) -> Tally:
    """The lanes take turns, so that a deadline cuts all families short and none out."""
    tallies = [Tally() for _ in task.lanes]
    turns = deque(
        _Walk(task, runner, lane, tally).steps()
        for lane, tally in zip(task.lanes, tallies, strict=True)
    )
    runner.is_impatient = not task.known.isdisjoint(COSTLY_KINDS)
    deadline = task.deadline_after_failure if task.known else task.deadline
    while turns:
        trial = next(turns[0], None)
        if trial is None:
            turns.popleft()
            continue
        turns.rotate(-1)
        if trial.findings:
            deadline = task.deadline_after_failure
            runner.is_impatient |= is_costly(trial.findings)
        if time.time() > deadline:
            break
    total = Tally()
    for tally in tallies:
        total.absorb(tally)
    return total


class _Walk:
    """One lane. Its choices depend on its own results alone."""

    def __init__(self, task: Task, runner: Runner, lane: Lane, tally: Tally) -> None:
        self._task, self._runner, self._lane, self._tally = task, runner, lane, tally
        self._random = Random(f"{task.scope.seed} lane {lane.first_index}")

    def steps(self) -> Iterator[Trial]:
        restarts = 0
        for trial in self._draws() if self._lane.origin is None else self._climb(self._lane.origin):
            yield trial
            restarts += trial.restarted
            if restarts == _RESTARTS_PER_LANE:
                return

    def _draws(self) -> Iterator[Trial]:
        scope, lane = self._task.scope, self._lane
        for step in range(lane.count):
            sketch = FAMILIES[lane.family].draw(
                scope.seed,
                lane.first_serial + step,
                scope.constraints,
                scope.kinds,
                scope.max_n,
                scope.matroids,
            )
            if sketch is None or sketch.n > self._runner.largest_quick:
                continue
            trial = self._try(sketch, step)
            if self._is_merely_slow(sketch, trial):
                self._tally.too_slow = self._runner.largest_quick
                continue
            self._tally.record(trial, sketch, lane.family, lane.first_index + step, lane.family)
            yield trial

    def _is_merely_slow(self, sketch: Sketch, trial: Trial) -> bool:
        """Speed was not promised. A slow program nears the limit as n grows; a hang is sudden."""
        runner = self._runner
        timed_out = any(finding.kind == "hang" for finding in trial.findings)
        if not timed_out or sketch.n <= ENUMERATION_LIMIT or runner.is_impatient:
            return False
        size = quick = ENUMERATION_LIMIT
        while size < sketch.n:
            exchange = runner.ask(case_of(sketch.keeping(range(size))), seed=0)
            if exchange.restarted:
                break
            quick = size if exchange.seconds < runner.timeout / 50 else quick
            if exchange.seconds > runner.timeout / 10:
                runner.largest_quick = quick
                return True
            size += 1 + size // 25
        return False

    def _climb(self, origin: Sketch) -> Iterator[Trial]:
        """Anneal towards the lowest ratio."""
        lane, lowest = self._lane, float("inf")
        sketch = refined(origin) if refined(origin).can_be(origin.kind) else origin
        for step in range(lane.count):
            candidate = mutated(sketch, self._random, self._task.scope.max_n) if step else sketch
            trial = self._try(candidate, step)
            self._tally.record(
                trial, candidate, lane.family, lane.first_index + step, "local-search"
            )
            allowance = self._random.expovariate(1 / _TEMPERATURE) * (1 - step / lane.count)
            if trial.ratio is not None and trial.ratio <= lowest + allowance:
                sketch, lowest = candidate, trial.ratio
            yield trial

    def _try(self, sketch: Sketch, step: int) -> Trial:
        seed, index = self._random.getrandbits(31), self._lane.first_index + step
        skip = self._task.known | self._tally.witnesses.keys()
        return run_trial(self._runner, case_of(sketch), seed, index, skip)
