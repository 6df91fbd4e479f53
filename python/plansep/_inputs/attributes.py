"""The attributes of edges or of vertices, as columns by name. A column is made only when it is asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import Any, TypeAlias

from numpy.typing import NDArray

Column: TypeAlias = Sequence[Any] | NDArray[Any]
"""A value for each edge or vertex. None stands for a missing one."""

Attributes: TypeAlias = Mapping[str, Column]

UNNAMED = "weight"
"""What a bare value on an edge or a vertex is called, as in NetworkX."""


class ByColumn(Attributes):
    """Of a package that stores columns."""

    def __init__(self, names: Iterable[str], column: Callable[[str], Column]) -> None:
        self._names, self._column = list(names), column

    def __getitem__(self, name: str) -> Column:
        if name not in self:
            raise KeyError(name)
        return self._column(name)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


class ByRow(Attributes):
    """Of a package that stores something on each edge or vertex: a dict, an object, a bare value or None."""

    def __init__(self, payloads: Iterable[Any]) -> None:
        self._payloads = payloads

    @cached_property
    def _rows(self) -> list[Mapping[Any, Any]]:
        return [payload if type(payload) is dict else as_mapping(payload) for payload in self._payloads]

    @cached_property
    def _names(self) -> list[str]:
        return [name for name in dict.fromkeys(chain.from_iterable(self._rows)) if isinstance(name, str)]

    def __getitem__(self, name: str) -> Column:
        if name not in self:
            raise KeyError(name)
        return [row.get(name) for row in self._rows]

    def __contains__(self, name: object) -> bool:
        return any(name in row for row in self._rows)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def as_mapping(payload: Any) -> Mapping[Any, Any]:
    if payload is None:
        return {}
    if isinstance(payload, Mapping):
        return payload
    if isinstance(payload, tuple) and hasattr(payload, "_fields"):
        return dict(zip(payload._fields, payload, strict=True))
    if hasattr(payload, "__dataclass_fields__"):
        return {name: getattr(payload, name) for name in payload.__dataclass_fields__}
    return getattr(payload, "__dict__", None) or {UNNAMED: payload}
