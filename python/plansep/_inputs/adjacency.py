"""A dict from each vertex to its neighbours. The keys come first in the vertex order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from .._vertices import Label, Vertices
from .attributes import ByRow
from .records import Direction, Records


def records(graph: Mapping[Label, Any]) -> Records:
    number = {label: index for index, label in enumerate(graph)}
    ends, payloads = list[int](), list[Any]()
    for tail, head, payload in _arcs(graph):
        ends.append(number[tail])
        ends.append(number.setdefault(head, len(number)))
        payloads.append(payload)
    return Records(
        Vertices(list(number)), np.array(ends, np.int64), Direction.LISTS, on_edges=ByRow(payloads)
    )


def _arcs(graph: Mapping[Label, Any]) -> Iterator[tuple[Label, Label, Any]]:
    """Each tail and head, with what the arc holds."""
    rows = {tail: _row(tail, around) for tail, around in graph.items()}
    with_values = _lists_hold_values(rows)
    for tail, row in rows.items():
        if isinstance(row, Mapping):
            for head, held in row.items():
                for payload in held.values() if _is_keyed(held) else (held,):
                    yield tail, head, payload
        elif with_values:
            for head, payload in row:
                yield tail, head, payload
        else:
            for head in row:
                yield tail, head, None


def _row(tail: Label, around: Any) -> Mapping[Label, Any] | list[Any]:
    if isinstance(around, Mapping):
        return around
    if isinstance(around, str | bytes) or not isinstance(around, Iterable):
        raise TypeError(f"the neighbours of {tail!r} must be a list, a set or a dict, not {around!r}")
    return around.tolist() if isinstance(around, np.ndarray) else list(around)


def _is_keyed(held: Any) -> bool:
    """Whether it has the attributes of parallel edges by their keys, as NetworkX's multigraphs do."""
    if not isinstance(held, Mapping) or not held:
        return False
    return all(isinstance(value, Mapping) for value in held.values())


def _lists_hold_values(rows: dict[Label, Any]) -> bool:
    """Whether the lists have (neighbour, value) pairs, and not vertices that are called by pairs."""
    begins_with_key = False
    for row in rows.values():
        for item in () if isinstance(row, Mapping) else row:
            if not isinstance(item, tuple | list) or len(item) != 2 or _is_key(item, rows):
                return False
            begins_with_key = begins_with_key or _is_key(item[0], rows)
    return begins_with_key or not any(isinstance(label, tuple) for label in rows)


def _is_key(item: Any, rows: dict[Label, Any]) -> bool:
    try:
        return item in rows
    except TypeError:
        return False
