"""Every check that suits one run."""

from submax.instance import Instance
from submax.plain.trace import Trace
from submax_proofs.lemmas import (
    baselines,
    knapsack,
    polynomial,
    queries,
    system,
    system_steps,
    threshold,
)
from submax_proofs.lemmas.checker import Outcome, evaluate, is_about
from submax_proofs.lemmas.facts import Facts

_SMALL = 10

POLYNOMIAL = (
    polynomial.check_answer,
    polynomial.check_estimate_scan,
    polynomial.check_lemma_3_4_per_element,
    polynomial.check_lemma_3_5_per_element,
    polynomial.check_best_candidate,
    queries.check_query_bound,
    queries.check_query_count,
    queries.check_default_queries,
    system.check_overflow,
    system_steps.check_system_picks,
    system_steps.check_system_search,
    system_steps.check_system_queries,
)

SECTION_3 = (
    threshold.check_estimate_bounds,
    threshold.check_lemma_3_4,
    threshold.check_lemma_3_5,
    threshold.check_theorem_3_2,
    knapsack.check_lemma_3_8,
    knapsack.check_lemma_3_8_core,
    knapsack.check_lemma_3_9,
    knapsack.check_lemma_3_9_core,
    knapsack.check_theorem_3_1,
)

EXHAUSTIVE = (
    *SECTION_3,
    baselines.check_greedy_ratio,
    baselines.check_double_greedy_ratio,
    baselines.check_greedy_system_ratio,
    baselines.check_threshold_greedy_ratio,
    baselines.check_boost_ratio,
    baselines.check_greedy_plus_max_ratio,
    baselines.check_partial_enumeration_ratio,
    baselines.check_dynamic_mrt_ratio,
    system.check_no_overflow,
    system.check_big_elements,
    system.check_theorem_5_1_fast,
    system.check_theorem_5_1_quadratic,
)


def check_run(instance: Instance, trace: Trace) -> list[Outcome]:
    """Run the polynomial checks, and on at most 10 elements the exhaustive ones too."""
    facts = Facts(instance, trace)
    checks = POLYNOMIAL + (EXHAUSTIVE if instance.n <= _SMALL else ())
    return [evaluate(check, facts) for check in checks if is_about(check, trace.algorithm)]
