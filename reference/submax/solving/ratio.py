"""Approximation ratios as people write them: 0.5, 1/2, 1-1/e, 1-1/e-0.1."""

import re
from dataclasses import dataclass
from fractions import Fraction

from submax.basics.errors import InputError
from submax.basics.numbers import E_ABOVE, E_BELOW, Number, describe, to_fraction


@dataclass(frozen=True)
class Ratio:
    """Rationals on both sides of a ratio. They are equal unless it involves e."""

    text: str
    below: Fraction
    above: Fraction


def read_ratio(ratio: Number) -> Ratio:
    """Read a number, or a difference of numbers and 1/e, that lies in [0, 1]."""
    if isinstance(ratio, str):
        text = ratio.replace("−", "-").replace(" ", "").lower()
        first, *subtracted = re.split(r"(?<=[\d.])-|(?<=/e)-", text)
    else:
        text, subtracted = describe(to_fraction(ratio, "ratio")), []
    below = above = to_fraction(first if isinstance(ratio, str) else ratio, "ratio")
    for term in subtracted:
        below -= 1 / E_BELOW if term == "1/e" else to_fraction(term, "ratio")
        above -= 1 / E_ABOVE if term == "1/e" else to_fraction(term, "ratio")
    if below < 0 or above > 1:
        raise InputError(f"ratio: must lie between 0 and 1, got {describe(below)}")
    return Ratio(text, below, above)
