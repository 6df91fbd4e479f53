"""Planar embeddings."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._engine import Engine, EngineName, ProtocolName
from ._inputs import GraphLike, load
from ._inputs.records import give_plain_arcs
from ._inputs.source import Prepared, Source, Wanted
from ._report import Distributed
from ._result import Result, common
from ._vertices import Label, Vertices

if TYPE_CHECKING:
    import networkx


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Embedding(Result, Prepared):
    """A clockwise order round each vertex. Every function takes it as a graph, without lengths or weights."""

    faces: int
    """How many regions the drawing has. The components share one outer face."""
    planar: bool = True
    _source: Source
    _shown = ("edges", "faces")

    @cached_property
    def clockwise(self) -> dict[Label, list[Label]]:
        """Each vertex's neighbours."""
        return dict(zip(self.nodes, self._vertices.rows(self._source.graph.neighbours()), strict=True))

    @cached_property
    def boundaries(self) -> list[list[Label]]:
        """The vertices round each face. Each component has its own outer boundary."""
        return self._vertices.rows(self._source.graph.boundaries())

    def to_networkx(self) -> networkx.PlanarEmbedding[Any]:
        """The same embedding in NetworkX's class."""
        import networkx

        embedding: networkx.PlanarEmbedding[Any] = networkx.PlanarEmbedding()
        embedding.add_nodes_from((label, {}) for label in self.nodes)
        embedding.set_data(self.clockwise)
        return embedding

    def _source_for(self, wanted: Wanted) -> Source:
        wanted.refuse_arcs("an Embedding")
        source = replace(self._source, notes=[], central=[])
        give_plain_arcs(source, wanted)
        return source

    def __reduce__(self) -> tuple[Any, ...]:
        source = self._source
        rows = source.graph.neighbours()
        return _unpickled, (rows, source.vertices, source.coordinates, source.notes, self.distributed)


def embed(
    graph: GraphLike, *, engine: EngineName = "local", protocol: ProtocolName | None = None
) -> Embedding:
    """Finds a planar embedding, or raises NotPlanarError with a witness.

    Args:
        engine: "local" keeps an embedding that is given. With "congest" the vertices of a connected graph
            find one, or that there is none, and the rounds are counted.
        protocol: With "congest", "gather" is the baseline that collects the graph at a leader.
    """
    chosen = Engine.named(engine, protocol=protocol)
    source = load(graph, Wanted())
    if chosen.congest:
        _, cost = source.embed_by(chosen)
        return _result(source, cost)
    source.embed()
    return _result(source)


def _result(source: Source, cost: _native._Cost | None = None) -> Embedding:
    return Embedding(**common(source, cost), faces=source.graph.face_count(), _source=source)


def _unpickled(
    rows: _native._Rows,
    vertices: Vertices,
    coordinates: Any,
    notes: list[str],
    distributed: Distributed | None = None,
) -> Embedding:
    source = Source(_native.Graph.from_rows(*rows), vertices, coordinates=coordinates, notes=notes)
    source.embed()
    return replace(_result(source), distributed=distributed)
