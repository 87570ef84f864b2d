"""Remember why a formula was impossible on one path, and settle later paths by the same reason."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from submax_proofs.bounded.linear import Inequality
from submax_proofs.bounded.solver import Formula, Solver


class Refutations:
    """Decides formulas on one path after another, under what `solver` assumes throughout.

    A refutation needs only a few of a path's conditions, and so holds on every path that has
    those. Most questions then need no solver.
    """

    def __init__(self, solver: Solver) -> None:
        self._solver = solver
        self._reasons: defaultdict[int, list[frozenset[Inequality]]] = defaultdict(list)
        self._asked: dict[int, Formula] = {}

    @contextmanager
    def on_path(self, conditions: list[Inequality]) -> Iterator[Callable[[Formula], bool]]:
        """Give a test of whether some values satisfy a formula and all of these conditions."""
        known = frozenset(conditions)
        with self._solver.assuming():  # So that Z3 forgets this path's inequalities afterwards.
            yield lambda formula: self._is_possible(formula, conditions, known)

    def _is_possible(
        self, formula: Formula, conditions: list[Inequality], known: frozenset[Inequality]
    ) -> bool:
        # Equal formulas have one id. It would pass to another formula if this one were freed.
        self._asked.setdefault(key := formula.get_id(), formula)
        if any(reason <= known for reason in reversed(self._reasons[key])):
            return False
        reason = self._solver.refutation(formula, conditions)
        if reason is not None:
            self._reasons[key].append(reason)
        return reason is None
