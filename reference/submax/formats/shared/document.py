"""What goes into a reader, and what comes out of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from submax.constraints.budgets import Constraint
from submax.formats.shared.decoding import decode
from submax.formats.shared.headers import below_titles
from submax.formats.shared.lines import Line, split_lines
from submax.formats.shared.literals import FileNumber
from submax.formats.shared.number_stream import NumberStream, read_numbers
from submax.formats.shared.request import Request
from submax.objectives.base import Objective


class Document:
    """The bytes of a file, and views of them that are computed once however many readers ask."""

    def __init__(self, data: bytes, request: Request, encoding: str | None = None) -> None:
        self.data = data
        self.request = request
        self.encoding = encoding

    @cached_property
    def text(self) -> str:
        """The decoded text."""
        return decode(self.data, self.encoding)

    @cached_property
    def lines(self) -> list[Line]:
        """The lines that are neither comments nor empty."""
        return split_lines(self.text)

    @cached_property
    def body(self) -> list[Line]:
        """The lines of a file of numbers, without its titles."""
        return below_titles(self.lines)

    def numbers(self) -> NumberStream:
        """Return the numbers of the body, to be taken from the start."""
        return NumberStream(self._numbers, self.body)

    @cached_property
    def _numbers(self) -> list[FileNumber]:
        return read_numbers(self.body)


@dataclass(frozen=True)
class Contents:
    """What a file holds. Some formats give costs but no budget, and some give neither."""

    objective: Objective
    costs: Any = None
    constraint: Constraint | None = None
    labels: tuple[str, ...] | None = None
    groups: list[str] | None = None
    notes: tuple[tuple[str, str], ...] = ()
