"""Each kind of graph that a caller can give has a module here, which makes Records or a Source of it."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Mapping, Set
from typing import Any, TypeAlias

from .._errors import InputError
from . import adjacency, edges, file, igraph, libpysal, matrix, networkx, rustworkx, table
from .records import Records
from .source import Prepared, Source, Wanted, translated

GraphLike: TypeAlias = Any
"""A graph of NetworkX, igraph, rustworkx or libpysal; a SciPy sparse matrix; an array, iterable or table of
edges; a dict of neighbours; a path or a File; an Embedding or an ArrayGraph."""


def load(graph: GraphLike, wanted: Wanted) -> Source:
    with translated():
        if isinstance(graph, str | bytes | os.PathLike):
            graph = file.File(os.fsdecode(graph))
        if isinstance(graph, file.File):
            return file.load(graph, wanted)
        if wanted.cells and not (isinstance(graph, Prepared) and graph._is_mesh):
            raise InputError("cells=True needs a mesh: a file of one, or the result of from_faces")
        if isinstance(graph, Prepared):
            wanted.refuse_attributes()
            return graph._source_for(wanted)
        if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(graph):
            return matrix.load(graph, wanted)
        if _is_a(graph, "networkx", "PlanarEmbedding"):
            return networkx.load_embedding(graph, wanted)
        return records_of(graph).source(wanted)


def records_of(graph: GraphLike) -> Records:
    """Of any kind of graph that lists its edges."""
    if _is_a(graph, "networkx", "Graph"):
        return networkx.records(graph)
    if _is_a(graph, "igraph", "Graph"):
        return igraph.records(graph)
    if _is_a(graph, "rustworkx", "PyGraph"):
        return rustworkx.records(graph, directed=False)
    if _is_a(graph, "rustworkx", "PyDiGraph"):
        return rustworkx.records(graph, directed=True)
    if _is_a(graph, "libpysal.weights", "W"):
        return libpysal.of_weights(graph)
    if _is_a(graph, "libpysal.graph", "Graph"):
        return libpysal.of_graph(graph)
    if _is_a(graph, "networkx.classes.reportviews", "OutMultiEdgeView"):
        # The third of each triple is a key, and no length.
        return edges.records(graph())
    if isinstance(graph, Iterator):
        graph = list(graph)
    if (columns := table.columns_of(graph)) is not None:
        return table.records(columns)
    # NetworkX's edge views are mappings too.
    if isinstance(graph, Mapping) and not isinstance(graph, Set):
        if edges.is_keyed_by_edge(graph):
            return edges.records((*edge, value) for edge, value in graph.items())
        return adjacency.records(graph)
    return edges.records(graph)


def _is_a(graph: object, module: str, name: str) -> bool:
    # Whoever has such a graph has imported its package, so none is imported here.
    kind = getattr(sys.modules.get(module), name, None)
    return isinstance(kind, type) and isinstance(graph, kind)
