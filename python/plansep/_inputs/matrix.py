"""A SciPy sparse matrix or array. Each stored entry off the diagonal is an edge."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._errors import InputError
from .._numbers import is_number
from .._vertices import Vertices
from .records import Direction, Records, tails_of
from .source import Source, Wanted


def load(matrix: Any, wanted: Wanted) -> Source:
    if wanted.arcs == "edge_weights" and isinstance(wanted.length, str) and wanted.length == "weight":
        # That is the name of a bare number on an edge, which here is the entry.
        wanted = replace(wanted, length=None)
    wanted.refuse_attributes()
    n = matrix.shape[0]
    if matrix.shape != (n, n):
        raise InputError(f"the matrix must be square, not of shape {matrix.shape}")
    if n > _native.MAX_VERTICES:
        raise InputError(f"{n} vertices are more than the limit of {_native.MAX_VERTICES}")
    given = matrix
    if matrix.format not in ("csr", "csc"):
        padded = matrix.format in ("bsr", "dia")
        matrix = matrix.tocsr(copy=True)
        if padded:
            matrix.eliminate_zeros()
    if len(matrix.indptr) != n + 1:
        raise InputError("the matrix is damaged: its indices do not fit its shape")
    # Columns serve as well as rows, because the graph ignores directions.
    offsets, neighbours = _indices(matrix.indptr), _indices(matrix.indices[: matrix.indptr[-1]])
    graph = _native.Graph.from_rows(offsets, neighbours, wanted.lists_only)
    source = Source(graph, Vertices(range(n)))
    if wanted.arcs is None:
        return source

    if not (wanted.length is None or is_number(wanted.length)):
        raise InputError(f"{wanted.option} of a matrix is its entries, or one number for all")
    # Truth values do not add up, and other repeated entries do so exactly, as in a file.
    if matrix.dtype == bool:
        given = matrix = matrix.copy()
        matrix.sum_duplicates()
    rows, columns, values = _entries(given if given.format == "coo" else matrix)
    kept = rows != columns
    ends = np.column_stack([rows[kept], columns[kept]]).astype(np.int64, copy=False).ravel()
    records = Records(source.vertices, ends, Direction.MATRIX, notes=source.notes)
    if wanted.arcs == "directions" or wanted.length is not None:
        source.arcs = records.arcs(wanted)
    else:
        source.arcs = records.with_values(values[kept], "entries", wanted)
    return source


def _entries(matrix: Any) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """The row, the column and the value of each."""
    if matrix.format == "coo":
        return matrix.row, matrix.col, matrix.data
    major = tails_of(matrix.indptr)
    minor, values = matrix.indices[: len(major)], matrix.data[: len(major)]
    return (major, minor, values) if matrix.format == "csr" else (minor, major, values)


def _indices(array: NDArray[Any]) -> NDArray[Any]:
    return np.require(array, np.int32 if array.dtype == np.int32 else np.int64, ["C", "A"])
