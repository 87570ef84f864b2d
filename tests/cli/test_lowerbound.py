"""`submax lowerbound`."""

from pathlib import Path

import pytest

import submax
from commands import assert_refused, run, run_json

HALVING = f"{Path(__file__).parents[2] / 'examples/lowerbound/ideas.py'}:halving"


def test_a_report_has_the_ceiling_every_strategy_and_a_plot(tmp_path):
    options = ("--n", 64, "--queries", 3, "--trials", 10, "--plot", tmp_path / "new" / "cut.png")
    report = run_json("lowerbound", "hidden-cut", *options)
    assert round(report["ceiling"], 4) == 0.5888
    assert len(report["strategies"]) >= 4
    assert all(row["queries"] <= 3 and row["mean_ratio"] < 0.5 for row in report["strategies"])
    assert (tmp_path / "new" / "cut.png").read_bytes().startswith(b"\x89PNG")


def test_the_adversary_defeats_a_user_s_strategy(tmp_path):
    options = ("--python", HALVING, "--adversary", "--queries", 40, "--out", tmp_path)
    [found] = run_json("lowerbound", "needle", *options)["defeats"]
    assert (
        submax.judge(submax.read_instance(found["file"]), found["answer"], 0.26).verdict == "fail"
    )


@pytest.mark.parametrize(
    ("arguments", "fragment"),
    [
        ("needle --k 5 --cap 5", "cap"),
        ("hidden-set --n 4 --k 5", "k"),
        ("hidden-cut --queries -1", "queries"),
        ("haystack", "needle"),
        ("needle --python nowhere:idea", "nowhere"),
    ],
)
def test_bad_input_is_refused(arguments, fragment):
    assert_refused(run("lowerbound", *arguments.split()), fragment)
