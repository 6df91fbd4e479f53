"""Graphs that a program holds as bare arrays: compressed rows, or the faces of a mesh."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._errors import InputError
from .._vertices import Vertices
from .records import Direction, Records, give_plain_arcs, tails_of
from .source import Prepared, Source, Wanted

_PADDING = -1


class ArrayGraph(Prepared):
    """What `from_csr` and `from_faces` return. Every function takes it as a graph."""


@dataclass(frozen=True, eq=False, repr=False)
class _Rows(ArrayGraph):
    labels: range
    offsets: NDArray[np.int64]
    heads: NDArray[np.int64]

    def _source_for(self, wanted: Wanted) -> Source:
        graph = _native.Graph.from_rows(self.offsets, self.heads, wanted.lists_only)
        vertices = Vertices(self.labels)
        if wanted.arcs is None:
            return Source(graph, vertices)
        ends = np.column_stack([tails_of(self.offsets), self.heads]).ravel()
        return Records(vertices, ends, Direction.LISTS, graph=graph).source(wanted)

    def __repr__(self) -> str:
        return f"ArrayGraph(vertices={len(self.labels)}, entries={len(self.heads)})"


def from_csr(xadj: Any, adjncy: Any) -> ArrayGraph:
    """The graph in which `v` has the neighbours `adjncy[xadj[v]:xadj[v + 1]]`, as METIS takes it.

    If `xadj` begins with 1, offsets and vertices count from 1, as in Fortran. Lists that run clockwise stay
    the embedding. The graph is directed unless it is symmetric, and `length` goes in the order of `adjncy`.
    """
    offsets, heads = _integers(xadj, "xadj"), _integers(adjncy, "adjncy")
    if offsets.ndim != 1 or heads.ndim != 1:
        raise InputError("xadj and adjncy must each have one dimension")
    if len(offsets) == 0 or offsets[0] not in (0, 1):
        raise InputError("xadj must begin with 0, or with 1 if the vertices count from 1")
    first = int(offsets[0])
    labels = range(first, first + len(offsets) - 1)
    if offsets[-1] != first + len(heads) or (offsets[1:] < offsets[:-1]).any():
        raise InputError(f"xadj must rise from {first} to {first + len(heads)}, which is where adjncy ends")
    _check_range(heads, labels, "adjncy")
    return _Rows(labels, offsets - first, heads - first)


@dataclass(frozen=True, eq=False, repr=False)
class _Faces(ArrayGraph):
    count: int
    offsets: NDArray[np.int64]
    corners: NDArray[np.int64]
    _is_mesh = True

    def _source_for(self, wanted: Wanted) -> Source:
        wanted.refuse_arcs("a mesh")
        if wanted.cells:
            return self._cells()
        graph = _native.Graph.from_faces(self.count, self.offsets, self.corners)
        source = Source(graph, Vertices(range(self.count)))
        give_plain_arcs(source, wanted)
        if wanted.stiffness and (found := graph.stiffness(self.offsets, self.corners)):
            source.stiffness, note = found
            source.notes.append(note)
        if unused := self.count - np.count_nonzero(np.bincount(self.corners)):
            source.notes.append(
                f"no face has {unused} of the vertices 0 to {self.count - 1}, so they are isolated"
            )
        return source

    def _cells(self) -> Source:
        cells = _native.Graph.cells_of_faces(self.count, self.offsets, self.corners)
        if cells["note"] is None:
            labels, notes = Vertices(range(len(cells["cell_of"]))), []
        else:
            labels, notes = Vertices(cells["element_of"].tolist()), [cells["note"]]
        return Source(cells["graph"], labels, notes=notes, cell_of_element=cells["cell_of"])

    def __repr__(self) -> str:
        return f"ArrayGraph(vertices={self.count}, faces={len(self.offsets) - 1})"


def from_faces(faces: Any, *, vertices: int | None = None) -> ArrayGraph:
    """The graph of the sides of a mesh's polygons. The faces of a planar surface give its embedding.

    `order` takes the mesh's stiffness matrix instead, which couples every two corners of a face.

    Args:
        faces: An array with a row of corners for each face, such as `Delaunay(points).simplices`, or lists of
            different lengths. A short row of an array ends in -1 or is masked. Corners count from 0.
        vertices: How many points there are. The default is one more than the greatest corner.
    """
    is_array = hasattr(faces, "__array__") and np.asarray(faces).dtype != object
    sizes, corners = _padded(faces) if is_array else _ragged(faces)
    if (sizes < 2).any():
        raise InputError(f"face {int((sizes < 2).argmax())} has fewer than two corners")
    count = int(corners.max(initial=-1)) + 1 if vertices is None else operator.index(vertices)
    if not 0 <= count <= _native.MAX_VERTICES:
        raise InputError(f"a mesh may have from 0 to {_native.MAX_VERTICES} vertices, not {count}")
    _check_range(corners, range(count), "faces")
    return _Faces(count, np.concatenate([np.zeros(1, np.int64), np.cumsum(sizes)]), corners)


def _padded(faces: Any) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The size of each face, and all corners in a row."""
    rows = _integers(np.ma.asarray(faces).filled(0), "faces")
    if rows.ndim != 2:
        raise InputError(f"faces must have a row for each face, not the shape {rows.shape}")
    padding = (rows == _PADDING) | np.ma.getmaskarray(np.ma.asarray(faces))
    if (gaps := (padding[:, :-1] & ~padding[:, 1:]).any(axis=1)).any():
        raise InputError(f"face {int(gaps.argmax())} has a corner after a missing one")
    return (~padding).sum(axis=1, dtype=np.int64), rows[~padding]


def _ragged(faces: Any) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The size of each face, and all corners in a row."""
    rows = [list(face) for face in faces]
    corners = _integers([corner for row in rows for corner in row], "faces")
    if corners.ndim != 1:
        raise InputError("faces must list the numbers of their corners, not their positions")
    return np.array(list(map(len, rows)), np.int64), corners


def _integers(values: Any, what: str) -> NDArray[np.int64]:
    """A copy, so that the caller may go on to change the original."""
    array = np.asarray(values)
    if array.dtype.kind in "iuf":
        with np.errstate(invalid="ignore"):
            integers = array.astype(np.int64, order="C")
        if array.dtype.kind == "i" or np.array_equal(integers, array):
            return integers
    raise InputError(f"{what} must hold whole numbers of at most 63 bits")


def _check_range(numbers: NDArray[np.int64], labels: range, what: str) -> None:
    if (stray := (numbers < labels.start) | (numbers >= labels.stop)).any():
        known = f"the vertices are {labels.start} to {labels.stop - 1}"
        raise InputError(f"{what} has the vertex {numbers[stray.argmax()]}, but {known}")
