"""Choose claims and check them, in this process or several."""

import itertools
import operator
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from typing import Any

from submax.basics.errors import InputError
from submax_proofs.claims import Claim, ClaimReport, SharedClaim
from submax_proofs.pools import QuietPool

Task = Callable[[], Any]
Catalogue = Callable[[], Sequence[Claim]]
"""Claims hold strategies, which do not pickle, so each process builds its own."""


def all_claims() -> list[Claim]:
    """Return this package's claims. They need the `verify` extra."""
    from submax_proofs.bounded.catalogue import BOUNDED_CLAIMS
    from submax_proofs.contracts.claims import CONTRACT_CLAIMS
    from submax_proofs.coq.claims import COQ_CLAIMS
    from submax_proofs.inductive.claims import INDUCTIVE_CLAIMS, TRACE_CLAIMS
    from submax_proofs.large.claims import LARGE_CLAIMS
    from submax_proofs.sampled_claims import SAMPLED_CLAIMS

    return [
        *COQ_CLAIMS,
        *SAMPLED_CLAIMS,
        *LARGE_CLAIMS,
        *TRACE_CLAIMS,
        *CONTRACT_CLAIMS,
        *BOUNDED_CLAIMS,
        *INDUCTIVE_CLAIMS,
    ]


def select_claims(claims: Sequence[Claim], only: Sequence[str], deep: bool = False) -> list[int]:
    """Return the positions of the claims whose name or method contains one of the words.

    With no words, that is every claim, less the deep ones unless `deep`.
    """

    def matches(word: str, claim: Claim) -> bool:
        return any(word.lower().replace("_", "-") in text for text in (claim.name, claim.method))

    for word in only:
        if not any(matches(word, claim) for claim in claims):
            names = ", ".join(dict.fromkeys(claim.name for claim in claims))
            raise InputError(f"only: no claim or method matches {word!r}; the claims are {names}")
    return [
        position
        for position, claim in enumerate(claims)
        if (any(matches(word, claim) for word in only) if only else deep or not claim.is_deep)
    ]


def check_claims(
    catalogue: Catalogue, positions: Sequence[int], *, seed: int, jobs: int, deep: bool
) -> Iterator[ClaimReport]:
    """Yield a report for each chosen claim, in order."""
    claims = catalogue()
    chosen = [claims[position] for position in positions]
    tasks: dict[int, Sequence[Task]] = {
        position: (
            claim.tasks_among(chosen, seed, deep)
            if isinstance(claim := claims[position], SharedClaim)
            else [partial(_check, catalogue, position, seed, deep)]
        )
        for position in positions
    }
    distinct = list(dict.fromkeys(itertools.chain(*tasks.values())))
    finished: dict[Task, Any] = {}
    with ExitStack() as stack:
        results: Iterator[Any] = map(operator.call, distinct)
        if jobs > 1 and len(distinct) > 1:
            pool = QuietPool(jobs)
            stack.callback(pool.shutdown, cancel_futures=True)
            results = pool.map(operator.call, distinct)
        for position, needed in tasks.items():
            while not all(task in finished for task in needed):
                finished[distinct[len(finished)]] = next(results)
            claim, found = claims[position], [finished[task] for task in needed]
            yield claim.conclude(found, deep) if isinstance(claim, SharedClaim) else found[0]


def _check(catalogue: Catalogue, position: int, seed: int, deep: bool) -> ClaimReport:
    return catalogue()[position].check(seed, deep)
