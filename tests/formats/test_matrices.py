"""Matrix Market and .npz files."""

import io

import numpy as np
import pytest
import scipy.io
import scipy.sparse

MATRIX = np.array([[4, 0, 0, 9], [0, 1, 0, 0], [0, 0, 16, 0.25]])
SPARSE = scipy.sparse.csr_array(MATRIX)
BANNER = "%%MatrixMarket matrix coordinate "


def saved(write, *arrays, **named):
    write(file := io.BytesIO(), *arrays, **named)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "format", "options"),
    [
        (saved(scipy.io.mmwrite, SPARSE), "mtx", {}),
        (saved(scipy.io.mmwrite, SPARSE), "mtx", {"format": "csv"}),
        (saved(scipy.io.mmwrite, MATRIX), "mtx", {}),
        (saved(scipy.sparse.save_npz, SPARSE), "npz", {}),
        (saved(np.savez_compressed, X=MATRIX, y=np.arange(3)), "npz", {}),
    ],
    ids=range(5),
)
@pytest.mark.parametrize("dense_entries", [0, 100])
def test_the_matrix_is_read(read, monkeypatch, content, format, options, dense_entries):
    monkeypatch.setattr("submax.formats.matrices._DENSE_ENTRIES", dense_entries)
    loaded = read(content, k=1, objective="concave-features", **options)
    assert loaded.format == format
    assert [loaded.instance.objective.value([row]) for row in range(3)] == [5, 1, 4.5]


def test_a_symmetric_pattern_is_a_graph_and_values_weigh_a_cut(read):
    cover = read(BANNER + "pattern symmetric\n4 4 2\n2 1\n3 2\n", k=1).instance.objective
    assert [cover.value([vertex]) for vertex in range(4)] == [2, 3, 2, 1]
    cut = read(BANNER + "real symmetric\n3 3 2\n2 1 5\n3 2 2\n", objective="cut").instance.objective
    assert cut.value([1]) == 7


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (BANNER + "real general\n2 3 1\n1 1 1,5\n", "line 3: expected 3 plain real numbers"),
        (BANNER + "real general\n2 3 2\n1 1 1\n", "Truncated"),
        (BANNER + "real general\n2 3 1\n% note\n3 1 1\n", "Line 4"),
        (BANNER + f"real general\n2 3 {10**12}\n", "cannot hold"),
        (BANNER + f"real general\n2 {10**12} 1\n1 1 1\n", "columns"),
        (saved(np.savez, a=MATRIX, b=MATRIX), "expected one matrix, got ['a', 'b']"),
        (saved(np.savez, a=np.array([{}])), "Object arrays"),
        (saved(np.savez, a=MATRIX)[:-30], "damaged"),
    ],
    ids=range(8),
)
def test_what_is_wrong_is_refused(refusal, content, message):
    assert message in refusal(content, k=1)
