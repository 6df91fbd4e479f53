"""A table with a row for each edge: a DataFrame of pandas or Polars, an Arrow table, a structured array, a dict
of columns, or a list of dicts or of named tuples."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._errors import InputError
from . import edges
from .attributes import UNNAMED, ByColumn, ByRow
from .records import Direction, Records

Columns = list[tuple[Any, Callable[[], NDArray[Any]]]]
"""Each column's title, and what fetches its values."""


def columns_of(table: Any) -> Columns | None:
    """None for what is no table."""
    if isinstance(table, np.ndarray):
        return None if table.dtype.names is None else _by_name(table, table.dtype.names)
    if isinstance(table, dict):
        return _by_name(table, table) if _is_dict_of_columns(table) else None
    if isinstance(table, list | tuple):
        return _of_rows(table) if table and _is_titled(table[0]) else None
    if hasattr(table, "column_names"):
        return _by_name(table, table.column_names)
    if not hasattr(table, "columns"):
        return None
    return _of_pandas(table) if hasattr(table, "iloc") else _by_name(table, table.columns)


def records(columns: Columns) -> Records:
    titles = [str(title) for title, _ in columns]
    if len(titles) < 2:
        raise InputError(f"a table needs two columns for the ends of its edges, but has only {titles}")
    notes = list[str]()
    # Columns that are merely numbered are those of a file without a header.
    if [title for title, _ in columns] == list(range(len(columns))):
        first, second = 0, 1
        titles[2:3] = [UNNAMED] * (len(titles) > 2)
    else:
        first, second = _end_columns(titles, notes)
    vertices, ends = edges.numbered(_ends(*(_labels(titles[at], columns[at][1]()) for at in (first, second))))
    others = {titles[at]: columns[at][1] for at in range(len(titles)) if at not in (first, second)}
    on_edges = ByColumn(others, lambda name: others[name]())
    return Records(vertices, ends, Direction.ON_REQUEST, on_edges=on_edges, is_table=True, notes=notes)


def _end_columns(titles: list[str], notes: list[str]) -> tuple[int, int]:
    if (named := _native.end_columns(titles)) is not None:
        return named
    if len(titles) == 2:
        return 0, 1
    advice = "call them 'source' and 'target'"
    if (likely := _native.likely_end_columns(titles)) is None:
        raise InputError(f"which of the columns {titles} hold the ends of the edges is unclear; {advice}")
    notes.append(
        f"the ends are taken to be {titles[likely[0]]!r} and {titles[likely[1]]!r}; to choose others, {advice}"
    )
    return likely


def _by_name(table: Any, names: Any) -> Columns:
    def fetch(name: str) -> Callable[[], NDArray[Any]]:
        return lambda: _array(table[name])

    return [(name, fetch(name)) for name in names]


def _is_titled(row: Any) -> bool:
    """Whether it is a dict, or a named tuple that is more than two ends and perhaps their attributes."""
    if hasattr(row, "_fields"):
        return len(row) > 2 and not isinstance(row[-1], Mapping)
    return isinstance(row, Mapping)


def _of_rows(rows: Any) -> Columns:
    table = ByRow(rows)
    # DataFrame.itertuples puts the row's number first.
    return _by_name(table, [title for title in table if title != "Index"])


def _of_pandas(frame: Any) -> Columns:
    def fetch(at: int) -> Callable[[], NDArray[Any]]:
        return lambda: _array(frame.iloc[:, at])

    def fetch_level(at: int) -> Callable[[], NDArray[Any]]:
        return lambda: _array(frame.index.get_level_values(at))

    if _is_adjacency(frame):
        advice = "pass networkx.from_pandas_adjacency(frame), or scipy.sparse.csr_array(frame)"
        raise InputError(f"the table looks like an adjacency matrix, and no list of edges; {advice}")
    columns: Columns = [(title, fetch(at)) for at, title in enumerate(frame.columns)]
    # OSMnx and libpysal keep the ends in the index.
    levels: Columns = [
        (title, fetch_level(at)) for at, title in enumerate(frame.index.names) if title is not None
    ]
    if levels and not _names_ends(frame.columns) and _names_ends(title for title, _ in levels + columns):
        return levels + columns
    return columns


def _is_adjacency(frame: Any) -> bool:
    if len(frame) != len(frame.columns) or list(map(str, frame.index)) != list(map(str, frame.columns)):
        return False
    # Two pairs or three triples make a square too.
    if list(frame.columns) == list(range(len(frame))) and len(frame) <= 3:
        return len(frame) == 3 and edges.is_adjacency(frame.to_numpy().tolist())
    return True


def _names_ends(titles: Any) -> bool:
    return _native.end_columns(list(map(str, titles))) is not None


def _is_dict_of_columns(table: dict[Any, Any]) -> bool:
    """Whether it is a table, although its keys might be vertices that list their neighbours."""
    if not all(isinstance(key, str) for key in table):
        return False
    if any(isinstance(column, Mapping) or not isinstance(column, Sized) for column in table.values()):
        return False
    sizes = set(map(len, table.values()))
    if len(sizes) != 1 or sizes == {0} or (ends := _native.end_columns(list(table))) is None:
        return False
    columns = list(table.values())
    return not any(isinstance(label, str) and label in table for end in ends for label in columns[end])


def _array(column: Any) -> NDArray[Any]:
    if isinstance(column, list | tuple):
        return np.fromiter(column, object, len(column))
    # pandas would make floats of integers with gaps, and has missing values that are neither None nor NaN.
    if hasattr(column, "isna") and column.dtype.kind != "f" and column.isna().any():
        values = np.array(column.astype(object))
        values[np.asarray(column.isna())] = None
        return values
    return np.asarray(column)


def _labels(title: str, column: NDArray[Any]) -> NDArray[Any]:
    missing = column != column
    if column.dtype == object:
        missing |= np.fromiter((label is None for label in column), bool, len(column))
    if missing.any():
        raise InputError(f"row {int(missing.argmax())} of the table has no vertex under {title!r}")
    return edges.whole(column, f"the column {title!r}")


def _ends(tails: NDArray[Any], heads: NDArray[Any]) -> NDArray[Any]:
    # NumPy would turn integers into text or floats, to suit the other column.
    is_alike = tails.dtype.kind == heads.dtype.kind and tails.dtype.kind in "iu"
    ends = np.empty(2 * len(tails), np.result_type(tails, heads) if is_alike else object)
    ends[0::2], ends[1::2] = tails, heads
    return ends
