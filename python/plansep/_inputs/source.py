"""A caller's graph in the library's form, and the library's refusals in the caller's terms."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Literal

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._engine import Engine
from .._errors import DisconnectedError, InputError, NegativeCycleError, NotPlanarError, ReadError
from .._numbers import Scale, for_library, is_number, kind_of, repeated
from .._report import Distributed, report
from .._vertices import Label, Vertices


@dataclass(frozen=True)
class Wanted:
    """What a function uses of its graph, beside the edges."""

    arcs: Literal["directions", "lengths", "capacities", "edge_weights"] | None = None
    length: Any = None
    directed: bool | None = None
    exact: bool = False
    own_weights: bool = False
    """Whether a file's vertex weights count."""
    own_edge_weights: bool = False
    """Whether a METIS file's edge weights are wanted, and no other arcs."""
    weight_attribute: str | None = None
    part_attribute: str | None = None
    stiffness: bool = False
    """Whether a mesh is to give its stiffness matrix too."""
    cells: bool = False
    """Whether the graph must be a mesh, and is to give that of its cells instead."""
    lists_only: bool = False
    """Whether bare neighbour lists will do, which a matrix has already."""

    @property
    def option(self) -> str:
        return {"capacities": "capacity", "edge_weights": "edge_weights"}.get(self.arcs or "", "length")

    def without_values(self) -> Wanted:
        return replace(self, arcs="directions", length=None)

    def use(self) -> _native._Use:
        """For the library, where the lengths are the graph's own."""
        directed = None if self.directed is None else bool(self.directed)
        arcs = "edge_weights" if self.own_edge_weights else self.arcs
        return {"arcs": arcs, "attribute": self.length, "directed": directed, "exact": bool(self.exact)}

    def refuse_attributes(self) -> None:
        for name in (self.length, self.weight_attribute, self.part_attribute):
            if isinstance(name, str):
                raise no_attributes(name)

    def refuse_arcs(self, what: str) -> None:
        if self.directed or not (self.length is None or is_number(self.length)):
            raise InputError(
                f"{what} has neither directions nor an order of edges; pass the edges themselves"
            )


def no_attributes(name: str) -> InputError:
    return InputError(f"{name!r} names an attribute, but this kind of graph has none")


def flat(values: Sequence[Any] | NDArray[Any], option: str) -> Sequence[Any] | NDArray[Any]:
    if isinstance(values, np.ndarray) and values.ndim != 1:
        raise InputError(f"{option} must have one dimension, not the shape {values.shape}")
    return values


@dataclass(frozen=True)
class Arcs:
    ends: NDArray[np.int64]
    lengths: NDArray[np.int64] | None
    scale: Scale
    directed: bool
    attribute: str | None = None
    unlimited: int | None = None
    """The length that stands for an unlimited capacity."""

    @classmethod
    def of(cls, found: _native._Arcs, scale: Scale) -> Arcs:
        return cls(
            found["ends"], found["lengths"], scale, found["directed"], found["attribute"], found["unlimited"]
        )


@dataclass
class Source:
    """One call's graph."""

    graph: _native.Graph
    vertices: Vertices
    arcs: Arcs | None = None
    weights: tuple[NDArray[np.uint64], Scale] | None = None
    parts: Sequence[Any] | NDArray[Any] | None = None
    coordinates: Any = None
    """The graph's own, unchecked."""
    terminals: Sequence[Label] = (None, None)
    notes: list[str] = field(default_factory=list)
    central: list[str] = field(default_factory=list)
    stiffness: _native.Graph | None = None
    """Of a mesh, if it is wanted and differs from the graph."""
    cell_of_element: NDArray[np.int64] | None = None
    """If the vertices are a mesh's cells: the one that each element is, or lies on."""

    @property
    def scale(self) -> Scale:
        return self.arcs.scale if self.arcs else Scale()

    @property
    def attribute(self) -> str | None:
        return self.arcs.attribute if self.arcs else None

    def set_weights(self, values: Sequence[Any] | NDArray[Any], *, exact: bool) -> None:
        def blame(v: int, cause: str) -> str:
            label, value = self.vertices.labels[v], values[v]
            if is_number(value) and value == value and value < 0:
                return f"the vertex {label!r} has a negative weight"
            return f"the vertex {label!r}: {cause}, found {value!r}"

        with translated(blame=blame):
            units, places, note = _native.weights(for_library(values), bool(exact))
        self.weights = units, Scale.of(places, kind_of(values))
        if note is not None:
            self.notes.append(note)

    def take_weights(self, given: Any, *, exact: bool) -> None:
        """Of the keyword `weights`. An attribute that it names has come with the graph."""
        if is_number(given):
            self.set_weights(repeated(given, len(self.vertices)), exact=exact)
        elif given is not None and not isinstance(given, str):
            self.set_weights(flat(self.vertices.in_order(given, "weights"), "weights"), exact=exact)

    def require_planar(self) -> None:
        if not self.graph.is_planar():
            raise self._not_planar()

    def embed(self) -> None:
        """Makes the neighbour lists clockwise, or refuses a graph that is not planar."""
        embedded = self.graph.embedded()
        if embedded is None:
            raise self._not_planar()
        if not embedded.has_lists_of(self.graph):
            self.central.append("embedding")
        self.graph = embedded

    def embed_by(self, engine: Engine) -> tuple[_native.Earlier, _native._Cost | None]:
        """Has the vertices make their lists clockwise."""
        with self.translated():
            (self.graph, run), cost = self.graph.embedded_by(engine)
        return run, cost

    def prepare(self, engine: Engine) -> Engine:
        """Embeds the graph if `engine` needs that, and returns the engine that is to go on."""
        if engine.embeds_first:
            run, _ = self.embed_by(replace(engine, protocol="separator"))
            return replace(engine, earlier=run)
        if engine.congest:
            self.embed()
        return engine

    def _not_planar(self, run: Distributed | None = None) -> NotPlanarError:
        ends = self.graph.witness()
        branches = [self.vertices.labels[v] for v, degree in Counter(ends.tolist()).items() if degree > 2]
        kind = "K5" if len(branches) == 5 else "K3,3"
        message = f"the graph is not planar: it holds a {kind} subdivision that branches at {_some(branches)}"
        return NotPlanarError(message, witness=self.vertices.pairs(ends), distributed=run)

    @contextmanager
    def translated(self) -> Iterator[None]:
        """As the function of this name, for refusals that come with evidence."""
        try:
            yield
        except _native.Refused as refused:
            raise self._exception(refused.args[0]) from None

    def _exception(self, evidence: _native._Evidence) -> InputError:
        kind, labels = evidence["kind"], self.vertices.named(evidence["vertices"])
        if kind == "negative_cycle":
            message = f"a negative cycle runs through {_some(labels)}"
            run = report(evidence["cost"], self.central)
            return NegativeCycleError(message, negative_cycle=labels, distributed=run)
        if kind == "not_planar":
            return self._not_planar(report(evidence["cost"], ["witness"]))
        if kind not in ("disconnected", "part_disconnected"):
            return _exception(evidence, self.vertices)
        cause = f"is not connected: it has no path from {labels[0]!r} to {labels[1]!r}"
        if kind == "disconnected":
            return DisconnectedError(f"the network {cause}", apart=labels, components=evidence["number"])
        assert self.parts is not None
        part = self.parts[evidence["vertices"][0]]
        part = part.item() if isinstance(part, np.generic) else part
        return DisconnectedError(f"part {part!r} {cause}", apart=labels, part=part)

    @contextmanager
    def problem(self, engine: Engine, *, summed: bool = False) -> Iterator[_native.Problem]:
        """For an application to solve. `summed` adds up parallel arcs, of which else the shortest counts."""
        engine = self.prepare(engine)
        arcs = (self.arcs.ends, self.arcs.lengths, self.arcs.directed) if self.arcs else None
        with self.translated():
            yield _native.Problem(self.graph, arcs, summed, engine)


class Prepared(ABC):
    """A result that serves as a graph."""

    _is_mesh: ClassVar[bool] = False

    @abstractmethod
    def _source_for(self, wanted: Wanted) -> Source: ...


@contextmanager
def translated(
    vertices: Vertices | None = None, blame: Callable[[int, str], str] | None = None
) -> Iterator[None]:
    """Turns the library's refusals into the public exceptions. `blame` words one of the value at some place."""
    try:
        yield
    except _native.Refused as refused:
        evidence = refused.args[0]
        if blame is not None and evidence["kind"] == "value" and evidence["number"] is not None:
            raise InputError(blame(evidence["number"], evidence["message"])) from None
        raise _exception(evidence, vertices) from None


def _exception(evidence: _native._Evidence, vertices: Vertices | None) -> InputError:
    message = evidence["message"]
    if evidence["kind"] == "read":
        return ReadError(message, line=evidence["number"])
    if vertices is None or not len(evidence["vertices"]):
        return InputError(message)
    return InputError(message.format(*map(repr, vertices.named(evidence["vertices"]))))


def _some(labels: list[Label]) -> str:
    return ", ".join(map(repr, labels[:12])) + (f" and {len(labels) - 12} more" if len(labels) > 12 else "")
