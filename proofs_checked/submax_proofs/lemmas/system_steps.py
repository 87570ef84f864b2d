"""Each step of the algorithms of Theorem 5.1. These checks suit a run of any size.

Most instances lie far inside the final ratios, so it is the steps that show a bug.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from submax.basics.numbers import exactly
from submax.plain.trace import Attempt
from submax_proofs.lemmas.checker import Obligation, equal, lemma, require
from submax_proofs.lemmas.facts import Facts, outside_gains
from submax_proofs.lemmas.system_facts import SYSTEM_ALGORITHMS, SystemFacts

_EVERY_STEP_LIMIT = 200


@lemma("system-picks", SYSTEM_ALGORITHMS)
def check_system_picks(run: Facts) -> Iterator[Obligation]:
    """Each pick is eligible, and gains 1−ε times what any other would. None is left over.

    In pass i of `system-fast`, a pick gains at least (1−ε)^i·M.
    Above 200 elements, rivals are compared at the end of each run and not at every pick.
    """
    system = SystemFacts(run)
    for attempt in run.trace.attempts:
        yield from _picks_of(run, system, attempt)


def _picks_of(run: Facts, system: SystemFacts, attempt: Attempt) -> Iterator[Obligation]:
    picked, chosen = tuple(pick.element for pick in attempt.picks), run.select()
    is_allowed = set(picked) <= set(system.small) and system.is_independent(picked)
    yield replace(require(is_allowed, "small and independent", picks=picked), trivial=not picked)
    yield replace(require(system.fits(picked[:-1]), "a stop at an overflow"), trivial=not picked)
    largest = max(system.singletons, default=Fraction(0))
    for step, element in enumerate(picked):
        gain = exactly(chosen.gain(element))
        if system.is_fast:
            threshold = (1 - run.epsilon) ** attempt.picks[step].pass_index * largest
            yield Obligation([gain], [threshold], {"picked too early": element})
        yield Obligation([gain], [system.w((element,)) * attempt.density], {"picked": element})
        rivals = system.joiners(picked[:step]) if len(run.ground) <= _EVERY_STEP_LIMIT else ()
        for u, rival in outside_gains(chosen, rivals):
            is_eligible = rival >= system.w((u,)) * attempt.density
            where = {"picked": element, "passed over": u}
            yield Obligation([gain], [(1 - system.slack) * rival], where, given=[is_eligible])
        chosen.add(element)
    if system.fits(picked):
        yield replace(require(attempt.kept == picked, "all are kept"), trivial=not picked)
        negligible = system.slack / len(run.ground) * largest
        for u, gain in outside_gains(chosen, system.joiners(picked)):
            floor = system.w((u,)) * attempt.density
            yield Obligation([floor, negligible], [gain], {"left out": u}, strict=True)


@lemma("system-search", SYSTEM_ALGORITHMS)
def check_system_search(run: Facts) -> Iterator[Obligation]:
    """Runs at ρ_j = M·(λ+1)/λ·(1+δ)^j close in on the last overflow, and none beats the answer."""
    system, attempts = SystemFacts(run), run.trace.attempts
    answer = run.f(run.trace.elements[: len(run.trace.elements) - len(run.trace.leftover)])
    largest = max(system.singletons, default=Fraction(0))
    yield Obligation([answer], [largest], {"rival": "the best singleton"})
    for rival in (run.trace.big_set, *(attempt.kept for attempt in attempts)):
        yield Obligation([answer], [run.f(rival)], {"rival": rival})
    if largest > 0:
        lowest = Fraction(system.smallness + 1, system.smallness) * largest
        low, high = 0, system.top_index + 1
        for position, attempt in enumerate(attempts):
            index = (low + high) // 2 if position else system.top_index
            expected = (1 + system.step) ** index * lowest
            yield from equal(attempt.density, expected, (1 + system.step) ** index, j=index)
            fits = system.fits(tuple(pick.element for pick in attempt.picks))
            low, high = (low, index) if fits else (index, high)
        is_closed = high == low + 1 <= system.top_index
        yield require(is_closed, "an overflow at j, and none at j + 1", j=low, none_at=high)


@lemma("system-queries", SYSTEM_ALGORITHMS)
def check_system_queries(run: Facts) -> Iterator[Obligation]:
    """R runs ask at most R·L times about gains, and as often about independence.

    L is P·n for P passes, and n(n+1)/2 for the exact loop. The accelerated form may ask twice.
    Beyond that there are n singletons, and two values for each run.
    """
    system, trace, n = SystemFacts(run), run.trace, len(run.ground)
    runs = 1 + (system.top_index - 1).bit_length()
    passes = 2 + math.floor(math.log(max(n, 1) / run.epsilon) / -math.log1p(-run.epsilon))
    loop = passes * n * (2 if trace.accelerated else 1) if system.is_fast else n * (n + 1) // 2
    asked = trace.queries - trace.leftover_queries
    yield Obligation([runs * loop + n + 2 * runs + 2], [asked], {"of": "f"}, amplification=0)
    bound, asked = runs * loop + run.instance.n, trace.independence_queries
    yield Obligation([bound], [asked], {"of": "independence"}, amplification=0)
