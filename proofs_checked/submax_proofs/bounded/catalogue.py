"""The scenarios that are explored, and the claims proved on them."""

from fractions import Fraction

from submax import Cardinality, Knapsack, Unconstrained
from submax_proofs.bounded.claims import BoundedClaim, Campaign
from submax_proofs.bounded.scenario import Scenario
from submax_proofs.lemmas import baselines, knapsack, polynomial, threshold
from submax_proofs.worst_cases import check_worst_ratio

_FAST, _POST = "fast-threshold", "fast-threshold-post"

QUICK = (
    # A dense crumb shuts out a costly element: the case of Lemma 3.8.
    Scenario(_POST, 3, Knapsack([2, 9, 1], 10)),
    # c(r) = 1 − ε, where both cases of Theorem 3.1 apply, with an exact fit.
    Scenario(_POST, 3, Knapsack([2, 3, 4], 6), Fraction(1, 3)),
    # Small elements: the case of Lemma 3.9, with the last snapshot both before and at S_ℓ.
    Scenario(_POST, 3, Knapsack([2, 5, 5], 10), Fraction(2, 5)),
    # One element is free, and one is over the budget.
    Scenario(_POST, 3, Knapsack([1, 0, 3], 2)),
    Scenario(_FAST, 3, Cardinality(1)),
    Scenario(_FAST, 3, Cardinality(2)),
    Scenario(_FAST, 3, Cardinality(3), Fraction(1, 2)),
    Scenario("greedy", 3, Cardinality(2)),
)

DEEP = (
    # The first element is dearer than every snapshot, so Inequality 1 can hold.
    Scenario(_POST, 4, Knapsack([79, 33, 33, 33], 100), Fraction(2, 5)),
    Scenario(_POST, 4, Knapsack([3, 7, 5, 5], 10), Fraction(2, 5)),
    Scenario(_FAST, 4, Cardinality(2)),
    Scenario(_FAST, 4, Cardinality(3), Fraction(2, 5)),
    Scenario("greedy", 4, Cardinality(2)),
)

# The vectors hold monotone functions only, so no worst case is recorded for these.
_NON_MONOTONE = (Scenario("double-greedy", 3, Unconstrained(), monotone=False),)

_LEMMAS = (
    threshold.check_estimate_bounds,
    threshold.check_lemma_3_4,
    threshold.check_lemma_3_5,
    threshold.check_theorem_3_2,
    knapsack.check_lemma_3_8,
    knapsack.check_lemma_3_8_core,
    knapsack.check_lemma_3_9,
    knapsack.check_lemma_3_9_core,
    knapsack.check_theorem_3_1,
    baselines.check_greedy_ratio,
    baselines.check_double_greedy_ratio,
    polynomial.check_answer,
    check_worst_ratio,
)

_CAMPAIGN = Campaign(_LEMMAS, QUICK + _NON_MONOTONE, DEEP)
_CORES = {"lemma-3.9": "lemma-3.9-core"}

BOUNDED_CLAIMS = tuple(BoundedClaim(lemma, _CAMPAIGN, _CORES.get(lemma.name)) for lemma in _LEMMAS)
