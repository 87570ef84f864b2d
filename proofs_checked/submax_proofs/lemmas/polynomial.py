"""Per-element facts that imply the lemmas, and can be checked on a run of any size."""

import heapq
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from submax.basics.numbers import E_BELOW, exactly
from submax.objectives.interface import batch_gains
from submax_proofs.lemmas.checker import (
    POST_PROCESSING,
    THRESHOLD_ALGORITHMS,
    Obligation,
    equal,
    lemma,
    require,
)
from submax_proofs.lemmas.facts import Facts, outside_gains


@lemma("answer")
def check_answer(run: Facts) -> Iterator[Obligation]:
    """The answer is a feasible set that keeps the initial elements and has the reported value."""
    constraint = run.instance.constraint
    picks = (*run.trace.initial, *run.order)
    yield require(constraint.is_feasible(picks), "a feasible set", picks=picks)
    for trace in (run.call,) if run.call is run.trace else (run.call, run.trace):
        answer = trace.elements
        yield require(len(set(answer)) == len(answer), "no repeated element", answer=answer)
        yield require(set(trace.initial) <= set(answer), "the initial elements are kept")
        yield require(constraint.is_feasible(answer), "a feasible set", answer=answer)
        recomputed = exactly(run.instance.objective.value(answer))
        yield from equal(trace.value, recomputed, expected="the reported value is f(answer)")
    if run.call is not run.trace:
        yield Obligation([run.call.value], [run.trace.value], {"expected": "no worse an answer"})


@lemma("estimate-scan", THRESHOLD_ALGORITHMS)
def check_estimate_scan(run: Facts) -> Iterator[Obligation]:
    """Algorithm 4 adds u exactly when f(u|S) ≥ c(u)·f(S), and Γ = f(S)/4. So Γ ≤ OPT ≤ 8Γ."""
    scanned, added = run.select(), set(run.trace.scanned)
    for u in run.ground:
        gain, needed = exactly(scanned.gain(u)), run.c([u]) * exactly(scanned.value)
        if u in added:
            yield Obligation([gain], [needed], {"added": u})
            scanned.add(u)
        else:
            yield Obligation([needed], [gain], {"rejected": u}, strict=True)
    yield from equal(4 * run.estimate, exactly(scanned.value), expected="4Γ = f(S)")


@lemma("lemma-3.4-per-element", THRESHOLD_ALGORITHMS)
def check_lemma_3_4_per_element(run: Facts) -> Iterator[Obligation]:
    """Each outside u that fits beside S_ℓ has f(u|S_ℓ) ≤ c(u)·Γ/e."""
    for u, gain in outside_gains(run.select(run.order), run.fitting(run.order)):
        yield Obligation([run.c([u]) / E_BELOW * run.estimate], [gain], {"u": u})


@lemma("lemma-3.5-per-element", THRESHOLD_ALGORITHMS)
def check_lemma_3_5_per_element(run: Facts) -> Iterator[Obligation]:
    """A pick has density at least 8αΓ, or (1−ε) times that of each outside u that fits."""
    chosen, room, first_threshold = run.select(), Fraction(1), 8 * run.alpha * run.estimate
    # Densities only fall, so an old one that is small enough needs no second look.
    rivals = [(-gain / run.c([u]), u) for u, gain in outside_gains(chosen, run.ground)]
    heapq.heapify(rivals)
    for h, pick in enumerate(run.order):
        density = exactly(chosen.gain(pick)) / run.c([pick])
        checked: list[tuple[Fraction, int]] = []
        while rivals and (
            not checked or density < min((1 - run.epsilon) * -rivals[0][0], first_threshold)
        ):
            _, u = heapq.heappop(rivals)
            if u != pick and u not in chosen and run.c([u]) <= room:
                rival_density = exactly(chosen.gain(u)) / run.c([u])
                checked.append((-rival_density, u))
                yield Obligation(
                    [density],
                    [(1 - run.epsilon) * rival_density, first_threshold],
                    {"h": h, "u": u},
                    amplification=1 / min(run.c([pick]), run.c([u])),
                )
        for rival in checked:
            heapq.heappush(rivals, rival)
        chosen.add(pick)
        room -= run.c([pick])


@lemma("best-candidate", POST_PROCESSING)
def check_best_candidate(run: Facts) -> Iterator[Obligation]:
    """The snapshots are the specified prefixes, and the answer is worth as much as S_ℓ, every
    singleton, and every snapshot with any element that fits."""
    lengths = [h for _, h in run.snapshots]
    recorded = [snapshot.length for snapshot in run.trace.snapshots]
    yield require(recorded == lengths, f"snapshots of lengths {lengths}", found=recorded)
    answer = run.f(set(run.trace.elements) - set(run.trace.leftover))
    yield Obligation([answer], [run.f(run.order)], {"candidate": run.order})
    for h in sorted({0, *lengths}):
        prefix = run.select(run.order[:h])
        outside = np.array([u for u in run.fitting(run.order[:h]) if u not in prefix], np.intp)
        if outside.size:
            candidate = (*run.order[:h], int(outside[np.argmax(batch_gains(prefix, outside))]))
            yield Obligation([answer], [run.f(candidate)], {"candidate": candidate})
