"""A SciPy sparse matrix or array. Each stored entry off the diagonal is an edge."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._errors import InputError
from .._numbers import is_number
from .._vertices import Vertices
from .source import Source, Wanted


def load(matrix: Any, wanted: Wanted) -> Source:
    n = matrix.shape[0]
    if matrix.shape != (n, n):
        raise InputError(f"the matrix must be square, not of shape {matrix.shape}")
    if n > _native.MAX_VERTICES:
        raise InputError(f"{n} vertices are more than the limit of {_native.MAX_VERTICES}")
    if matrix.format not in ("csr", "csc"):
        padded = matrix.format in ("bsr", "dia")
        matrix = matrix.tocsr(copy=True)
        if padded:
            matrix.eliminate_zeros()
    if len(matrix.indptr) != n + 1:
        raise InputError("the matrix is damaged: its indices do not fit its shape")
    # Columns serve as well as rows, because the graph ignores directions.
    graph = _native.Graph.from_rows(_indices(matrix.indptr), _indices(matrix.indices[: matrix.indptr[-1]]))
    source = Source(graph, Vertices(range(n)))
    if wanted.arcs is None:
        return source

    if not (wanted.length is None or is_number(wanted.length)):
        raise InputError(f"{wanted.option} of a matrix is its entries, or one number for all")
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    tails = np.arange(n, dtype=np.int64).repeat(np.diff(rows.indptr))
    kept = tails != rows.indices
    ends = np.column_stack([tails[kept], rows.indices[kept]]).ravel()
    source.arcs = wanted.arcs_of(ends, directed=True, own=rows.data[kept])
    if source.arcs and not wanted.directed:
        source.arcs = source.arcs.merged(source.vertices, optional=wanted.directed is None)
    return source


def _indices(array: NDArray[Any]) -> NDArray[Any]:
    return np.require(array, np.int32 if array.dtype == np.int32 else np.int64, ["C", "A"])
