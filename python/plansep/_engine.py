"""The choice of engine, and the report of a distributed run."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from . import _native
from ._errors import InputError, check_choice

EngineName: TypeAlias = Literal["local", "congest"]
EmbeddingName: TypeAlias = Literal["central", "distributed"]
ProtocolName: TypeAlias = Literal["separator", "gather", "textbook"]


@dataclass(frozen=True)
class Engine:
    congest: bool
    replay: bool
    protocol: ProtocolName
    embeds_first: bool
    earlier: _native.Earlier | None = None
    """The run that embedded the graph."""

    @classmethod
    def named(
        cls,
        name: EngineName,
        replay: bool = False,
        protocol: ProtocolName | None = None,
        embedding: EmbeddingName | None = None,
    ) -> Engine:
        check_choice("engine", name, "local", "congest")
        if protocol is not None:
            check_choice("protocol", protocol, "separator", "gather", "textbook")
        if embedding is not None:
            check_choice("embedding", embedding, "central", "distributed")
        for keyword, given in (("replay", replay), ("protocol", protocol), ("embedding", embedding)):
            if given and name == "local":
                raise InputError(f"{keyword} applies to engine='congest', not 'local'")
        return cls(name == "congest", bool(replay), protocol or "separator", embedding == "distributed")


@dataclass(frozen=True, kw_only=True)
class Phase:
    """A part of a distributed run. The phases sum to the totals."""

    name: str
    rounds: int
    messages: int
    bits: int


@dataclass(frozen=True, kw_only=True)
class Shortcuts:
    """The worst that any vertex measured of the shortcuts."""

    congestion: int
    dilation: int


@dataclass(frozen=True, kw_only=True)
class Distributed:
    """What a run in the CONGEST model cost, as the engine counted it."""

    rounds: int
    messages: int
    bits: int
    bandwidth_bits: int
    """What an edge may carry one way in a round."""
    max_edge_bits: int
    """The most that one did."""
    phases: list[Phase] = field(repr=False)
    shortcuts: Shortcuts | None
    central: list[str]
    """What was computed in one place, uncounted: "embedding", "tree", or a NotPlanarError's "witness"."""
    protocol: str = "separator"
    """What ran: "separator", or the baseline "gather" or "textbook"."""


def report(cost: _native._Cost | None, central: list[str]) -> Distributed | None:
    if cost is None:
        return None
    quality = cost["shortcuts"]
    return Distributed(
        rounds=cost["rounds"],
        messages=cost["messages"],
        bits=cost["bits"],
        bandwidth_bits=cost["bandwidth_bits"],
        max_edge_bits=cost["max_edge_bits"],
        phases=[Phase(name=n, rounds=r, messages=m, bits=b) for n, r, m, b in cost["phases"]],
        shortcuts=None if quality is None else Shortcuts(congestion=quality[0], dilation=quality[1]),
        central=central,
        protocol=cost["protocol"],
    )
