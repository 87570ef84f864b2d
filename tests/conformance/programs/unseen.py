"""Maximizers that were model-written from the docs alone, without running the checker.

Each entry pairs a program with the keywords for `check` that its author would give.
Every program in BUGS has one fault that breaks those claims, and those in CORRECT have none.
"""

from conformance.programs import unseen_cardinality as cardinality
from conformance.programs import unseen_constrained as constrained
from conformance.programs import unseen_correct as correct
from conformance.programs.unseen_gains import ARRAYS

GREEDY = {"matches": "greedy", "ratio": "1-1/e"}
COVERAGE = {**GREEDY, "objectives": ["coverage"]}
FACILITY = {**GREEDY, "objectives": ["facility_location"]}
LOG_DET = {**GREEDY, "objectives": ["log_det"]}
STOCHASTIC = {"objectives": ARRAYS, "ratio": "1-1/e-eps", "randomized": True}
KNAPSACK = {"constraint": "knapsack", "objectives": ARRAYS}
DENSITY = {**KNAPSACK, "matches": "density-greedy"}
MATROIDS = {
    "constraint": "system",
    "objectives": ARRAYS,
    "ratio": "1/(p+1)",
    "assume": ["some-matroid"],
}

BUGS = [
    (cardinality.lazy_left_child, {**GREEDY, "objectives": ARRAYS}),
    (cardinality.lazy_shortlist, {**GREEDY, "objectives": ARRAYS}),
    (cardinality.byte_cover_counts, COVERAGE),
    (cardinality.wrapping_epoch, {**COVERAGE, "deterministic": True}),
    (cardinality.dropped_last_tile, FACILITY),
    (cardinality.gram_distances, {**FACILITY, "assume": ["euclidean"]}),
    (cardinality.smoothed_root, {**GREEDY, "objectives": ["concave_features"]}),
    (cardinality.cholesky_window, LOG_DET),
    (cardinality.common_log_sample, STOCHASTIC),
    (cardinality.reseeded_sample, STOCHASTIC),
    (
        cardinality.threshold_asks_twice,
        {"ratio": "1-1/e-eps", "max_queries": "(2+log(n/eps)/eps)*n+1", "assume": ["k-below-n"]},
    ),
    (cardinality.sieves_open_late, {"objectives": ARRAYS, "ratio": "1/2-eps"}),
    (constrained.singleton_checked_late, {**KNAPSACK, "ratio": "(1-1/e)/2"}),
    (constrained.single_precision_spending, {**DENSITY, "assume": ["positive-costs"]}),
    (
        constrained.cross_multiplied_densities,
        {**DENSITY, "assume": ["whole-numbers", "positive-costs"]},
    ),
    (constrained.augments_after_the_pick, {**KNAPSACK, "ratio": "1/2"}),
    (constrained.union_of_vertices, {**MATROIDS, "matroids": ["graphic"]}),
    (constrained.shared_group_counts, {**MATROIDS, "matroids": ["partition"]}),
    (constrained.parallel_edges_overwrite, {"constraint": "none", "ratio": "1/3"}),
    (
        constrained.short_rand,
        {"constraint": "none", "ratio": "1/2", "randomized": True, "assume": ["whole-numbers"]},
    ),
]

CORRECT = [
    (
        correct.integer_lazy_greedy,
        {**COVERAGE, "strict_ties": True, "deterministic": True, "assume": ["whole-numbers"]},
    ),
    (
        correct.cityblock_medoids,
        {
            **FACILITY,
            "ratio": "1-(1-1/k)^k",
            "deterministic": True,
            "assume": ["cityblock", "k-below-n"],
        },
    ),
    (correct.stochastic_greedy, {**STOCHASTIC, "deterministic": True}),
    (correct.greedy_plus_max, {**KNAPSACK, "ratio": "1/2", "deterministic": True}),
    (correct.cholesky_greedy, LOG_DET),
    (
        correct.exact_double_greedy,
        {"constraint": "none", "ratio": "1/3", "matches": "double-greedy", "deterministic": True},
    ),
]
