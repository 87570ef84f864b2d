"""What the baselines promise."""

from collections.abc import Iterator

from submax.numbers import E_BELOW
from submax_proofs.lemmas.checker import Obligation, lemma
from submax_proofs.lemmas.facts import Facts


@lemma("greedy-ratio", ("greedy", "lazy-greedy"))
def check_greedy_ratio(run: Facts) -> Iterator[Obligation]:
    """Under a cardinality constraint, greedy returns at least (1 − 1/e)·OPT."""
    if run.instance.constraint.kind == "cardinality":
        yield Obligation([run.f(run.trace.elements)], [(1 - 1 / E_BELOW) * run.optimum])


@lemma("double-greedy-ratio", ("double-greedy",))
def check_double_greedy_ratio(run: Facts) -> Iterator[Obligation]:
    """Double greedy returns at least OPT/3, whether or not f is monotone."""
    yield Obligation([3 * run.f(run.trace.elements)], [run.optimum])
