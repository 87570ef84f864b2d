"""Public benchmark files with known optima."""

import pytest

from commands import run_json

KNOWN = [
    ("knapsack/f1_l-d_kp_10_269", [], 295),
    ("knapsack/f5_l-d_kp_15_375", [], 481.069368),
    ("knapsack/f8_l-d_kp_23_10000", [], 9767),
    ("knapsack/knapPI_1_100_1000_1", [], 9147),
    ("knapsack/knapPI_2_1000_1000_1", [], 9052),
    ("knapsack/knapPI_3_10000_1000_1", [], 146919),
    ("orlib/scp41.txt", ["--budget", 429], 200),
    ("orlib/scp51.txt", ["--budget", 253], 200),
    ("orlib/rail507.txt", ["--budget", 174], 507),
]


@pytest.mark.parametrize(("name", "options", "optimum"), KNOWN)
def test_it_is_solved_within_the_guarantee_and_bounded(data_folder, name, options, optimum):
    report = run_json("solve", data_folder / name, *options, "--check")
    assert 0.4 * optimum <= report["value"] <= optimum <= report["upper_bound"]


@pytest.mark.parametrize(("name", "optimum"), [(name, best) for name, _, best in KNOWN[:6]])
def test_the_exact_solver_finds_the_published_optimum(data_folder, name, optimum):
    report = run_json("solve", data_folder / name, "--algorithm", "exact", "--exact-arithmetic")
    assert report["value"] == optimum
