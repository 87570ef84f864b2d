"""Writing a file so that no reader sees half of it, and a failure leaves the old one."""

import os
import secrets
from pathlib import Path

from submax.basics.errors import InputError
from submax.formats.shared.messages import one_line


def replace_file(path: str | os.PathLike[str], content: bytes) -> None:
    """Write beside the file, and then rename."""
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
