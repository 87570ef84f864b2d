"""What Algorithms 4 and 1 promise (Section 3.1). These checks try every set."""

from collections.abc import Iterator

from submax.basics.numbers import E_BELOW
from submax_proofs.lemmas.checker import THRESHOLD_ALGORITHMS, Obligation, lemma
from submax_proofs.lemmas.facts import Facts


@lemma("estimate-bounds", THRESHOLD_ALGORITHMS)
def check_estimate_bounds(run: Facts) -> Iterator[Obligation]:
    """Γ ≤ OPT ≤ 8Γ."""
    yield Obligation([run.optimum], [run.estimate], {"expected": "OPT ≥ Γ"})
    yield Obligation([8 * run.estimate], [run.optimum], {"expected": "8Γ ≥ OPT"})


@lemma("lemma-3.4", THRESHOLD_ALGORITHMS)
def check_lemma_3_4(run: Facts) -> Iterator[Obligation]:
    """If every element of T fits beside S_ℓ, then f(S_ℓ) ≥ f(T) − c(T)·OPT/e."""
    for rival in run.subsets(run.fitting(run.order)):
        bound = run.f(rival) - run.c(rival) / E_BELOW * run.optimum
        is_inside = set(rival) <= set(run.order)
        yield Obligation([run.f(run.order)], [bound], {"T": rival}, trivial=is_inside)


@lemma("lemma-3.5", THRESHOLD_ALGORITHMS)
def check_lemma_3_5(run: Facts) -> Iterator[Obligation]:
    """If T ≠ ∅ fits element by element beside S_h, the next pick has density at least
    min{(1−ε)·f(T|S_h)/c(T), α·OPT}."""
    for h, pick in enumerate(run.order):
        before = run.order[:h]
        density = (run.f([*before, pick]) - run.f(before)) / run.c([pick])
        for rival in filter(None, run.subsets(run.fitting(before))):
            rival_density = (run.f(before + rival) - run.f(before)) / run.c(rival)
            yield Obligation(
                [density],
                [(1 - run.epsilon) * rival_density, run.alpha * run.optimum],
                {"h": h, "T": rival},
                trivial=set(rival) <= {*before, pick},
                amplification=1 / min(run.c([pick]), run.c(rival)),
            )


@lemma("theorem-3.2", THRESHOLD_ALGORITHMS)
def check_theorem_3_2(run: Facts) -> Iterator[Obligation]:
    """Under a cardinality constraint, f(S_ℓ) ≥ (1 − 1/e − ε)·OPT."""
    if run.instance.constraint.kind == "cardinality":
        yield Obligation([run.f(run.order)], [(1 - 1 / E_BELOW - run.epsilon) * run.optimum])
