"""Reading the lines of words and numbers that a program sends under the plain protocol."""

from contextlib import suppress
from typing import Any

from submax_conformance.claims.findings import Finding
from submax_conformance.programs.process import printable
from submax_conformance.programs.replies import Answer, Declined, Query, malformed, read_message

_ANSWER_WORDS = ("elements", "value", "order")


def read_plain_reply(line: bytes, n: int) -> Answer | Declined | Query | Finding:
    """Read one line as the message that it would be in JSON."""
    first, *rest = line.decode(errors="replace").split() or [""]
    if first == "unsupported":
        return read_message({first: " ".join(rest)}, n, line)
    if first.startswith("{"):
        return malformed("is JSON, but the protocol is plain", line)
    if first not in ("query", *_ANSWER_WORDS):
        expected = '"elements", "query" or "unsupported" (logs belong on standard error)'
        return malformed(f"does not begin with the word {expected}", line)
    numbers: list[int | float] = []
    message: dict[str, Any] = {first: numbers}
    for word in rest:
        if word in message:
            return malformed(f'has "{word}" twice (each reply ends with a line break)', line)
        if word in _ANSWER_WORDS and first != "query":
            numbers = message[word] = []
        elif (number := _number(word)) is None:
            return malformed(f'has "{printable(word[:40])}" where a number belongs', line)
        else:
            numbers.append(number)
    if first != "query" and "elements" not in message:
        return malformed('has no "elements" (an answer is one line)', line)
    if "value" in message:
        if len(message["value"]) != 1:
            return malformed(f'has {len(message["value"])} numbers after "value", not one', line)
        [message["value"]] = message["value"]
    return read_message(message, n, line)


def _number(word: str) -> int | float | None:
    if word.isascii() and "_" not in word:
        for read in (int, float):
            with suppress(ValueError):
                return read(word)
    return None
