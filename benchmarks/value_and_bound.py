"""Value, bound and time of the default and of `seconds=10`, beside HiGHS alone and FasterPAM.

It needs SUBMAX_DATA. Arguments choose the rows whose names contain them.
"""

import os
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from workloads import digits

import submax
from submax import Cardinality, Instance, Knapsack, PartitionMatroid, System
from submax.optimum.linear.form import Form, linear_form
from submax.optimum.linear.program import program_of

SECONDS = 10
_MOST_ENTRIES = 1_000_000
_STARTS = 100

Row = tuple[str, Instance, str]
"""A name, the instance, and what is known of its optimum."""


def rows(data: Path) -> Iterator[Row]:
    for name, optimum in (("pmed1", 5819), ("pmed5", 1355), ("pmed20", 1789), ("pmed40", 5128)):
        yield name, submax.read_instance(data / "pmed" / f"{name}.txt"), f"{optimum:,}"
    for problem, optimum in ((1, 3800), (6, 10_618), (7, 16_537)):
        instance = submax.read_instance(data / "mknap" / "mknap1.txt", problem=problem)
        yield f"mknap {problem}", instance, f"{optimum:,}"
    yield "BMCP", submax.read_instance(data / "bmcp" / "585_600_0.05_2000.txt"), "≥ 71,102"
    for k in (10, 100):
        service = submax.FacilityLocation(digits(1797).matrix)
        yield f"digits, k = {k}", Instance(service, Cardinality(k)), ""
    mail = submax.read_instance(data / "snap" / "email-Eu-core.txt", k=20)
    yield "email, k = 20", mail, ""
    random = np.random.default_rng(0)
    groups, costs = random.integers(42, size=mail.n), random.integers(1, 30, mail.n)
    limits = System(PartitionMatroid(groups, 2), Knapsack(costs, 100))
    yield "email, 42 groups and a budget", Instance(mail.objective, limits), ""


def by_submax(instance: Instance, seconds: int | None) -> tuple[float, float]:
    result = submax.solve(instance, seconds=seconds)
    return float(result.value), float(result.upper_bound)


def by_highs(instance: Instance, form: Form) -> tuple[float, float] | None:
    if form.offers.size > _MOST_ENTRIES:
        return None
    program = program_of(form)
    found: Any = milp(
        -program.profits,
        integrality=np.where(np.arange(len(program.profits)) < instance.n, 1, 0),
        bounds=Bounds(program.least, program.most),
        constraints=LinearConstraint(program.matrix, ub=program.ceilings),
        options={"mip_rel_gap": 0, "time_limit": SECONDS},
    )
    if found.x is None:
        return np.nan, np.nan
    chosen = np.flatnonzero(found.x[: instance.n] > 0.5).tolist()
    return float(instance.objective.value(chosen)), -found.mip_dual_bound * program.unit


def by_fasterpam(instance: Instance, form: Form) -> tuple[float, float] | None:
    import kmedoids

    if not isinstance(instance.objective, submax.FacilityLocation):
        return None
    offers = np.ascontiguousarray(form.offers.by_client()[:, :-1])
    distances, k = offers.max() - offers, int(instance.constraint.budget)
    runs = (kmedoids.fasterpam(distances, k, random_state=s, n_cpu=1) for s in range(_STARTS))
    best = min(runs, key=lambda run: run.loss)
    return float(instance.objective.value(best.medoids.tolist())), np.nan


def cell(run: Callable[[], tuple[float, float] | None], shown: Callable[[float], float]) -> str:
    began = time.perf_counter()
    if (found := run()) is None:
        return ""
    value, bound = ("none" if np.isnan(x) else f"{shown(x):,.0f}" for x in found)
    return f"{value} / {bound}, {time.perf_counter() - began:.2g} s"


def line(name: str, instance: Instance, known: str) -> str:
    form = linear_form(instance)
    assert form is not None
    everything = float(instance.objective.value(range(instance.n)))

    def shown(value: float) -> float:
        return everything - value if name.startswith("pmed") else value

    runs = [
        lambda: by_submax(instance, None),
        lambda: by_submax(instance, SECONDS),
        lambda: by_highs(instance, form),
        lambda: by_fasterpam(instance, form),
    ]
    return f"| {name} | {known} | " + " | ".join(cell(run, shown) for run in runs) + " |"


def main(words: list[str]) -> None:
    if "SUBMAX_DATA" not in os.environ:
        print("Value and bound: skipped, because SUBMAX_DATA is not set.")
        return
    print(f"| Instance | Optimum | Default | `seconds={SECONDS}` | HiGHS alone | FasterPAM |")
    print("|---" * 6 + "|")
    for row in rows(Path(os.environ["SUBMAX_DATA"])):
        if not words or any(word in row[0] for word in words):
            print(line(*row), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
