"""What a program promises. The checker asserts nothing else."""

import math
import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fractions import Fraction

import submax
from submax import InputError
from submax.basics.numbers import Number, describe
from submax.solving.judgement import Ratio, read_ratio
from submax.solving.settings import read_epsilon
from submax_conformance.claims.formulas import evaluate, is_formula
from submax_conformance.instances.cases import Case

ORDERED_ALGORITHMS = ("fast-threshold", "fast-threshold-post", "greedy", "lazy-greedy")
_OF_SYSTEM = re.compile(r"(?<![a-z])[pd](?![a-z])", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class Claim:
    """Promises beyond a feasible set of valid, distinct indices, which every program makes."""

    epsilon: Fraction = Fraction(1, 10)
    ratio: Ratio | None = None
    randomized: bool = False
    matches: str | None = None
    strict_ties: bool = False
    lemmas: str | None = None
    deterministic: bool = False
    max_queries: str | None = None

    def least_share(self, case: Case) -> Fraction:
        """Return the ratio that is claimed for this case."""
        if self.ratio is None or not _OF_SYSTEM.search(self.ratio.text):
            return self.ratio.below if self.ratio else Fraction(0)
        try:
            share = evaluate(self.ratio.text, p=case.system.p, d=case.system.d, eps=self.epsilon)
            return Fraction(min(max(share, 0), 1))
        except (ArithmeticError, ValueError):
            return Fraction(0)  # A formula such as 1/d promises nothing where it is undefined.

    def require_constraints(self, constraints: Iterable[str]) -> None:
        """Refuse to compare a program with an algorithm that does not run there."""
        for field, name in (("matches", self.matches), ("lemmas", self.lemmas)):
            for kind in constraints:
                able = [row.name for row in submax.ALGORITHMS.values() if kind in row.guarantees]
                if name is not None and name not in able:
                    raise InputError(
                        f"{field}: {name} does not support a {kind} constraint; "
                        f"these do: {', '.join(able)}"
                    )

    def query_budget(self, n: int, k: int) -> float:
        if self.max_queries is None:
            return math.inf
        try:
            return evaluate(self.max_queries, n=n, k=k, eps=self.epsilon)
        except (ArithmeticError, ValueError):
            return math.inf  # A formula such as n/k promises nothing where it is undefined.

    def options(self) -> list[str]:
        """Return the options of `submax check` that make this claim."""
        valued = {
            "--ratio": self.ratio and self.ratio.text,
            "--matches": self.matches,
            "--lemmas": self.lemmas,
            "--max-queries": self.max_queries,
            "--epsilon": self.epsilon != Claim.epsilon and describe(self.epsilon),
        }
        flags = {
            "--randomized": self.randomized,
            "--strict-ties": self.strict_ties,
            "--deterministic": self.deterministic,
        }
        words = [word for name, given in valued.items() if given for word in (name, given)]
        return words + [name for name, given in flags.items() if given]


def read_claim(
    *,
    epsilon: Number = 0.1,
    ratio: Number | None = None,
    randomized: bool = False,
    matches: str | None = None,
    strict_ties: bool = False,
    lemmas: str | None = None,
    deterministic: bool = False,
    max_queries: str | int | None = None,
) -> Claim:
    """Validate a caller's promises."""
    accuracy = read_epsilon(epsilon)
    if matches is not None:
        [matches] = read_names([matches], submax.ALGORITHMS, "matches")
        if submax.ALGORITHMS[matches].randomized:
            raise InputError(f"matches: {matches} is randomized; claim a ratio in expectation")
    if lemmas is not None:
        [lemmas] = read_names([lemmas], ORDERED_ALGORITHMS, "lemmas")
    if randomized and ratio is None:
        raise InputError("randomized: it says that the ratio holds in expectation, so give a ratio")
    if strict_ties and matches is None:
        raise InputError("strict ties: this needs an algorithm to match")
    if max_queries is not None and not is_formula(str(max_queries), n=100, k=10, eps=0.1):
        raise InputError(
            "max queries: expected a formula in n, k and eps, such as 32*n+2, "
            f"got {str(max_queries)[:60]!r}"
        )
    return Claim(
        epsilon=accuracy,
        ratio=None if ratio is None else _read_ratio(ratio, accuracy),
        randomized=randomized,
        matches=matches,
        strict_ties=strict_ties,
        lemmas=lemmas,
        deterministic=deterministic,
        max_queries=None if max_queries is None else str(max_queries),
    )


def read_names(given: str | Iterable[str], known: Collection[str], field: str) -> tuple[str, ...]:
    """Read names from a list or from A,B, in any letter case and with - or _."""
    spellings = {name.replace("_", "-"): name for name in known}
    words = given.split(",") if isinstance(given, str) else list(given)
    names = [spellings.get(str(word).strip().lower().replace("_", "-")) for word in words]
    for word, name in zip(words or [""], names or [None], strict=True):
        if name is None:
            raise InputError(f"{field}: expected one of {', '.join(known)}, got {word!r}")
    return tuple(name for name in known if name in names)


def _read_ratio(ratio: Number, epsilon: Fraction) -> Ratio:
    """A formula in p and d has no one value, so its bounds are the widest."""
    if not isinstance(ratio, str):
        return read_ratio(ratio)
    if not _OF_SYSTEM.search(ratio):
        return read_ratio(re.sub("epsilon|eps|ε", describe(epsilon), ratio))
    if not is_formula(ratio, p=2, d=2, eps=epsilon):
        raise InputError(f"ratio: expected a formula in p, d and eps, got {ratio[:60]!r}")
    return Ratio(ratio, Fraction(0), Fraction(1))
