"""Edges with attributes: what every kind of graph comes down to, but for a file."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._errors import InputError
from .._numbers import Scale, a_sample, for_library, is_number, kind_of, repeated
from .._vertices import Vertices, one_each
from .attributes import Attributes, Column
from .source import Arcs, Source, Wanted, flat, no_attributes, translated


class Direction(Enum):
    """What the order of an edge's two ends means."""

    NONE = "none"
    """Nothing: the graph's class is undirected."""
    ON_REQUEST = "edges"
    """Nothing, unless directed=True."""
    ONE_WAY = "arcs"
    """An arc, unless directed=False."""
    LISTS = "lists"
    """An arc, unless all come in opposite pairs of equal length."""
    MATRIX = "matrix"
    """As LISTS, and repeated entries add up."""


@dataclass(frozen=True)
class Records:
    vertices: Vertices
    ends: NDArray[np.int64]
    direction: Direction
    on_edges: Attributes | None = None
    on_vertices: Attributes | None = None
    """Either is None if this kind of graph cannot have any."""
    is_table: bool = False
    graph: _native.Graph | None = None
    """The graph of the edges, if it is there already."""
    notes: list[str] = field(default_factory=list)

    def source(self, wanted: Wanted) -> Source:
        graph = self.graph or _native.Graph.from_edges(len(self.vertices), self.ends)
        source = Source(graph, self.vertices, notes=self.notes)
        if self.on_vertices is not None:
            self.vertices.aliases += _text_labels(self.on_vertices)
            source.coordinates = _coordinates(self.on_vertices)
        if wanted.weight_attribute is not None:
            source.set_weights(self._of_vertices(wanted.weight_attribute), exact=wanted.exact)
        if wanted.part_attribute is not None:
            source.parts = self._of_vertices(wanted.part_attribute)
        source.arcs = self.arcs(wanted)
        return source

    def _of_vertices(self, name: str) -> Column:
        if self.on_vertices is None:
            raise no_attributes(name)
        column = self.on_vertices.get(name, [None] * len(self.vertices))
        for label, value in zip(self.vertices.labels, column, strict=True):
            if value is None:
                known = f"the vertices have {list(self.on_vertices)}"
                raise InputError(f"the vertex {label!r} has no attribute {name!r}; {known}")
        return column

    def arcs(self, wanted: Wanted) -> Arcs | None:
        """The arcs with the lengths that were given, or else with the graph's own. Adds to `notes`."""
        if wanted.arcs is None:
            return None
        if wanted.directed and self.direction is Direction.NONE:
            raise InputError("the edges of an undirected graph have no direction; use a directed class")
        if wanted.length is None or isinstance(wanted.length, str):
            if self.on_edges is None and wanted.length is not None:
                raise no_attributes(wanted.length)
            return self._chosen(wanted)
        if is_number(wanted.length):
            return uniform(self.vertices, self._chosen(wanted.without_values()), wanted, self.notes)
        values = one_each(wanted.length, len(self.ends) // 2, wanted.option, "edge")
        return self.with_values(flat(values, wanted.option), wanted.option, wanted)

    def with_values(self, values: Column, called: str, wanted: Wanted) -> Arcs:
        """The arcs with these lengths, which are no attribute. Messages have them `called` so."""
        arcs = replace(self, on_edges={called: values})._chosen(replace(wanted, length=called))
        return replace(arcs, attribute=None)

    def _chosen(self, wanted: Wanted) -> Arcs:
        use, attributes = wanted.use(), self.on_edges or {}
        is_needed = _native.needed_whole(list(attributes), self.is_table, use)
        whole = {name: attributes[name] for name, needed in zip(attributes, is_needed, strict=True) if needed}
        # A note lists the other attributes that hold numbers, if the choice is open.
        is_open = wanted.arcs != "directions" and wanted.length is None
        columns = [
            (
                name,
                for_library(whole[name]) if name in whole else a_sample(attributes[name] if is_open else ()),
            )
            for name in attributes
        ]
        form = Direction.ON_REQUEST if self.direction is Direction.NONE else self.direction
        edges: _native._Edges = {
            "ends": self.ends,
            "form": form.value,
            "is_table": self.is_table,
            "attributes": columns,
        }

        def blame(edge: int, cause: str) -> str:
            u, v = self.vertices.named(self.ends[2 * edge : 2 * edge + 2])
            return f"the edge {u!r}, {v!r}: {cause}; {wanted.option}=1 counts each edge as 1"

        with translated(self.vertices, blame):
            found, notes = _native.arcs(edges, use)
        self.notes.extend(notes)
        name = found["attribute"]
        used = [] if name is None else [whole[key] for key in (name, f"reverse_{name}") if key in whole]
        return Arcs.of(found, Scale.of(found["places"], kind_of(*used)))


def uniform(vertices: Vertices, arcs: Arcs, wanted: Wanted, notes: list[str]) -> Arcs:
    """The same arcs, each with the one number that was given."""
    values = repeated(wanted.length, len(arcs.ends) // 2)
    records = Records(vertices, arcs.ends, Direction.ON_REQUEST, notes=notes)
    return records.with_values(values, wanted.option, replace(wanted, directed=arcs.directed))


def give_plain_arcs(source: Source, wanted: Wanted) -> None:
    """For a graph that has only its edges, and no `length` but one number for all."""
    if wanted.length is not None:
        offsets, heads = source.graph.neighbours()
        ends = np.column_stack([tails_of(offsets), heads])
        arcs = Arcs(ends[ends[:, 0] < heads].ravel(), None, Scale(), directed=False)
        source.arcs = uniform(source.vertices, arcs, wanted, source.notes)


def tails_of(offsets: NDArray[Any]) -> NDArray[np.int64]:
    """The row of each entry of compressed rows."""
    return np.arange(len(offsets) - 1, dtype=np.int64).repeat(np.diff(offsets))


def _text_labels(attributes: Attributes) -> list[list[str | None]]:
    """A number is left out, as a mistyped vertex would pass for it."""
    columns = (attributes[name] for name in ("label", "name") if name in attributes)
    return [[label if isinstance(label, str) else None for label in column] for column in columns]


def _coordinates(attributes: Attributes) -> Any:
    if "pos" in attributes:
        return attributes["pos"]
    if "x" in attributes and "y" in attributes:
        return list(zip(attributes["x"], attributes["y"], strict=True))
    return None
