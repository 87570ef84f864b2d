"""The applications read their public formats, and the experiments report what the runs did."""

import csv
import json

import numpy as np
import pytest

import submax
from commands import assert_refused, run, run_json
from submax_experiments import experiment
from submax_experiments.application import Source
from submax_experiments.applications import APPLICATIONS

FILES = {
    "movielens/movies.csv": 'movieId,title,genres\n1,"A, The",War|Drama\n5,B,War\n9,C,Comedy\n',
    "movielens/ratings.csv": "userId,movieId,rating,timestamp\n"
    "1,1,5.0,7\n2,1,4.0,7\n1,5,3.5,7\n2,5,3.5,7\n2,9,1.0,7\n",
    "uber/trips.csv": "Date/Time,Lat,Lon,Base\n4/1/14,40,-74,B\n4/1/14,41,-74,B\n4/2/14,40,-74,B\n",
    "snap/mail.txt": "# Nodes\n0 1\n1 2\n2 7\n",
    "snap/mail_comm.json": json.dumps({"0": 0, "1": 0, "2": 0, "7": 1}),
    "tweets/news.txt": "1|Apr 9|Eat well &amp; sleep well\n2|Apr 9|Sleep http://a.b\n",
    "video/frames.txt": "".join(f"{x}-{i}.jpg,0.{i},1\n" for x in "ab" for i in range(1, 7)),
}


@pytest.fixture(params=["clean", "from a spreadsheet"])
def data(request, tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        if request.param != "clean" and name.endswith(".csv"):
            text = "Export\n\n" + text.upper().replace(",", ";").replace(".", ",")
        (tmp_path / name).write_text(text, "utf-8" if request.param == "clean" else "utf-16")
    return tmp_path


def prepared(name, data, rows=2000):
    figures = APPLICATIONS[name](Source(data, rows, seed=0)).figures
    return {each.name: each for experiments in figures.values() for each in experiments}


def test_movies(data):
    for given in (data, data / "movielens", data / "movielens" / "ratings.csv"):
        found = prepared("movies", given)
        assert found["knapsack"].constraint_at(1).costs == pytest.approx([0.00625, 0.01875, 0.05])
    assert found["system"].constraint_at(1).p == 2
    assert found["cardinality"].objective.value([0]) == pytest.approx(np.log(2))
    assert prepared("movies", data, rows=2)["system"].objective.n == 2


def test_locations(data):
    found = prepared("locations", data)["knapsack"]
    assert found.constraint_at(1).costs == pytest.approx([0, 0.075, 0])
    assert found.objective.value([0, 1]) == 3


def test_vertex_cover(data):
    found = prepared("vertex-cover", data)["system"]
    assert [found.objective.value([vertex]) for vertex in range(4)] == [2, 3, 3, 2]
    assert found.constraint_at(100).is_feasible([0, 1, 3])
    assert not found.constraint_at(100).is_feasible([0, 1, 2])


def test_tweets(data):
    found = prepared("tweets", data)["knapsack"]
    assert found.objective.value([0, 1]) == pytest.approx(1 + 2 * 2**0.5)
    assert found.constraint_at(500).costs == (21, 16)


def test_video(data):
    constraint = prepared("video", data)["system"].constraint_at(1)
    assert (constraint.p, constraint.d) == (1, 2)
    assert constraint.is_independent([0, 1, 2, 3, 6])
    assert not constraint.is_independent([0, 1, 2, 3, 4])


def test_a_point_holds_the_figures_of_its_runs():
    objective = submax.Modular(np.random.default_rng(0).pareto(1, 40))
    series = [experiment.Series("stochastic-greedy", 0.5, 4), experiment.Series("lazy-greedy")]
    trial = experiment.Experiment("trial", objective, "k", [3], submax.Cardinality, series)
    random, greedy = trial.run(seed=7)
    options = {"algorithm": "stochastic-greedy", "epsilon": 0.5}
    values = [submax.maximize(objective, 3, seed=seed, **options).value for seed in range(7, 11)]
    assert (random.value, random.value_deviation) == pytest.approx(
        (np.mean(values), np.std(values))
    )
    assert random.value_lowest == min(values) < random.value_highest
    assert (greedy.queries_accelerated, greedy.queries_plain) == (1 + 40 + 2, 1 + 40 + 39 + 38)


def test_everything_runs_on_generated_data_and_says_so(tmp_path):
    report = run_json("reproduce", "all", "--rows", 16, "--out", tmp_path / "new")
    assert report["generated"]
    assert len(report["experiments"]) == 9
    for found in report["experiments"]:
        assert "generated" in found["data"]
        with open(found["csv"], encoding="utf-8-sig") as file:
            values = [float(row["value"]) for row in csv.DictReader(file)]
        assert values == [point["value"] for point in found["points"]]
        assert min(values) > 0
        with open(found["plot"], "rb") as file:
            assert file.read(4) == b"\x89PNG"


def test_bad_data_stop_the_run_before_anything_is_written(tmp_path):
    out = ["--out", tmp_path / "out"]
    assert_refused(run("reproduce", "movies", "--data", tmp_path, *out), "holds no ratings.csv")
    (path := tmp_path / "trips.csv").write_text("Lat,Lon\n40,-74\n41,\n42,-73\n")
    assert_refused(run("reproduce", "locations", "--data", path, *out), "line 3: column Lon")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("movies", "9,724"),
        ("locations", "99,997"),
        ("vertex-cover", "1,005"),
        ("tweets", "1,400"),
        ("video", "9,010"),
    ],
)
def test_the_public_files_are_read_whole(data_folder, name, count):
    assert f"50 of the {count} " in APPLICATIONS[name](Source(data_folder, 50, seed=0)).data
