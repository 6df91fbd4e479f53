"""Maximum flows and minimum cuts."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._engine import EmbeddingName, Engine, EngineName, ProtocolName
from ._errors import InputError, UnlimitedError
from ._inputs import GraphLike, load
from ._inputs.source import Source, Wanted
from ._numbers import Number, Scale
from ._result import Result, common
from ._vertices import Label


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class MaximumFlow(Result):
    """A maximum flow, and the minimum cut nearest its source."""

    value: Number
    capacity_attribute: str | None
    """The attribute or column that the capacities came from, if any."""
    _answer: _native._Flow
    _scale: Scale
    _shown = ("value",)

    @cached_property
    def source_side(self) -> list[Label]:
        """All that the source can still send to."""
        return self._vertices.named(self._answer["source_side"])

    @cached_property
    def flow(self) -> dict[tuple[Label, Label], Number]:
        """By (tail, head). Parallel arcs are one, and an undirected edge appears once, along its flow."""
        amounts = map(self._scale.number, self._answer["amounts"].tolist())
        return dict(zip(self._vertices.pairs(self._answer["ends"]), amounts, strict=True))


def maxflow(
    graph: GraphLike,
    source: Label = None,
    sink: Label = None,
    *,
    capacity: Any = None,
    directed: bool | None = None,
    exact: bool = False,
    engine: EngineName = "local",
    protocol: ProtocolName | None = None,
    embedding: EmbeddingName | None = None,
) -> MaximumFlow:
    """Finds a maximum flow. A DIMACS `p max` file supplies its own source and sink.

    The options are as in `sssp`, with `capacity` for `length`. Parallel arcs are added up. A capacity that
    is missing, infinite or too large to hold is unlimited.

    Raises:
        UnlimitedError: If no capacity limits the flow.
    """
    chosen = Engine.named(engine, protocol=protocol, embedding=embedding)
    given = load(graph, Wanted("capacities", capacity, directed, exact))
    ends = []
    for option, label, own in zip(("source", "sink"), (source, sink), given.terminals, strict=True):
        if label is None and own is None:
            raise InputError(f"{option} is needed, as the graph does not name one")
        ends.append(given.vertices.number(own if label is None else label, option))
    with given.problem(chosen, summed=True) as problem:
        answer, cost = problem.maxflow(*ends)
    value = _limited(
        given, answer["value"], "the flow is unlimited: a path from the source to the sink has no limit"
    )
    return MaximumFlow(
        **common(given, cost),
        value=value,
        capacity_attribute=given.attribute,
        _answer=answer,
        _scale=given.scale,
    )


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class MinimumCut(Result):
    """The least capacity that leaves a set of some vertices but not all."""

    value: Number
    capacity_attribute: str | None
    """The attribute or column that the capacities came from, if any."""
    _side: NDArray[np.int64]
    _shown = ("value",)

    @cached_property
    def side(self) -> list[Label]:
        """That set."""
        return self._vertices.named(self._side)


def mincut(
    graph: GraphLike,
    *,
    capacity: Any = None,
    directed: bool | None = None,
    exact: bool = False,
    engine: EngineName = "local",
    protocol: ProtocolName | None = None,
    embedding: EmbeddingName | None = None,
) -> MinimumCut:
    """Finds a global minimum cut. The options are as in `maxflow`."""
    chosen = Engine.named(engine, protocol=protocol, embedding=embedding)
    source = load(graph, Wanted("capacities", capacity, directed, exact))
    with source.problem(chosen, summed=True) as problem:
        (units, side), cost = problem.mincut()
    value = _limited(source, units, "every cut is unlimited: each has an arc without a limit")
    return MinimumCut(**common(source, cost), value=value, capacity_attribute=source.attribute, _side=side)


def _limited(source: Source, units: int, complaint: str) -> Number:
    if source.arcs and source.arcs.unlimited is not None and units >= source.arcs.unlimited:
        raise UnlimitedError(
            f"{complaint}, as a capacity that is missing, infinite or too large to hold sets none"
        )
    return source.scale.number(units)
