"""`submax reproduce`."""

import sys
from dataclasses import asdict, fields
from pathlib import Path
from typing import Annotated, Any

import typer

from submax_cli import destinations, options
from submax_cli.output import print_json, print_table, say, with_progress
from submax_conformance.claims.claim import read_names
from submax_experiments import reports
from submax_experiments.application import Application, Source
from submax_experiments.applications import APPLICATIONS
from submax_experiments.experiment import Point
from submax_experiments.figures import require_plot_file

_NAMES = (*APPLICATIONS, "figure-1", "all")


def reproduce(
    name: Annotated[str, typer.Argument(metavar="|".join(_NAMES))],
    data: Annotated[
        Path | None,
        typer.Option(help="The public data: a file or a folder. Generated if left out."),
    ] = None,
    out: Annotated[Path, typer.Option(help="Where the plots and CSV go.")] = Path("submax-figures"),
    rows: Annotated[int, typer.Option(min=10, max=10_000, help="The most elements to use.")] = 2000,
    seed: options.Seed = 0,
    as_json: options.Json = False,
) -> None:
    """Run the paper's experiments on one of its applications."""
    [name] = read_names([name], _NAMES, "name")
    names = list(APPLICATIONS) if name == "all" else ["movies" if name == "figure-1" else name]
    destinations.require_folder(out, "out")
    # All the data are read first, so that a bad file stops nothing halfway.
    applications = {each: APPLICATIONS[each](Source(data, rows, seed)) for each in names}
    require_plot_file(out / "figure.png")
    figures = [
        (title, figure)
        for title, application in applications.items()
        for figure in ([name] if name == "figure-1" else application.figures)
    ]
    header = ",".join(field.name for field in fields(Point)[:2]).encode()
    for title, figure in figures:
        for experiment in applications[title].figures[figure]:
            table = out / f"{title}-{experiment.name}.csv"
            destinations.require_ours(table, header, "out", "an experiment's table")
    found: list[dict[str, Any]] = []
    for title, figure in figures:
        found += _run_figure(title, applications[title], figure, out, seed, is_quiet=as_json)
    if as_json:
        print_json({"generated": data is None, "experiments": found})


def _run_figure(
    title: str, application: Application, figure: str, out: Path, seed: int, is_quiet: bool
) -> list[dict[str, Any]]:
    plot, runs, found = out / f"{figure}.png", [], []
    for experiment in application.figures[figure]:
        name = f"{title}-{experiment.name}"
        points = list(with_progress(experiment.run(seed), len(experiment), name))
        reports.save_points(table := out / f"{name}.csv", points)
        runs.append((experiment, points))
        about = {"name": name, "data": application.data, "n": experiment.objective.n}
        found.append(
            about | {"plot": str(plot), "csv": str(table), "points": [*map(asdict, points)]}
        )
        if not is_quiet:
            say(f"{title}: {application.data}")
            print_table(reports.summary(experiment, points))
            say(f"wrote {table}\n")
            sys.stdout.flush()
    reports.draw(plot, application.data, runs)
    if not is_quiet:
        say(f"wrote {plot}\n")
    return found
