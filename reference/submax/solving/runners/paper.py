"""The algorithms of the paper."""

from collections.abc import Callable

from submax.accelerated import system as accelerated_system
from submax.accelerated import threshold as accelerated
from submax.accelerated.batches import BatchOracle
from submax.accelerated.leftover import spend_leftover, spend_system_leftover
from submax.accelerated.pool import Pool, SystemPool
from submax.accelerated.rules import try_rules
from submax.basics.numbers import E_ABOVE
from submax.constraints.system import as_system
from submax.instance import Instance
from submax.plain.fast_threshold import fast_threshold
from submax.plain.knapsack import UnitKnapsack
from submax.plain.oracle import IndependenceOracle, Oracle
from submax.plain.post_processing import fast_threshold_post
from submax.plain.system_search import system_fast, system_quadratic
from submax.plain.trace import Trace
from submax.plain.unit_system import Budget, UnitSystem, normalize_system
from submax.solving.settings import Settings, refuse_endless_run, unit_knapsack


def run_fast_threshold(instance: Instance, settings: Settings) -> Trace:
    epsilon, alpha = settings.epsilon, settings.alpha
    return _run_threshold(
        instance,
        settings,
        lambda oracle, knapsack: fast_threshold(oracle, knapsack, epsilon, alpha),
        lambda oracle, pool: accelerated.fast_threshold(oracle, pool, epsilon, alpha),
    )


def run_fast_threshold_post(instance: Instance, settings: Settings) -> Trace:
    return _run_threshold(
        instance,
        settings,
        lambda oracle, knapsack: fast_threshold_post(oracle, knapsack, settings.epsilon),
        lambda oracle, pool: accelerated.fast_threshold_post(oracle, pool, settings.epsilon),
    )


def run_system_fast(instance: Instance, settings: Settings) -> Trace:
    if not settings.accelerated:
        refuse_endless_run(instance.n, settings.epsilon, instance.n / settings.epsilon, runs=8)
        plain = Oracle(instance.objective, settings.initial)
        trace = system_fast(plain, _unit_system(instance, plain), settings.epsilon)
        if not settings.spend_leftover:
            return trace
    pool = SystemPool(instance, settings.initial)
    oracle = BatchOracle(instance.objective, pool.base)
    if settings.accelerated:
        trace = accelerated_system.system_fast(oracle, pool, settings.epsilon)
    oracle.queries = trace.queries
    if not settings.spend_leftover:
        return trace
    return try_rules(oracle, pool, spend_system_leftover(oracle, pool, trace))


def run_system_quadratic(instance: Instance, settings: Settings) -> Trace:
    oracle = Oracle(instance.objective, settings.initial)
    return system_quadratic(oracle, _unit_system(instance, oracle), settings.epsilon)


def _unit_system(instance: Instance, oracle: Oracle) -> UnitSystem:
    system = as_system(instance.constraint)
    budgets = [Budget(knapsack.costs, knapsack.budget) for knapsack in system.knapsacks]
    return normalize_system(IndependenceOracle(system, oracle.base), budgets, oracle.elements)


def _run_threshold(
    instance: Instance,
    settings: Settings,
    plain_form: Callable[[Oracle, UnitKnapsack], Trace],
    accelerated_form: Callable[[BatchOracle, Pool], Trace],
) -> Trace:
    if not settings.accelerated:
        refuse_endless_run(instance.n, settings.epsilon, 8 * E_ABOVE)
        knapsack = unit_knapsack(instance, settings)
        trace = plain_form(Oracle(instance.objective, knapsack.base), knapsack)
        if not settings.spend_leftover:
            return trace
    pool = Pool(instance, settings.initial)
    oracle = BatchOracle(instance.objective, pool.base)
    if settings.accelerated:
        trace = accelerated_form(oracle, pool)
    oracle.queries = trace.queries
    if not settings.spend_leftover:
        return trace
    trace = spend_leftover(oracle, pool, trace)
    return try_rules(oracle, pool, trace) if instance.constraint.kind == "knapsack" else trace
