"""`target=`: reach a value with few elements, or at little cost."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from typing import Any

import numpy as np

from submax.accelerated.batches import BatchOracle
from submax.accelerated.greedy import cover_short_of
from submax.basics.numbers import Number, exactly, nearest_float, non_negative, whole_number
from submax.constraints.budgets import Cardinality, Constraint, Knapsack
from submax.constraints.interface import size_of
from submax.constraints.system import as_system
from submax.instance import Instance
from submax.objectives.point_location import CloudFacilityLocation
from submax.plain.baselines.cover import greedy_cover
from submax.plain.baselines.greedy import record
from submax.plain.oracle import CountedSelection
from submax.plain.trace import Pick, Trace
from submax.solving.result import Result, lowered, result_of
from submax.solving.settings import Settings


def without_limit(costs: Any, n: int | None) -> Constraint:
    """Return a constraint that every set meets, and that knows the costs."""
    if costs is None:
        return Cardinality(whole_number(n or 0, "n"))
    free = Knapsack(costs, 0)
    total = free.total_cost(range(size_of(free) or 0))
    return Knapsack(costs, Fraction(10) ** len(str(math.ceil(total))))


def reach(
    instance: Instance, target: Number, settings: Settings, default: Callable[[Instance], Result]
) -> Result:
    """Where the constraint forbids greedy's cover, cut the default's answer short."""
    wanted = non_negative(target, "target")
    # Half the allowance, so that the value still passes when it is computed afresh.
    goal, constraint = lowered(wanted, instance, Fraction(1, 2)), instance.constraint
    shown = wanted if instance.objective.is_exact else nearest_float(wanted)
    if not isinstance(instance.objective, CloudFacilityLocation):
        trace, factor = _cover(instance, goal, settings)
        if constraint.is_feasible(trace.elements):
            result = result_of(instance, trace, Fraction(0))
            return replace(result, target=shown, cost_guarantee=factor)
    elif isinstance(constraint, Cardinality):  # The search over many points needs to know k.
        k = 1 + len(settings.initial)
        while k < min(constraint.k, instance.n):
            if (found := default(replace(instance, constraint=Cardinality(k)))).value >= goal:
                return replace(_cut(instance, found, goal), target=shown)
            k *= 2
    return replace(_cut(instance, default(instance), goal), target=shown)


def _cover(instance: Instance, goal: Fraction, settings: Settings) -> tuple[Trace, float | None]:
    constraint = instance.constraint
    priced = constraint if as_system(constraint).d else None
    cost = (priced or Cardinality(0)).cost
    oracle = BatchOracle(instance.objective, settings.initial)
    grown, picks = oracle.select(), list[Pick]()
    start = grown.value
    if settings.accelerated and grown.is_compiled and constraint.kind != "system":
        picks = cover_short_of(grown, priced or Cardinality(instance.n), goal)
    chosen = CountedSelection(oracle, grown.uncounted)
    picks += greedy_cover(chosen, (u for u in oracle.elements if u not in chosen), cost, goal)
    trace = replace(record("greedy-cover", oracle, chosen, picks), initial=settings.initial)
    return trace, _factor(picks, cost, goal - start) if chosen.value >= goal else None


def _factor(picks: Sequence[Pick], cost: Callable[[int], Fraction], shortfall: Fraction) -> float:
    """Return 1 + ln of the shortfall before the first paid pick over that before the last."""
    paid = [at for at, pick in enumerate(picks) if cost(pick.element)]
    if len(paid) < 2:
        return 1.0
    first, last = (shortfall - sum(pick.gain for pick in picks[: paid[at]]) for at in (0, -1))
    if last <= 0:  # Only rounding is left, and the shortfall that the run saw was above zero.
        last = shortfall / 10**16
    ratio = first / last
    return (1 + math.log(ratio.numerator) - math.log(ratio.denominator)) * (1 + 1e-12)


def _cut(instance: Instance, found: Result, goal: Fraction) -> Result:
    """Keep the shortest start of an answer that reaches the goal, or all of it."""
    if exactly(found.value) < goal:
        return found
    gains, initial = list(map(exactly, found.gains)), found.trace.initial
    values = list(accumulate(gains, initial=exactly(found.value) - sum(gains)))
    length = max(len(initial), int(np.argmax([value >= goal for value in values])))
    trace = Trace(
        algorithm="greedy-cover",
        elements=tuple(found.elements[:length]),
        value=values[length],
        queries=found.queries,
        initial=initial,
    )
    return result_of(instance, trace, Fraction(0))
