"""The npy, text and bmcp formats, and the CSV that is written."""

import csv
import io
from pathlib import Path

import numpy as np
import pytest

import submax
from submax.formats.shared.saving import write_csv

POINTS = np.array([[0, 1], [4, 4], [2, 8]])


def saved(array):
    np.save(stream := io.BytesIO(), array)
    return stream.getvalue()


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", ["<f8", ">f8", "f4", "f2", "u1", ">i4"])
def test_an_array_of_any_layout(read, dtype, order):
    loaded = read(saved(POINTS.astype(dtype, order=order)), k=1)
    assert loaded.format == "npy"
    assert loaded.instance.objective.value([0]) == pytest.approx(2 * 53**0.5 - 5)


def test_records_have_named_columns(read):
    records = np.array(
        [("a", 0, 0.1), ("b", 3, 0.2)], [("name", "U1"), ("x", "i4"), ("cost", "f4")]
    )
    loaded = read(saved(records), budget="0.3")
    assert loaded.labels == ("a", "b")
    assert sorted(submax.solve(loaded.instance).elements) == [0, 1]


class Touch:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return Path.touch, (self.path,)


def test_nothing_is_unpickled(refusal, tmp_path):
    assert "unpickling" in refusal(saved(np.array([Touch(tmp_path / "ran")])), k=1)
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (saved(POINTS)[:-3], "is it cut short?"),
        (saved(POINTS) * 2, "save one array in a file"),
        (saved(POINTS)[:30], "header of this .npy file is damaged"),
        (saved(np.zeros((2, 2, 2))), "in shape (2, 2, 2)"),
        (saved(np.zeros((0, 2))), "the array is empty"),
        (saved(POINTS * 1j), "got complex128"),
        (saved(np.array([[1, 2], [3, np.nan]])), "row 2: column 2: expected a finite number"),
        (b"1,2\n3,4\n", "not a .npy file"),
    ],
)
def test_a_bad_array_is_refused(refusal, content, message):
    assert message in refusal(content, k=1, format="npy")


TEXTS = ("Tea, and more TEA today", "#tea at the café & bar http://a.b/c", "It's a well-made cup")
TWEETS = "".join(f"{i}|Thu Apr 09 2015|{x.replace('&', '&amp;')}\n" for i, x in enumerate(TEXTS))


@pytest.mark.parametrize(
    "content",
    [
        "\n".join(TEXTS),
        "# Notes\r\n" + "\r\n\r\n".join(TEXTS),
        "\n".join(TEXTS).encode("utf-16"),
        TWEETS,
        ("Health news\nid|date|text\n" + TWEETS).encode("cp1252"),
    ],
)
def test_documents(read, content):
    loaded = read(content, budget=50, format="text")
    assert loaded.labels == TEXTS
    assert loaded.instance.constraint.costs == tuple(map(len, TEXTS))
    assert loaded.instance.objective.value([0, 1]) == pytest.approx(3**0.5 + 7)
    words = read(content, k=1, format="text", objective="coverage").instance.objective
    assert words.value([0, 1, 2]) == 12


def test_text_is_detected(read):
    assert read(TWEETS, k=1).format == "text"
    assert read("The cat sat down.\nA dog, too, sat there.\n", k=1).format == "text"


def test_a_broken_record_is_not_taken_for_a_document(refusal):
    assert refusal(TWEETS + "rest of a tweet", k=1).startswith("line 4: expected id|date|text")


BMCP = """
m=3  n=4  knapsack size=10

The weight of 3 items
4 6 5

The profit of 4 elements
10 20 30 1400

Relation matix
1 0 0 1
0 1 1 0
1 1 0 0
"""


@pytest.mark.parametrize(
    "content",
    [
        BMCP,
        BMCP.upper().replace("\n", "\r\n").encode("utf-16"),
        "Instance 7\n# by hand" + BMCP,
        BMCP.replace("  ", ";").replace(" ", ";"),
        BMCP.replace("=", " = ").replace("4 6 5", "4 6\n5,0"),
    ],
)
def test_bmcp(read, content):
    loaded = read(content)
    assert loaded.format == "bmcp"
    assert (loaded.instance.constraint.costs, loaded.instance.constraint.budget) == ((4, 6, 5), 10)
    assert [loaded.instance.objective.value([u]) for u in range(3)] == [1410, 50, 30]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("4 6 5", "4 6", "line 5: the file ends after 2 of 3"),
        ("4 6 5", "4 6 5 7", "line 5: 1 number left over after the weights"),
        ("0 1 1 0", "0 2 1 0", "line 12: the matrix may hold only 0 and 1"),
        ("0 1 1 0", "0 1 1", "line 12: expected 4 entries, got 3"),
        ("1 1 0 0\n", "", "line 12: the file ends after 8 of 12"),
        ("Relation matix", "", "line 13: expected weights, profits and a matrix"),
    ],
)
def test_damaged_bmcp(refusal, old, new, message):
    assert refusal(BMCP.replace(old, new)).startswith(message)


def test_an_edge_list_can_be_a_cut(read):
    instance = read("from,to\na,b\nb,a\nb,c\nc,c\n", objective="cut").instance
    assert submax.solve(instance, "exact").value == 2


def test_labels_stay_text_in_a_spreadsheet(tmp_path):
    converted = [
        "=1+1",
        "+A1",
        "-x",
        "@SUM(A1)",
        " =2",
        "\t=2",
        "007",
        "1E5",
        "3/4",
        "SEPT2",
        "true",
    ]
    safe = ["Köln", "12 Angry Men", 'a,"b"\nc', "May", ""]
    write_csv(tmp_path / "out.csv", [[label, -1.5] for label in converted + safe])
    with open(tmp_path / "out.csv", encoding="utf-8-sig", newline="") as file:
        labels, numbers = zip(*csv.reader(file), strict=True)
    assert list(labels) == [f"'{label}" for label in converted] + safe
    assert set(numbers) == {"-1.5"}
