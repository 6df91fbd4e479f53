"""A rustworkx PyGraph or PyDiGraph. Its vertices go by their indices, and are found by their payloads too."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import chain
from typing import Any

import numpy as np

from .._vertices import Label, Vertices
from .attributes import ByRow
from .records import Direction, Records

_NAME_KEYS = ("__networkx_node__", "id")
"""Where a payload that is a dict may have a name, beside "name" and "label". networkx_converter writes the first."""


def records(graph: Any, *, directed: bool) -> Records:
    indices, payloads = list(graph.node_indices()), graph.nodes()
    ends = np.fromiter(chain.from_iterable(graph.edge_list()), np.int64, 2 * graph.num_edges())
    labels: range | list[Label] = range(len(indices))
    # Removed nodes leave gaps.
    if indices != list(labels):
        labels, ends = indices, np.searchsorted(indices, ends).astype(np.int64)
    names, notes = list(map(_name, payloads)), []
    if all(isinstance(name, int | np.integer) for name in names) and names != indices:
        notes.append("the vertices go by their indices, not by the integers that they hold")
    # An integer is always an index.
    aliases = [None if isinstance(name, int | float | np.number) else name for name in names]
    return Records(
        Vertices(labels, aliases=[aliases]),
        ends,
        Direction.ONE_WAY if directed else Direction.NONE,
        on_edges=ByRow(graph.edges()),
        on_vertices=ByRow(payloads),
        notes=notes,
    )


def _name(payload: Any) -> Label:
    if isinstance(payload, Mapping):
        return next((payload[key] for key in _NAME_KEYS if key in payload), None)
    return payload
