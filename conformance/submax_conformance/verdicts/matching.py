"""Is the answer the reference's, up to ties and rounding?"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice

import submax
from submax import Trace
from submax.basics.numbers import describe
from submax_conformance.claims.claim import Claim
from submax_conformance.claims.findings import TOLERANCE, Finding
from submax_conformance.instances.cases import Case
from submax_conformance.instances.sketch import ENUMERATION_LIMIT
from submax_conformance.programs.replies import Answer
from submax_conformance.verdicts.order import GREEDY, first_ungreedy_step
from submax_conformance.verdicts.ties import runs_under_all_ties, sharp

_TIE_RUNS, _LARGE_TIE_RUNS = 100, 2
_NUDGE = Fraction(1, 10**12)


def check_match(case: Case, claim: Claim, answer: Answer) -> Iterator[Finding]:
    """The sets must be equal. The order only serves to show where they part."""
    if claim.matches is None:
        return
    if claim.matches == "exact":
        expected: Sequence[int] = case.best.elements
    else:
        expected = submax.solve(case.instance, claim.matches, epsilon=claim.epsilon).elements
    if set(answer.elements) == set(expected):
        return
    if claim.strict_ties or not _may_be_a_tie(case, claim.matches, claim.epsilon, answer):
        difference = _first_difference(case, answer.elements, expected)
        yield Finding("mismatch", f"{claim.matches} picks {list(expected)}; {difference}")


def _may_be_a_tie(case: Case, algorithm: str, epsilon: Fraction, answer: Answer) -> bool:
    if algorithm == "exact":
        return case.value(answer.elements) * (1 + TOLERANCE) >= case.best.value
    if algorithm in GREEDY:
        if first_ungreedy_step(case, answer.elements) is None:
            return True
        return first_ungreedy_step(case, _greedy_order(case, answer.elements)) is None
    limit = _TIE_RUNS if case.n <= ENUMERATION_LIMIT else _LARGE_TIE_RUNS
    # Rounding can also move a limit such as ε(1+ε)^i across a cost that equals it.
    for nudge in (0, _NUDGE, -_NUDGE):
        nudged = Fraction(round((epsilon + nudge) * 10**18), 10**18) if nudge else epsilon
        if not Fraction(1, 1000) <= nudged < 1:
            continue
        runs = runs_under_all_ties(case.instance, algorithm, nudged)
        if any(_is_equivalent(case, run, answer.elements) for run in islice(runs, limit)):
            return True
        if next(runs, None) is not None:
            return True  # There are too many ties to rule them out, and doubt favours the program.
    return False


def _is_equivalent(case: Case, run: Trace, elements: Sequence[int]) -> bool:
    """An element that was added for its largest gain may be any with that gain."""
    theirs, ours = set(elements), set(run.elements)
    added = {snapshot.added for snapshot in run.snapshots}
    is_swap = len(theirs) == len(ours) and ours - theirs == set(run.elements[-1:])
    if is_swap and (run.elements[-1] in added or run.elements[-1] not in _picked(run)):
        return abs(case.value(theirs) - sharp(run.value)) <= TOLERANCE * sharp(run.value)
    return theirs == ours


def _picked(run: Trace) -> set[int]:
    return {pick.element for pick in run.picks}


def _greedy_order(case: Case, elements: Sequence[int]) -> list[int]:
    """Recover a pick order for an answer that was sorted, backing up where a tie misleads."""
    visited: set[frozenset[int]] = set()
    stack: list[list[int]] = [[]]
    while stack:
        order = stack.pop()
        rest = [u for u in set(elements) if u not in order]
        if not rest or len(visited) > 200 + 2 * case.n:
            return order + rest
        if frozenset(order) not in visited:
            visited.add(frozenset(order))
            fitting = [u for u in range(case.n) if case.is_feasible({*order, u})]
            top = max((case.value([*order, u]) for u in fitting), default=Fraction(0))
            stack += [[*order, u] for u in rest if case.value([*order, u]) * (1 + TOLERANCE) >= top]
    return list(elements)


def _first_difference(case: Case, theirs: Sequence[int], ours: Sequence[int]) -> str:
    pairs = zip(theirs, ours, strict=False)
    step = next((h for h, (a, b) in enumerate(pairs) if a != b), min(len(theirs), len(ours)))

    def move(order: Sequence[int]) -> str:
        if step == len(order):
            return "stops"
        gain = case.value(order[: step + 1]) - case.value(order[:step])
        return f"picks {order[step]} (gain {describe(gain)})"

    return f"at step {step + 1} it {move(ours)}, and the program {move(theirs)}"
