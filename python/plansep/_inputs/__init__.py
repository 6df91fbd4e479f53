"""Each kind of graph that a caller can give has a module here, which makes a Source of it."""

from __future__ import annotations

import os
import sys
from typing import Any, TypeAlias

from . import edges, file, matrix, networkx
from .source import Prepared, Source, Wanted, translated

GraphLike: TypeAlias = Any
"""A NetworkX graph, a SciPy sparse matrix, an array or iterable of edges, a path, a File or an Embedding."""


def load(graph: GraphLike, wanted: Wanted) -> Source:
    # Whoever has such a graph has imported its package, so neither is imported here.
    sparse, nx = sys.modules.get("scipy.sparse"), sys.modules.get("networkx")
    with translated():
        if isinstance(graph, str | bytes | os.PathLike):
            graph = file.File(os.fsdecode(graph))
        if isinstance(graph, file.File):
            return file.load(graph, wanted)
        if nx and isinstance(graph, nx.Graph):
            return networkx.load(graph, wanted, embedded=isinstance(graph, nx.PlanarEmbedding))
        wanted.refuse_attributes()
        if isinstance(graph, Prepared):
            return graph._source_for(wanted)
        if sparse and sparse.issparse(graph):
            return matrix.load(graph, wanted)
        return edges.load(graph, wanted)
