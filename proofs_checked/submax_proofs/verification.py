"""Choose claims and check them, in this process or several."""

import multiprocessing
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from submax.errors import InputError
from submax_proofs.claims import Claim, ClaimReport

Catalogue = Callable[[], Sequence[Claim]]
"""Claims hold strategies, which do not pickle, so each process builds its own."""


def all_claims() -> list[Claim]:
    """Return this package's claims. They need the `verify` extra."""
    from submax_proofs.sampled_claims import SAMPLED_CLAIMS

    return [*SAMPLED_CLAIMS]


def select_claims(claims: Sequence[Claim], only: Sequence[str]) -> list[int]:
    """Return the positions of the claims whose name or method contains one of the words, if any."""

    def matches(word: str, claim: Claim) -> bool:
        return any(word.lower().replace("_", "-") in text for text in (claim.name, claim.method))

    for word in only:
        if not any(matches(word, claim) for claim in claims):
            names = ", ".join(dict.fromkeys(claim.name for claim in claims))
            raise InputError(f"only: no claim or method matches {word!r}; the claims are {names}")
    return [
        position
        for position, claim in enumerate(claims)
        if not only or any(matches(word, claim) for word in only)
    ]


def check_claims(
    catalogue: Catalogue, positions: Sequence[int], *, seed: int, jobs: int, deep: bool
) -> Iterator[ClaimReport]:
    """Yield a report for each chosen claim, in order."""
    check = partial(_check, catalogue, seed=seed, deep=deep)
    if jobs == 1 or len(positions) == 1:
        yield from map(check, positions)
        return
    with ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn")) as pool:
        yield from pool.map(check, positions)


def _check(catalogue: Catalogue, position: int, seed: int, deep: bool) -> ClaimReport:
    return catalogue()[position].check(seed, deep)
