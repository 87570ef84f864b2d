"""The four things that a proof may cite: steps, assumed facts, invariants and theorems."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, ParamSpec, TypeAlias, TypeVar

from submax_proofs.inductive.logic import Truth
from submax_proofs.inductive.run import Run

Arguments = ParamSpec("Arguments")
State = TypeVar("State")


class Premise(NamedTuple):
    """A statement at particular arguments. Calling the statement is the way to get one."""

    source: "Statement[...]"
    formula: Truth


Premises: TypeAlias = Iterator[Premise]
Proof: TypeAlias = Callable[..., Premises]


@dataclass(frozen=True)
class Move(Generic[State]):
    """One branch of a loop's body: under `guard`, the state `before` may become `after`."""

    name: str
    before: State
    guard: Truth
    after: State


@dataclass(frozen=True)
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

    def __call__(self, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Premise:
        return Premise(self, self.formula(*arguments, **keywords))


class Step(Statement[Arguments]):
    """Part of the definition of an algorithm."""


class Fact(Statement[Arguments]):
    """Assumed for all arguments."""


def _no_premises(*_: object, **__: object) -> Premises:
    return iter(())


class Theorem(Statement[Arguments]):
    """Proved for all arguments, by one conclusion obligation."""

    premises: Proof = staticmethod(_no_premises)

    def proof(self, premises: Proof) -> Proof:
        """Take the premises from a function of the same arguments.

        A further argument stands for the state that a loop has reached, about which nothing is
        known but the steps and invariants that are cited.
        """
        self.premises = premises
        return premises


class Invariant(Statement[[Run, State]]):
    """Proved for every state that a loop reaches: by initiation, and preservation by each move."""

    def __init__(self, loop: Loop[State], formula: Callable[[Run, State], Truth]) -> None:
        super().__init__(formula)
        self.loop = loop
        self.initial_premises: Proof = _no_premises
        self.preserving_premises: Proof = _no_premises

    def initiation(self, premises: Callable[[Run, State], Premises]) -> Proof:
        """Take the premises from a function of the first state."""
        self.initial_premises = premises
        return premises

    def preservation(self, premises: Callable[[Run, State, Any], Premises]) -> Proof:
        """Take the premises from a function of the state before a move, and what it looks at.

        The move's guard, and the invariant before it, need not be cited.
        """
        self.preserving_premises = premises
        return premises


def invariant(loop: Loop[State]) -> Callable[[Callable[[Run, State], Truth]], Invariant[State]]:
    """Declare a formula an invariant of the loop."""
    return lambda formula: Invariant(loop, formula)
