"""Linear forms in unknown values, which the plain algorithms take for numbers."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple


class Inequality(NamedTuple):
    """Σ coefficients[i]·x_i > 0 if `strict`, and ≥ 0 otherwise. x_0 is the constant 1."""

    coefficients: tuple[int, ...]
    strict: bool

    def negated(self) -> "Inequality":
        return Inequality(tuple([-entry for entry in self.coefficients]), not self.strict)


Decide = Callable[[Inequality], bool]


class Comparison:
    """An inequality that is decided only if the code branches on it."""

    def __init__(self, inequality: Inequality, decide: Decide) -> None:
        self.inequality, self._decide = inequality, decide

    def __bool__(self) -> bool:
        return self._decide(self.inequality)


class Linear:
    """Σ numerators[i]·x_i / denominator. A float, or a product of two unknowns, is a TypeError."""

    __slots__ = ("_decide", "denominator", "numerators")

    def __init__(self, numerators: list[int], denominator: int, decide: Decide) -> None:
        common = math.gcd(denominator, *numerators)
        self.numerators = [numerator // common for numerator in numerators]
        self.denominator, self._decide = denominator // common, decide

    def __add__(self, other: "Operand") -> "Linear":
        return self._combined(other, 1)

    def __sub__(self, other: "Operand") -> "Linear":
        return self._combined(other, -1)

    def __rsub__(self, other: "Operand") -> "Linear":
        return -self + other

    def __mul__(self, factor: Fraction | int) -> "Linear":
        above, below = _rational(factor).as_integer_ratio()
        numerators = [above * numerator for numerator in self.numerators]
        return Linear(numerators, below * self.denominator, self._decide)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, divisor: Fraction | int) -> "Linear":
        return self * Fraction(1, _rational(divisor))

    def __neg__(self) -> "Linear":
        return self * -1

    def __ge__(self, other: "Operand") -> Comparison:
        return (self - other)._is_positive(strict=False)

    def __gt__(self, other: "Operand") -> Comparison:
        return (self - other)._is_positive(strict=True)

    def __le__(self, other: "Operand") -> Comparison:
        return (-self + other)._is_positive(strict=False)

    def __lt__(self, other: "Operand") -> Comparison:
        return (-self + other)._is_positive(strict=True)

    def __eq__(self, other: object) -> bool:
        operand = other if isinstance(other, Linear) else _rational(other)
        return bool(self >= operand) and bool(self <= operand)

    def __bool__(self) -> bool:
        return self != 0

    def __repr__(self) -> str:
        return f"{self.numerators}/{self.denominator}"

    def _combined(self, other: "Operand", sign: int) -> "Linear":
        if not isinstance(other, Linear):
            above, below = _rational(other).as_integer_ratio()
            other = Linear([above] + [0] * (len(self.numerators) - 1), below, self._decide)
        ours, theirs = other.denominator, sign * self.denominator
        pairs = zip(self.numerators, other.numerators, strict=True)
        numerators = [ours * left + theirs * right for left, right in pairs]
        return Linear(numerators, self.denominator * other.denominator, self._decide)

    def _is_positive(self, strict: bool) -> Comparison:
        common = math.gcd(*self.numerators) or 1
        coefficients = tuple([numerator // common for numerator in self.numerators])
        return Comparison(Inequality(coefficients, strict), self._decide)


Operand = Linear | Fraction | int


def unknowns(count: int, decide: Decide) -> list[Linear]:
    """Return x_1, …, x_count."""
    positions = range(count + 1)
    return [Linear([int(i == j) for j in positions], 1, decide) for i in positions[1:]]


def _rational(number: object) -> Fraction | int:
    if not isinstance(number, Fraction | int):
        raise TypeError(f"only rationals keep a proof linear and exact, not {number!r}")
    return number
