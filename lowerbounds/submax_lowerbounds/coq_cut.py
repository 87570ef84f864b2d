"""Theorem 4.3 in Coq, as rows of the verification report."""

import itertools
import random
from collections.abc import Iterator
from fractions import Fraction

from submax_lowerbounds.games import HiddenCutGame
from submax_lowerbounds.objectives import whole_values
from submax_proofs.claims import Claim
from submax_proofs.coq.audit import Part
from submax_proofs.coq.comparison import closed_by_running
from submax_proofs.coq.rows import ComparisonClaim, CoqClaim

_HEAD = """From Coq Require Import QArith List.
From Submax Require Import Section4.CutStatements.
Import ListNotations.
"""
_LARGEST_HALF = 7
"""Coq's binomials are unary, so a ceiling takes time exponential in n."""


def _equal(term: str, value: Fraction) -> str:
    return closed_by_running(f"Qred ({term}) = {value.numerator} # {value.denominator}")


def _values(seed: int, deep: bool) -> Iterator[tuple[str, bool]]:
    """Coq also gets the repeats and the order that a strategy may send."""
    draw = random.Random(seed)
    for _ in range(2000 if deep else 200):
        half = draw.randint(1, 10)
        game = HiddenCutGame(2 * half)
        secret = sorted(draw.sample(range(game.n), half))
        chosen = draw.choices(range(game.n), k=draw.randint(0, 2 * game.n))
        value = whole_values(game.objective(secret))(sorted(set(chosen)))
        lists = " ".join(f"[{'; '.join(map(str, each))}]%nat" for each in (secret, chosen))
        yield _equal(f"cut {game.n} {lists}", Fraction(value)), value > 0


def _ceilings(deep: bool) -> Iterator[tuple[str, bool]]:
    """Each ceiling is 1 from five queries on. The last budget is one that the Python cuts short."""
    for half in range(1, _LARGEST_HALF + deep + 1):
        for queries in sorted({*range(5), 2 * half + 1}):
            ceiling = Fraction(HiddenCutGame(2 * half).ceiling(queries))
            yield _equal(f"cut_ceiling {half} {queries}", ceiling), ceiling < 1


def _closed_ceilings() -> Iterator[tuple[str, bool]]:
    """The closed form is the weaker of the two, at sizes where it begins to fall below 1."""
    for half, queries, w in itertools.product((96, 128), range(3), ("1 # 4", "1 # 3")):
        printed = Fraction(HiddenCutGame(2 * half).ceiling(queries))
        closed = f"closed_ceiling {half} {queries} ({w})"
        order = f"Qle_bool ({printed.numerator} # {printed.denominator}) ({closed}) = true"
        yield closed_by_running(order), True


def _cases(seed: int, deep: bool) -> Iterator[tuple[str, bool]]:
    yield from _values(seed, deep)
    yield from _ceilings(deep)
    yield from _closed_ceilings()


CUT = Part("Section4.CutStatements", "Section4.CutTheorems")

CUT_CLAIMS: tuple[Claim, ...] = (
    CoqClaim("hidden-cut-family", CUT, ["cut_is_submodular", "cut_optimum"], "every n and secret"),
    CoqClaim(
        "theorem-4.3-hidden-cut",
        CUT,
        ["cut_under_ceiling", "cut_under_closed_ceiling"],
        "every n, q and strategy",
    ),
    CoqClaim("theorem-4.3", CUT, ["theorem_4_3", "cut_examples"], "every n, ε and strategy"),
    ComparisonClaim(
        "hidden-cut-model", "equal values, n ≤ 20, and ceilings, n ≤ 14", _HEAD, _cases
    ),
)
