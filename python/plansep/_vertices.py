"""Between the caller's labels and the library's vertex numbers."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from functools import cached_property
from itertools import islice, pairwise
from numbers import Number
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._errors import InputError

Label: TypeAlias = Any
"""Whatever the caller calls a vertex."""

_T_co = TypeVar("_T_co", covariant=True)


class Vertices:
    """The labels in vertex order. Those of a file are also found by their spelling."""

    def __init__(
        self, labels: range | list[Label], *, aliases: Iterable[Sequence[Label]] = (), from_file: bool = False
    ) -> None:
        self.labels = labels
        # Each says what else every vertex is called, or None. An alias finds a vertex that has it alone.
        self.aliases = [list(map(_plain, column)) for column in aliases]
        self._from_file = from_file

    @classmethod
    def of_file(cls, names: _native.Names) -> Vertices:
        return cls(names.labels(), aliases=names.aliases(), from_file=True)

    def __len__(self) -> int:
        return len(self.labels)

    @cached_property
    def _table(self) -> dict[Hashable, int]:
        keys = map(str, self.labels) if self._from_file else self.labels
        return {label: number for number, label in enumerate(keys)}

    @cached_property
    def _owners(self) -> dict[Hashable, int | None]:
        """The vertex of each alias, or None if several have it."""
        owners: dict[Hashable, int | None] = {None: None}
        for column in self.aliases:
            for number, alias in enumerate(column):
                if owners.setdefault(alias, number) != number:
                    owners[alias] = None
        return owners

    def find(self, label: Label) -> int | None:
        with suppress(TypeError, ValueError, KeyError):
            if isinstance(self.labels, range) and not (self._from_file and isinstance(label, str)):
                return self.labels.index(operator.index(label))
            return self._table[str(label) if self._from_file else label]
        with suppress(TypeError):
            return self._owners.get(str(label) if self._from_file else label)
        return None

    def numbers_of(self, labels: Any, option: str) -> NDArray[np.int64]:
        """Of one label, or of many. A tuple is one label if a vertex has it."""
        if hasattr(labels, "__array__"):
            array = np.asarray(labels)
            if array.dtype.kind in "iu" and isinstance(self.labels, range):
                stray = (array < self.labels.start) | (array >= self.labels.stop)
                if not stray.any():
                    return array.astype(np.int64) - self.labels.start
            return self._each(array.ravel().tolist(), option).reshape(array.shape)
        if (
            isinstance(labels, str | bytes)
            or not isinstance(labels, Iterable)
            or self.find(labels) is not None
        ):
            return np.array(self.number(labels, option), np.int64)
        return self._each(labels, option)

    def _each(self, labels: Iterable[Label], option: str) -> NDArray[np.int64]:
        return np.fromiter((self.number(label, option) for label in labels), np.int64)

    def number(self, label: Label, option: str) -> int:
        if (number := self.find(label)) is None:
            is_shared = isinstance(label, str) and label in self._owners
            cause = ", and several have it as their label" if is_shared else ""
            raise InputError(f"{option}: the graph has no vertex {label!r}{cause}")
        return number

    def named(self, numbers: NDArray[np.integer[Any]]) -> list[Label]:
        if isinstance(self.labels, range):
            return list((numbers + self.labels.start).tolist())
        return list(map(self.labels.__getitem__, numbers.tolist()))

    def pairs(self, ends: NDArray[np.integer[Any]]) -> list[tuple[Label, Label]]:
        return paired(self.named(ends))

    def rows(self, rows: tuple[NDArray[np.int64], NDArray[np.int64]]) -> list[list[Label]]:
        labels = self.named(rows[1])
        return [labels[start:end] for start, end in pairwise(rows[0].tolist())]

    def names(self) -> _native.Names:
        """As a file or a picture spells them."""
        if isinstance(self.labels, range):
            return _native.Names.numbered(self.labels.start, len(self))
        return _native.Names.spelled(list(map(str, self.labels)))

    def in_order(self, values: Any, option: str) -> Sequence[Any] | NDArray[Any]:
        """A value for each vertex, from a mapping by label or from a sequence."""
        if not hasattr(values, "keys"):
            return one_each(values, len(self), option, "vertex")
        # A copy, because looking into a defaultdict changes it.
        values = values.copy() if isinstance(values, dict) else values
        try:
            return [values[label] for label in self.labels]
        except KeyError as error:
            raise InputError(f"{option} has no entry for the vertex {error}") from None


def _plain(alias: Any) -> Label:
    """None for an alias that is more than a name. A result holds its aliases, and must stay fit to pickle."""
    if isinstance(alias, tuple):
        return alias if all(_plain(part) is not None for part in alias) else None
    return alias if isinstance(alias, str | Number) else None


def paired(ends: list[Label]) -> list[tuple[Label, Label]]:
    return list(zip(ends[::2], ends[1::2], strict=True))


def one_each(values: Any, count: int, option: str, item: str) -> Sequence[Any] | NDArray[Any]:
    if isinstance(values, str | bytes | Set | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"{option} must have a value for each {item}, and not be {type(values).__name__}")
    if np.ma.is_masked(values):
        raise InputError(f"{option} has masked entries")
    listed = np.atleast_1d(np.asarray(values)) if hasattr(values, "__array__") else list(values)
    if len(listed) != count:
        raise InputError(f"{option} must have {count} entries, one for each {item}, not {len(listed)}")
    return listed


class VertexMap(Mapping[Label, _T_co]):
    """A read-only mapping from each vertex's label. `numpy.asarray` gives the values in vertex order."""

    def __init__(self, vertices: Vertices, array: NDArray[Any], value: Callable[[int], _T_co]) -> None:
        array.flags.writeable = False
        self._vertices, self._array, self._value = vertices, array, value

    def __getitem__(self, label: Label) -> _T_co:
        if (number := self._vertices.find(label)) is None:
            raise KeyError(label)
        return self._value(self._array.item(number))

    def __iter__(self) -> Iterator[Label]:
        return iter(self._vertices.labels)

    def __len__(self) -> int:
        return len(self._vertices)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self._array, dtype) if copy else np.asarray(self._array, dtype)

    def __repr__(self) -> str:
        shown = [f"{label!r}: {self[label]!r}" for label in islice(self, 6)]
        return f"VertexMap({{{', '.join(shown)}{', ...' * (len(self) > 6)}}})"


class Parents(VertexMap[Label]):
    """Labels or None; as an array, vertex numbers or -1."""

    def __init__(self, vertices: Vertices, numbers: NDArray[np.int64]) -> None:
        super().__init__(vertices, numbers, self._label)

    def _label(self, number: int) -> Label:
        return None if number < 0 else self._vertices.labels[number]
