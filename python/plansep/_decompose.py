"""Recursive decompositions into bags of edges."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from . import _native
from ._engine import EmbeddingName, Engine, EngineName, ProtocolName
from ._inputs import GraphLike, load
from ._inputs.source import Wanted
from ._picture import Drawing, Pictured, positions
from ._result import Brief, common
from ._vertices import Label, paired


@dataclass(frozen=True, kw_only=True, repr=False)
class Bag(Brief):
    """A set of edges, which is the union of its children's."""

    id: int
    parent: int | None
    edges: list[tuple[Label, Label]]
    separator: list[Label]
    """The vertices that its two children share, or all those of a leaf."""
    _shown = ("id", "parent", "edges", "separator")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Decomposition(Pictured):
    """A tree of bags for each component."""

    bags: int
    """How many there are."""
    depth: int
    max_separator: int
    _parents: list[int | None]
    _ends: _native._Rows
    _separators: _native._Rows
    _shown = ("bags", "depth", "max_separator")

    def _legend(self) -> list[tuple[str, str]]:
        figures = {"Bags": self.bags, "Depth": self.depth, "Largest separator": self.max_separator}
        return [*((label, f"{value:,}") for label, value in figures.items()), *super()._legend()]

    @cached_property
    def tree(self) -> list[Bag]:
        """The bags by id, parents first."""
        rows = zip(self._parents, *map(self._vertices.rows, (self._ends, self._separators)), strict=True)
        return [
            Bag(id=index, parent=parent, edges=paired(ends), separator=separator)
            for index, (parent, ends, separator) in enumerate(rows)
        ]


def decompose(
    graph: GraphLike,
    *,
    engine: EngineName = "local",
    protocol: ProtocolName | None = None,
    embedding: EmbeddingName | None = None,
    replay: bool = False,
    coordinates: Any = None,
) -> Decomposition:
    """Cuts a planar graph again and again along short separators. The options are those of `separate`."""
    chosen = Engine.named(engine, replay, protocol, embedding)
    source = load(graph, Wanted())
    points = positions(source, coordinates)
    if not chosen.congest:
        source.embed()
    with source.problem(chosen) as problem:
        answer, cost = problem.decompose()
    return Decomposition(
        **common(source, cost),
        bags=len(answer["parents"]),
        depth=answer["depth"],
        max_separator=int(np.diff(answer["separators"][0]).max(initial=0)),
        _parents=answer["parents"],
        _ends=answer["ends"],
        _separators=answer["separators"],
        _drawing=Drawing(answer["figure"], points),
    )
