"""The choice of engine."""

from __future__ import annotations

from dataclasses import dataclass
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
