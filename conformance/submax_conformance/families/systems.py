"""Families whose trap is in a set system, and the rules that make any other family's case one."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from submax_conformance.families.draw import Draw, diagonal
from submax_conformance.instances.rules import Rule
from submax_conformance.instances.sketch import Sketch


def blocking_decoys(draw: Draw) -> Sketch:
    """Ratios above 1/(p+1): a decoy shuts out one element by each rule, and copies another."""
    kind, p = draw.choice(draw.matroids), draw.randint(1, 3)
    n, worth = p + 2, draw.choice([10, 100, 1000])
    offers = [[worth + 1] + [0] * p, *diagonal([worth] * (p + 1))]
    rules = [_rivalry(kind, n, rival) for rival in range(2, n)]
    return draw.reordered(replace(draw.priced(offers, [0] * n, 0), rules=tuple(rules)))


def crossed_budgets(draw: Draw) -> Sketch:
    """Minding only one knapsack, or their sum: each element is dear in a different one."""
    n, d, budget = draw.size(3, 9), draw.randint(2, 3), draw.choice([6, 12, 60])
    prices = [budget // 3, budget // 2, budget // 2 + 1, budget]
    dear = [draw.randrange(d) for _ in range(n)]
    first, *others = (
        [draw.choice(prices) if own == knapsack else draw.randint(0, 1) for own in dear]
        for knapsack in range(d)
    )
    rules = [Rule("knapsack", tuple(zip(costs, strict=True)), (budget,)) for costs in others]
    return replace(draw.priced(draw.offers(n), first, budget), rules=tuple(rules))


def crossed_groups(draw: Draw) -> Sketch:
    """Matroids that are mixed up: all elements but a decoy fit together, under shuffled labels."""
    size, kind = draw.randint(4, 7), draw.choice(draw.matroids)
    rules = []
    for _ in range(draw.choice([2, 2, 3])):
        groups = [draw.randrange(size), *draw.sample(range(size), size)]
        rules.append(_one_of_each(kind, groups, size))
    offers = diagonal([100 + draw.randint(1, 3), *[100] * size])
    return draw.reordered(replace(draw.priced(offers, [0] * (size + 1), 0), rules=tuple(rules)))


def _one_of_each(kind: str, groups: Sequence[int], count: int) -> Rule:
    """A uniform matroid can only say how many groups there are."""
    if kind == "uniform":
        return Rule(kind, ((),) * len(groups), (count,))
    if kind in ("graphic", "matching"):
        return Rule(kind, tuple((2 * group, 2 * group + 1) for group in groups))
    return Rule(kind, tuple(zip(groups, strict=True)), (1,) * count)


def with_rules(draw: Draw, sketch: Sketch) -> Sketch:
    """Add independence systems and more knapsacks. Sometimes they replace the one it has."""
    if sketch.tail and draw.random() < 0.5:
        rule = _tight_rule(draw, draw.choice(draw.matroids), sketch)
        return replace(sketch, costs=(0,) * sketch.n, budget=0, rules=(rule,))
    kinds = draw.choices(draw.matroids, k=draw.choice([0, 1, 1, 1, 2, 2, 3]))
    if kinds and not sketch.planted and draw.random() < 0.5:
        sketch = replace(sketch, costs=(0,) * sketch.n, budget=0, cost_exponent=0)
    else:
        kinds += ["knapsack"] * draw.choice([0, 0, 1, 2])
    rules = (_any_rule(draw, kind, sketch) for kind in kinds)
    return replace(sketch, rules=tuple(rule for rule in rules if rule.allows(sketch.planted)))


def _tight_rule(draw: Draw, kind: str, sketch: Sketch) -> Rule:
    """One matroid in place of the budget. The planted set is as large as any that it allows."""
    k = len(sketch.planted)
    if kind == "uniform":
        return Rule(kind, ((),) * sketch.n, (k,))
    count = k if kind in ("graphic", "matching") else draw.choice([1, 1 + k // 3, k])
    groups = [draw.randrange(count) for _ in range(sketch.n)]
    for place, element in enumerate(sketch.planted):
        groups[element] = place % count
    if kind in ("graphic", "matching"):
        return _one_of_each(kind, groups, count)
    limits = (len(range(group, k, count)) for group in range(count))
    return Rule(kind, tuple(zip(groups, strict=True)), tuple(limits))


def _any_rule(draw: Draw, kind: str, sketch: Sketch) -> Rule:
    """Limits leave room for the planted set."""
    n, planted = sketch.n, sketch.planted
    if kind == "uniform":
        return Rule(kind, ((),) * n, (max(len(planted), draw.randint(1, max(1, n))),))
    if kind == "knapsack":
        costs = [draw.randint(0, 9) for _ in range(n)]
        budget = max(sum(costs[u] for u in planted), draw.randint(0, sum(costs)))
        return Rule(kind, tuple(zip(costs, strict=True)), (budget,))
    if kind in ("graphic", "matching"):
        vertices = range(draw.randint(2, n + 2))
        ends = draw.choices if kind == "graphic" else draw.sample
        return Rule(kind, tuple(tuple(ends(vertices, k=2)) for _ in range(n)))
    count = draw.randint(1, 4)
    sizes = [1 if kind == "partition" else draw.randint(0, min(count, 3)) for _ in range(n)]
    labels = tuple(tuple(sorted(draw.sample(range(count), size))) for size in sizes)
    used = Counter(label for element in planted for label in labels[element])
    limits = (max(used[label], draw.choice([1, 1, 1, 2, 2, 3, 0])) for label in range(count))
    return Rule(kind, labels, tuple(limits))


def _rivalry(kind: str, n: int, rival: int) -> Rule:
    """Element 0 and `rival` exclude each other. A uniform matroid cannot say just that."""
    groups = [0 if element == rival else element for element in range(n)]
    return _one_of_each(kind, groups, 2 if kind == "uniform" else n)
