"""Distance, reachability and route labels, and their file."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._engine import EmbeddingName, Engine, EngineName, ProtocolName
from ._errors import InputError, check_choice
from ._inputs import GraphLike, load
from ._inputs.file import PathLike, plain, readable
from ._inputs.source import Wanted, translated
from ._numbers import Scale
from ._report import Distributed
from ._result import Brief, common
from ._vertices import Label, Vertices


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Labels(Brief):
    """A label for each vertex. Two of them answer a query without the graph."""

    kind: str
    vertices: int
    edges: int | None
    """None after loading, as the file does not hold the graph."""
    mean_entries: float
    max_entries: int
    max_bits: int
    length_attribute: str | None
    """The attribute or column that the lengths came from, if any. None after loading."""
    notes: list[str]
    distributed: Distributed | None
    _labels: _native.Labels
    _vertices: Vertices
    _scale: Scale
    _shown = ("kind", "vertices", "mean_entries", "max_entries", "max_bits")

    @property
    def nodes(self) -> Sequence[Label]:
        """The vertices that can be asked about."""
        return self._vertices.labels

    def query(self, u: Label, v: Label) -> Any:
        """The distance from `u` to `v`, or math.inf; with reachability labels, True or False."""
        units = self._labels.query(self._vertices.number(u, "u"), self._vertices.number(v, "v"))
        if self.kind == "reach":
            return units is not None
        return math.inf if units is None else self._scale.number(units)

    def route(self, u: Label, v: Label) -> list[Label] | None:
        """The vertices of a shortest path from `u` to `v`, or None. It needs labels of the kind "route"."""
        if self.kind != "route":
            raise InputError(f"labels of the kind {self.kind!r} hold no routes")
        pair = self._vertices.number(u, "u"), self._vertices.number(v, "v")
        with translated():
            found = self._labels.route(*pair)
        return None if found is None else self._vertices.named(found)

    def distances(self, sources: Any, targets: Any) -> NDArray[np.float64]:
        """The distance from each source to its target, as the nearest float, or inf.

        Each argument is a sequence or an array of vertices, or one vertex. They broadcast, so that
        `distances(a[:, None], b)` is a matrix.
        """
        if self.kind == "reach":
            raise InputError("labels of the kind 'reach' hold no distances")
        tails, heads = (
            self._vertices.numbers_of(sources, "sources"),
            self._vertices.numbers_of(targets, "targets"),
        )
        try:
            pairs = np.stack(np.broadcast_arrays(tails, heads), axis=-1)
        except ValueError:
            raise InputError(
                f"sources and targets must match, unlike the shapes {tails.shape} and {heads.shape}"
            ) from None
        return self._scale.distances(self._labels.distances(pairs.ravel())).reshape(pairs.shape[:-1])

    def save(self, path: PathLike) -> None:
        """Writes the file for `load_labels` and `plansep query`. It names each vertex by its `str`."""
        if isinstance(self.nodes, list):
            for word, count in Counter(map(str, self.nodes)).most_common(1):
                if count > 1:
                    raise InputError(f"{count} vertices would be named {word!r} in the file; relabel them")
        with translated():
            self._labels.save(plain(path), self._vertices.names(), self._scale.places)

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("Labels cannot be pickled; use save and load_labels")


def labels(
    graph: GraphLike,
    *,
    kind: Literal["distance", "reach", "route"] = "distance",
    length: Any = None,
    directed: bool | None = None,
    exact: bool = False,
    engine: EngineName = "local",
    protocol: ProtocolName | None = None,
    embedding: EmbeddingName | None = None,
) -> Labels:
    """Builds an exact oracle for distances, reachability or routes. The other options are as in `sssp`."""
    check_choice("kind", kind, "distance", "reach", "route")
    if kind == "reach" and length is not None:
        raise InputError("length applies to kind='distance' or 'route', not 'reach'")
    chosen = Engine.named(engine, protocol=protocol, embedding=embedding)
    source = load(graph, Wanted("directions" if kind == "reach" else "lengths", length, directed, exact))
    with source.problem(chosen) as problem:
        builders = {
            "distance": problem.distance_labels,
            "reach": problem.reach_labels,
            "route": problem.route_labels,
        }
        built, cost = builders[kind]()
    return _wrapped(built, source.scale, length_attribute=source.attribute, **common(source, cost))


def load_labels(path: PathLike) -> Labels:
    """Reads a file that `Labels.save` or `plansep labels` wrote. Queries find a vertex by its `str`."""
    with translated():
        built, names, places = _native.Labels.load(readable(path))
    vertices = Vertices.of_file(names)
    scale = Scale.of(places)
    return _wrapped(
        built,
        scale,
        vertices=len(vertices),
        edges=None,
        length_attribute=None,
        notes=[],
        distributed=None,
        _vertices=vertices,
    )


def _wrapped(built: _native.Labels, scale: Scale, **of_graph: Any) -> Labels:
    return Labels(
        **of_graph,
        kind=built.kind,
        mean_entries=built.mean_entries,
        max_entries=built.max_entries,
        max_bits=built.max_bits,
        _labels=built,
        _scale=scale,
    )
