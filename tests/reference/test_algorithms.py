"""The algorithms through `maximize`."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from scipy.spatial.distance import cdist
from sklearn.datasets import load_digits

import submax
from submax import Coverage, FacilityLocation, Modular, Pick, maximize


def names(kind):
    return [None, *(name for name, row in submax.ALGORITHMS.items() if kind in row.guarantees)]


def test_a_run_worked_by_hand():
    # The scan keeps 4 and 6, so Γ = 5/2. Gains must reach τ/2 = 10, 5, 5/2, 5/4, 5/8.
    result = maximize(
        Modular([4, 6, 3]), 2, algorithm="fast-threshold", epsilon=0.5, accelerated=False
    )
    assert (result.trace.estimate, result.trace.scanned) == (Fraction(5, 2), (0, 1))
    assert result.trace.picks == (Pick(1, 6, 1), Pick(0, 4, 2))
    assert result.queries == (1 + 3) + 1 + (3 + 3 + 1)


def test_only_the_default_spends_leftover_budget():
    objective = Modular([1000, 1, 2, 0])
    assert maximize(objective, k=4, algorithm="fast-threshold").elements == [0]
    result = maximize(objective, k=4)
    assert (result.elements, result.trace.leftover) == ([0, 2, 1], (2, 1))
    assert result.guarantee == pytest.approx(1 - 1 / math.e - 0.1)


def test_algorithm_1_promises_nothing_under_a_knapsack():
    options = {"costs": [1, 1000], "budget": 1000}
    result = maximize(Modular([2, 1000]), **options, algorithm="fast-threshold")
    assert (result.value, result.guarantee) == (2, 0)
    assert maximize(Modular([2, 1000]), **options).guarantee == 0.4


@pytest.mark.parametrize("algorithm", names("cardinality"))
@pytest.mark.parametrize("accelerated", [True, False])
@pytest.mark.parametrize(
    ("objective", "k"),
    [
        (Modular([]), 3),
        (Coverage([]), 0),
        (FacilityLocation([]), 1),
        (submax.LogDet([]), 1),
        (Coverage([[], []]), 1),
        (Modular([1, 2]), 0),
        (Modular([0, 0, 0]), 2),
        (submax.LogDet(np.zeros((2, 2))), 1),
    ],
)
def test_degenerate_instances_are_valid(algorithm, accelerated, objective, k):
    result = maximize(objective, k, algorithm=algorithm, accelerated=accelerated)
    assert (result.value, result.upper_bound) == (0, 0)
    assert len(result.elements) <= k


@pytest.mark.parametrize("algorithm", [name for name in names("knapsack") if name != "exact"])
@pytest.mark.parametrize("accelerated", [True, False])
def test_queries_are_the_calls_that_a_function_receives(algorithm, accelerated):
    calls = []

    def function(chosen):
        calls.append(chosen)
        return math.sqrt(sum(u % 7 for u in chosen))

    costs = [u % 4 for u in range(20)]
    result = maximize(function, costs=costs, budget=9, algorithm=algorithm, accelerated=accelerated)
    assert result.queries == len(calls)
    assert result.value == pytest.approx(function(result.elements), rel=1e-15)


def test_a_function_that_returns_fractions_stays_exact():
    result = maximize(lambda chosen: sum(Fraction(1, u + 2) for u in chosen), n=5, k=2)
    assert result.value == result.upper_bound == Fraction(5, 6)


def larger_instance(seed, value_scale=1.0, cost_scale=1.0):
    """Enough elements for real batches, and small integers for many ties."""
    generator = np.random.default_rng(seed)
    n = int(generator.integers(20, 90))
    offers = generator.integers(0, 4, (n, 30)) * (generator.random((n, 30)) < 0.2)
    objective = [
        FacilityLocation(offers * value_scale),
        FacilityLocation(sparse.csr_array(offers * value_scale * generator.random(30))),
        Coverage(offers > 0, generator.integers(1, 4, 30) * value_scale),
        Modular(offers.sum(axis=1) * value_scale),
    ][seed % 4]
    costs = generator.integers(0, 8, n) / generator.choice([1, 10])
    knapsack = submax.Knapsack(costs * cost_scale, float(generator.integers(1, 25)) * cost_scale)
    return submax.Instance(objective, knapsack if seed % 3 else submax.Cardinality(seed % 17))


seeds = st.integers(0, 10**6)


@settings(max_examples=60)
@given(seeds, st.sampled_from([None, "fast-threshold", "fast-threshold-post"]))
def test_accelerated_picks_what_plain_picks_with_real_batches(seed, algorithm):
    instance = larger_instance(seed)
    plain = submax.solve(instance, algorithm, epsilon=0.25, accelerated=False).trace
    fast = submax.solve(instance, algorithm, epsilon=0.25).trace
    same = {"queries": plain.queries, "leftover_queries": plain.leftover_queries}
    assert replace(fast, accelerated=False, **same) == plain


@given(seeds, st.integers(-900, 900), st.integers(-900, 900))
def test_scaling_by_a_power_of_two_changes_no_selection(seed, value_power, cost_power):
    scaled = larger_instance(seed, 2.0**value_power, 2.0**cost_power)
    assert submax.solve(scaled).elements == submax.solve(larger_instance(seed)).elements


def test_shortest_decimals_alone_would_not_survive_scaling():
    one, two, three = (multiple * 2.0**-60 for multiple in (1, 2, 3))
    assert Fraction(repr(one)) + Fraction(repr(two)) != Fraction(repr(three))
    assert submax.Knapsack([one, two], three).total_cost([0, 1]) == Fraction(3, 2**60)


@given(seeds.filter(lambda seed: seed % 4 != 1))
def test_floats_pick_what_rationals_pick_on_integer_data(seed):
    instance = larger_instance(seed)
    named = submax.solve(instance, "fast-threshold-post", exact_arithmetic=True)
    assert submax.solve(instance, "fast-threshold-post").elements == named.elements


def test_the_accelerated_form_makes_at_most_5n_queries_on_digits():
    images = load_digits().data
    distances = cdist(images, images, "sqeuclidean")
    objective = FacilityLocation(distances.max() - distances)
    fast = maximize(objective, k=100, algorithm="fast-threshold")
    plain = maximize(objective, k=100, algorithm="fast-threshold", accelerated=False)
    assert fast.queries <= 5 * objective.n
    assert (fast.elements, len(fast.elements)) == (plain.elements, 44)
    assert round(plain.queries / objective.n, 1) == 31.7


def test_the_smallest_epsilon_finishes():
    assert maximize(Modular([3, 1, 2]), costs=[2, 1, 1], budget=3, epsilon=0.001).value == 5


@pytest.mark.parametrize("accelerated", [True, False])
@pytest.mark.parametrize("k", [50, 399])
def test_the_default_is_linear_where_every_gain_falls_with_every_pick(k, accelerated):
    def peak(chosen):
        return 10**6 * (0 in chosen) + len(chosen) ** 0.5

    result = submax.maximize(peak, n=400, k=k, accelerated=accelerated)
    assert result.value == 10**6 + k**0.5
    assert 9 * 399 < result.trace.leftover_queries <= 17 * 400 + 1
