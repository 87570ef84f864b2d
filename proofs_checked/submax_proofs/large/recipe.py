"""What determines one large run, and the instance that it stands for."""

import zlib
from dataclasses import dataclass, fields
from fractions import Fraction

import numpy as np

from submax import Instance

_DEFAULTS = {"cardinality": "fast-threshold", "none": "fast-threshold"} | dict.fromkeys(
    ("knapsack", "decimal-knapsack", "rational-knapsack"), "fast-threshold-post"
)


@dataclass(frozen=True)
class Recipe:
    """With a seed, this gives an instance and the call that is made on it."""

    objective: str
    constraint: str
    n: int
    k: int
    """How many elements are planted."""
    epsilon: str | None = None
    shape: str = "close"
    region: str = "scattered"
    numbers: str = "whole"
    tight: bool = False
    """Whether the planted elements are the densest alone, so that the upper bound is OPT."""
    giant: str | None = None
    """What one more planted element costs, as a multiple of all the others."""
    initial: bool = False
    algorithm: str | None = None
    alpha: int = 1
    plain: bool = False
    """Whether the plain form is run too."""
    steps: bool = False
    """Whether the per-element lemmas are checked, which take a rational for each element."""
    repeat: int = 0

    @property
    def name(self) -> str:
        """The fields that differ from their defaults, as one word for a shell."""
        given = ((field.name, getattr(self, field.name), field.default) for field in fields(self))
        return ",".join(f"{name}={entry}" for name, entry, default in given if entry != default)

    @property
    def runs(self) -> str:
        """The algorithm that the call comes to."""
        default = "double-greedy" if self.objective == "cut" else _DEFAULTS.get(self.constraint)
        return self.algorithm or default or "system-fast"

    @property
    def accuracy(self) -> Fraction | None:
        return None if self.epsilon is None else Fraction(self.epsilon)

    def generator(self, seed: int) -> np.random.Generator:
        return np.random.default_rng([abs(seed), zlib.crc32(self.name.encode())])


@dataclass(frozen=True)
class Planted:
    """An instance with an optimal set, which holds the initial elements."""

    instance: Instance
    optimal: tuple[int, ...]
    initial: tuple[int, ...]
