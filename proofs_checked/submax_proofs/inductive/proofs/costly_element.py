"""Lemma 3.8: the case of Theorem 3.1 in which r takes nearly the whole budget."""

from fractions import Fraction

from submax_proofs.inductive.facts import costs_add, monotone, submodular
from submax_proofs.inductive.logic import (
    EMPTY,
    Number,
    Set,
    Truth,
    all_of,
    any_of,
    implies,
    larger,
    smaller,
)
from submax_proofs.inductive.proofs.answer import pick_fits
from submax_proofs.inductive.proofs.threshold import lemma_3_4, lemma_3_5
from submax_proofs.inductive.run import Run
from submax_proofs.inductive.statements import Premises, Theorem, invariant
from submax_proofs.inductive.steps.fast_threshold import PICKS, Prefix, picks_end


def nearly_half(run: Run) -> Number:
    return (Fraction(1, 2) - run.epsilon) * run.optimum


def has_caught_up(run: Run, chosen: Set, rival: Set) -> Truth:
    return run.f(chosen) >= run.f(rival) - run.epsilon * run.optimum


@Theorem
def pick_chases_cheap_set(run: Run, chosen: Set, u: Set, rival: Set) -> Truth:
    """While S trails a set that costs at most ε and fits, picks have density (1−ε)·OPT."""
    return implies(
        all_of(run.is_pick(chosen, u), run.c(rival) <= run.epsilon, run.each_fits(rival, chosen)),
        any_of(
            has_caught_up(run, chosen, rival),
            run.gain(u, chosen) >= (1 - run.epsilon) * run.optimum * run.c(u),
        ),
    )


@pick_chases_cheap_set.proof
def _(run: Run, chosen: Set, u: Set, rival: Set) -> Premises:
    yield lemma_3_5(run, chosen, u, rival)
    yield monotone(run, rival, chosen | rival)
    yield monotone(run, chosen, chosen | u)


@invariant(PICKS)
def caught_up_or_dense(run: Run, state: Prefix) -> Truth:
    """S has caught up with a cheap set, or the first 1−ε of the budget went to such picks."""
    spent = smaller(run.c(state.chosen), 1 - run.epsilon)
    return implies(
        run.c(state.rival) <= run.epsilon,
        any_of(
            has_caught_up(run, state.chosen, state.rival),
            run.f(state.chosen) >= (1 - run.epsilon) * run.optimum * spent,
        ),
    )


@caught_up_or_dense.preservation
def _(run: Run, state: Prefix, u: Set) -> Premises:
    yield pick_fits(run, state.chosen, u)
    yield costs_add(run, state.chosen, u)
    yield pick_chases_cheap_set(run, state.chosen, u, state.rival)
    yield monotone(run, state.chosen, state.chosen | u)


@Theorem
def lemma_3_8_core(run: Run, rest: Set, r: Set) -> Truth:
    """If c(r) ≥ 1−ε, then f(S_ℓ) ≥ min{f(T−r) − ε·OPT, (1−ε)²·OPT}."""
    return implies(
        all_of(run.is_feasible_split(rest, r), run.c(r) >= 1 - run.epsilon),
        any_of(
            has_caught_up(run, run.final, rest),
            run.f(run.final) >= (1 - run.epsilon) * (1 - run.epsilon) * run.optimum,
        ),
    )


@lemma_3_8_core.proof
def _(run: Run, rest: Set, r: Set) -> Premises:
    yield costs_add(run, rest, r)
    yield lemma_3_4(run, rest)  # If the rest still fits.
    yield picks_end(run, rest)
    yield caught_up_or_dense(run, Prefix(run.final, rest))  # If not, then c(S_ℓ) > 1−ε.


@Theorem
def lemma_3_8(run: Run, rest: Set, r: Set) -> Truth:
    """The printed lemma lacks the singleton, and is false without it."""
    return implies(
        all_of(run.is_optimal_split(rest, r), run.c(r) >= 1 - run.epsilon),
        larger(run.f(run.final), run.f(r)) >= nearly_half(run),
    )


@lemma_3_8.proof
def _(run: Run, rest: Set, r: Set) -> Premises:
    yield lemma_3_8_core(run, rest, r)
    yield submodular(run, rest, EMPTY, r)
