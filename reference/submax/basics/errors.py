"""The one family of errors that bad input raises."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """The input is invalid. The message is one line naming the field or line, and the cause."""


class LimitError(InputError):
    """The input is valid but too large to finish. The message states the limit."""


@contextmanager
def prefixed(prefix: str) -> Iterator[None]:
    """Put a location in front of any input error, keeping its class."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{prefix}{error}") from None
