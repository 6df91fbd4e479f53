"""Shortest paths, lightest cycles and the diameter."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._engine import EmbeddingName, Engine, EngineName, ProtocolName
from ._inputs import GraphLike, load
from ._inputs.source import Wanted
from ._numbers import NO_PATH, Number, Scale
from ._result import Result, common
from ._vertices import Label, Parents, VertexMap, Vertices


class _Distances(VertexMap[Number]):
    def __init__(self, vertices: Vertices, units: NDArray[np.int64], scale: Scale) -> None:
        super().__init__(vertices, units, self._distance)
        self._scale = scale

    def _distance(self, units: int) -> Number:
        return math.inf if units == NO_PATH else self._scale.number(units)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self._scale.distances(self._array), dtype)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ShortestPaths(Result):
    """A tree of shortest paths from one source."""

    reached: int
    """How many vertices, the source included."""
    max_distance: Number
    distance: VertexMap[Number]
    """math.inf without a path. As an array: the nearest floats."""
    parent: VertexMap[Label]
    """None for the source and without a path. As an array: vertex numbers, and -1."""
    length_attribute: str | None
    """The attribute or column that the lengths came from, if any."""
    _shown = ("reached", "max_distance")


def sssp(
    graph: GraphLike,
    source: Label,
    *,
    length: Any = None,
    directed: bool | None = None,
    exact: bool = False,
    engine: EngineName = "local",
    protocol: ProtocolName | None = None,
    embedding: EmbeddingName | None = None,
) -> ShortestPaths:
    """Finds the shortest paths from `source`, with lengths that may be negative.

    Args:
        length: The name of an attribute or column, a sequence with a number for each edge, or one number
            for all. The default is the graph's own lengths, or else 1.
        directed: Whether an edge counts from its first end to its second only. By default the graph
            decides: a matrix or a dict is directed unless it is symmetric, and a list of edges is not.
        exact: Refuse decimals whose exact sum does not fit, which are else rounded with a note.
        engine: "congest" runs a program on each vertex of a connected planar graph, and counts the rounds.
        protocol: With "congest", a baseline in place of "separator". "gather" collects the graph at a leader.
            "textbook" is Bellman-Ford here, a flood for `reach` and a token for `dfs`.
        embedding: With "congest", "distributed" has the vertices embed the graph first, in counted rounds.

    Raises:
        NegativeCycleError: For one anywhere in the graph.
    """
    chosen = Engine.named(engine, protocol=protocol, embedding=embedding)
    given = load(graph, Wanted("lengths", length, directed, exact))
    start = given.vertices.number(source, "source")
    with given.problem(chosen) as problem:
        (units, parents), cost = problem.sssp(start)
    finite = units[units != NO_PATH]
    return ShortestPaths(
        **common(given, cost),
        reached=len(finite),
        max_distance=given.scale.number(int(finite.max())),
        distance=_Distances(given.vertices, units, given.scale),
        parent=Parents(given.vertices, parents),
        length_attribute=given.attribute,
    )


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Girth(Result):
    """A lightest cycle. Both fields are None if the graph has no cycle."""

    weight: Number | None
    cycle: list[Label] | None
    length_attribute: str | None
    """The attribute or column that the lengths came from, if any."""
    _shown = ("weight", "cycle")


def girth(
    graph: GraphLike,
    *,
    length: Any = None,
    directed: bool | None = None,
    exact: bool = False,
    engine: EngineName = "local",
    protocol: ProtocolName | None = None,
    embedding: EmbeddingName | None = None,
) -> Girth:
    """Finds a lightest cycle of at least two arcs or three undirected edges. Options are as in `sssp`."""
    chosen = Engine.named(engine, protocol=protocol, embedding=embedding)
    source = load(graph, Wanted("lengths", length, directed, exact))
    with source.problem(chosen) as problem:
        found, cost = problem.girth()
    return Girth(
        **common(source, cost),
        weight=None if found is None else source.scale.number(found[0]),
        cycle=None if found is None else source.vertices.named(found[1]),
        length_attribute=source.attribute,
    )


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Diameter(Result):
    """The greatest finite distance. Both fields are None if the graph has no vertex."""

    diameter: Number | None
    ends: list[Label] | None
    """It is the distance from the first to the second."""
    length_attribute: str | None
    """The attribute or column that the lengths came from, if any."""
    _shown = ("diameter", "ends")


def diameter(
    graph: GraphLike,
    *,
    length: Any = None,
    directed: bool | None = None,
    exact: bool = False,
    engine: EngineName = "local",
    protocol: ProtocolName | None = None,
    embedding: EmbeddingName | None = None,
) -> Diameter:
    """Finds the greatest finite distance. No length may be negative. Options are as in `sssp`."""
    chosen = Engine.named(engine, protocol=protocol, embedding=embedding)
    source = load(graph, Wanted("lengths", length, directed, exact))
    with source.problem(chosen) as problem:
        found, cost = problem.diameter()
    return Diameter(
        **common(source, cost),
        diameter=None if found is None else source.scale.number(found[0]),
        ends=None if found is None else source.vertices.named(found[1]),
        length_attribute=source.attribute,
    )
