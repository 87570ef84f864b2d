"""Run the Python and its Gallina side by side. This tests the translator and theories/Py.v."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import submax
from submax_proofs.coq.generation import new_program
from submax_proofs.coq.translator.kinds import RATIONAL, Kind, literal, read_annotation

HEAD = """From Coq Require Import QArith List.
From Coq Require String.
From Submax Require Import Generated.
From Submax Require Py.
Import ListNotations String.StringSyntax.
Delimit Scope string_scope with string.
Definition coverage (items : list (Q * list nat)) (start : Q) chosen := fold_left
  (fun total '(weight, holders) =>
   if existsb (fun u => Py.mem u chosen) holders then total + weight else total) items start.
"""
FUEL = 200


@dataclass
class Covering:
    """Weighted coverage, as a function that counts its calls."""

    items: list[tuple[Fraction, list[int]]]
    start: Fraction
    calls: int = 0

    def __call__(self, chosen: frozenset[int]) -> Fraction:
        self.calls += 1
        return sum((weight for weight, by in self.items if chosen.intersection(by)), self.start)

    def __str__(self) -> str:
        return f"(coverage {written(self.items, nested=True)} {written(self.start)})"


def drawn_covering(draw: random.Random, n: int, weights: Sequence[int]) -> Covering:
    """The weights are a few whole numbers, so that ties are common."""
    holders = [draw.sample(range(n), draw.randint(1, min(n, 3))) for _ in range(n + n // 2)]
    items = [(Fraction(draw.choice(weights)), each) for each in holders]
    return Covering(items, Fraction(draw.choice([0, 0, 2])))


def written(value: Any, nested: bool = False) -> str:
    """Write an argument in Gallina. If `nested`, it is a list of pairs."""
    if isinstance(value, list):
        parts = (f"({', '.join(map(written, x))})" if nested else written(x) for x in value)
        return f"[{'; '.join(parts)}]"
    return literal(value).text


def agreement(term: str, kind: Kind, value: Any, queries: int, tests: int = 0) -> str:
    """State that a program gives this value, in every field, after these queries of each kind."""
    reduced = f"option_map (fun '(x, count) => ({_reduced('x', kind)}, count)) ({term} (0, 0)%nat)"
    counts = f"({queries}, {tests})%nat"
    return closed_by_running(f"{reduced} = Some ({_expected(value, kind)}, {counts})")


def closed_by_running(equation: str) -> str:
    return f"Goal {equation}. Proof. vm_compute. reflexivity. Qed."


def _reduced(term: str, kind: Kind) -> str:
    """Put every fraction in lowest terms, so that equal values are written alike."""
    if kind.record:
        fields = new_program().fields(kind).items()
        return f"({', '.join(_reduced(f'({kind.name}_{n} {term})', part) for n, part in fields)})"
    if kind.parts:
        over = "option_map" if kind.name == "option" else "map"
        return f"({over} (fun x => {_reduced('x', kind.parts[0])}) {term})"
    return f"(Qred {term})" if kind == RATIONAL else term


def _expected(value: Any, kind: Kind) -> str:
    if kind.record:
        fields = new_program().fields(kind).items()
        return f"({', '.join(_expected(getattr(value, name), part) for name, part in fields)})"
    if kind.name == "option":
        return "None" if value is None else f"(Some {_expected(value, kind.parts[0])})"
    if kind.parts:
        return f"[{'; '.join(_expected(item, kind.parts[0]) for item in value)}]"
    return literal(value).text


def seeded_runs(seed: int, count: int) -> Iterator[tuple[str, bool]]:
    """Yield a goal for each run of `maximize`, and whether the run picked anything.

    The count that Coq must reach is how often f was really called, and not what the oracle says.
    """
    draw = random.Random(seed)
    for index in range(count):
        n = draw.randint(1, 12) if index else 0
        function = drawn_covering(draw, n, [1, 1, 2, 3, 40])
        prices = draw.choice([[1], [0, 1, 2, 3, 5, 50], [1, 2, 4]])
        costs = [Fraction(draw.choice(prices)) for _ in range(n)]
        initial = draw.sample(range(n), min(n, draw.choice([0, 0, 2])))
        budget = sum(costs[element] for element in initial) + Fraction(draw.randint(0, 8))
        epsilon = Fraction(1, draw.choice([2, 3, 4, 6]))
        name = draw.choice(["fast-threshold", "fast-threshold-post"])
        alpha = [Fraction(draw.choice([1, 3]))] if name == "fast-threshold" else []
        instance = submax.Instance(submax.SetFunction(function, n), submax.Knapsack(costs, budget))
        trace = submax.solve(
            instance,
            name,
            epsilon=epsilon,
            alpha=alpha[0] if alpha else 1,
            initial=initial,
            accelerated=False,
        ).trace
        problem = " ".join([str(function), *map(written, (costs, budget, initial))])
        call = " ".join(
            [f"py_{name.replace('-', '_')} {FUEL} o k", *map(written, [epsilon, *alpha])]
        )
        term = f"Statements.run (Statements.Build_problem {problem}) (fun o k => {call}) {FUEL}"
        kind, expected = read_annotation(submax.Trace), replace(trace, initial=())
        yield agreement(term, kind, expected, function.calls), bool(trace.picks)
