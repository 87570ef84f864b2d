"""What Algorithm 3 and the algorithms of Theorem 5.1 promise.

Apart from `overflow`, these checks try every set.
"""

from collections.abc import Iterator
from fractions import Fraction

from submax_proofs.lemmas.checker import Obligation, lemma, require
from submax_proofs.lemmas.facts import Facts
from submax_proofs.lemmas.system_facts import SYSTEM_ALGORITHMS, SystemFacts


@lemma("overflow", SYSTEM_ALGORITHMS)
def check_overflow(run: Facts) -> Iterator[Obligation]:
    """After an overflow the extracted T is feasible, w(T) ≥ λ/(λ+1) and f(T) ≥ ρ·w(T)."""
    system = SystemFacts(run)
    for attempt in run.trace.attempts:
        picked, kept = tuple(pick.element for pick in attempt.picks), attempt.kept
        if not system.fits(picked):
            where = {"picks": picked, "kept": kept}
            yield require(system.fits(kept) and system.is_independent(kept), "feasible", **where)
            least = Fraction(system.smallness, system.smallness + 1)
            yield Obligation([system.w(kept)], [least], where, amplification=0)
            yield Obligation([run.f(kept)], [system.w(kept) * attempt.density], where)


@lemma("no-overflow", SYSTEM_ALGORITHMS)
def check_no_overflow(run: Facts) -> Iterator[Obligation]:
    """Without an overflow, f(T) ≤ (1 + p/(1−ε))·f(S) + ρ·w(T) + ε·M for small independent T."""
    system = SystemFacts(run)
    rivals = list(filter(system.is_independent, run.subsets(system.small)))
    for attempt in run.trace.attempts:
        picked = tuple(pick.element for pick in attempt.picks)
        reached = (1 + system.p / (1 - system.slack)) * run.f(picked)
        for rival in rivals if system.fits(picked) else ():
            excess = run.f(rival) - system.w(rival) * attempt.density
            # The least of these is the one with M.
            bounds = [excess - system.slack * alone for alone in system.singletons]
            yield Obligation([reached], bounds, {"S": picked, "T": rival}, trivial=not rival)


@lemma("big-elements", SYSTEM_ALGORITHMS)
def check_big_elements(run: Facts) -> Iterator[Obligation]:
    """A feasible set of a big elements has a ≤ d(λ−1), and at most max(1, a/(λ−1))·f(S_B)."""
    system, found = SystemFacts(run), run.trace.big_set
    for rival in run.feasible_sets:
        if rival and set(rival).isdisjoint(system.small):
            count, where = len(rival), {"S_B": found, "big elements": rival}
            factor = max(Fraction(1), Fraction(count, system.smallness - 1))
            yield require(count <= system.d * (system.smallness - 1), "few of them", **where)
            yield require(system.fits(found) and system.is_independent(found), "feasible", **where)
            yield Obligation([factor * run.f(found)], [run.f(rival)], where)


@lemma("theorem-5.1-fast", ("system-fast",))
def check_theorem_5_1_fast(run: Facts) -> Iterator[Obligation]:
    """OPT ≤ [1 + ε + p/(1−ε) + (1+ε)·7d/4]·f(answer)."""
    system, epsilon = SystemFacts(run), run.epsilon
    factor = 1 + epsilon + system.p / (1 - epsilon) + (1 + epsilon) * Fraction(7 * system.d, 4)
    yield Obligation([factor * run.f(run.trace.elements)], [run.optimum])


@lemma("theorem-5.1-quadratic", ("system-quadratic",))
def check_theorem_5_1_quadratic(run: Facts) -> Iterator[Obligation]:
    """OPT ≤ [p + 14/9 + 13d/9 + ε]·f(answer)."""
    system = SystemFacts(run)
    factor = system.p + Fraction(14, 9) + Fraction(13 * system.d, 9) + run.epsilon
    yield Obligation([factor * run.f(run.trace.elements)], [run.optimum])
