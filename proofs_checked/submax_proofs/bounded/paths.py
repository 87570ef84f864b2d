"""List every path that some values of the unknowns lead a program along."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from submax_proofs.bounded.linear import Inequality, unknowns
from submax_proofs.bounded.solver import Point, Solver

_MOST_BRANCHES = 20_000

Result = TypeVar("Result")


@dataclass(frozen=True)
class Path(Generic[Result]):
    """Exactly the values that meet all of `conditions` give `result`. `point` is one of them."""

    conditions: list[Inequality]
    result: Result | Exception
    point: Point


class Explorer:
    """Runs a program on unknowns, and decides each of its branches as one concrete point would."""

    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self.unknowns = unknowns(len(solver.reals), self._decide)
        self._point: Point | None = None
        self._conditions: list[Inequality] = []

    def paths(self, program: Callable[[], Result]) -> Iterator[Path[Result]]:
        """Yield each path once. Until the next is asked for, the solver assumes its conditions."""
        if self.solver.is_possible():
            yield from self._with_prefix(program, self._follow(program), shared=0)

    def _with_prefix(
        self, program: Callable[[], Result], path: Path[Result], shared: int
    ) -> Iterator[Path[Result]]:
        """Yield all paths that start as this one does, for the `shared` conditions now assumed.

        The loop ends only when Z3 has proved that no values are left over.
        """
        with self.solver.assuming(*path.conditions[shared:]):
            yield path
        with self.solver.assuming():
            self.solver.exclude(path.conditions[shared:])
            while self.solver.is_possible():
                other = self._follow(program)
                agreeing = map(operator.eq, path.conditions, other.conditions)
                fork = list(agreeing).index(False)
                branch = other.conditions[shared : fork + 1]
                with self.solver.assuming(*branch):
                    yield from self._with_prefix(program, other, fork + 1)
                self.solver.exclude(branch)

    def _follow(self, program: Callable[[], Result]) -> Path[Result]:
        self._point = point = self.solver.point()
        self._conditions = []
        try:
            return Path(self._conditions, program(), point)
        except Exception as error:
            return Path(self._conditions, error, point)
        finally:
            self._point = None

    def _decide(self, inequality: Inequality) -> bool:
        if self._point is None:
            raise TypeError("a lemma must yield its conditions, not branch on them")
        if len(self._conditions) == _MOST_BRANCHES:
            raise RuntimeError(f"still running after {_MOST_BRANCHES:,} comparisons")
        total: int = sum(map(operator.mul, inequality.coefficients, self._point))
        holds = total > 0 if inequality.strict else total >= 0
        self._conditions.append(inequality if holds else inequality.negated())
        return holds
