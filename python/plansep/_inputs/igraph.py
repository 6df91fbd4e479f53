"""An igraph Graph. Its vertices go by their names if they have them, and are found by their indices too."""

from __future__ import annotations

from itertools import chain
from typing import Any

import numpy as np

from .._vertices import Label, Vertices
from .attributes import ByColumn
from .records import Direction, Records

_NAME_ATTRIBUTES = ("name", "_nx_name")
"""The second is where Graph.from_networkx keeps the nodes."""


def records(graph: Any) -> Records:
    on_vertices = ByColumn(graph.vs.attributes(), lambda name: graph.vs[name])
    vertices, notes = Vertices(range(graph.vcount())), []
    if (name := next((name for name in _NAME_ATTRIBUTES if name in on_vertices), None)) is not None:
        names = list(on_vertices[name])
        if not _are_distinct(names):
            notes.append(f"the vertices go by their indices, as not each has a {name!r} of its own")
        # Among names that are integers, a mistyped one must not pass for an index.
        elif any(isinstance(label, int | np.integer) for label in names):
            vertices = Vertices(names)
        else:
            vertices = Vertices(names, aliases=[range(len(names))])
    return Records(
        vertices,
        np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int64, 2 * graph.ecount()),
        Direction.ONE_WAY if graph.is_directed() else Direction.NONE,
        on_edges=ByColumn(graph.es.attributes(), lambda name: graph.es[name]),
        on_vertices=on_vertices,
        notes=notes,
    )


def _are_distinct(names: list[Label]) -> bool:
    try:
        return len(set(names) - {None}) == len(names)
    except TypeError:
        return False
