"""Algorithm 2: its loop over the snapshots, and its choice of answer."""

from collections.abc import Iterator
from typing import NamedTuple

from submax_proofs.inductive.logic import Number, Set, Truth, all_of, any_of, implies, larger
from submax_proofs.inductive.run import Run
from submax_proofs.inductive.statements import Loop, Move, Step
from submax_proofs.inductive.steps.fast_threshold import PICKS, Prefix, is_eligible


@Step
def alpha_is_inverse(run: Run) -> Truth:
    return implies(run.is_post_processed, run.alpha * run.epsilon == 1)


class Search(NamedTuple):
    """The next limit and the best f(S^(i)+) so far, beside an arbitrary set rest + r."""

    limit: Number
    best: Number
    rest: Set
    r: Set


class Snapshot(NamedTuple):
    """S^(i), the pick after it if there is one, and f(S^(i)+)."""

    prefix: Set
    following: Set
    value: Number


def crosses(run: Run, chosen: Set, u: Set, limit: Number) -> Truth:
    """Tell whether `chosen` is the longest prefix within the limit, and u is the next pick."""
    return all_of(run.is_pick(chosen, u), run.c(chosen) <= limit, run.c(chosen | u) > limit)


def is_augmented(run: Run, prefix: Set, value: Number, r: Set) -> Truth:
    """Tell whether the value is at least that of the prefix, and of adding r if that is allowed."""
    beats_r = implies(is_eligible(run, prefix, r), value >= run.f(prefix | r))
    return all_of(value >= run.f(prefix), beats_r)


def search_start(run: Run, state: Search) -> Search:
    return state._replace(limit=run.epsilon, best=0)


def search_moves(run: Run, state: Search, shot: Snapshot) -> Iterator[Move[Search]]:
    limit, best = state.limit * (1 + run.epsilon), larger(state.best, shot.value)
    for name, prefix, is_longest in (
        ("snapshot of all picks", run.final, run.c(run.final) <= state.limit),
        ("shorter snapshot", shot.prefix, crosses(run, shot.prefix, shot.following, state.limit)),
    ):
        guard = all_of(state.limit <= 1, is_longest, is_augmented(run, prefix, shot.value, state.r))
        yield Move(name, state, guard, state._replace(limit=limit, best=best))


SNAPSHOTS = Loop("snapshots", search_start, search_moves)


def last_search(run: Run, rest: Set, r: Set) -> Search:
    return Search(run.last_limit, run.best_snapshot, rest, r)


@Step
def snapshots_end(run: Run, rest: Set, r: Set) -> Truth:
    is_reached = run.reaches(SNAPSHOTS.name, last_search(run, rest, r))
    return implies(run.is_post_processed, all_of(is_reached, run.last_limit > 1))


@Step
def answer_is_best(run: Run, u: Set) -> Truth:
    """The answer is at least as good as S_ℓ, every augmented snapshot and every singleton."""
    return implies(
        run.is_post_processed,
        all_of(
            run.answer >= run.f(run.final),
            run.answer >= run.best_snapshot,
            implies(run.is_element(u), run.answer >= run.f(u)),
        ),
    )


@Step
def answer_is_candidate(run: Run, rival: Set) -> Truth:
    """The answer of either algorithm is a prefix, alone or with one eligible element."""
    prefix = run.returned_prefix
    is_alone = run.c(run.returned) == run.c(prefix)
    return all_of(
        run.reaches(PICKS.name, Prefix(prefix, rival)),
        any_of(is_alone, is_eligible(run, prefix, run.returned_extra)),
    )
