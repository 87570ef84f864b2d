"""Greedy by gain and by density, as rivals of the default's answer. Each asks 17n + 1 at most."""

from collections.abc import Iterator

import numpy as np

from submax.accelerated.batches import BatchOracle
from submax.accelerated.leftover import fill_up
from submax.accelerated.pool import Pool, SystemPool
from submax.basics.arrays import Indices
from submax.constraints.budgets import Constraint
from submax.constraints.interface import rounded_costs
from submax.plain.trace import Candidate, ImprovedTrace, Trace


def try_rules(oracle: BatchOracle, pool: Pool | SystemPool, trace: Trace) -> Trace:
    """Return the trace with the best of the answers. A tie keeps the algorithm's."""
    constraint = pool.constraint if isinstance(pool, Pool) else pool.system
    best: tuple[str, Candidate] | None = None
    quick_pool = pool if isinstance(pool, Pool) else None
    for name, by_density in _rules(constraint, pool.elements, oracle.objective.n):
        chosen = oracle.select()
        fill_up(chosen, constraint, pool.elements, by_density, quick_pool)
        if chosen.value > (trace if best is None else best[1]).value:
            best = name, Candidate(oracle.base + chosen.elements, chosen.value)
    return ImprovedTrace.of(trace, best, rule_queries=oracle.queries - trace.queries)


def _rules(constraint: Constraint, elements: Indices, n: int) -> Iterator[tuple[str, bool]]:
    if elements.size:
        yield "the gain rule", False
        if np.ptp(rounded_costs(constraint, n)[elements]):
            yield "the density rule", True
