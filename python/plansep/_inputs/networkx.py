"""A NetworkX graph of any class. The vertex order is that of its nodes."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from .. import _native
from .._errors import InputError
from .._vertices import Label, Vertices
from .attributes import ByColumn, ByRow
from .records import Direction, Records
from .source import Source, Wanted


def records(graph: Any) -> Records:
    number = _numbers(graph)
    return Records(
        Vertices(list(number)),
        np.fromiter((number[end] for edge in graph.edges() for end in edge), np.int64),
        Direction.ONE_WAY if graph.is_directed() else Direction.NONE,
        on_edges=ByRow(data for _, _, data in graph.edges(data=True)),
        on_vertices=ByRow(data for _, data in graph.nodes(data=True)),
    )


def load_embedding(embedding: Any, wanted: Wanted) -> Source:
    """A PlanarEmbedding has two arcs for each edge, which point at their neighbours by attributes."""
    halves = records(embedding)
    attributes = halves.on_edges or {}
    own = ByColumn((name for name in attributes if name not in ("cw", "ccw")), attributes.__getitem__)
    kept = replace(
        halves, direction=Direction.LISTS, on_edges=own, graph=_kept(embedding, _numbers(embedding))
    )
    return kept.source(replace(wanted, directed=bool(wanted.directed)))


def _numbers(graph: Any) -> dict[Label, int]:
    return {label: index for index, label in enumerate(graph)}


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
