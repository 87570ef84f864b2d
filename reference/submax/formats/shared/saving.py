"""Writing files: no reader sees half of one, and a spreadsheet opens CSV as it was meant."""

import csv
import io
import os
import re
import secrets
from collections.abc import Iterable, Sequence
from pathlib import Path

from submax.basics.errors import InputError
from submax.formats.shared.messages import one_line

_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
# A spreadsheet would run the first as a formula, and turn the others into numbers or dates.
_CONVERTED = re.compile(
    rf"\s*[-+=@'＝＋－＠].*|[\t\r\n].*|\s*(true|false|#N/A|#[A-Z/0]+[!?])\s*"
    rf"|(?=.*\d)(?:[\d\W]|({_MONTHS})[a-z]{{0,6}}+|[ap]m|(?<=\d)[et](?=[\d+-]))++",
    re.IGNORECASE | re.DOTALL,
)


def replace_file(path: str | os.PathLike[str], content: bytes) -> None:
    """Write beside the file, and then rename, so that a failure leaves the old one."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".submax-{secrets.token_hex(8)}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"{one_line(str(path))}: cannot write: not a regular file")
        try:
            draft.write_bytes(content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{one_line(str(path))}: cannot write: {error.strerror}") from None


def write_csv(path: str | os.PathLike[str], rows: Iterable[Sequence[object]]) -> None:
    """Replace a file. Text that would not stay text gets an apostrophe in front."""
    content = io.StringIO()
    csv.writer(content).writerows([list(map(_protected, row)) for row in rows])
    # Without a byte-order mark, Excel reads a legacy code page.
    text = content.getvalue()
    replace_file(path, text.encode("ascii" if text.isascii() else "utf-8-sig"))


def _protected(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and _CONVERTED.fullmatch(cell) else cell
