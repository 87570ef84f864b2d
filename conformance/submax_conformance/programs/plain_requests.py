"""A request as one line of words and numbers, for `cin` or `scanf`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

_LARGEST_UNWEIGHTED_ITEM = 2**20


def write_request(message: Mapping[str, Any]) -> str:
    """The kinds come first, so that a program can decline a case without reading the rest."""
    objective, constraint = message.get("objective", {"kind": "hidden"}), message["constraint"]
    words = chain(
        [objective["kind"], constraint["kind"], message.get("metric", "none")],
        [message["n"], message["epsilon"], message["seed"]],
        _constraint(constraint),
        _matrix(message["points"]) if "points" in message else [],
        _objective(objective),
    )
    # The text of a float is the shortest that reads back as the same double.
    return " ".join(map(str, words))


def _constraint(part: Mapping[str, Any]) -> Iterable[Any]:
    """Write a constraint, or one of the parts of a system."""
    match part.get("kind", "knapsack"):
        case "none":
            return []
        case "cardinality" | "uniform":
            return [part["k"]]
        case "knapsack":
            return [part["budget"], *part["costs"]]
        case "system":
            return _system(part.get("matroids", []), part.get("knapsacks", []))
        case "partition":
            return [*_counted(part["limits"]), *part["groups"]]
        case "categories":
            return [*_counted(part["limits"]), *_lists(part["categories"])]
        case "graphic" | "matching":
            return chain.from_iterable(part["edges"])
        case "listed":
            return [part["p"], len(part["sets"]), *_lists(part["sets"])]
    raise NotImplementedError(f"the plain protocol lacks the constraint {part['kind']}")


def _system(matroids: Sequence[Any], knapsacks: Sequence[Any]) -> Iterator[Any]:
    yield len(matroids)
    for matroid in matroids:
        yield matroid["kind"]
        yield from _constraint(matroid)
    yield len(knapsacks)
    for knapsack in knapsacks:
        yield from _constraint(knapsack)


def _objective(part: Mapping[str, Any]) -> Iterable[Any]:
    """Defaults are written out, so that each kind has one layout."""
    match part["kind"]:
        case "hidden":
            return []
        case "modular":
            return list(part["weights"])
        case "coverage":
            return _coverage(part["sets"], part.get("weights"))
        case "facility_location":
            return _matrix(part["similarity"])
        case "log_det":
            return chain([part.get("alpha", 1)], *part["kernel"])
        case "concave_features":
            shape = [part.get("function", "sqrt"), part.get("cap", 0)]
            return chain(shape, _matrix(part["features"]))
        case "cut":
            edges = ([*edge, weight] for edge, weight in _weighted(part, "edges"))
            return chain([int(part.get("directed", False)), len(part["edges"])], *edges)
        case "table":
            return [int(part.get("monotone", True)), *part["values"]]
        case "sum":
            terms = (
                [weight, term["kind"], *_objective(term)]
                for term, weight in _weighted(part, "parts")
            )
            return chain([len(part["parts"])], *terms)
    raise NotImplementedError(f"the plain protocol lacks the objective {part['kind']}")


def _coverage(sets: Sequence[Sequence[int]], weights: Sequence[Any] | None) -> Iterable[Any]:
    if weights is None:
        items = sorted(set(chain.from_iterable(sets)))
        count = items[-1] + 1 if items else 0
        # Without weights an item may be any number, and a weight up to each would never end.
        if count > _LARGEST_UNWEIGHTED_ITEM:
            ranks = {item: rank for rank, item in enumerate(items)}
            sets, count = [[ranks[item] for item in row] for row in sets], len(items)
        weights = [1] * count
    return chain(_counted(weights), _lists(sets))


def _weighted(part: Mapping[str, Any], key: str) -> Iterable[tuple[Any, Any]]:
    return zip(part[key], part.get("weights", [1] * len(part[key])), strict=True)


def _counted(entries: Sequence[Any]) -> list[Any]:
    return [len(entries), *entries]


def _lists(rows: Iterable[Sequence[Any]]) -> Iterable[Any]:
    return chain.from_iterable(map(_counted, rows))


def _matrix(rows: Sequence[Sequence[Any]]) -> Iterable[Any]:
    return chain([len(rows[0]) if rows else 0], *rows)
