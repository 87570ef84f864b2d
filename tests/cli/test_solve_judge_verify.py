"""The commands, run as a user runs them."""

import pytest

from commands import assert_refused, run, run_json, write_instance

COVERAGE = {"kind": "coverage", "sets": [[0, 1], [1, 2]], "weights": [5, 1, "7/3"]}
KNAPSACK = {"kind": "knapsack", "costs": [1, "3/2"], "budget": 2}


@pytest.fixture
def file(tmp_path):
    return write_instance(tmp_path, COVERAGE, KNAPSACK)


def test_solve(file):
    report = run_json("solve", file, "--check", "--trace")
    assert (report["elements"], report["value"], report["cost"]) == ([0], 6, 1)
    assert report["upper_bound"] >= 6
    assert report["queries"] == report["trace"]["queries"]
    assert {check["status"] for check in report["checks"]} == {"holds", "not applicable"}
    text = run("solve", file, "--check", "--trace").stdout
    assert "theorem-3.1: holds" in text
    assert "pick 0, gain 6" in text


def test_exact_arithmetic_prints_exact_numbers(file):
    report = run_json("solve", file, "--budget", "5/2", "--exact-arithmetic")
    assert (report["value"], report["cost"], report["upper_bound"]) == ("25/3", 2.5, "25/3")


def test_numbers_beyond_floats_are_solved_exactly(tmp_path):
    objective = {"kind": "modular", "weights": ["1e400", "2e400", "1e-400"]}
    path = write_instance(tmp_path, objective, {"kind": "cardinality", "k": 1})
    assert run_json("solve", path, "--check", "--trace")["value"] == 2 * 10**400
    assert "2e+400" in run("solve", path).stdout


@pytest.mark.parametrize(
    ("elements", "ratio", "verdict", "code"),
    [
        ("0", "1", "pass", 0),
        ("1", "1-1/e", "fail", 1),
        ("0,1", "0", "fail", 1),
        ("", "0", "pass", 0),
    ],
)
def test_judge(file, elements, ratio, verdict, code):
    report = run_json("judge", file, "--elements", elements, "--ratio", ratio, code=code)
    assert report["verdict"] == verdict


def test_judge_defaults_to_the_guarantee_of_solve(file):
    assert run_json("judge", file, "--elements", "1")["ratio"] == "0.4"


@pytest.mark.parametrize(
    ("arguments", "fragment"),
    [
        (["solve", "--epsilon", "2"], "epsilon: must lie"),
        (["solve", "--epsilon", "1e-9"], "smallest allowed is 0.001"),
        (["solve", "--k", "nan"], "k: NaN"),
        (["solve", "--algorithm", "best"], "fast-threshold"),
        (["solve", "--no-such-option"], "--no-such-option"),
        (["judge", "--elements", "a"], "elements: expected indices"),
        (["judge"], "--elements"),
    ],
)
def test_bad_options(file, arguments, fragment):
    assert_refused(run(*arguments, file), fragment)


def test_a_bad_file_gives_one_line_and_valid_json(file):
    file.write_text(file.read_text()[:-20])
    assert_refused(run("solve", file), "line 1")
    assert "line 1" in run_json("solve", file, code=2)["error"]


def test_verify_is_the_same_in_one_process_or_two(tmp_path):
    arguments = ("verify", "--only", "estimate-scan,feasibility", "--seed", 3)
    report = run_json(*arguments, "--jobs", 1, cwd=tmp_path)
    assert report == run_json(*arguments, "--jobs", 2, cwd=tmp_path)
    assert [claim["status"] for claim in report["claims"]] == ["tested", "proved"]
    assert report["claims"][0]["active_cases"] >= 50
    assert list(tmp_path.iterdir()) == []


def test_verify_refuses_an_unknown_claim():
    assert_refused(run("verify", "--only", "lemma-9"), "lemma-3.4")
