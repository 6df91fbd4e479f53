"""A caller's graph in the library's form, and the library's refusals in the caller's terms."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._engine import Engine, report
from .._errors import DisconnectedError, InputError, NegativeCycleError, NotPlanarError, ReadError
from .._numbers import ADVICE, Scale, is_number, scaled
from .._vertices import Label, Vertices, one_each


@dataclass(frozen=True)
class Wanted:
    """What a function uses of its graph, beside the edges."""

    arcs: Literal["directions", "lengths", "capacities"] | None = None
    length: Any = None
    directed: bool | None = None
    weight_attribute: str | None = None
    part_attribute: str | None = None

    @property
    def option(self) -> str:
        return "capacity" if self.arcs == "capacities" else "length"

    @property
    def own_lengths(self) -> bool:
        """Whether the lengths come from the graph itself."""
        return self.arcs in ("lengths", "capacities") and (
            self.length is None or isinstance(self.length, str)
        )

    def refuse_attributes(self) -> None:
        for name in (self.length, self.weight_attribute, self.part_attribute):
            if isinstance(name, str):
                raise InputError(f"{name!r} names an attribute, but this kind of graph has none")

    def arcs_of(self, ends: NDArray[np.int64], directed: bool, own: Any = None) -> Arcs | None:
        """The arcs with the lengths that were given, or else with the graph's `own`."""
        if self.arcs is None:
            return None
        values, count = own if self.own_lengths else self.length, len(ends) // 2
        if values is None:
            return Arcs(ends, None, Scale(), directed)
        if is_number(values):
            units, scale = scaled([values], self.arcs)
            return Arcs(ends, units.repeat(count), scale, directed)
        values = flat(one_each(values, count, self.option, "edge"), self.option)
        return Arcs(ends, *scaled(values, self.arcs), directed)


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

    def merged(self, vertices: Vertices, *, optional: bool = False) -> Arcs:
        """An undirected edge for each arc or pair of opposite arcs, of which none may be repeated.

        If `optional`, the arcs stay unless all come in pairs of equal length.
        """
        ends = self.ends.reshape(-1, 2)
        keys = np.minimum(*ends.T) * len(vertices) + np.maximum(*ends.T)
        by_key = np.argsort(keys, kind="stable")
        again = np.flatnonzero(np.diff(keys[by_key]) == 0)
        first, second = by_key[again], by_key[again + 1]
        unequal = first[:0] if self.lengths is None else first[self.lengths[first] != self.lengths[second]]
        if optional and (len(unequal) or 2 * len(again) < len(ends)):
            return self
        if len(unequal):
            u, v = vertices.named(ends[unequal[0]])
            raise InputError(f"the undirected edge {u!r}, {v!r} has a different value in each direction")
        lengths = None if self.lengths is None else np.delete(self.lengths, second)
        return Arcs(np.delete(ends, second, axis=0).ravel(), lengths, self.scale, directed=False)


@dataclass
class Source:
    """One call's graph."""

    graph: _native.Graph
    vertices: Vertices
    arcs: Arcs | None = None
    weights: tuple[NDArray[Any], Scale] | None = None
    parts: Sequence[Any] | NDArray[Any] | None = None
    coordinates: Any = None
    """The graph's own, unchecked."""
    terminals: Sequence[Label] = (None, None)
    notes: list[str] = field(default_factory=list)
    central: list[str] = field(default_factory=list)

    @property
    def scale(self) -> Scale:
        return self.arcs.scale if self.arcs else Scale()

    def embed(self, *, required: bool = True) -> bool:
        """Makes the neighbour lists clockwise, and says whether the graph is planar."""
        embedded = self.graph.embedded()
        if embedded is None:
            if required:
                raise self._not_planar()
            return False
        if not embedded.has_lists_of(self.graph):
            self.central.append("embedding")
        self.graph = embedded
        return True

    def _not_planar(self) -> NotPlanarError:
        ends = self.graph.witness()
        branches = [self.vertices.labels[v] for v, degree in Counter(ends.tolist()).items() if degree > 2]
        kind = "K5" if len(branches) == 5 else "K3,3"
        message = f"the graph is not planar: it holds a {kind} subdivision that branches at {_some(branches)}"
        return NotPlanarError(message, witness=self.vertices.pairs(ends))

    def translated(self) -> AbstractContextManager[None]:
        return translated(self)

    @contextmanager
    def problem(self, engine: Engine, *, summed: bool = False) -> Iterator[_native.Problem]:
        """For an application to solve. `summed` adds up parallel arcs, of which else the shortest counts."""
        if engine.congest:
            self.embed()
        arcs = (self.arcs.ends, self.arcs.lengths, self.arcs.directed) if self.arcs else None
        with self.translated():
            yield _native.Problem(self.graph, arcs, summed, engine)


class Prepared(ABC):
    """A result that serves as a graph."""

    @abstractmethod
    def _source_for(self, wanted: Wanted) -> Source: ...


@contextmanager
def translated(source: Source | None = None) -> Iterator[None]:
    """Turns the library's refusals into the public exceptions."""
    try:
        yield
    except _native.Refused as refused:
        raise _exception(refused.args[0], source) from None


# The readers' messages name the command line's flags.
_OPTIONS = {
    "--weight-attribute": "weights=",
    "--length": "length=",
    "--directed": "directed=True",
    "--columns": "File(columns=)",
    "--format": "File(format=)",
    "--coordinates": "File(coordinates=)",
}
_FLAG = re.compile(rf"(?<=[ (])({'|'.join(_OPTIONS)})\b")


def _exception(evidence: _native._Evidence, source: Source | None) -> InputError:
    kind, message, number = evidence["kind"], evidence["message"], evidence["number"]
    if kind == "read":
        return ReadError(_FLAG.sub(lambda flag: _OPTIONS[flag[0]], message), line=number)
    if kind == "overflow":
        return InputError(f"{message}; {ADVICE}")
    if source is None or not len(evidence["vertices"]):
        return InputError(message)
    labels = source.vertices.named(evidence["vertices"])
    if kind == "negative_cycle":
        message, run = (
            f"a negative cycle runs through {_some(labels)}",
            report(evidence["cost"], source.central),
        )
        return NegativeCycleError(message, negative_cycle=labels, distributed=run)
    if kind == "input":
        return InputError(message.format(*map(repr, labels)))
    cause = f"is not connected: it has no path from {labels[0]!r} to {labels[1]!r}"
    if kind == "disconnected":
        return DisconnectedError(f"the network {cause}", apart=labels, components=number)
    assert source.parts is not None
    part = source.parts[evidence["vertices"][0]]
    part = part.item() if isinstance(part, np.generic) else part
    return DisconnectedError(f"part {part!r} {cause}", apart=labels, part=part)


def _some(labels: list[Label]) -> str:
    return ", ".join(map(repr, labels[:12])) + (f" and {len(labels) - 12} more" if len(labels) > 12 else "")
