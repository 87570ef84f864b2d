"""Spend the budget that a threshold algorithm leaves. This cannot lower the value."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from submax.accelerated.pool import Pool
from submax.accelerated.queue import LazyQueue
from submax.accelerated.scan import largest_batch
from submax.accelerated.threshold import Run
from submax.arrays import Indices, Values, is_exact
from submax.numbers import exactly, nearest_float
from submax.oracle import Oracle
from submax.trace import Trace


def spend_leftover(oracle: Oracle, pool: Pool, run: Run) -> Trace:
    """Add the fitting element of largest gain per cost, while that gain is positive."""
    trace = run.trace
    room = pool.constraint.room_beside(trace.elements)
    outside = pool.fitting(pool.elements[~np.isin(pool.elements, trace.elements)], room.remaining)
    if not outside.size:
        return trace
    chosen = oracle.select(trace.elements[len(pool.base) :])
    known = run.known
    if known is None:
        gains = chosen.gains(outside)
        known = np.zeros(oracle.objective.n, dtype=gains.dtype)
        known[outside] = gains

    outside = outside[known[outside] > 0]
    queue = LazyQueue(outside, known, largest_batch(oracle), _density(pool, known))
    leftover = []
    while nearest_float(room.remaining) >= pool.cheapest:
        best = queue.best(chosen, room)
        if best is None or best[1] <= 0:
            break
        chosen.add(best[0])
        room.add(best[0])
        leftover.append(best[0])
    return replace(
        trace,
        elements=(*trace.elements, *leftover),
        value=chosen.value,
        queries=oracle.queries,
        leftover=tuple(leftover),
        leftover_queries=oracle.queries - trace.queries,
    )


def _density(pool: Pool, known: Values) -> Callable[[Indices, Values], Values]:
    """Divide gains by costs: in floats, unless the quotients could leave their range."""
    costs, gains = pool.rounded_costs, known[known > 0]

    def is_moderate(numbers: Values) -> bool:
        return bool(((numbers > 1e-120) & (numbers < 1e120)).all())

    if not is_exact(known) and is_moderate(gains) and is_moderate(costs[pool.elements]):
        return lambda elements, gains: gains / costs[elements]

    def exact_density(elements: Indices, gains: Values) -> Values:
        pairs = zip(elements.tolist(), gains.tolist(), strict=True)
        cost = pool.constraint.cost
        return np.array([exactly(gain) / cost(element) for element, gain in pairs], dtype=object)

    return exact_density
