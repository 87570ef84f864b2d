"""From text to the records of a table: its separator, quoted cells and comments."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from submax.errors import InputError
from submax.formats.cells import looks_numeric
from submax.formats.lines import COMMENT, TRAILING_COMMENT, Line

_SEPARATORS = ("\t", ";", "|", ",", " ")  # Earlier ones win a tie.
_EXCEL_DIRECTIVE = re.compile(r'\A"?sep=(.)"?$', re.MULTILINE)
_SAMPLE_SIZE = 60


class Records(NamedTuple):
    """The lines with content, and those that start like a comment, without that mark."""

    rows: list[Line]
    comments: list[Line]
    separator: str


def split_records(text: str) -> Records:
    """Split the text into cells. A quoted cell may span lines."""
    directive = _EXCEL_DIRECTIVE.match(text)
    lines = _EXCEL_DIRECTIVE.sub("", text).split("\n")
    is_comment = [COMMENT.match(line) is not None or line.startswith("//") for line in lines]
    data = [line for line, skip in zip(lines, is_comment, strict=True) if line.strip() and not skip]
    sample = data[-_SAMPLE_SIZE:]
    separator = directive[1] if directive else max(_SEPARATORS, key=lambda s: _fit(sample, s))
    rows, comments = [], []
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        if is_comment[number - 1]:
            comments.append(Line(number, _cells(line.lstrip(), separator)))
        elif any(cells := _record(line, numbered, separator, number)):
            rows.append(Line(number, cells))
    if not rows:
        raise InputError("the file holds no data, only comments and empty lines")
    return Records(rows, comments, separator)


def _fit(lines: Sequence[str], separator: str) -> tuple[bool, float, float]:
    """Rank a separator: most lines should have one width, and many cells should be numbers."""
    rows = [_cells(line, separator) for line in lines]
    if not rows:
        return False, 0, 0
    width, count = Counter(map(len, reversed(rows))).most_common(1)[0]
    cells = [cell for row in rows if len(row) == width for cell in row if cell]
    numeric = sum(map(looks_numeric, cells[-2000:])) / max(len(cells[-2000:]), 1)
    # Spaces also divide words, so they divide cells only if nothing else brings out a number.
    is_doubtful = separator == " " and (numeric < 0.5 or count < 0.8 * len(rows))
    return width > 1 and count >= len(rows) / 2, numeric / (100 if is_doubtful else 1), count


def _record(line: str, rest: Iterator[tuple[int, str]], separator: str, number: int) -> list[str]:
    while '"' in line and _ends_inside_quotes(line, separator):
        if (following := next(rest, None)) is None:
            raise InputError(f"line {number}: a quote opens here and never closes")
        line += "\n" + following[1]
    cells = _cells(line, separator)
    if "\n" in line and (swallowed := _swallowed_row(cells, separator)):
        raise InputError(
            f"line {number}: the quote that opens here runs on over {swallowed[:40]!r}, "
            "which looks like a row; close it"
        )
    return cells


def _ends_inside_quotes(line: str, separator: str) -> bool:
    start = rf'(?:^|{re.escape(separator)}) *"'
    return any(not closed for closed in re.findall(rf'{start}(?:[^"]|"")*+("?)', line))


def _swallowed_row(cells: list[str], separator: str) -> str | None:
    inner = (part for cell in cells if "\n" in cell for part in cell.split("\n")[:-1])
    rows = (part for part in inner if part.count(separator) >= max(len(cells) - 1, 1))
    return next((row for row in rows if any(map(looks_numeric, row.split(separator)))), None)


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = line.replace("\t", " ").strip()
    if '"' in line and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    elif "#" in line and looks_numeric(
        (bare := TRAILING_COMMENT.sub("", line)).split(separator)[-1]
    ):
        cells = bare.split(None if separator == " " else separator)
    else:
        cells = line.split(None if separator == " " else separator)
    return [cell.strip() for cell in cells]
