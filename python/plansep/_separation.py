"""What `separate` answers."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._numbers import Number
from ._picture import Pictured
from ._planarity import PlanarField, settled_state
from ._result import Brief
from ._vertices import Label, VertexMap, Vertices


@dataclass(frozen=True, kw_only=True)
class ClosingEdge:
    """The edge that closes a path of the tree into a cycle."""

    ends: list[Label]
    virtual: bool
    """Whether it crosses a face, and is no edge of the graph."""
    after: list[Label]
    """At each end, the neighbour that it follows clockwise."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SpanningTree(Brief):
    """The tree of a tree method."""

    root: Label
    depth: int
    _ends: NDArray[np.uint32]
    _vertices: Vertices
    _shown = ("root", "depth")

    @cached_property
    def edges(self) -> list[tuple[Label, Label]]:
        """Each with the parent first. `separate` takes them as `tree`."""
        return self._vertices.pairs(self._ends)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Cut(Brief):
    method: str
    separator: list[Label]
    """The vertices; those of a path from end to end."""
    separator_weight: Number
    total_weight: Number
    side_weights: list[Number]
    closing_edge: ClosingEdge | None
    """Of the methods "path" and "paper", given two vertices or more."""
    tree: SpanningTree | None
    route: tuple[str, ...] = ()
    """Of the method "small": the reductions and searches that ran. A later version may take others."""

    def _fields(self) -> list[str]:
        return [*super()._fields(), f"size={len(self.separator)}"]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Part(Cut):
    """The separator of one part, against the part's own weight."""

    part: Any
    vertices: int
    edges: int
    _shown = ("part", "vertices", "side_weights", "separator")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Separation(Pictured, Cut):
    """A separator and its sides. With parts, the separator and the weights total those of the parts."""

    sides: VertexMap[int]
    """0 or 1 for a side, 2 for the separator, 3 for a tripod's third side."""
    planar: PlanarField = PlanarField()  # noqa: RUF009 (a descriptor, not a default)
    """If not, the separator has no bound on its size. It is tested when it is first read."""
    parts: list[Part] | None
    _shown = ("method", "side_weights", "separator")

    def __getstate__(self) -> dict[str, Any]:
        return settled_state(self)

    def _legend(self) -> list[tuple[str, str]]:
        return [("Method", self.method), *super()._legend()]
