"""A NetworkX graph of any class. The vertex order is that of its nodes."""

from __future__ import annotations

from itertools import islice
from typing import Any

import numpy as np

from .. import _native
from .._errors import InputError
from .._numbers import scaled
from .._vertices import Label, Vertices
from .source import Source, Wanted


def load(graph: Any, wanted: Wanted, *, embedded: bool) -> Source:
    vertices = Vertices(list(graph))
    number = {label: index for index, label in enumerate(vertices.labels)}
    ends = np.fromiter((number[end] for edge in graph.edges() for end in edge), np.int64)
    native = _kept(graph, number) if embedded else _native.Graph.from_edges(len(vertices), ends)
    source = Source(native, vertices, coordinates=[data.get("pos") for _, data in graph.nodes(data=True)])
    if wanted.weight_attribute is not None:
        source.weights = scaled(_of_vertices(graph, wanted.weight_attribute), "weights")
    if wanted.part_attribute is not None:
        source.parts = _of_vertices(graph, wanted.part_attribute)

    if wanted.directed and not graph.is_directed():
        raise InputError("the edges of an undirected NetworkX graph have no direction; use a DiGraph")
    directed = graph.is_directed() and not embedded if wanted.directed is None else bool(wanted.directed)
    source.arcs = wanted.arcs_of(ends, directed, _lengths(graph, wanted) if wanted.own_lengths else None)
    if source.arcs and embedded and not directed:
        source.arcs = source.arcs.merged(vertices)
    return source


def _kept(embedding: Any, number: dict[Label, int]) -> _native.Graph:
    """The graph of a PlanarEmbedding, with the same clockwise orders."""
    broken = InputError("the PlanarEmbedding is not valid; its check_structure() tells why")
    offsets, neighbours = [0], list[int]()
    for v, around in embedding.adjacency():
        try:
            clockwise = list(islice(embedding.neighbors_cw_order(v), len(around) + 1))
        except KeyError:
            raise broken from None
        if len(clockwise) != len(around) or set(clockwise) != set(around):
            raise broken
        neighbours.extend(map(number.__getitem__, clockwise))
        offsets.append(len(neighbours))
    graph = _native.Graph.from_rows(np.array(offsets, np.int64), np.array(neighbours, np.int64))
    kept = graph.embedded()
    if kept is None or not kept.has_lists_of(graph) or 2 * graph.edge_count != len(neighbours):
        raise broken
    return kept


def _of_vertices(graph: Any, name: str) -> list[Any]:
    for v, data in graph.nodes(data=True):
        if name not in data:
            raise InputError(f"the vertex {v!r} has no attribute {name!r}; it has {list(data)}")
    return [value for _, value in graph.nodes(data=name)]


def _lengths(graph: Any, wanted: Wanted) -> list[Any] | None:
    name, edges = wanted.length, graph.edges(data=True)
    if name is None:
        usual = ["capacity"] * (wanted.arcs == "capacities") + ["weight", "length", "capacity"]
        present = {key for _, _, data in edges for key in data}
        if (name := next((key for key in usual if key in present), None)) is None:
            return None
    for u, v, data in edges:
        if name not in data:
            advice = f"give every edge one, or pass {wanted.option}=1 to ignore them"
            raise InputError(f"the edge {u!r}, {v!r} has no attribute {name!r}; {advice}")
    return [data[name] for _, _, data in edges]
