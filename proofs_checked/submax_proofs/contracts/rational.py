"""A rational number whose parts may be symbolic integers.

`Fraction` reduces by the gcd, which makes CrossHair try its parts one value at a time, and
CrossHair confirms nothing that involves a float. This type never reduces.
"""

from fractions import Fraction
from typing import TypeAlias, cast

Operand: TypeAlias = "Rational | Fraction | int"


def rational(numerator: int, denominator: int = 1) -> Fraction:
    """Return the quotient, typed as the `Fraction` it stands in for. Needs denominator > 0."""
    return cast(Fraction, Rational(numerator, denominator))


class Rational:
    """Adds, subtracts, multiplies, divides and compares, also with a `Fraction` or an `int`."""

    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator = numerator
        self.denominator = denominator

    def _aligned(self, other: Operand) -> tuple[int, int, int]:
        """Return both numerators over one denominator, and that denominator."""
        # Shares of one symbolic budget would otherwise square it.
        if self.denominator == other.denominator:
            return self.numerator, other.numerator, self.denominator
        return (
            self.numerator * other.denominator,
            other.numerator * self.denominator,
            self.denominator * other.denominator,
        )

    def __add__(self, other: Operand) -> "Rational":
        left, right, denominator = self._aligned(other)
        return Rational(left + right, denominator)

    def __sub__(self, other: Operand) -> "Rational":
        left, right, denominator = self._aligned(other)
        return Rational(left - right, denominator)

    def __rsub__(self, other: Operand) -> "Rational":
        left, right, denominator = self._aligned(other)
        return Rational(right - left, denominator)

    def __mul__(self, other: Operand) -> "Rational":
        return Rational(self.numerator * other.numerator, self.denominator * other.denominator)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Operand) -> "Rational":
        left, right, _ = self._aligned(other)
        if right == 0:
            raise ZeroDivisionError("division by zero")
        # Comparisons cross-multiply, so the denominator must stay positive.
        return Rational(left, right) if right > 0 else Rational(-left, -right)

    def __rtruediv__(self, other: Operand) -> "Rational":
        return Rational(other.numerator, other.denominator) / self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Rational | Fraction | int):
            return NotImplemented
        left, right, _ = self._aligned(other)
        return left == right

    def __lt__(self, other: Operand) -> bool:
        left, right, _ = self._aligned(other)
        return left < right

    def __le__(self, other: Operand) -> bool:
        left, right, _ = self._aligned(other)
        return left <= right

    def __gt__(self, other: Operand) -> bool:
        left, right, _ = self._aligned(other)
        return left > right

    def __ge__(self, other: Operand) -> bool:
        left, right, _ = self._aligned(other)
        return left >= right

    def __bool__(self) -> bool:
        return bool(self.numerator != 0)

    def __repr__(self) -> str:
        return f"rational({self.numerator}, {self.denominator})"
