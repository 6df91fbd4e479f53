"""Planar embeddings."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._inputs import GraphLike, load
from ._inputs.records import give_plain_arcs
from ._inputs.source import Prepared, Source, Wanted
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
        return _unpickled, (source.graph.neighbours(), source.vertices, source.coordinates, source.notes)


def embed(graph: GraphLike) -> Embedding:
    """Finds a planar embedding, or raises NotPlanarError with a witness. One that is given is kept."""
    return _embedded(load(graph, Wanted()))


def _embedded(source: Source) -> Embedding:
    source.embed()
    return Embedding(**common(source), faces=source.graph.face_count(), _source=source)


def _unpickled(rows: _native._Rows, vertices: Vertices, coordinates: Any, notes: list[str]) -> Embedding:
    return _embedded(Source(_native.Graph.from_rows(*rows), vertices, coordinates=coordinates, notes=notes))
