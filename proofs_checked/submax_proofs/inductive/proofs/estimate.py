"""Algorithm 4 returns Γ with Γ ≤ OPT ≤ 8Γ."""

from submax_proofs.inductive.facts import (
    costs_add,
    monotone,
    optimum_is_attained,
    optimum_is_largest,
    submodular,
)
from submax_proofs.inductive.logic import EMPTY, Set, Truth, all_of, implies, larger
from submax_proofs.inductive.run import Run
from submax_proofs.inductive.statements import Premises, Theorem, invariant
from submax_proofs.inductive.steps.estimate import (
    SCAN,
    SPLIT,
    Scan,
    Split,
    last_split,
    scan_ends,
    split_ends,
)


@invariant(SCAN)
def scanned_gain_little(run: Run, state: Scan) -> Truth:
    """What has been scanned of any set gains at most its share of f(S)."""
    return run.gain(state.met, state.kept) <= run.c(state.met) * run.f(state.kept)


@scanned_gain_little.preservation
def _(run: Run, state: Scan, u: Set) -> Premises:
    yield submodular(run, state.met, state.kept, u)
    yield costs_add(run, state.met, u)


@Theorem
def estimate_covers(run: Run, rival: Set) -> Truth:
    """f(T) ≤ 4Γ·(1 + c(T)), even if T is not feasible."""
    return run.f(rival) <= 4 * run.estimate * (1 + run.c(rival))


@estimate_covers.proof
def _(run: Run, rival: Set) -> Premises:
    yield scan_ends(run, rival)
    yield scanned_gain_little(run, Scan(run.kept, met=rival))
    yield monotone(run, rival, run.kept | rival)


@invariant(SPLIT)
def split_follows_cut(run: Run, state: Split) -> Truth:
    """The head lies before the cut and the tail after it, with one element between them."""
    return implies(
        state.cut >= 0,
        all_of(
            run.c(state.head) <= state.cut,
            run.c(state.pivot) <= 1,
            run.c(state.tail) <= larger(0, run.c(state.kept) - state.cut),
        ),
    )


@split_follows_cut.preservation
def _(run: Run, state: Split, u: Set) -> Premises:
    yield costs_add(run, state.kept, u)
    yield costs_add(run, state.tail, u)


@invariant(SPLIT)
def value_grows_with_cost(run: Run, state: Split) -> Truth:
    """Each unit of cost kept after the head adds the value of the head again."""
    spent = run.c(state.kept) - run.c(state.head)
    return run.f(state.kept) >= (1 + spent) * run.f(state.head)


@value_grows_with_cost.preservation
def _(run: Run, state: Split, u: Set) -> Premises:
    yield costs_add(run, state.kept, u)
    yield monotone(run, state.head, state.kept)


@Theorem
def estimate_bounds(run: Run) -> Truth:
    return all_of(run.estimate <= run.optimum, run.optimum <= 8 * run.estimate)


@estimate_bounds.proof
def _(run: Run) -> Premises:
    yield estimate_covers(run, run.optimal)
    yield optimum_is_attained(run)
    # Cut one budget before the end. The head then holds at most half of f(S), and the pivot and
    # the tail are each feasible. If there is no such place, S itself is feasible.
    state = last_split(run)
    yield split_ends(run)
    yield scan_ends(run, run.optimal)
    yield split_follows_cut(run, state)
    yield value_grows_with_cost(run, state)
    yield submodular(run, state.pivot, EMPTY, state.head)
    yield submodular(run, state.tail, EMPTY, state.head | state.pivot)
    for part in (state.pivot, state.tail, state.kept):
        yield optimum_is_largest(run, part)
