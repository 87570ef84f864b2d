"""The one family of errors that bad input raises."""


class InputError(ValueError):
    """The input is invalid. The message is one line naming the field or line, and the cause."""


class LimitError(InputError):
    """The input is valid but too large to finish. The message states the limit."""
