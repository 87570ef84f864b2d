"""`maximize` in the manner of scikit-learn, which it does not need."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from submax.basics.arrays import Floats, is_scipy_sparse
from submax.basics.errors import InputError
from submax.basics.numbers import Number
from submax.constraints.budgets import Knapsack
from submax.constraints.limits import UniformMatroid
from submax.constraints.system import System
from submax.objectives.from_rows import objective_from_rows
from submax.solving.api import Result, maximize


@dataclass(eq=False)
class Selector:
    """Choose at most `k` rows of a matrix or data frame, or rows whose costs fit `budget`.

    `objective` is facility-location, log-det, concave-features, coverage or modular. The first
    two take a `metric`, which is euclidean if left out and may be "precomputed". `clients` is that
    of `FacilityLocation.from_points`, and the rest are those of `solve`.
    """

    k: int | None = None
    objective: str = "facility-location"
    metric: str | None = None
    budget: Number | None = None
    clients: int | str | None = None
    algorithm: str | None = None
    epsilon: Number | None = None
    initial: Iterable[int] = ()
    seed: int | None = None

    def fit(self, X: Any, y: Any = None, *, sample_cost: Any = None) -> Self:
        """Choose the rows. `y` is ignored. `sample_cost` goes with `budget`."""
        if (self.budget is None) != (sample_cost is None):
            raise InputError("budget: give it together with fit(X, sample_cost=...), or neither")
        if self.budget is None and self.k is None:
            raise InputError("k: give k, or budget, or both")
        knapsack = None if self.budget is None else Knapsack(sample_cost, self.budget)
        objective = objective_from_rows(X, self.objective, self.metric, self.clients)
        is_both = knapsack is not None and self.k is not None
        self.result_: Result = maximize(
            objective,
            self.k if knapsack is None else None,
            constraint=System(UniformMatroid(self.k or 0), knapsack) if is_both else knapsack,
            algorithm=self.algorithm,
            epsilon=self.epsilon,
            initial=self.initial,
            seed=self.seed,
        )
        self.ranking_: NDArray[np.intp] = np.array(self.result_.elements, dtype=np.intp)
        return self

    @property
    def gains_(self) -> Floats:
        """What each chosen row adds. On many points that takes a pass, so it waits until asked."""
        return np.array(list(map(float, self.result_.gains)))

    def transform(self, X: Any, y: Any = None) -> Any:
        """Return the chosen rows of `X` in pick order, and with `y`, also its chosen entries."""
        if not hasattr(self, "result_"):
            raise InputError("transform: call fit first")
        chosen = self._chosen_rows(X, "X")
        return chosen if y is None else (chosen, self._chosen_rows(y, "y"))

    def fit_transform(self, X: Any, y: Any = None, *, sample_cost: Any = None) -> Any:
        """Choose the rows, and return them."""
        return self.fit(X, sample_cost=sample_cost).transform(X, y)

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """Return the constructor's arguments."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def set_params(self, **parameters: Any) -> Self:
        """Change the constructor's arguments."""
        for name in parameters.keys() - self.get_params().keys():
            raise InputError(f"{name}: expected one of {', '.join(self.get_params())}")
        vars(self).update(parameters)
        return self

    def __sklearn_tags__(self) -> Any:
        from sklearn.utils import Tags, TargetTags, TransformerTags

        return Tags(None, TargetTags(required=False), TransformerTags())

    def _chosen_rows(self, data: Any, field: str) -> Any:
        count, n = data.shape[0] if hasattr(data, "shape") else len(data), self.result_.instance.n
        if count != n:
            raise InputError(f"{field}: expected the {n} rows that were fitted, got {count}")
        if isinstance(data, list | tuple):
            return [data[row] for row in self.ranking_]
        if is_scipy_sparse(data):
            return data.tocsr()[self.ranking_]
        return getattr(data, "iloc", data)[self.ranking_]
