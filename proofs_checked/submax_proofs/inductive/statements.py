"""The four things that a proof may cite: steps, assumed facts, invariants and theorems."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, ParamSpec, TypeAlias, TypeVar

from submax_proofs.inductive.logic import Truth, implies
from submax_proofs.inductive.run import Run

Arguments = ParamSpec("Arguments")
State = TypeVar("State")

_SERIALS = itertools.count()


@dataclass(frozen=True)
class Premise:
    """A statement at particular arguments. It stores no formula, so it cannot misquote one."""

    source: "Statement[...]"
    arguments: tuple[Any, ...]

    @property
    def formula(self) -> Truth:
        return self.source.as_cited(*self.arguments)


Premises: TypeAlias = Iterator[Premise]
Proof: TypeAlias = Callable[..., Premises]


@dataclass(frozen=True)
class Move(Generic[State]):
    """One branch of a loop's body: under `guard`, the state `before` may become `after`."""

    name: str
    before: State
    guard: Truth
    after: State


@dataclass(frozen=True, eq=False)
class Loop(Generic[State]):
    """A loop of an algorithm, as a transition system."""

    name: str
    start: Callable[[Run, State], State]
    """Resets a state to the first, keeping only the fields that the loop never changes."""
    moves: Callable[[Run, State, Any], Iterable[Move[State]]]
    """Takes a state and what the iteration looks at, usually an element."""


class Statement(Generic[Arguments]):
    """A formula about a run, under the name of the function that builds it."""

    def __init__(self, formula: Callable[Arguments, Truth]) -> None:
        self.formula = formula
        self.name = formula.__name__.replace("_", "-")
        self.serial = next(_SERIALS)
        """Keeps this statement's unknowns apart from those of every other."""

    def __call__(self, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Premise:
        if keywords:
            raise TypeError(f"{self.name} must be cited with positional arguments")
        return Premise(self, arguments)

    def as_cited(self, *arguments: Any) -> Truth:
        """Return what a proof learns by citing the statement."""
        formula: Callable[..., Truth] = self.formula
        return formula(*arguments)


class Step(Statement[Arguments]):
    """Part of the definition of an algorithm. Assumed for all arguments, if `STEPS` lists it."""


class Fact(Statement[Arguments]):
    """Assumed for all arguments, if `ASSUMED_FACTS` lists it."""


def _no_premises(*_: object) -> Premises:
    return iter(())


class Theorem(Statement[Arguments]):
    """Proved for all arguments, by one conclusion obligation."""

    premises: Proof = staticmethod(_no_premises)

    def proof(self, premises: Proof) -> Proof:
        """Take the premises from a function of the same arguments."""
        self.premises = premises
        return premises


class Invariant(Statement[[Run, State]]):
    """Proved for every state that a loop reaches: by initiation, and preservation by each move."""

    def __init__(self, loop: Loop[State], formula: Callable[[Run, State], Truth]) -> None:
        super().__init__(formula)
        self.loop = loop
        self.initial_premises: Proof = _no_premises
        self.preserving_premises: Proof = _no_premises

    def as_cited(self, *arguments: Any) -> Truth:
        """Induction says nothing of other states, so the proof must show that this is reached."""
        run, state = arguments
        return implies(run.reaches(self.loop.name, state), self.formula(run, state))

    def initiation(self, premises: Callable[[Run, State], Premises]) -> Proof:
        """Take the premises from a function of the first state."""
        self.initial_premises = premises
        return premises

    def preservation(self, premises: Callable[[Run, State, Any], Premises]) -> Proof:
        """Take the premises from a function of the state before a move, and what it looks at.

        That state is reached, and meets the invariant and the move's guard. None need be cited.
        """
        self.preserving_premises = premises
        return premises


def invariant(loop: Loop[State]) -> Callable[[Callable[[Run, State], Truth]], Invariant[State]]:
    """Declare a formula an invariant of the loop."""
    return lambda formula: Invariant(loop, formula)
