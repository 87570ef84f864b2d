"""Fixtures that put a sample in a file and read it."""

import pytest

from submax import InputError
from submax.formats import load


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "sample"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load(path, **options)

    return read


@pytest.fixture
def refusal(read, tmp_path):
    """Return the one-line message, after the file's name, with which a sample is refused."""

    def refusal(content, **options):
        with pytest.raises(InputError) as caught:
            read(content, **options)
        message = str(caught.value).removeprefix(f"{tmp_path / 'sample'}: ")
        assert len(message.splitlines()) == 1
        assert len(message) < 300
        return message

    return refusal
