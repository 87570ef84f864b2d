"""Pictures of the measurements. They need the `plots` extra."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from submax_experiments.figures import STYLES, figure_saved_as
from submax_lowerbounds.games import Game
from submax_lowerbounds.trials import RISK, Measurement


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
