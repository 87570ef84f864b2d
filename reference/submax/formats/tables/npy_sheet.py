"""A table in numpy's own format. Arrays of objects are refused, since loading one runs code."""

import io
import math
import tokenize
from collections.abc import Sequence
from mmap import mmap

import numpy as np
from numpy.lib import format as npy

from submax.basics.arrays import Values
from submax.basics.errors import InputError
from submax.formats.tables.sheet import Sheet

NPY_SIGNATURE = b"\x93NUMPY"

_BLOCK_ENTRIES = 2**18


class NpySheet(Sheet):
    """A vector, a matrix, or a vector of records whose fields are the columns."""

    def __init__(self, data: bytes, mapping: mmap | None = None) -> None:
        self._array = array = _read_array(data, data if mapping is None else mapping)
        self.notes = []
        if array.dtype.names and array.ndim == 1:
            self.names = list(array.dtype.names)
            kinds = [array.dtype[name].kind for name in self.names]
        elif array.ndim in (1, 2) and array.dtype.kind in "biuf":
            self._array = array.reshape(len(array), -1) if array.size else array
            self.names = [""] * self._array.shape[-1]
            kinds = [array.dtype.kind] * len(self.names)
        else:
            raise InputError(
                f"expected a matrix of real numbers, got {array.dtype.name} in shape {array.shape}"
            )
        if not array.size:
            raise InputError(f"the array is empty: its shape is {array.shape}")
        self.is_numeric = [kind in "biuf" for kind in kinds]

    def place(self, row: int) -> str:
        return f"row {row + 1}"

    def numbers(self, columns: Sequence[int], *, signed: bool = True) -> Values:
        for at in columns:
            if not self.is_numeric[at]:
                raise InputError(f"column {self.title(at)}: expected numbers")
        span = range(columns[0], columns[-1] + 1)
        if not self._array.dtype.names and list(columns) == list(span):
            matrix = self._array[:, span.start : span.stop]
        else:
            matrix = np.column_stack(list(map(self._column, columns)))
        step = max(1, _BLOCK_ENTRIES // len(columns))
        for first in range(0, len(matrix), step):
            block = matrix[first : first + step]
            if not (is_valid := np.isfinite(block) & (signed or block >= 0)).all():
                row, at = np.argwhere(~is_valid)[0]
                expected = "a finite number" + ("" if signed else " of at least 0")
                where = f"{self.place(first + row)}: column {self.title(columns[at])}"
                raise InputError(f"{where}: expected {expected}, got {block[row, at]}")
        return matrix

    def exact_numbers(self, column: int) -> Values:
        return self.numbers([column], signed=False)[:, 0]

    def texts(self, column: int) -> list[str]:
        entries = self._column(column)
        if entries.dtype.kind == "S":
            return [entry.decode(errors="backslashreplace") for entry in entries.tolist()]
        texts = map(str, entries)
        return [text.removesuffix(".0") if self.is_numeric[column] else text for text in texts]

    def _column(self, at: int) -> Values:
        return self._array[self.names[at]] if self._array.dtype.names else self._array[:, at]


def _read_array(data: bytes, whole: bytes | mmap) -> Values:
    if not data.startswith(NPY_SIGNATURE):
        raise InputError("this is not a .npy file; write one with numpy.save")
    stream = io.BytesIO(data)
    try:
        is_first_version = npy.read_magic(stream) == (1, 0)
        read_header = npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0
        shape, is_fortran, dtype = read_header(stream)
    except (ValueError, TypeError, SyntaxError, tokenize.TokenError):
        raise InputError("the header of this .npy file is damaged") from None
    if dtype.hasobject:
        raise InputError(
            "the array holds Python objects, and unpickling them could run code; "
            "save it as numbers, with numpy.save(path, array.astype(float))"
        )
    needed, held = math.prod(shape) * dtype.itemsize, len(whole) - stream.tell()
    if needed != held or min(shape, default=0) < 0 or not dtype.itemsize:
        raise InputError(
            f"an array of shape {shape} takes {needed:,} bytes, and the file has {held:,}; "
            + ("is it cut short?" if held < needed else "save one array in a file")
        )
    flat = np.frombuffer(whole, dtype, offset=stream.tell())
    return flat.reshape(shape, order="F" if is_fortran else "C")
