"""The strategies build what they say they build."""

import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

import submax
from submax_proofs import strategies


@pytest.mark.parametrize("family", strategies.FAMILIES)
@settings(max_examples=25)
@given(data=st.data(), n=st.integers(0, 6))
def test_every_family_is_exact_monotone_and_submodular(family, data, n):
    objective = data.draw(strategies.objectives(n, [family]))
    assert (objective.n, objective.is_exact) == (n, True)
    assert submax.check_function(objective).violations == ()


def is_not_coverage(objective):
    """In a coverage function, the weight common to three sets is not negative."""
    signs = {(0,): 1, (1,): 1, (2,): 1, (0, 1): -1, (0, 2): -1, (1, 2): -1, (0, 1, 2): 1, (): -1}
    return sum(sign * objective.value(members) for members, sign in signs.items()) < 0


def costs_of(instance):
    return instance.constraint.costs


FEATURES = {
    "not coverage": (strategies.objectives(3, ["table"]), is_not_coverage),
    "positive on the empty set": (strategies.objectives(3), lambda f: f.value([]) > 0),
    "tiny": (strategies.objectives(2), lambda f: 0 < f.value([0]) < 1e-30),
    "huge": (strategies.objectives(2), lambda f: f.value([0]) > 1e30),
    "duplicates": (
        strategies.objectives(2, ["facility_location"]),
        lambda f: 0 < f.value([0]) == f.value([1]) == f.value([0, 1]),
    ),
    "zero cost": (strategies.instances("knapsack"), lambda i: 0 in costs_of(i)),
    "oversize": (
        strategies.instances("knapsack"),
        lambda i: max(costs_of(i), default=0) > i.constraint.budget,
    ),
}


@pytest.mark.parametrize("feature", FEATURES)
def test_the_hard_corners_are_reached(feature):
    strategy, has_feature = FEATURES[feature]
    found = find(
        strategy, has_feature, settings=settings(max_examples=500, phases=[Phase.generate])
    )
    assert has_feature(found)
