"""The set-covering and knapsack formats, however they were saved, and when they are damaged."""

import gzip
from fractions import Fraction

import pytest

from submax.formats import instance_to_json

ORLIB = "3 4\n1 2 9 4\n2 1 2\n3 2 3 4\n1 4\n"
RAIL = "3 4\n1 1 1\n2 2 1 2\n9 1 2\n4 2 2 3\n"
PISINGER = "3 10\n10.5 4\n7 3.25\n1200 6\n1 1 0\n"
COVERAGE = {"kind": "coverage", "sets": [[0], [0, 1], [1], [1, 2]]}
SAMPLES = {
    "orlib": (ORLIB, COVERAGE, [1, 2, 9, 4]),
    "rail": (RAIL, COVERAGE, [1, 2, 9, 4]),
    "pisinger": (PISINGER, {"kind": "modular", "weights": [10.5, 7, 1200]}, [4, 3.25, 6]),
}
WAYS_TO_SAVE = {
    "plain": lambda text: text,
    "crlf and ctrl-z": lambda text: text.replace("\n", "\r\n") + "\x1a",
    "cr": lambda text: text.replace("\n", "\r"),
    "blank lines": lambda text: text.replace("\n", " \n\n"),
    "comments": lambda text: "# a, b; c\n" + text.replace("\n", " # note\n% more\n"),
    "title": lambda text: "Sample 1; saved today, 9:00\nsize limit\n" + text,
    "tabs": lambda text: text.replace(" ", "\t"),
    "commas": lambda text: text.replace(" ", ", "),
    "semicolons": lambda text: "sep=;\n" + text.replace(" ", ";").replace(".", ","),
    "decimal commas": lambda text: text.replace(".", ","),
    "padded": lambda text: "".join(f",{row.replace(' ', ',')},,\n" for row in text.split("\n")),
    "fenced": lambda text: f"```text\n{text}```\n",
    "windows-1252": lambda text: ("Café\n" + text.replace(" ", "\xa0")).encode("cp1252"),
    **{
        encoding: lambda text, encoding=encoding: text.encode(encoding)
        for encoding in ["utf-8-sig"]
        + [f"utf-{bits}{order}" for bits in (16, 32) for order in ("", "-le", "-be")]
    },
}


@pytest.mark.parametrize("way", WAYS_TO_SAVE)
@pytest.mark.parametrize("format", SAMPLES)
def test_sample_is_detected_and_read(format, way, read):
    text, objective, costs = SAMPLES[format]
    loaded = read(WAYS_TO_SAVE[way](text), budget=5)
    data = instance_to_json(loaded.instance)
    assert (loaded.format, loaded.labels, data["objective"]) == (format, None, objective)
    assert data["constraint"] == {"kind": "knapsack", "costs": costs, "budget": 5}


def test_long_decimals_are_exact(read):
    knapsack = read("1 0.3\n5 0.30000000000000001\n").instance.constraint
    assert (knapsack.budget, knapsack.is_feasible([0])) == (Fraction(3, 10), False)


@pytest.mark.parametrize("text", [ORLIB, RAIL, "5 20\n12 7\n30 9\n20 4\n41 5\n18 6\n"])
def test_no_truncation_is_read_as_something_else(text, refusal):
    for length in range(len(text) - 2):
        refusal(text[:length], k=1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("10 300\n50 90\n10 4\n", "line 3: the file ends after 2 of the 10 items"),
        ("2 300\n50 90\n12 4\n8 70\n", "line 4: after the 2 items announced, only a solution"),
        ("3 30\n50 9\n12 x\n8 7\n", "line 3: expected a finite number, got 'x'"),
        ("3 30\n50 9\n12 -4\n8 7\n", "line 3: must not be negative"),
        ("3 -5\n1 2\n2 3\n1 1\n", "line 1: must not be negative"),
        ("2;30\n1.200;9\n7;4\n", "line 2: the '.' in 1.200 may mark decimals or thousands"),
        ("2 30\n1,200 9\n7 4\n", "line 2: the ',' in 1,200 may mark decimals or thousands"),
        (PISINGER.replace("1 1 0", "1 2 0"), "line 5: after the 3 items announced"),
        (PISINGER.replace("1 1 0", "1 1 1"), "line 5: the solution weighs 13.25"),
        (PISINGER + "7\n", "line 6: 1 number left over after the solution"),
        (RAIL.replace("2 2 3", "2 2 9"), "line 5: the rows of column 4 must be in 1..3, got 9"),
        (RAIL + "1 1 1\n", "line 6: 3 numbers left over after the 4 columns announced"),
        (f"{10**18} 5\n7 8\n", "line 2: the file ends after 1 of the 1e+18 items"),
        (f"3 {10**18}\n7 8 9 9 9\n", "line 2: the file ends after 5 of 1e+18 numbers"),
        ("1 1\n1 1 1\n", "the file can be read as orlib or as rail"),
        ("2 3\n1 2\n3 1\n", "the file can be read as pisinger or as edges"),
    ],
)
@pytest.mark.parametrize("options", [{}, {"k": 1}])
def test_damage_is_named(text, message, options, refusal):
    assert refusal(text, **options).startswith(message)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "the file is empty"),
        (b"\xef\xbb\xbf \r\n", "the file is empty"),
        (b"# nothing\n", "only comments"),
        (bytes(range(256)), "binary data"),
        (bytes(64), "binary data"),
        (gzip.compress(b"0 1\n", mtime=0)[:-9], "the compressed data is damaged"),
    ],
)
def test_what_is_not_text(content, message, refusal):
    assert message in refusal(content, k=1)
