"""The exceptions. Their evidence is in plain attributes, which pickling keeps."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ._report import Distributed


class InputError(ValueError):
    """A graph or an option that cannot be used. The other exceptions derive from it."""


class ReadError(InputError):
    """A file with wrong contents. `line` counts from 1, where one is to blame."""

    def __init__(self, message: str, *, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class NotPlanarError(InputError):
    """`witness` lists the edges of a subdivision of K5 or K3,3. `distributed` is the run that gave the
    verdict, if any.
    """

    def __init__(
        self, message: str, *, witness: Sequence[tuple[Any, Any]] = (), distributed: Distributed | None = None
    ) -> None:
        super().__init__(message)
        self.witness = list(witness)
        self.distributed = distributed


class NegativeCycleError(InputError):
    """`negative_cycle` lists its vertices in order. `distributed` is the run that found it, if any."""

    def __init__(
        self, message: str, *, negative_cycle: Sequence[Any] = (), distributed: Distributed | None = None
    ) -> None:
        super().__init__(message)
        self.negative_cycle = list(negative_cycle)
        self.distributed = distributed


class DisconnectedError(InputError):
    """No path joins the two vertices `apart`, in a network of several `components` or within a `part`."""

    def __init__(
        self, message: str, *, apart: Sequence[Any] = (), components: int | None = None, part: Any = None
    ) -> None:
        super().__init__(message)
        self.apart = list(apart)
        self.components = components
        self.part = part


class UnlimitedError(InputError):
    """A flow or a cut that no capacity limits."""


def check_choice(option: str, value: object, *choices: str) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{option} must be one of {', '.join(map(repr, choices))}, not {value!r}")
