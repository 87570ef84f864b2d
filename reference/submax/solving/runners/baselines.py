"""The baselines, and the exact solver. The accelerated form of a baseline is the lazy one."""

from collections.abc import Sequence
from fractions import Fraction

from submax.accelerated import greedy as compiled
from submax.accelerated.batches import BatchOracle
from submax.accelerated.lazy import LazyOracle
from submax.accelerated.pool import Pool
from submax.basics.errors import LimitError
from submax.basics.numbers import exactly
from submax.constraints.budgets import Cardinality
from submax.instance import Instance, is_monotone_knapsack
from submax.objectives.interface import is_compiled, is_vectorized
from submax.optimum.solver import solve_exactly
from submax.plain.baselines.density_greedy import (
    density_greedy,
    greedy_plus_max,
    partial_enumeration,
)
from submax.plain.baselines.double_greedy import double_greedy, randomized_double_greedy
from submax.plain.baselines.dynamic_mrt import dynamic_mrt
from submax.plain.baselines.greedy import greedy, lazy_greedy
from submax.plain.baselines.random_subset import random_subset
from submax.plain.baselines.stochastic_greedy import stochastic_greedy
from submax.plain.baselines.threshold_greedy import boost_ratio, threshold_greedy
from submax.plain.knapsack import UnitKnapsack
from submax.plain.oracle import Oracle
from submax.plain.trace import Trace
from submax.solving.settings import Settings, refuse_endless_run, unit_knapsack

_ENUMERATED_LIMIT = 150


def run_greedy(instance: Instance, settings: Settings) -> Trace:
    return greedy(Oracle(instance.objective, settings.initial), instance.constraint)


def run_lazy_greedy(instance: Instance, settings: Settings) -> Trace:
    if _is_compiled(instance, settings):
        return compiled.lazy_greedy(BatchOracle(instance.objective, settings.initial), instance)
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


def run_stochastic_greedy(instance: Instance, settings: Settings) -> Trace:
    oracle, k = _under_cardinality(instance, settings)
    return stochastic_greedy(oracle, k, settings.epsilon, settings.chance)


def run_threshold_greedy(instance: Instance, settings: Settings) -> Trace:
    refuse_endless_run(instance.n, settings.epsilon, instance.n / settings.epsilon)
    return threshold_greedy(*_under_cardinality(instance, settings), settings.epsilon)


def run_boost_ratio(instance: Instance, settings: Settings) -> Trace:
    refuse_endless_run(instance.n, settings.epsilon, Fraction(16))
    return boost_ratio(*_under_cardinality(instance, settings), settings.epsilon)


def run_density_greedy(instance: Instance, settings: Settings) -> Trace:
    if pool := _compiled_pool(instance, settings):
        return compiled.density_greedy(BatchOracle(instance.objective, pool.base), pool)
    return density_greedy(_under_knapsack(instance, settings)[0], instance.constraint)


def run_greedy_plus_max(instance: Instance, settings: Settings) -> Trace:
    if pool := _compiled_pool(instance, settings):
        return compiled.greedy_plus_max(BatchOracle(instance.objective, pool.base), pool)
    return greedy_plus_max(_under_knapsack(instance, settings)[0], instance.constraint)


def run_partial_enumeration(instance: Instance, settings: Settings) -> Trace:
    oracle, knapsack = _under_knapsack(instance, settings)
    if len(knapsack.shares) > _ENUMERATED_LIMIT:
        raise LimitError(
            f"algorithm: partial-enumeration tries every pair, and its limit is "
            f"{_ENUMERATED_LIMIT} elements; use greedy-plus-max or fast-threshold-post"
        )
    return partial_enumeration(oracle, instance.constraint)


def run_dynamic_mrt(instance: Instance, settings: Settings) -> Trace:
    oracle, knapsack = _under_knapsack(instance, settings)
    spread = 2 / min(knapsack.shares.values(), default=Fraction(1))
    refuse_endless_run(instance.n, settings.epsilon, spread)
    return dynamic_mrt(oracle, knapsack, settings.epsilon)


def run_exact(instance: Instance, settings: Settings) -> Trace:
    return solve_exactly(instance, settings.initial, settings.seconds)


def _is_compiled(instance: Instance, settings: Settings) -> bool:
    objective = instance.objective
    return settings.accelerated and is_vectorized(objective) and is_compiled(objective.select())


def _compiled_pool(instance: Instance, settings: Settings) -> Pool | None:
    """The compiled queue divides by shares, so floats must hold them all."""
    if not (is_monotone_knapsack(instance) and _is_compiled(instance, settings)):
        return None
    pool = Pool(instance, settings.initial)
    return pool if pool.rounded_shares[pool.elements].all() else None


def _baseline_oracle(instance: Instance, settings: Settings, base: Sequence[int]) -> Oracle:
    return (LazyOracle if settings.accelerated else Oracle)(instance.objective, base)


def _under_cardinality(instance: Instance, settings: Settings) -> tuple[Oracle, int]:
    k = int(instance.constraint.budget) - len(settings.initial)
    return _baseline_oracle(instance, settings, settings.initial), k


def _under_knapsack(instance: Instance, settings: Settings) -> tuple[Oracle, UnitKnapsack]:
    knapsack = unit_knapsack(instance, settings)
    base = knapsack.base if is_monotone_knapsack(instance) else settings.initial
    return _baseline_oracle(instance, settings, base), knapsack
