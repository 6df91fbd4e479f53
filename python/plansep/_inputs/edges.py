"""An array of shape (m, 2), or an iterable of pairs. The vertices are the labels that occur."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._errors import InputError
from .._vertices import Label, Vertices
from .source import Source, Wanted


def load(edges: Any, wanted: Wanted) -> Source:
    vertices, ends = numbered(ends_of(edges))
    graph = _native.Graph.from_edges(len(vertices), ends)
    return Source(graph, vertices, wanted.arcs_of(ends, bool(wanted.directed)))


def ends_of(edges: Any) -> list[Label] | NDArray[Any]:
    """The ends of all edges in a row."""
    if hasattr(edges, "__array__"):
        array = np.asarray(edges)
        if array.shape != (0,) and (array.ndim != 2 or array.shape[1] != 2):
            advice = "give lengths as length=, and a dense adjacency matrix as scipy.sparse.csr_array(matrix)"
            raise InputError(f"an edge array must have the shape (m, 2), not {array.shape}; {advice}")
        if np.ma.is_masked(edges):
            raise InputError("the edge array has masked entries")
        if array.dtype.kind == "f":
            if not np.all((np.abs(array.astype(np.float64)) < 2**53) & (array == np.floor(array))):
                raise InputError("an edge array of floats must hold whole numbers")
            array = array.astype(np.int64)
        return array.ravel()
    # NetworkX's edge views are mappings too, but no dicts.
    if not isinstance(edges, Iterable) or isinstance(edges, dict):
        kinds = "a NetworkX graph, a SciPy sparse matrix, an array or list of edges, or a path"
        raise TypeError(f"expected {kinds}, not {type(edges).__name__}")
    ends: list[Label] = []
    for edge in edges:
        if isinstance(edge, str | bytes | Mapping) or not isinstance(edge, Sized) or len(edge) != 2:
            raise InputError(f"each edge must be a pair of vertices, not {edge!r}")
        ends.extend(edge)  # type: ignore[arg-type]
    return ends


def numbered(labels: list[Label] | NDArray[Any]) -> tuple[Vertices, NDArray[np.int64]]:
    """The distinct labels, and the number of each given one. Integers are sorted; others keep their order."""
    if isinstance(labels, np.ndarray) and labels.dtype.kind in "iu":
        count = int(labels.max(initial=0)) + 1
        if labels.min(initial=0) == 0 and count <= len(labels):
            numbers = labels.astype(np.int64)
            if np.bincount(numbers).all():
                return Vertices(range(count)), numbers
        values, inverse = np.unique(labels, return_inverse=True)
        return Vertices(values.tolist()), inverse.astype(np.int64)
    listed = labels.tolist() if isinstance(labels, np.ndarray) else labels
    distinct = list(dict.fromkeys(listed))
    if all(isinstance(label, int | np.integer) for label in distinct):
        distinct.sort()
    number = {label: index for index, label in enumerate(distinct)}
    return Vertices(distinct), np.fromiter(map(number.__getitem__, listed), np.int64, len(listed))
