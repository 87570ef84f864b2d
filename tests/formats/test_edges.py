"""Edge lists: a vertex covers itself and its neighbours."""

import numpy as np
import pytest

from submax import InputError
from submax.formats import instance_to_json
from submax.formats.edges import clean, graph
from submax.formats.shared.document import Document, Request

PATH = [[0, 1], [0, 1, 2], [1, 2]]


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("0 1\n1 2\n", "0 1 2"),
        ("1 2\n2 1\n2 2\n3 2\n1 2\n", "1 2 3"),
        ("FromNodeId\tToNodeId\n100\t20\n9\t20\n", "9 20 100"),
        ("# Nodes: 3\n% more\n100 20\n20 9\n", "9 20 100"),
        ("My network\n0 1\n1 2\n", "0 1 2"),
        ("left right\n0 1\n1 2\n", "0 1 2"),
        ("My network\nfrom;to\n1;2\n2;3\n", "1 2 3"),
        ("source,target,weight\n1,2,1\n2,3,1\n", "1 2 3"),
        ("0 1 {}\n1 2 {}\n", "0 1 2"),
        ("0.0 1.0\n1.000e+00 2.000e+01\n", "0 1 20"),
        ("zoe ann\nann bo\n", "zoe ann bo"),
        ('Source,Target\n"Zoë,Z",ann\nann,bo\n', "Zoë,Z ann bo"),
    ],
)
def test_path_of_three(text, labels, read):
    loaded = read(text, k=1)
    assert (loaded.format, loaded.labels) == ("edges", tuple(labels.split()))
    assert instance_to_json(loaded.instance)["objective"] == {"kind": "coverage", "sets": PATH}


def test_names_between_tabs_may_hold_spaces(read):
    assert read("New York\tOslo\nOslo\tLa Paz\n", k=1).labels == ("New York", "Oslo", "La Paz")


@pytest.mark.parametrize(
    ("text", "labels"),
    [("500 20\n20 9\n", ("9", "20", "500")), ("0 1\n1 x\n", ("0", "1", "x"))],
)
def test_doubtful_list_needs_the_format(text, labels, read, refusal):
    assert "--format edges" in refusal(text, k=1)
    assert read(text, k=1, format="edges").labels == labels


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1\n1 2 0.5\n", "line 2: expected the two ends of an edge, got 3 fields"),
        ("0 1 7\n1 2 1\n", "line 1: expected the two ends of an edge, got 3 fields"),
        ("0 1\n1 2\n2\n", "line 3: expected the two ends of an edge, got 1 field"),
        ("0,1\n,2\n", "line 2: expected the two ends of an edge, got 1 field"),
        ("boss worker\nann bo\n", "line 1: 'boss worker' may be an edge or a header"),
        ("from to\nto ann\n", "line 1: 'from to' may be an edge or a header"),
        ("Table 1\n0 1\n1 2\n", "line 1: 'Table 1' may be an edge or a header"),
        ("3 3\n1 2\n2 3\n3 1\n", "line 1: '3 3' may be an edge or the numbers of vertices"),
        ("source target\n", "line 1: no edges follow the header"),
    ],
)
@pytest.mark.parametrize("format", [None, "edges"])
def test_nothing_is_dropped_or_guessed(text, message, format, refusal):
    assert refusal(text, k=1, format=format).startswith(message)


def test_a_spreadsheet_error_is_no_comment(refusal):
    assert refusal("from,to\n1,2\n#DIV/0!,3\n", k=1).startswith("line 3: '#DIV/0!' is not")


@pytest.mark.parametrize("top", ["source,target\nann,bo\n", "source,target\n", ""])
def test_a_hashtag_is_not_dropped_as_a_comment(top, read, refusal):
    rows = "#python,ann\nann,cy\ncy,bo\n"
    line = top.count("\n") + 1
    assert refusal(top + rows, k=1).startswith(f"line {line}: '#python' may start a comment")
    assert "#python" in read(top + rows.replace("#python", '"#python"'), k=1).labels
    assert "#python" not in read(top + rows.replace("#", "# "), k=1).labels


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("0 1 5\n1 2 2\n", [5, 7, 2]),
        ("0 1 5\n1 0 5\n1 2 2\n", [5, 7, 2]),
        ("from, to, weight\nann, bo, 5\nbo, cy, 2.5\n", [5, 7.5, 2.5]),
        ("0 1 {'weight': 5}\n1 2 {'weight': 2}\n", [5, 7, 2]),
        ("4 2\n1 2 5\n2 3 2\n", [5, 7, 2, 0]),
    ],
)
def test_weighted_cuts(text, values, read):
    cut = read(text, objective="cut").instance.objective
    assert [cut.value([vertex]) for vertex in range(cut.n)] == values


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1 5\n1 2 -1\n", "line 2: with a negative weight"),
        ("0 1 5\n1 2\n", "line 2: this edge has no weight"),
        ("0 1 5\n1 0 2\n", "the edge between '0' and '1' has two weights"),
        ("4 3\n1 2 5\n2 3 2\n", "line 1: it announces 3 edges, and 2 follow"),
    ],
)
def test_doubtful_weights_are_refused(text, message, refusal):
    assert refusal(text, objective="cut").startswith(message)


@pytest.mark.parametrize("objective", [None, "cut"])
def test_the_quick_reader_agrees_with_the_tolerant_one(read, monkeypatch, objective):
    def outcome(text, small_bytes):
        monkeypatch.setattr(clean, "SMALL_BYTES", small_bytes)
        monkeypatch.setattr(graph, "_FEW_EDGES", small_bytes)
        try:
            loaded = read(text, k=1, objective=objective)
        except InputError:
            return None
        return loaded.labels, loaded.notes, instance_to_json(loaded.instance)

    random, quick = np.random.default_rng(0), 0
    tops = ["", "", "# A graph\n", "source target\n", "u v\n", "age size\n", "30 40\n"]
    faults = ["007 1", "1 ", " 1", "1 2 3", "", "-1 2", "1.5 2", f"{10**19} 1", "1 2 ", "x 1"]
    for _ in range(200):
        ends = random.integers(0, 30, (40, 2)) * random.choice([1, 1, 10**9])
        weight = random.choice(["", "", " 1", " 4"])
        rows = [f"{tail} {head}{weight}" for tail, head in ends]
        if random.random() < 0.3:
            rows[random.integers(40)] = random.choice(faults)
        text = random.choice(tops) + "\n".join(rows) + random.choice(["", "\n"])
        text = text.replace(" ", random.choice(list(" \t,;")))
        text = text.replace("\n", random.choice(["\n", "\r\n"]))
        assert outcome(text, 10**6) == outcome(text, 0), text
        quick += clean.clean_edges(Document(text.encode(), Request(objective))) is not None
    assert quick > 50
