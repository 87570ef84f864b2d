"""`submax solve`."""

import math
from dataclasses import replace
from fractions import Fraction
from typing import Annotated, Any

import typer

import submax
from submax import Result
from submax.formats import load
from submax.numbers import describe, exactly
from submax_cli import options
from submax_cli.output import json_number, print_json, print_table
from submax_proofs import Outcome, check_run


def solve(
    file: options.File,
    format: options.Format = None,
    objective: options.ObjectiveKind = None,
    k: options.K = None,
    budget: options.Budget = None,
    algorithm: Annotated[
        str | None,
        typer.Option(
            help=f"{', '.join(submax.ALGORITHMS)}. If left out, the linear-time algorithm for "
            "the constraint, which then spends any budget left."
        ),
    ] = None,
    epsilon: options.Epsilon = "0.1",
    alpha: Annotated[str, typer.Option(metavar="NUMBER", help="α of fast-threshold.")] = "1",
    initial: Annotated[str, typer.Option(metavar="0,3", help="Elements already chosen.")] = "",
    plain: Annotated[bool, typer.Option("--plain", help="Run the plain form.")] = False,
    exact_arithmetic: Annotated[
        bool, typer.Option("--exact-arithmetic", help="Use rationals, not floats.")
    ] = False,
    check: Annotated[bool, typer.Option("--check", help="Check the lemmas on this run.")] = False,
    trace: Annotated[bool, typer.Option("--trace", help="Show every step.")] = False,
    seed: Annotated[
        int | None, typer.Option(min=0, help="For a randomized algorithm. Fresh if left out.")
    ] = None,
    as_json: options.Json = False,
) -> None:
    """Solve an instance, and bound how far the answer is from the optimum."""
    loaded = load(file, format=format, k=k, budget=budget, objective=objective)
    instance = loaded.instance
    if not exact_arithmetic and algorithm != "exact":
        instance = replace(instance, objective=instance.objective.as_float())
    result = submax.solve(
        instance,
        algorithm,
        epsilon=epsilon,
        alpha=alpha,
        initial=options.index_list(initial, "initial"),
        accelerated=not plain,
        exact_arithmetic=exact_arithmetic,
        seed=seed,
    )
    outcomes = check_run(result.instance, result.trace) if check else []
    labels = None if loaded.labels is None else [loaded.labels[u] for u in result.elements]
    if as_json:
        report = _report(result, exact_arithmetic)
        report |= {} if labels is None else {"labels": labels}
        report |= {"checks": list(map(_outcome_report, outcomes))} if check else {}
        report |= (
            {"trace": result.trace.to_json(result.instance.objective.is_exact)} if trace else {}
        )
        print_json(report)
    else:
        _print_result(result, labels)
        if trace:
            _print_trace(result)
        if check:
            print("", *outcomes, sep="\n")
    if any(outcome.status == "violated" for outcome in outcomes):
        raise typer.Exit(1)


def _report(result: Result, exact: bool) -> dict[str, Any]:
    return {
        "algorithm": result.algorithm,
        "n": result.instance.n,
        "elements": result.elements,
        "value": json_number(result.value, exact),
        "cost": json_number(result.cost, exact),
        "queries": result.queries,
        "guarantee": result.guarantee,
        "upper_bound": _bound_number(result, exact),
    } | _system_report(result, exact)


def _system_report(result: Result, exact: bool) -> dict[str, Any]:
    if not isinstance(system := result.instance.constraint, submax.System):
        return {}
    costs = [json_number(each.total_cost(result.elements), exact) for each in system.knapsacks]
    return {"p": system.p, "costs": costs, "independence_queries": result.independence_queries}


def _spending(result: Result) -> str:
    constraint = result.instance.constraint
    budgets = constraint.knapsacks if isinstance(constraint, submax.System) else [constraint]
    return "; ".join(
        f"{describe(each.total_cost(result.elements))} of {describe(each.budget)}"
        for each in budgets
        if each.kind != "none"
    )


def _bound_number(result: Result, exact: bool) -> int | float | str | None:
    """Round upwards, so that the printed number is a bound too."""
    written = json_number(result.upper_bound, exact)
    if isinstance(written, float) and Fraction(repr(written)) < exactly(result.upper_bound):
        return math.nextafter(written, math.inf)
    return written


def _outcome_report(outcome: Outcome) -> dict[str, Any]:
    report = {"name": outcome.claim, "status": outcome.status, "active": outcome.active}
    return report | ({"detail": str(outcome)} if outcome.status == "violated" else {})


def _print_result(result: Result, labels: list[str] | None) -> None:
    bound = exactly(result.upper_bound)
    certified = math.floor(1000 * exactly(result.value) / bound) / 10 if bound else 100
    spent = " + leftover budget" if result.trace.leftover else ""
    promise = f"{math.floor(1000 * result.guarantee) / 10:g}% of the optimum"
    promise += ", in expectation" if submax.ALGORITHMS[result.algorithm].randomized else ""
    rows = [
        ("algorithm", result.algorithm + spent),
        ("elements", ", ".join(map(str, result.elements)) or "none"),
        *([("labels", ", ".join(labels))] if labels else []),
        ("value", describe(result.value)),
        ("cost", _spending(result) or "none"),
        ("queries", f"{result.queries:,} on {result.instance.n:,} elements"),
        ("guarantee", promise if result.guarantee else "none"),
        ("upper bound", f"{describe(result.upper_bound)}, so this is at least {certified:g}%"),
    ]
    print_table(rows)


def _print_trace(result: Result) -> None:
    trace = result.trace

    def show(value: Fraction) -> str:
        return describe(value if result.instance.objective.is_exact else float(value))

    print()
    if trace.estimate is not None:
        print(f"estimate Γ = {show(trace.estimate)}, from {list(trace.scanned)}")
    for pick in trace.picks:
        when = "" if trace.estimate is None else f"pass {pick.pass_index}: "
        print(f"{when}pick {pick.element}, gain {show(pick.gain)}")
    for shot in dict.fromkeys(trace.snapshots):
        added = "nothing" if shot.added is None else shot.added
        print(f"snapshot: the first {shot.length} picks and {added}, worth {show(shot.value)}")
    for attempt in trace.attempts:
        picked = [pick.element for pick in attempt.picks]
        end = f"overflows, keeps {list(attempt.kept)}, " if attempt.overflowed else ""
        print(f"ρ = {show(attempt.density)}: picks {picked}, {end}worth {show(attempt.value)}")
    if trace.big_set:
        print(f"big elements: {list(trace.big_set)}")
    if trace.leftover:
        print(f"leftover budget: {list(trace.leftover)}")
