"""Depth-first trees, reachability and strong components."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ._engine import EmbeddingName, Engine, EngineName, ProtocolName
from ._inputs import GraphLike, load
from ._inputs.source import Wanted
from ._result import Result, common
from ._vertices import Label, Parents, VertexMap


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class DfsTree(Result):
    """A forest in which every edge of the graph joins a vertex to one of its ancestors."""

    depth: int
    parent: VertexMap[Label]
    """None for a root. As an array: vertex numbers, and -1."""
    _shown = ("depth",)


def dfs(
    graph: GraphLike,
    root: Label,
    *,
    engine: EngineName = "local",
    protocol: ProtocolName | None = None,
    embedding: EmbeddingName | None = None,
) -> DfsTree:
    """Finds a depth-first tree from `root`, and one of each other component. Directions are ignored."""
    chosen = Engine.named(engine, protocol=protocol, embedding=embedding)
    source = load(graph, Wanted())
    start = source.vertices.number(root, "root")
    with source.problem(chosen) as problem:
        (parents, depth), cost = problem.dfs(start)
    return DfsTree(**common(source, cost), depth=depth, parent=Parents(source.vertices, parents))


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Reach(Result):
    """What a source reaches, itself included."""

    reached: int
    """How many vertices."""
    _members: NDArray[np.int64]
    _shown = ("reached",)

    @cached_property
    def members(self) -> list[Label]:
        """Those vertices, in vertex order."""
        return self._vertices.named(self._members)


def reach(
    graph: GraphLike,
    source: Label,
    *,
    directed: bool | None = None,
    engine: EngineName = "local",
    protocol: ProtocolName | None = None,
    embedding: EmbeddingName | None = None,
) -> Reach:
    """Finds the vertices to which a path leads from `source`. `directed` is as in `sssp`."""
    chosen = Engine.named(engine, protocol=protocol, embedding=embedding)
    given = load(graph, Wanted("directions", directed=directed))
    start = given.vertices.number(source, "source")
    with given.problem(chosen) as problem:
        members, cost = problem.reach(start)
    return Reach(**common(given, cost), reached=len(members), _members=members)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Components(Result):
    """The strongly connected components."""

    components: int
    """How many there are."""
    largest: int
    """The most vertices in one."""
    component: VertexMap[int]
    """Numbered from 0, in the order of their first vertices."""
    _shown = ("components", "largest")


def scc(
    graph: GraphLike,
    *,
    directed: bool | None = None,
    engine: EngineName = "local",
    protocol: ProtocolName | None = None,
    embedding: EmbeddingName | None = None,
) -> Components:
    """Finds the strongly connected components. `directed` is as in `sssp`."""
    chosen = Engine.named(engine, protocol=protocol, embedding=embedding)
    source = load(graph, Wanted("directions", directed=directed))
    with source.problem(chosen) as problem:
        numbers, cost = problem.scc()
    sizes = np.bincount(numbers)
    return Components(
        **common(source, cost),
        components=len(sizes),
        largest=int(sizes.max(initial=0)),
        component=VertexMap(source.vertices, numbers, int),
    )
