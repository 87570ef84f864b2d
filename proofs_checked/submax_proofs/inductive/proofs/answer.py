"""The answer fits the budget. Without this, a ratio could be had by taking every element."""

from submax_proofs.inductive.facts import costs_add
from submax_proofs.inductive.logic import Set, Truth, all_of, implies
from submax_proofs.inductive.run import Run
from submax_proofs.inductive.statements import Premises, Theorem, invariant
from submax_proofs.inductive.steps.fast_threshold import PICKS, Prefix, picks_are_taken, picks_end
from submax_proofs.inductive.steps.post_processing import answer_is_candidate


@Theorem
def pick_fits(run: Run, chosen: Set, u: Set) -> Truth:
    return implies(run.is_pick(chosen, u), all_of(run.is_new(u, chosen), run.c(chosen | u) <= 1))


@pick_fits.proof
def _(run: Run, chosen: Set, u: Set) -> Premises:
    yield picks_are_taken(run, chosen, u, run.optimal)
    yield costs_add(run, chosen, u)


@invariant(PICKS)
def prefix_fits(run: Run, state: Prefix) -> Truth:
    return run.c(state.chosen) <= 1


@prefix_fits.preservation
def _(run: Run, state: Prefix, u: Set) -> Premises:
    yield pick_fits(run, state.chosen, u)


@Theorem
def answer_fits(run: Run) -> Truth:
    """Both S_ℓ and the set that is returned are feasible."""
    return all_of(run.c(run.final) <= 1, run.c(run.returned) <= 1)


@answer_fits.proof
def _(run: Run) -> Premises:
    yield picks_end(run, run.optimal)
    yield prefix_fits(run, Prefix(run.final, run.optimal))
    yield answer_is_candidate(run, run.optimal)
    yield prefix_fits(run, Prefix(run.returned_prefix, run.optimal))
    yield costs_add(run, run.returned_prefix, run.returned_extra)
