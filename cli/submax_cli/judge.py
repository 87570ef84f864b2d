"""`submax judge`."""

from typing import Annotated

import typer

import submax
from submax_cli import options
from submax_cli.output import json_number, print_json, print_table


def judge(
    file: options.File,
    elements: Annotated[str, typer.Option(metavar="0,3", help="The answer, counting from 0.")],
    ratio: Annotated[
        str | None,
        typer.Option(
            help="The claimed share of the optimum, such as 0.5 or 1-1/e. If left out, what "
            "the default algorithm guarantees at --epsilon."
        ),
    ] = None,
    format: options.Format = None,
    objective: options.ObjectiveKind = None,
    k: options.K = None,
    budget: options.Budget = None,
    features: options.Features = None,
    cost: options.Cost = None,
    label: options.Label = None,
    group: options.Group = None,
    per_group: options.PerGroup = None,
    metric: options.Metric = None,
    clients: options.Clients = None,
    header: options.Header = None,
    separator: options.Separator = None,
    encoding: options.Encoding = None,
    epsilon: options.Epsilon = "0.1",
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 on undecided too.")] = False,
    as_json: options.Json = False,
) -> None:
    """Say whether an answer is feasible and reaches a share of the optimum."""
    # Imported here, so that --help needs no numpy.
    from submax.basics.numbers import describe
    from submax.solving.algorithms import choose_algorithm
    from submax.solving.guarantees import promised_ratio
    from submax.solving.settings import Settings, read_epsilon

    loaded = options.load_file(locals())
    instance = loaded.instance
    settings = Settings(epsilon=read_epsilon(epsilon))
    if ratio is None:
        guarantee = choose_algorithm(None, instance).guarantees[instance.constraint.kind]
        ratio = describe(promised_ratio(guarantee, instance, settings))
    judgement = submax.judge(
        instance, options.index_list(elements, "elements"), ratio, epsilon=epsilon
    )
    if as_json:
        print_json(
            {
                "verdict": judgement.verdict,
                "reason": judgement.reason,
                "ratio": ratio,
                "value": json_number(judgement.value),
                "lower_bound": json_number(judgement.lower_bound),
                "upper_bound": json_number(judgement.upper_bound),
                "best_known": judgement.best_known,
                "exact": judgement.exact,
            }
            | ({"notes": dict(loaded.notes)} if loaded.notes else {})
        )
    else:
        print(f"{judgement.verdict}: {judgement.reason}")
        print_table(loaded.notes)
        if judgement.verdict == "fail" and judgement.best_known is not None:
            print(f"that set: {', '.join(map(str, judgement.best_known))}")
    if judgement.verdict == "fail" or (strict and judgement.verdict == "undecided"):
        raise typer.Exit(1)
