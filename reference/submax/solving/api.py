"""`maximize` and `solve`: from a caller's arguments to a result."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from submax.basics.errors import InputError
from submax.basics.numbers import Number, exactly, whole_number
from submax.constraints.budgets import Cardinality, Constraint, Knapsack, Unconstrained
from submax.constraints.independence import IndependenceSystem
from submax.constraints.interface import size_of
from submax.constraints.system import System
from submax.instance import Instance, read_initial
from submax.objectives.base import Objective
from submax.objectives.point_location import CloudFacilityLocation, for_scanning
from submax.objectives.set_function import SetFunction
from submax.optimum import bounds
from submax.plain.baselines.chance import Chance, Dice
from submax.plain.trace import Candidate, ImprovedTrace, SolverTrace
from submax.solving.algorithms import Algorithm, choose_algorithm, run_algorithm
from submax.solving.covering import reach, without_limit
from submax.solving.guarantees import promised_ratio
from submax.solving.result import Result as Result
from submax.solving.result import result_of, with_bound
from submax.solving.settings import (
    Settings,
    default_epsilon,
    read_alpha,
    read_epsilon,
    read_seconds,
)

Seed: TypeAlias = "int | np.random.Generator | Chance | None"


def maximize(
    objective: Objective | Callable[[frozenset[int]], Any],
    k: int | None = None,
    *,
    n: int | None = None,
    costs: Any = None,
    budget: Number | None = None,
    constraint: Constraint | IndependenceSystem | None = None,
    algorithm: str | None = None,
    epsilon: Number | None = None,
    alpha: Number = 1,
    initial: Iterable[int] = (),
    accelerated: bool = True,
    exact_arithmetic: bool = False,
    seed: Seed = None,
    seconds: Number | None = None,
    target: Number | None = None,
) -> Result:
    """Choose at most `k` elements, or elements whose `costs` fit `budget`, of large value.

    `objective` is an `Objective`, or a function of a frozenset of indices together with `n`.
    The other arguments are those of `solve`. Unconstrained maximization, by a double greedy or
    of an objective that is not monotone, needs no constraint. With a `target`, `k` or `budget` may
    be left out.
    """
    may_fall = algorithm in ("double-greedy", "randomized-double-greedy")
    is_unlimited = all(given is None for given in (k, costs, budget, constraint))
    if is_unlimited and (may_fall or not getattr(objective, "is_monotone", True)):
        constraint = Unconstrained()
    if isinstance(constraint, IndependenceSystem):
        constraint = System(constraint)
    if target is not None and k is None and budget is None and constraint is None:
        constraint, costs = without_limit(costs, getattr(objective, "n", n)), None
    chosen_constraint = _read_constraint(k, costs, budget, constraint)
    if n is None and not isinstance(objective, Objective):
        n = size_of(chosen_constraint)
    return solve(
        Instance(as_objective(objective, n, monotone=not may_fall), chosen_constraint),
        algorithm,
        epsilon=epsilon,
        alpha=alpha,
        initial=initial,
        accelerated=accelerated,
        exact_arithmetic=exact_arithmetic,
        seed=seed,
        seconds=seconds,
        target=target,
    )


def solve(
    instance: Instance,
    algorithm: str | None = None,
    *,
    epsilon: Number | None = None,
    alpha: Number = 1,
    initial: Iterable[int] = (),
    accelerated: bool = True,
    exact_arithmetic: bool = False,
    seed: Seed = None,
    seconds: Number | None = None,
    target: Number | None = None,
) -> Result:
    """Run an algorithm on an instance.

    Args:
        algorithm: A name in `ALGORITHMS`, run exactly as specified. If left out, the linear-time
            algorithm for the constraint runs, and then spends what budget it left.
            On more than 11,180 points the default is `sampled-greedy`, which serves all rows,
            and a named algorithm serves a sample of them: `Result.instance` says which.
        epsilon: Accuracy, in (0, 1). Smaller gives a better guarantee and more passes. If left out
            it is 0.1, but 0.01 for Algorithm 1 under `k` on a `LogDet`, points, or n ≥ 10,000.
        alpha: The factor on the first threshold of `fast-threshold`.
        initial: Elements already chosen. They start the answer and count against the constraint.
            The guarantee and the bound then refer to the best set that contains them.
        accelerated: If false, run the plain form: the same picks, with more queries.
        exact_arithmetic: Evaluate the objective in rationals even if its data are floats.
        seed: A whole number or a numpy Generator, for a randomized algorithm. If left out, every
            run differs.
        seconds: Time to spend on a better answer than the default's and on a tighter bound. It
            ends early when they meet, or on Ctrl-C. With `exact`, it is the time that HiGHS gets.
        target: Stop once this value is reached, and spend little on the way: as few elements, or
            as little cost, as greedy can. The constraint still holds.
    """
    if not isinstance(instance, Instance):
        raise InputError(f"instance: expected a submax.Instance, got {type(instance).__name__}")
    if algorithm is not None or exact_arithmetic or read_alpha(alpha) != 1:
        choose_algorithm(algorithm, instance)  # A wrong name should not wait for the sample.
        if (scanned := for_scanning(instance.objective)) is not instance.objective:
            instance = replace(instance, objective=scanned)
    if exact_arithmetic:
        instance = replace(instance, objective=instance.objective.as_exact())
    row = choose_algorithm(algorithm, instance)
    settings = Settings(
        epsilon=default_epsilon(instance, row.name) if epsilon is None else read_epsilon(epsilon),
        alpha=read_alpha(alpha),
        initial=read_initial(initial, instance),
        accelerated=accelerated,
        spend_leftover=algorithm is None,
        chance=seed if isinstance(seed, Chance) else Dice(seed),
        seconds=read_seconds(seconds),
    )
    if seconds is not None and algorithm not in (None, "exact"):
        raise InputError(f"seconds: {row.name} runs exactly as specified; leave out the algorithm")
    if settings.alpha != 1 and row.name != "fast-threshold":
        raise InputError(f"alpha: only fast-threshold takes it, not {row.name}")
    if target is None:
        return _run(row, instance, settings, seed if type(seed) is int else 0)
    if algorithm is not None or seconds is not None or not instance.objective.is_monotone:
        raise InputError("target: this needs a monotone objective, and no algorithm or seconds")
    return reach(instance, target, settings, lambda other: _run(row, other, settings, 0))


def _run(row: Algorithm, instance: Instance, settings: Settings, seed: int) -> Result:
    guarantee = promised_ratio(row.guarantees[instance.constraint.kind], instance, settings)
    objective, initial = instance.objective, settings.initial
    if isinstance(objective, CloudFacilityLocation):
        from submax.solving.points.search import search_points  # Few calls need it.

        trace = replace(search_points(objective, instance.constraint, initial), initial=initial)
        # No theorem covers this search, so it promises only what the bound proves of the answer.
        if instance.constraint.kind != "none":
            guarantee = min(guarantee, trace.value / exactly(bounds.upper_bound(instance)))
        return result_of(instance, trace, guarantee)
    trace = replace(run_algorithm(row, instance, settings), initial=initial)
    result = result_of(instance, trace, guarantee)
    if isinstance(trace, SolverTrace):
        bound = bounds.upper_bound(instance, trace.elements, initial=initial)
        return with_bound(result, bound, rests_on_tolerances=bound > result.value)
    if settings.seconds and settings.spend_leftover:
        return _improved(result, guarantee, settings.seconds, seed)
    return result


def _improved(result: Result, guarantee: Fraction, seconds: float, seed: int) -> Result:
    from submax.solving.improving import improve  # Few calls need it.

    instance, trace = result.instance, result.trace
    best = improve(instance, trace.initial, trace.elements, seconds, seed)
    better = "local search", Candidate(best.elements, best.value)
    is_same = best.elements == trace.elements
    trace = ImprovedTrace.of(trace, None if is_same else better, search_queries=best.queries)
    bound = best.bound if instance.objective.is_exact else float(best.bound)
    return with_bound(result_of(instance, trace, guarantee), bound, best.rests_on_tolerances)


def as_objective(
    objective: Objective | Callable[..., Any], n: int | None, monotone: bool = True
) -> Objective:
    """Wrap a callable, or check that `n` agrees with an objective."""
    if isinstance(objective, Objective):
        if n is not None and whole_number(n, "n") != objective.n:
            raise InputError(f"n: the objective has {objective.n} elements, not {n}")
        return objective
    if isinstance(objective, np.ndarray | list):
        raise InputError("objective: wrap the data, as in submax.FacilityLocation(similarity)")
    if n is None and callable(objective):
        raise InputError("n: a callable objective needs the number of elements")
    return SetFunction(objective, 0 if n is None else n, monotone=monotone)


def _read_constraint(
    k: int | None, costs: Any, budget: Number | None, constraint: Constraint | None
) -> Constraint:
    has_knapsack = costs is not None or budget is not None
    if (k is not None) + has_knapsack + (constraint is not None) != 1:
        raise InputError(
            "constraint: give exactly one of k, costs with budget, or constraint; "
            "submax.System combines several"
        )
    if k is not None:
        return Cardinality(k)
    if constraint is not None:
        return constraint
    if costs is None or budget is None:
        raise InputError("constraint: a knapsack needs both costs and budget")
    return Knapsack(costs, budget)
