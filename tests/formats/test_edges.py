"""Edge lists: a vertex covers itself and its neighbours."""

import pytest

from submax.formats import instance_to_json

PATH = [[0, 1], [0, 1, 2], [1, 2]]


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("0 1\n1 2\n", "0 1 2"),
        ("1 2\n2 1\n2 2\n3 2\n1 2\n", "1 2 3"),
        ("FromNodeId\tToNodeId\n100\t20\n9\t20\n", "9 20 100"),
        ("# Nodes: 3\n% more\n100 20\n20 9\n", "9 20 100"),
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
