"""What a library reads is what the tolerant reader would."""

import io
import sys

import numpy as np
import pandas as pd
import pytest

from submax import InputError
from submax.formats.shared.decoding import decode
from submax.formats.tables.clean_sheet import CleanSheet
from submax.formats.tables.csv_sheet import CsvSheet

POINTS = np.random.default_rng(0).normal(size=(130, 2)).round(5)
FRAME = pd.DataFrame(
    {"name": [f"Köln {at}" for at in range(130)], "x": POINTS[:, 0], "y": POINTS[:, 1]}
).assign(open=POINTS[:, 0] > 0)
TEXT = FRAME.to_csv(index=False)
MIDDLE = TEXT.splitlines()[66]

CLEAN = {
    "plain": TEXT,
    "index": FRAME.to_csv(),
    "windows": "\ufeff" + TEXT.replace("\n", "\r\n"),
    "title": "Places\n\n" + TEXT,
    "no header": TEXT.partition("\n")[2],
    "decimal commas": FRAME.to_csv(index=False, sep=";", decimal=","),
    "tabs": FRAME.to_csv(index=False, sep="\t", decimal=","),
    "quotes": FRAME.assign(name=FRAME.name + ', "DE"').to_csv(index=False, quoting=1),
    "quoted decimal commas": FRAME.to_csv(index=False, decimal=","),
    "numpy": "# x y\n" + "".join(f"{x:.18e} {y:.18e}\n" for x, y in POINTS),
    "thousands": TEXT.replace(MIDDLE, 'a,"1,200.5",2,True'),
    "empty cell": TEXT.replace(MIDDLE, "a,,2,True"),
    "nan": TEXT.replace(MIDDLE, "a,nan,2,True"),
    "underscore": TEXT.replace(MIDDLE, "a,1_0,2,True"),
    "stray point": TEXT.replace(",", ";")
    .replace(".", ",")
    .replace("\nKöln 65", "\na;1.200;2;True\nb"),
}
MESSY = ["", ",,,", "# a,1,2,True", "a,1,2", "a,1,2,True,4", '"a\nb",1,2,True', "a\u200b,1,2,True"]


def contents(sheet):
    columns = [at for at, is_numeric in enumerate(sheet.is_numeric) if is_numeric]
    try:
        numbers = sheet.numbers(columns).tolist()
    except InputError as error:
        numbers = str(error)
    texts = list(map(sheet.texts, range(len(sheet.names))))
    return sheet.names, sheet.notes, columns, numbers, texts, sheet.place(len(sheet) - 1)


@pytest.mark.parametrize(("block", "arrow"), [(500, 0), (500, 2**22), (2**22, 2**22)])
@pytest.mark.parametrize("text", CLEAN.values(), ids=CLEAN)
def test_both_readers_agree(monkeypatch, text, block, arrow):
    monkeypatch.setattr("submax.formats.tables.clean_sheet._ARROW_BYTES", arrow)
    monkeypatch.setattr("submax.formats.tables.clean_sheet._BLOCK_BYTES", block)
    assert contents(CleanSheet(text.encode())) == contents(CsvSheet(decode(text.encode())))


@pytest.mark.parametrize("line", MESSY)
def test_one_messy_line_leaves_the_file_to_the_tolerant_reader(line):
    with pytest.raises(ValueError, match=r"rows|characters"):
        CleanSheet(TEXT.replace(MIDDLE, line).encode())


def test_a_large_clean_file_is_never_split_into_cells(read, monkeypatch):
    monkeypatch.setattr(CsvSheet, "_as_written", None)
    assert read(TEXT + TEXT.partition("\n")[2] * 99, k=1).instance.n == 13_000


def saved(frame, format):
    pytest.importorskip("python_calamine" if format == "xlsx" else "pyarrow")
    if format == "jsonl":
        return frame.to_json(orient="records", lines=True).encode()
    stream = io.BytesIO()
    if format == "xlsx":
        pytest.importorskip("openpyxl")
        frame.to_excel(stream, index=False, startrow=2, startcol=1)
    else:
        frame.to_parquet(stream)
    return stream.getvalue()


@pytest.mark.parametrize("format", ["xlsx", "parquet", "jsonl"])
def test_other_files_hold_the_same_table(read, refusal, monkeypatch, format):
    content = saved(FRAME, format)
    loaded, expected = read(content, k=1), read(TEXT, k=1)
    assert (loaded.format, loaded.labels) == (format, expected.labels)
    assert loaded.instance.objective.value([3]) == expected.instance.objective.value([3])
    holed = saved(FRAME.assign(y=FRAME.y.mask(FRAME.index == 4)), format)
    assert "column y: expected a finite number" in refusal(holed, k=1)
    assert refusal(content[:-30], k=1, format=format).startswith(
        ("cannot be", "line 130", "this zip")
    )
    for module in ("python_calamine", "pyarrow.parquet", "pyarrow.json"):
        monkeypatch.setitem(sys.modules, module, None)
    assert "submax[files]" in refusal(content, k=1)


@pytest.mark.parametrize("format", ["parquet", "jsonl"])
def test_a_column_of_vectors_holds_the_features(read, refusal, format):
    frame = pd.DataFrame({"year": [1990, 2020], "vector": [[0.0, 0.0], [3.0, 4.0]]})
    for features in (None, "vector"):
        loaded = read(saved(frame, format), k=1, features=features)
        assert loaded.instance.objective.mean_distance([0]) == 2.5
    uneven = saved(frame.assign(vector=[[0.5, 0.0], [3.0]]), format)
    assert refusal(uneven, k=1).startswith("row 2: column vector: a list of 1")


def test_numbers_written_as_text_are_numbers(read, refusal):
    frame = pd.DataFrame({"id": ["007", "008", "009"], "x": ["0", "1.5", "3"], "y": [1, 1, 1]})
    loaded = read(saved(frame, "jsonl"), k=1)
    assert (loaded.labels[0], loaded.instance.objective.mean_distance([1])) == ("007", 1)
    damaged = saved(frame.replace("1.5", "some"), "jsonl")
    assert refusal(damaged, k=1).startswith("row 2: column x: expected a finite number")


def test_a_cover_sheet_is_passed_over_and_named(read):
    pytest.importorskip("python_calamine")
    pytest.importorskip("openpyxl")
    with pd.ExcelWriter(stream := io.BytesIO(), engine="openpyxl") as writer:
        pd.DataFrame({"Places": ["as of May"]}).to_excel(writer, sheet_name="Cover", index=False)
        FRAME[:5].to_excel(writer, sheet_name="Data", index=False)
    assert dict(read(stream.getvalue(), k=1).notes)["sheet"] == "'Data'; not read: 'Cover'"
