"""The compiled loops against the numpy loops, which all the other rows watch."""

from collections.abc import Iterator
from dataclasses import replace

from submax.objectives.interface import is_compiled
from submax_proofs.large.run import LargeRun, large_lemma, without_counts
from submax_proofs.large.traces import LINEAR, has_picks, same
from submax_proofs.large.watching import Watched
from submax_proofs.lemmas.checker import Obligation

_EXACT_ROUNDS = 8


@large_lemma(
    "compiled-matches-numpy", (*LINEAR, "density-greedy", "greedy-plus-max", "lazy-greedy")
)
def check_compiled(run: LargeRun) -> Iterator[Obligation]:
    """Both leave the same trace. The compiled loops have no batches, so they ask no more.

    Late in the leftover step the picks depend on the count of queries. So there the numpy loops
    run again without batches, and then the counts must be equal too.
    """
    objective = run.instance.objective
    if not is_compiled(objective.select()):
        return
    found, expected = run.solve(objective).trace, run.trace
    if expected.leftover and expected.leftover_queries > _EXACT_ROUNDS * _first_round(run):
        expected = run.solve(Watched(objective, batches=False)).trace
        yield same("leftover queries", [found.leftover_queries], [expected.leftover_queries])
    wanted = without_counts(replace(expected, leftover_queries=0))
    for field, entry in without_counts(replace(found, leftover_queries=0)).items():
        one, other = (x if isinstance(x, tuple) else (x,) for x in (entry, wanted[field]))
        yield same(f"{field} when compiled", one, other)
    if found.algorithm in LINEAR:
        least = len(run.ground) + len(found.picks)
        yield Obligation([found.queries], [least], {"expected": "a counted scan"}, amplification=0)
        # Batches can only waste queries, but for the few that a fresher bound saves.
        most = expected.queries + len(run.ground)
        yield Obligation([most], [found.queries], {"expected": "no more queries"}, amplification=0)
    yield has_picks(run)


def _first_round(run: LargeRun) -> int:
    """Return at most the number of elements in the leftover step's smaller queue."""
    asked = set(run.selections[-1].asked)
    free = sum(not run.instance.constraint.cost(element) for element in asked)
    return min(filter(None, (free, len(asked) - free)))
