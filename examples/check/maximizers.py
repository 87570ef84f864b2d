"""A correct greedy, and a broken one beside it to show that the checker can fail.

submax check --python examples/check/maximizers.py:greedy --ratio 1-1/e
"""

from submax_conformance import Problem


def greedy(problem: Problem) -> list[int]:
    chosen: list[int] = []
    for _ in range(min(problem.k or 0, problem.n)):
        outside = [element for element in range(problem.n) if element not in chosen]
        chosen.append(max(outside, key=lambda element: problem.value([*chosen, element])))
    return chosen


def too_lazy_greedy(problem: Problem) -> list[int]:
    """BROKEN: it ranks the elements once, and never notices that they overlap."""
    ranked = sorted(range(problem.n), key=lambda element: -problem.value([element]))
    return ranked[: problem.k]
