"""An array or an iterable of pairs, or of triples with a length or attributes. The vertices are those that occur."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError
from .._numbers import is_number
from .._vertices import Label, Vertices
from .attributes import UNNAMED, Attributes, ByRow, Column
from .records import Direction, Records

_MATRIX_ADVICE = "a dense adjacency matrix as scipy.sparse.csr_array(matrix)"


def records(edges: Any) -> Records:
    labels, on_edges = _of_array(edges) if hasattr(edges, "__array__") else _of_iterable(edges)
    vertices, ends = numbered(labels)
    notes = []
    if on_edges is not None and _are_keys(ends, on_edges.get(UNNAMED, ())):
        notes.append(
            "the third of each edge counts as its length, although they look like a multigraph's keys"
        )
    return Records(vertices, ends, Direction.ON_REQUEST, on_edges=on_edges, notes=notes)


def _are_keys(ends: NDArray[np.int64], thirds: Column) -> bool:
    """Whether they count the edges between each two vertices from 0, as in list(multigraph.edges)."""
    seen = Counter[bytes]()
    for edge, third in zip(ends.reshape(-1, 2), thirds, strict=False):
        if type(third) is not int or third != seen[edge.tobytes()]:
            return False
        seen[edge.tobytes()] += 1
    return bool(seen)


def _of_array(edges: Any) -> tuple[NDArray[Any], Attributes | None]:
    """The ends of all edges in a row, and what the edges hold."""
    array = np.asarray(edges)
    if np.ma.is_masked(edges):
        raise InputError("the edge array has masked entries")
    if array.shape == (0,) or array.shape[1:] == (2,):
        return whole(array, "an edge array").ravel(), None
    # Three columns of integers may as well be triangles, and three rows of them a matrix.
    if array.shape[1:] != (3,) or array.dtype.kind in "biu" or len(array) == 3:
        advice = f"give lengths as length=, triangles as plansep.from_faces(array), and {_MATRIX_ADVICE}"
        raise InputError(f"an edge array must have the shape (m, 2), not {array.shape}; {advice}")
    on_edges = ByRow(array[:, 2]) if array.dtype == object else {UNNAMED: array[:, 2]}
    return whole(array[:, :2], "the first two columns").ravel(), on_edges


def _of_iterable(edges: Any) -> tuple[list[Label], Attributes | None]:
    """The ends of all edges in a row, and what the edges hold."""
    if not isinstance(edges, Iterable):
        kinds = "a graph, a sparse matrix, a dict of neighbours, an array, list or table of edges, or a path"
        raise TypeError(f"expected {kinds}, not {type(edges).__name__}")
    if isinstance(edges, list) and len(edges) == 3 and is_adjacency(edges):
        raise InputError(f"these three lists look like a matrix; give edges as tuples, and {_MATRIX_ADVICE}")
    ends, payloads = list[Label](), list[Any]()
    for edge in edges:
        is_sequence = type(edge) is tuple or (
            isinstance(edge, Sized) and not isinstance(edge, str | bytes | Mapping)
        )
        if is_sequence and len(edge) == 2:
            ends.extend(edge)
            payloads.append(None)
        elif is_sequence and _has_payload(edge):
            tail, head, *_, payload = edge
            ends += tail, head
            payloads.append(payload)
        else:
            raise InputError(
                f"each edge must be a pair of vertices, or have a length or a dict third, not {edge!r}"
            )
    return ends, ByRow(payloads) if any(payload is not None for payload in payloads) else None


def _has_payload(edge: Any) -> bool:
    if isinstance(edge, set | frozenset):
        return False
    # A multigraph of NetworkX puts a key before the attributes.
    return len(edge) == 3 or (len(edge) == 4 and isinstance(list(edge)[3], Mapping))


def is_keyed_by_edge(mapping: Mapping[Any, Any]) -> bool:
    """Whether it gives each edge a length or attributes, and not each vertex its neighbours."""
    if not all(isinstance(key, tuple) and len(key) == 2 for key in mapping):
        return False
    if all(is_number(value) or isinstance(value, str) for value in mapping.values()):
        return True
    # The neighbours of vertices that are called by pairs would be pairs too.
    values = mapping.values()
    have_titles = (
        isinstance(value, Mapping) and all(isinstance(key, str) for key in value) for value in values
    )
    return all(have_titles) and any(values)


def is_adjacency(rows: list[Any]) -> bool:
    """Whether these are lists that make a symmetric matrix with nothing on its diagonal."""
    if not all(isinstance(row, list) and len(row) == len(rows) and all(map(is_number, row)) for row in rows):
        return False
    return all(row[i] == 0 and row == [other[i] for other in rows] for i, row in enumerate(rows))


def whole(labels: NDArray[Any], what: str) -> NDArray[Any]:
    """Floats as the integers that they stand for."""
    if labels.dtype.kind != "f":
        return labels
    if not np.all((np.abs(labels.astype(np.float64)) < 2**53) & (labels == np.floor(labels))):
        raise InputError(f"the floats of {what} must be whole numbers")
    return labels.astype(np.int64)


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
