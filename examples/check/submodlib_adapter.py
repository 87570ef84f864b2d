"""submodlib-py's optimizers, for `submax check --objectives coverage`."""

from functools import partial

from submodlib import SetCoverFunction

from submax_conformance import Problem, Unsupported


def maximize(optimizer: str, problem: Problem) -> list[int]:
    if problem.kind != "coverage" or not 0 < problem.budget < problem.n:
        raise Unsupported("only coverage, with a budget between 0 and n")
    sets, weights = list(map(set, problem.objective["sets"])), problem.objective["weights"]
    function = SetCoverFunction(problem.n, sets, len(weights), weights)
    costs = {} if problem.k else {"costs": problem.costs, "costSensitiveGreedy": True}
    picks = function.maximize(problem.budget, optimizer, show_progress=False, **costs)
    return [element for element, _ in picks]


lazy = partial(maximize, "LazyGreedy")
stochastic = partial(maximize, "StochasticGreedy")
naive = partial(maximize, "NaiveGreedy")
