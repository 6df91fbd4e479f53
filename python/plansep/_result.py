"""What all results share."""

from __future__ import annotations

import reprlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, TypedDict

from . import _native
from ._inputs.source import Source
from ._report import Distributed, report
from ._vertices import Label, Vertices


class Brief:
    """A repr of the fields in `_shown`, with long lists cut short."""

    _shown: ClassVar[tuple[str, ...]]

    def _fields(self) -> list[str]:
        return [f"{name}={reprlib.repr(getattr(self, name))}" for name in self._shown]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(self._fields())})"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Result(Brief):
    vertices: int
    """How many vertices the graph has."""
    edges: int
    """How many edges it has, without loops, parallels and directions."""
    notes: list[str]
    """What was mended, assumed, rounded or left unused."""
    distributed: Distributed | None
    """The round report, with engine="congest"."""
    _vertices: Vertices

    @property
    def nodes(self) -> Sequence[Label]:
        """The labels in vertex order: entry i of an array belongs to nodes[i]."""
        return self._vertices.labels

    def _fields(self) -> list[str]:
        rounds = [f"rounds={self.distributed.rounds}"] if self.distributed else []
        return [f"vertices={self.vertices}", *super()._fields(), *rounds]


class Common(TypedDict):
    vertices: int
    edges: int
    notes: list[str]
    distributed: Distributed | None
    _vertices: Vertices


def common(source: Source, cost: _native._Cost | None = None) -> Common:
    """The fields of Result."""
    return {
        "vertices": len(source.vertices),
        "edges": source.graph.edge_count,
        "notes": source.notes,
        "distributed": report(cost, source.central),
        "_vertices": source.vertices,
    }
