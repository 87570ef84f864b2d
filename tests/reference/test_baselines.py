"""What sets each baseline apart. Their guarantees are claims."""

import numpy as np
import pytest

import submax
from submax import Modular, maximize

RANDOM = np.random.default_rng(0)
COVERAGE = submax.Coverage(RANDOM.integers(0, 300, (200, 8)).tolist(), RANDOM.random(300))
COSTS = RANDOM.integers(1, 20, 200)


@pytest.mark.parametrize("size", [10, 1000, 10**9])
def test_density_greedy_has_no_guarantee(size):
    options = {"costs": [1, size], "budget": size}
    result = maximize(Modular([2, size]), algorithm="density-greedy", **options)
    assert (result.value, result.guarantee) == (2, 0)
    assert maximize(Modular([2, size]), algorithm="greedy-plus-max", **options).value == size


def test_stochastic_greedy_takes_a_seed_or_a_generator():
    seeds = (1, np.random.default_rng(1), 2)
    runs = [maximize(COVERAGE, 10, algorithm="stochastic-greedy", seed=seed) for seed in seeds]
    assert runs[0].elements == runs[1].elements != runs[2].elements


@pytest.mark.parametrize(
    "name",
    ["stochastic-greedy", "threshold-greedy", "boost-ratio", "density-greedy", "dynamic-mrt"],
)
def test_the_lazy_form_picks_the_same_with_fewer_queries(name):
    is_paying = "knapsack" in submax.ALGORITHMS[name].guarantees
    limit = {"costs": COSTS, "budget": 60} if is_paying else {"k": 10}
    lazy, plain = (
        maximize(COVERAGE, algorithm=name, accelerated=form, seed=0, **limit)
        for form in (True, False)
    )
    assert (lazy.elements, lazy.queries < 0.7 * plain.queries) == (plain.elements, True)


def test_dynamic_mrt_would_not_survive_scaling_if_its_guesses_were_fixed_powers():
    def with_fixed_powers(weights):
        """k = 2 and ε = 1/2. On a modular function a late guess has missed nothing."""
        found = []
        for guess in (1.5**j for j in range(-30, 30)):
            chosen = []
            for u, weight in enumerate(weights):
                missing = 2 * guess / 3 - sum(weights[v] for v in chosen)
                if len(chosen) < 2 and weight >= missing / (2 - len(chosen)):
                    chosen.append(u)
            found.append(chosen)
        return tuple(max(found, key=lambda chosen: sum(weights[u] for u in chosen)))

    scaled = [[weight * 2.0**exponent for weight in (5, 6, 6)] for exponent in range(-5, 5)]
    assert len(set(map(with_fixed_powers, scaled))) > 1
    runs = [maximize(Modular(w), 2, algorithm="dynamic-mrt", epsilon=0.5) for w in scaled]
    assert len({tuple(run.elements) for run in runs}) == 1
