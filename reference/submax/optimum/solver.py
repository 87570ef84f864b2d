"""Choose the exact method that suits an instance."""

from collections.abc import Sequence

from submax.accelerated.batches import BatchOracle
from submax.accelerated.leftover import spend_leftover
from submax.accelerated.pool import Pool
from submax.accelerated.threshold import Run
from submax.basics.numbers import exactly
from submax.instance import Instance, is_monotone_knapsack
from submax.objectives.modular import Modular
from submax.optimum.bounds import upper_bound
from submax.optimum.branch_and_bound import BranchAndBound
from submax.optimum.dynamic_program import best_packing
from submax.optimum.effort import WORK_LIMIT
from submax.optimum.general import GeneralSearch
from submax.plain.trace import Trace


def solve_exactly(
    instance: Instance, initial: Sequence[int] = (), work_limit: int = WORK_LIMIT
) -> Trace:
    """Return an optimal set among those that contain `initial`, or raise `LimitError`."""
    if not is_monotone_knapsack(instance):
        oracle = BatchOracle(instance.objective, initial)
        return _trace(oracle, GeneralSearch(oracle, instance.constraint, work_limit).search())
    pool = Pool(instance, initial)
    oracle = BatchOracle(instance.objective, pool.base)
    best = _pack(oracle, pool) if isinstance(instance.objective, Modular) else None
    if best is None:
        search = BranchAndBound(oracle, pool, work_limit)
        start = Trace(algorithm="exact", elements=pool.base, value=oracle.select().value, queries=1)
        greedy = spend_leftover(oracle, pool, Run(start)).leftover
        best = search.search(greedy, exactly(upper_bound(instance, greedy, initial=initial)))
    return _trace(oracle, best)


def _trace(oracle: BatchOracle, best: tuple[int, ...]) -> Trace:
    value = oracle.select(best).value
    return Trace(
        algorithm="exact", elements=oracle.base + best, value=value, queries=oracle.queries
    )


def _pack(oracle: BatchOracle, pool: Pool) -> tuple[int, ...] | None:
    elements = pool.elements.tolist()
    exact = BatchOracle(oracle.objective.as_exact()).select()
    oracle.queries += len(elements)
    weights = exact.gains(pool.elements).tolist()
    packing = best_packing(weights, [pool.constraint.cost(u) for u in elements], pool.budget)
    return None if packing is None else tuple(elements[position] for position in packing)
