"""Spatial weights of libpysal. They are the entries of a matrix, with the caller's ids and with any islands."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._vertices import Vertices
from . import adjacency
from .attributes import UNNAMED
from .records import Direction, Records


def of_weights(weights: Any) -> Records:
    """Of the class W."""
    rows = {
        label: dict(zip(weights.neighbors[label], weights.weights[label], strict=True))
        for label in weights.id_order
    }
    return adjacency.records(rows)


def of_graph(graph: Any) -> Records:
    """Of the class Graph, where an island is a loop of weight 0."""
    ids, entries = graph.unique_ids, graph.adjacency
    tails, heads = (ids.get_indexer(entries.index.get_level_values(level)) for level in (0, 1))
    ends = np.column_stack([tails, heads]).astype(np.int64).ravel()
    return Records(Vertices(ids.tolist()), ends, Direction.LISTS, on_edges={UNNAMED: entries.to_numpy()})
