"""Spend the budget that a threshold algorithm leaves. This cannot lower the value.

It asks about each fitting element once, and at most 16 times as often again in the queue.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

import numpy as np

from submax.accelerated.batches import BatchOracle, BatchSelection
from submax.accelerated.native import any_room, budget_room, running
from submax.accelerated.pool import Pool, SystemPool
from submax.accelerated.queue import LazyQueue
from submax.basics.arrays import Floats, Indices, Values, is_exact
from submax.basics.numbers import exactly, nearest_float
from submax.compiled import native
from submax.constraints.budgets import Constraint, Room
from submax.constraints.interface import rounded_costs
from submax.plain.trace import Trace

Rank = Callable[[Indices, Values], Values]


def spend_leftover(oracle: BatchOracle, pool: Pool, trace: Trace) -> Trace:
    """Add the fitting element of largest gain per cost, while that gain is positive."""
    room = pool.constraint.room_beside(trace.elements)
    if nearest_float(room.remaining) < pool.cheapest:
        return trace
    outside = pool.fitting(_without(pool.elements, trace, oracle), room.remaining)
    if not outside.size:
        return trace
    chosen = oracle.select(trace.elements[len(pool.base) :])
    known = _fresh_gains(oracle, chosen, outside)
    costs = pool.rounded_costs
    if chosen.is_compiled and _divides_in_floats(costs, outside, known):
        _buy_compiled(chosen, budget_room(pool, room), outside, known, costs)
    else:
        rank = _density(pool.constraint, costs, outside, known)
        _buy(chosen, room, LazyQueue(outside, known, oracle.largest_batch, rank), pool)
    return _extended(trace, oracle, chosen)


def spend_system_leftover(oracle: BatchOracle, pool: SystemPool, trace: Trace) -> Trace:
    """The same, where the cost is the weight. What weighs nothing goes first, by gain."""
    outside = free = _without(pool.elements, trace, oracle)
    for knapsack in pool.knapsacks:
        left = knapsack.constraint.room_beside(trace.elements).remaining
        outside, free = knapsack.fitting(outside, left), knapsack.fitting(free, Fraction(0))
    if not outside.size:
        return trace
    chosen = oracle.select(trace.elements[len(pool.base) :])
    known, room = _fresh_gains(oracle, chosen, outside), pool.system.room_beside(trace.elements)
    paid, limit = np.setdiff1d(outside, free), oracle.largest_batch
    # `initial` shrinks the budgets behind the pool's weights, so these are the system's own.
    costs = rounded_costs(pool.system, oracle.objective.n)
    if chosen.is_compiled and _divides_in_floats(costs, paid, known):
        quick_room = any_room(room, oracle.objective.n)
        _buy_compiled(chosen, quick_room, free, known, None)
        _buy_compiled(chosen, quick_room, paid, known, costs)
    else:
        _buy(chosen, room, LazyQueue(free, known, limit))
        _buy(chosen, room, LazyQueue(paid, known, limit, _density(pool.system, costs, paid, known)))
    return _extended(trace, oracle, chosen)


def _without(elements: Indices, trace: Trace, oracle: BatchOracle) -> Indices:
    is_outside = np.ones(oracle.objective.n, dtype=bool)
    is_outside[list(trace.elements)] = False
    return elements[is_outside[elements]]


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


def _buy_compiled(
    chosen: BatchSelection,
    room: "native.Room",
    elements: Indices,
    known: Floats,
    costs: Floats | None,
) -> None:
    with running(chosen) as run:
        native.Queue(native.Answers(run), room, elements, costs, known=known, leftover=True).buy()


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


def _divides_in_floats(costs: Floats, elements: Indices, known: Values) -> bool:
    """Say whether the quotients of gains and costs stay in the range of floats."""

    def is_moderate(numbers: Values) -> bool:
        return bool(((numbers > 1e-120) & (numbers < 1e120)).all())

    return not is_exact(known) and is_moderate(known[known > 0]) and is_moderate(costs[elements])


def _density(constraint: Constraint, costs: Floats, elements: Indices, known: Values) -> Rank:
    if _divides_in_floats(costs, elements, known):
        return lambda elements, gains: gains / costs[elements]

    def exact_density(elements: Indices, gains: Values) -> Values:
        pairs = zip(elements.tolist(), gains.tolist(), strict=True)
        return np.array([exactly(gain) / constraint.cost(u) for u, gain in pairs], dtype=object)

    return exact_density
