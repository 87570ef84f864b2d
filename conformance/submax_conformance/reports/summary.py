"""From what a search saw to what its report says."""

from collections.abc import Sequence

from submax_conformance.claims.claim import Claim
from submax_conformance.claims.findings import KINDS
from submax_conformance.reports.report import Failure, Report
from submax_conformance.search.tally import Tally


def checked_kinds(claim: Claim, has_orders: bool = False) -> list[str]:
    """Return the kinds of failure that a claim exposes a program to."""
    is_claimed = {
        "ratio": claim.ratio is not None,
        "queries": claim.max_queries is not None,
        "nondeterministic": claim.deterministic,
        "mismatch": claim.matches is not None,
        "lemma": has_orders,
    }
    return [kind for kind in KINDS if is_claimed.get(kind, True)]


def summarize(claim: Claim, tally: Tally, failures: Sequence[Failure], seed: int) -> Report:
    notes = []
    if declined := tally.declined.total():
        reason = min(tally.declined, key=lambda reason: (-tally.declined[reason], reason))
        notes.append(f"{declined:,} cases were declined, most often with: {reason}")
    if tally.too_slow:
        notes.append(f"the program is too slow for large cases, so n was kept to {tally.too_slow}")
    if not (claim.ratio or claim.matches or claim.lemmas):
        notes.append("no ratio was claimed, so any feasible answer passes")
    return Report(
        cases=tally.families.total(),
        failures=failures,
        declined=declined,
        worst_ratio=min((ratio for ratio, *_ in tally.worst.values()), default=None),
        families=dict(sorted(tally.families.items())),
        objectives=dict(sorted(tally.answered.items())),
        largest_n=tally.largest,
        checked=checked_kinds(claim, has_orders=tally.orders > 0),
        untested=None if failures else _why_untested(claim, tally),
        notes=notes,
        seed=seed,
    )


def _why_untested(claim: Claim, tally: Tally) -> str | None:
    if not tally.families:
        return "no case was tried"
    if not tally.answered:
        return "every case was declined"
    if tally.largest < 2 and tally.declined:
        return "every case with more than one element was declined"
    if claim.lemmas and not tally.orders:
        return f'the lemmas of {claim.lemmas} need an "order" in the reply, and none had one'
    return None
