"""Prepare an instance for each algorithm, in its plain or its accelerated form."""

import math
from collections.abc import Callable
from fractions import Fraction

from submax.accelerated import threshold as accelerated
from submax.accelerated.leftover import spend_leftover
from submax.accelerated.pool import Pool
from submax.accelerated.threshold import Run
from submax.constraints import Cardinality
from submax.errors import LimitError
from submax.exact.solver import solve_exactly
from submax.instance import Instance
from submax.numbers import exactly
from submax.oracle import Oracle
from submax.plain.double_greedy import double_greedy, randomized_double_greedy
from submax.plain.fast_threshold import fast_threshold
from submax.plain.greedy import greedy, lazy_greedy
from submax.plain.knapsack import UnitKnapsack, normalize
from submax.plain.post_processing import fast_threshold_post
from submax.plain.random_subset import random_subset
from submax.settings import Settings
from submax.trace import Trace

Runner = Callable[[Instance, Settings], Trace]

_PLAIN_QUERY_LIMIT = 3 * 10**7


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


def run_greedy(instance: Instance, settings: Settings) -> Trace:
    return greedy(Oracle(instance.objective, settings.initial), instance.constraint)


def run_lazy_greedy(instance: Instance, settings: Settings) -> Trace:
    return lazy_greedy(Oracle(instance.objective, settings.initial), instance.constraint)


def run_double_greedy(instance: Instance, settings: Settings) -> Trace:
    return double_greedy(Oracle(instance.objective, settings.initial))


def run_randomized_double_greedy(instance: Instance, settings: Settings) -> Trace:
    return randomized_double_greedy(Oracle(instance.objective, settings.initial), settings.chance)


def run_random_subset(instance: Instance, settings: Settings) -> Trace:
    oracle, constraint = Oracle(instance.objective, settings.initial), instance.constraint
    k = constraint.k - len(oracle.base) if isinstance(constraint, Cardinality) else None
    chosen = (*oracle.base, *random_subset(oracle.elements, k, settings.chance))
    # The value is looked up for the caller, after the choice is made.
    value = exactly(instance.objective.value(chosen))
    return Trace(algorithm="random-subset", elements=chosen, value=value, queries=0)


def run_exact(instance: Instance, settings: Settings) -> Trace:
    return solve_exactly(instance, settings.initial)


def _run_threshold(
    instance: Instance,
    settings: Settings,
    plain_form: Callable[[Oracle, UnitKnapsack], Trace],
    accelerated_form: Callable[[Oracle, Pool], Run],
) -> Trace:
    if settings.accelerated:
        pool = Pool(instance, settings.initial)
        oracle = Oracle(instance.objective, pool.base)
        run = accelerated_form(oracle, pool)
        return spend_leftover(oracle, pool, run) if settings.spend_leftover else run.trace
    _refuse_endless_plain_run(instance.n, settings.epsilon)
    costs = [instance.constraint.cost(element) for element in range(instance.n)]
    knapsack = normalize(costs, instance.constraint.budget, settings.initial)
    oracle = Oracle(instance.objective, knapsack.base)
    trace = plain_form(oracle, knapsack)
    if settings.spend_leftover:
        return spend_leftover(oracle, Pool(instance, settings.initial), Run(trace))
    return trace


def _refuse_endless_plain_run(n: int, epsilon: Fraction) -> None:
    """A query costs about as much again for every 500 passes, as exact thresholds lengthen."""
    passes = math.log(8 * math.e) / epsilon
    if n * passes * (1 + passes / 500) > _PLAIN_QUERY_LIMIT:
        raise LimitError(
            f"epsilon: the plain form would pass its limit of {_PLAIN_QUERY_LIMIT:,} steps "
            f"on {n} elements; use the accelerated form or a larger epsilon"
        )
