"""Algorithm 4's scan, seen twice: with the ghosts for each of its two bounds."""

from collections.abc import Iterator
from typing import NamedTuple

from submax_proofs.inductive.logic import EMPTY, Number, Set, Truth, all_of, negation
from submax_proofs.inductive.run import Run
from submax_proofs.inductive.statements import Loop, Move, Step


def is_worth_keeping(run: Run, kept: Set, u: Set) -> Truth:
    return run.gain(u, kept) >= run.c(u) * run.f(kept)


class Scan(NamedTuple):
    kept: Set
    met: Set


def scan_moves(run: Run, state: Scan, u: Set) -> Iterator[Move[Scan]]:
    keeps = is_worth_keeping(run, state.kept, u)
    is_next = all_of(run.is_new(u, state.kept), run.is_new(u, state.met))
    for whose, met in (("a rival's", state.met | u), ("another", state.met)):
        yield Move(f"keep {whose}", state, all_of(is_next, keeps), Scan(state.kept | u, met))
        yield Move(f"drop {whose}", state, all_of(is_next, negation(keeps)), Scan(state.kept, met))


SCAN = Loop[Scan]("scan", lambda run, state: Scan(EMPTY, EMPTY), scan_moves)


@Step
def scan_ends(run: Run, rival: Set) -> Truth:
    """The scan meets the whole of any rival, and Γ is a quarter of what it keeps."""
    return all_of(
        run.reaches(SCAN.name, Scan(run.kept, rival)), run.estimate == run.f(run.kept) / 4
    )


class Split(NamedTuple):
    """The kept set, split at the element during which its cost passes an arbitrary `cut`."""

    head: Set
    pivot: Set
    tail: Set
    cut: Number

    @property
    def kept(self) -> Set:
        return self.head | self.pivot | self.tail


def split_moves(run: Run, state: Split, u: Set) -> Iterator[Move[Split]]:
    """A dropped element changes nothing here, so it needs no move."""
    keeps = all_of(run.is_new(u, state.kept), is_worth_keeping(run, state.kept, u))
    is_early = run.c(state.kept) <= state.cut
    new_pivot = Split(state.kept, u, EMPTY, state.cut)
    longer_tail = state._replace(tail=state.tail | u)
    yield Move("keep early", state, all_of(keeps, is_early), new_pivot)
    yield Move("keep late", state, all_of(keeps, negation(is_early)), longer_tail)


SPLIT = Loop[Split]("split", lambda run, state: Split(EMPTY, EMPTY, EMPTY, state.cut), split_moves)


def last_split(run: Run) -> Split:
    """Cut one budget before the end."""
    return Split(run.head, run.pivot, run.tail, run.c(run.kept) - 1)


@Step
def split_ends(run: Run) -> Truth:
    return run.reaches(SPLIT.name, last_split(run))
