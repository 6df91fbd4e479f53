"""The report of a distributed run."""

from __future__ import annotations

from dataclasses import dataclass, field

from . import _native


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
