"""Theorem 3.2: under a cardinality constraint, Algorithm 1 reaches 1 − 1/e − ε."""

from submax_proofs.inductive.facts import (
    costs_add,
    equal_costs,
    exp_tangent,
    exp_values,
    monotone,
    optimum_is_attained,
)
from submax_proofs.inductive.logic import Number, Set, Truth, all_of, implies
from submax_proofs.inductive.proofs.answer import answer_fits, pick_fits
from submax_proofs.inductive.proofs.threshold import lemma_3_4, lemma_3_5
from submax_proofs.inductive.run import Run
from submax_proofs.inductive.statements import Premises, Theorem, invariant
from submax_proofs.inductive.steps.fast_threshold import PICKS, Prefix, picks_end


def gap(run: Run, chosen: Set) -> Number:
    return run.optimum - run.f(chosen)


def decay(run: Run, chosen: Set) -> Number:
    return -(1 - run.epsilon) * run.c(chosen)


@Theorem
def pick_narrows_gap(run: Run, chosen: Set, u: Set) -> Truth:
    """A pick closes (1−ε)/k of the gap to OPT."""
    return implies(
        all_of(run.is_cardinality, run.is_pick(chosen, u)),
        run.gain(u, chosen) >= (1 - run.epsilon) * run.c(u) * gap(run, chosen),
    )


@pick_narrows_gap.proof
def _(run: Run, chosen: Set, u: Set) -> Premises:
    yield pick_fits(run, chosen, u)
    yield costs_add(run, chosen, u)
    yield equal_costs(run, run.optimal, chosen)
    yield lemma_3_5(run, chosen, u, run.optimal)
    yield optimum_is_attained(run)
    yield monotone(run, run.optimal, chosen | run.optimal)
    yield monotone(run, chosen, chosen | u)


@invariant(PICKS)
def gap_decays(run: Run, state: Prefix) -> Truth:
    """OPT − f(S) ≤ exp(−(1−ε)·c(S))·OPT."""
    bound = run.exp(decay(run, state.chosen)) * run.optimum
    return implies(run.is_cardinality, gap(run, state.chosen) <= bound)


@gap_decays.initiation
def _(run: Run, state: Prefix) -> Premises:
    yield exp_values(run)
    yield exp_tangent(run, 0, decay(run, state.chosen))


@gap_decays.preservation
def _(run: Run, state: Prefix, u: Set) -> Premises:
    yield pick_fits(run, state.chosen, u)
    yield costs_add(run, state.chosen, u)
    yield pick_narrows_gap(run, state.chosen, u)
    yield exp_tangent(run, decay(run, state.chosen), decay(run, state.chosen | u))


@Theorem
def full_set_decays_enough(run: Run, chosen: Set) -> Truth:
    """exp(−(1−ε)·c(S)) ≤ 1/e + ε, once c(S) ≥ 1."""
    return implies(run.c(chosen) >= 1, run.exp(decay(run, chosen)) <= run.exp(-1) + run.epsilon)


@full_set_decays_enough.proof
def _(run: Run, chosen: Set) -> Premises:
    yield exp_values(run)
    yield exp_tangent(run, decay(run, chosen), -1)
    yield exp_tangent(run, decay(run, chosen), 0)


@Theorem
def theorem_3_2(run: Run) -> Truth:
    ratio = 1 - run.exp(-1) - run.epsilon
    is_good = all_of(run.c(run.final) <= 1, run.f(run.final) >= ratio * run.optimum)
    return implies(run.is_cardinality, is_good)


@theorem_3_2.proof
def _(run: Run) -> Premises:
    yield answer_fits(run)
    # With k picks.
    yield picks_end(run, run.optimal)
    yield gap_decays(run, Prefix(run.final, run.optimal))
    yield full_set_decays_enough(run, run.final)
    # With fewer.
    yield equal_costs(run, run.optimal, run.final)
    yield lemma_3_4(run, run.optimal)
    yield optimum_is_attained(run)
    yield exp_values(run)
