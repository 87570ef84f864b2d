"""Spend the budget that a threshold algorithm leaves. This cannot lower the value.

It asks about each fitting element once, and at most 16 times as often again in the queue.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

import numpy as np

from submax.accelerated.batches import BatchOracle, BatchSelection
from submax.accelerated.pool import Pool, SystemPool
from submax.accelerated.queue import LazyQueue
from submax.basics.arrays import Floats, Indices, Values, is_exact
from submax.basics.numbers import exactly, nearest_float
from submax.constraints.budgets import Constraint, Room
from submax.constraints.interface import rounded_costs
from submax.plain.trace import Trace

Rank = Callable[[Indices, Values], Values]


def spend_leftover(oracle: BatchOracle, pool: Pool, trace: Trace) -> Trace:
    """Add the fitting element of largest gain per cost, while that gain is positive."""
    room = pool.constraint.room_beside(trace.elements)
    outside = pool.fitting(pool.elements[~np.isin(pool.elements, trace.elements)], room.remaining)
    if not outside.size:
        return trace
    chosen = oracle.select(trace.elements[len(pool.base) :])
    known = _fresh_gains(oracle, chosen, outside)
    rank = _density(pool.constraint, pool.rounded_costs, outside, known)
    queue = LazyQueue(outside, known, oracle.largest_batch, rank)
    _buy(chosen, room, queue, pool)
    return _extended(trace, oracle, chosen)


def spend_system_leftover(oracle: BatchOracle, pool: SystemPool, trace: Trace) -> Trace:
    """The same, where the cost is the weight. What weighs nothing goes first, by gain."""
    outside = free = pool.elements[~np.isin(pool.elements, trace.elements)]
    for knapsack in pool.knapsacks:
        left = knapsack.constraint.room_beside(trace.elements).remaining
        outside, free = knapsack.fitting(outside, left), knapsack.fitting(free, Fraction(0))
    if not outside.size:
        return trace
    chosen = oracle.select(trace.elements[len(pool.base) :])
    known, room = _fresh_gains(oracle, chosen, outside), pool.system.room_beside(trace.elements)
    paid, limit = np.setdiff1d(outside, free), oracle.largest_batch
    _buy(chosen, room, LazyQueue(free, known, limit))
    # `initial` shrinks the budgets behind the pool's weights, so these are the system's own.
    costs = rounded_costs(pool.system, oracle.objective.n)
    _buy(chosen, room, LazyQueue(paid, known, limit, _density(pool.system, costs, paid, known)))
    return _extended(trace, oracle, chosen)


def _fresh_gains(oracle: BatchOracle, chosen: BatchSelection, outside: Indices) -> Values:
    """Ask afresh, so that the queue starts alike after the plain and the accelerated form."""
    gains = chosen.gains(outside)
    known = np.zeros(oracle.objective.n, dtype=gains.dtype)
    known[outside] = gains
    return known


def _buy(chosen: BatchSelection, room: Room, queue: LazyQueue, pool: Pool | None = None) -> None:
    while pool is None or nearest_float(room.remaining) >= pool.cheapest:
        best = queue.best(chosen, room.fits if pool is None else pool.fit_test(room))
        if best is None:
            return
        chosen.add(best)
        room.add(best)


def _extended(trace: Trace, oracle: BatchOracle, chosen: BatchSelection) -> Trace:
    elements = oracle.base + chosen.elements
    return replace(
        trace,
        elements=elements,
        value=chosen.value,
        queries=oracle.queries,
        leftover=elements[len(trace.elements) :],
        leftover_queries=oracle.queries - trace.queries,
    )


def _density(constraint: Constraint, costs: Floats, elements: Indices, known: Values) -> Rank:
    """Divide gains by costs: in floats, unless the quotients could leave their range."""

    def is_moderate(numbers: Values) -> bool:
        return bool(((numbers > 1e-120) & (numbers < 1e120)).all())

    if not is_exact(known) and is_moderate(known[known > 0]) and is_moderate(costs[elements]):
        return lambda elements, gains: gains / costs[elements]

    def exact_density(elements: Indices, gains: Values) -> Values:
        pairs = zip(elements.tolist(), gains.tolist(), strict=True)
        return np.array([exactly(gain) / constraint.cost(u) for u, gain in pairs], dtype=object)

    return exact_density
