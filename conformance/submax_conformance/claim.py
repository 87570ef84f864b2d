"""What a program promises. The checker asserts nothing else."""

import ast
import math
import operator
import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import submax
from submax import InputError
from submax.numbers import Number, describe
from submax.ratio import Ratio, read_ratio
from submax.settings import read_epsilon

ORDERED_ALGORITHMS = ("fast-threshold", "fast-threshold-post", "greedy", "lazy-greedy")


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

    def query_budget(self, n: int, k: int) -> float:
        if self.max_queries is None:
            return math.inf
        names = {"n": n, "k": k, "e": math.e, "eps": self.epsilon, "epsilon": self.epsilon}
        try:
            return _evaluate(_parse(self.max_queries), names)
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
    if isinstance(ratio, str):
        ratio = re.sub("epsilon|eps|ε", describe(accuracy), ratio)
    if matches is not None:
        [matches] = read_names([matches], submax.ALGORITHMS, "matches")
    if lemmas is not None:
        [lemmas] = read_names([lemmas], ORDERED_ALGORITHMS, "lemmas")
    if randomized and ratio is None:
        raise InputError("randomized: it says that the ratio holds in expectation, so give a ratio")
    if strict_ties and matches is None:
        raise InputError("strict ties: this needs an algorithm to match")
    if max_queries is not None:
        _require_formula(str(max_queries))
    return Claim(
        epsilon=accuracy,
        ratio=None if ratio is None else read_ratio(ratio),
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


_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "ceil": math.ceil,
    "log": math.log,
    "log2": math.log2,
    "sqrt": math.sqrt,
    "min": min,
    "max": max,
}


def _parse(formula: str) -> ast.expr:
    """Accept 3n and n^2 as people write them."""
    explicit = re.sub(r"(?<=[\d)])(?=[nk]\b)", "*", formula.strip().replace("^", "**"))
    return ast.parse(explicit, mode="eval").body


def _evaluate(node: ast.expr, names: dict[str, Any]) -> float:
    match node:
        case ast.Constant(int() | float() as number):
            return float(number)
        case ast.Name(name) if name in names:
            return float(names[name])
        case ast.BinOp(left, symbol, right) if type(symbol) in _OPERATORS:
            return _OPERATORS[type(symbol)](_evaluate(left, names), _evaluate(right, names))
        case ast.Call(ast.Name(name), arguments, []) if name in _FUNCTIONS:
            return _FUNCTIONS[name](*(_evaluate(argument, names) for argument in arguments))
    raise SyntaxError


def _require_formula(formula: str) -> None:
    try:
        _evaluate(_parse(formula), {"n": 100, "k": 10, "e": math.e, "eps": 0.1, "epsilon": 0.1})
    except (SyntaxError, ArithmeticError, ValueError, TypeError, RecursionError):
        raise InputError(
            f"max queries: expected a formula in n, k and eps, such as 32*n+2, got {formula[:60]!r}"
        ) from None
