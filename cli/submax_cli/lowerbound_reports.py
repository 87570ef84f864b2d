"""The three reports of `submax lowerbound`, each as a table and as data, and their plots."""

import itertools
import re
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

import submax
from submax_cli.output import with_progress
from submax_experiments.figures import STYLES, figure_saved_as
from submax_lowerbounds import Game, Measurement, budget_needed, defeat, measure
from submax_lowerbounds.effort import duration, estimated_seconds, require_finishable
from submax_lowerbounds.oracle import Strategy
from submax_lowerbounds.trials import RISK

Players = Mapping[str, Strategy]

_SEARCH_STEPS = 8
_QUIET_SECONDS = 120


@dataclass(frozen=True)
class Report:
    title: str
    rows: list[Sequence[object]]
    data: dict[str, Any]
    alarms: list[str] = field(default_factory=list)


def curves(
    game: Game,
    players: Players,
    budgets: list[int],
    trials: int | None,
    seed: int,
    plot: Path | None,
) -> Report:
    """Measure each strategy at each budget. The top level of the data is for the largest."""
    if not budgets or (plot and len(budgets) == 1):
        most = budgets[0] if budgets else game.enough_queries
        budgets = sorted({round(most * share) for share in (0, 0.02, 0.1, 0.25, 0.5, 0.75, 1)})
    trials = _usual_trials(game, budgets) if trials is None else trials
    _announce(estimated_seconds(game, players.values(), budgets, trials))
    found: dict[str, list[Measurement]] = {name: [] for name in players}
    jobs = list(itertools.product(budgets, players))
    for budget, name in with_progress(jobs, len(jobs), "Playing"):
        found[name].append(measure(game, players[name], budget, trials=trials, seed=seed))
    if plot:
        plot_ratios(game, found, plot)
    rows: list[Sequence[object]] = [
        ("budget", "ceiling", "strategy", "mean ratio", f"{1 - RISK:.0%} interval", "queries")
    ]
    curve, alarms = [], []
    for budget, points in zip(budgets, zip(*found.values(), strict=True), strict=True):
        entries = []
        for name, point in zip(found, points, strict=True):
            mean, interval = point.mean_ratio, point.interval()
            shown = (
                f"{point.ceiling:.4f}",
                name,
                f"{mean:.4f}",
                "{:.3f} to {:.3f}".format(*interval),
            )
            rows.append((budget, *shown, point.queries))
            entries.append(
                {"name": name, "mean_ratio": mean, "interval": interval, "queries": point.queries}
            )
            if point.beats_ceiling:
                alarms.append(f"{name} beats the ceiling at {budget} queries: it knows the secret")
        curve.append({"budget": budget, "ceiling": points[0].ceiling, "strategies": entries})
    data = {"family": game.name, **vars(game), "trials": trials, **curve[-1], "curve": curve}
    return Report(f"{game}: {trials:,} trials each", rows, data, alarms)


def sweep(
    games: list[Game],
    players: Players,
    target: float,
    trials: int | None,
    seed: int,
    plot: Path | None,
) -> Report:
    """Find, for each n, the budget at which each strategy reaches the target."""
    needed: dict[str, list[int | None]] = {name: [] for name in players}
    rows: list[Sequence[object]] = [
        ("n", "trials", "ceiling allows", "strategy", "needs", f"÷ ({games[0].scale_name})")
    ]
    entries = []
    counts = {game: _sweep_trials(game) if trials is None else trials for game in games}
    _announce(
        sum(
            estimated_seconds(game, players.values(), [game.enough_queries] * _SEARCH_STEPS, count)
            for game, count in counts.items()
        )
    )
    for game, count in with_progress(counts.items(), len(games), "Sweeping"):
        for name, strategy in players.items():
            budget = budget_needed(game, strategy, target, trials=count, seed=seed)
            floor = game.fewest_queries(target)
            needed[name].append(budget)
            shown = ("over 4n", "") if budget is None else (budget, f"{budget / game.scale:.3f}")
            rows.append((game.n, count, floor, name, *shown))
            found = {"trials": count, "fewest_queries": floor, "queries": budget}
            entries.append({**vars(game), "name": name, **found})
    if plot:
        plot_sweep(games, target, needed, plot)
    data = {"family": games[0].name, "target": target, "sweep": entries}
    return Report(f"{games[0].name}: queries to reach a mean ratio of {target:g}", rows, data)


def defeats(game: Game, players: Players, budget: int, seed: int, folder: Path) -> Report:
    """Set the adversary on each strategy, and save the instances that it builds."""
    rows: list[Sequence[object]] = [("strategy", "ratio", "queries", "instance")]
    entries = []
    # The adversary keeps every query, and looks through its secrets for each.
    _announce(estimated_seconds(game, players.values(), [budget], 20))
    for name, strategy in players.items():
        found = defeat(game, strategy, budget, seed=seed)
        folder.mkdir(parents=True, exist_ok=True)
        label = re.sub(r"\W+", "-", name.rpartition("/")[2])
        path = folder / f"{game.name}-{game.n}-{budget}-{label}.json"
        submax.write_instance(found.instance, path)
        ratio, used = float(found.ratio), len(found.transcript)
        rows.append((name, f"{ratio:.4f}", used, path))
        entry = {"name": name, "ratio": ratio, "queries": used, "file": str(path)}
        entries.append(entry | {"secret": found.secret, "answer": found.answer})
    data = {"family": game.name, **vars(game), "budget": budget, "defeats": entries}
    return Report(f"{game}: the adversary, against {budget:,} queries", rows, data)


def _announce(seconds: float) -> None:
    require_finishable(seconds)
    if seconds > _QUIET_SECONDS:
        print(f"this will take about {duration(seconds)}", file=sys.stderr, flush=True)


def _sweep_trials(game: Game) -> int:
    """A needle is found or missed, so few trials would give a budget that is mostly luck."""
    if game.name == "needle":
        return 200
    return _usual_trials(game, [game.enough_queries] * _SEARCH_STEPS)


def _usual_trials(game: Game, budgets: list[int]) -> int:
    """Keep a run to about a minute. A query costs more the more elements it holds."""
    weight = 1 + game.secret_size / 200
    work = sum(min(budget, 4 * game.n) * weight + game.n / 100 for budget in budgets)
    return max(5, min(200, int(500_000 / (work + 1))))


def plot_ratios(game: Game, curves: Mapping[str, Sequence[Measurement]], path: Path) -> None:
    """Draw each strategy's mean ratio against the budget, under the ceiling."""
    most = max(1, *(point.budget for points in curves.values() for point in points))
    budgets = np.unique(np.linspace(0, most, 200).round().astype(int)).tolist()
    ceilings = [float(game.ceiling(budget)) for budget in budgets]
    with figure_saved_as(path) as [axes]:
        axes.plot(budgets, ceilings, color="black", linewidth=2, label="ceiling")
        axes.fill_between(budgets, ceilings, 1, color="0.88", label="impossible")
        for (name, points), style in zip(curves.items(), STYLES, strict=False):
            spent = [point.budget for point in points]
            axes.plot(spent, [point.mean_ratio for point in points], label=name, **style)
            low, high = zip(*(point.interval() for point in points), strict=True)
            axes.fill_between(spent, low, high, color=style["color"], alpha=0.12, linewidth=0)
        axes.set(title=str(game), xlabel="query budget", ylim=(0, 1.03))
        axes.set_ylabel(f"mean ratio, with {1 - RISK:.0%} interval")
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)


def plot_sweep(
    games: Sequence[Game], ratio: float, needed: Mapping[str, Sequence[int | None]], path: Path
) -> None:
    """Draw the budget that reaches a ratio against n, divided by how it should grow."""
    sizes, scales = [game.n for game in games], np.array([game.scale for game in games])
    with figure_saved_as(path) as [axes]:
        floors = [game.fewest_queries(ratio) for game in games] / scales
        axes.plot(sizes, floors, color="black", linewidth=2, label="least that the ceiling allows")
        axes.fill_between(sizes, floors, color="0.88", label="impossible")
        for (name, budgets), style in zip(needed.items(), STYLES, strict=False):
            axes.plot(sizes, np.array(budgets, dtype=float) / scales, label=name, **style)
        axes.set(title=f"{games[0].name}: queries to reach a ratio of {ratio:g}", xlabel="n")
        axes.set(xscale="log", ylabel=f"queries ÷ ({games[0].scale_name})", ylim=(0, None))
        axes.set_xticks(sizes, [f"{n:,}" for n in sizes])
        axes.tick_params(axis="x", which="minor", bottom=False, labelbottom=False)
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
