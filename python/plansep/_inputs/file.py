"""A file in any format that the command line reads."""

from __future__ import annotations

import os
from dataclasses import KW_ONLY, dataclass
from typing import TypeAlias

from .. import _native
from .._errors import InputError
from .._numbers import Scale, is_number
from .._vertices import Vertices
from .records import give_plain_arcs, uniform
from .source import Arcs, Source, Wanted

PathLike: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True)
class File:
    """A graph file with options for reading it. Without options, the path alone will do."""

    path: PathLike
    _: KW_ONLY
    format: str | None = None
    """The format's name, where content and file name should not decide."""
    columns: tuple[str | int, str | int] | None = None
    """The columns of an edge's ends, by name or by number from 1."""
    coordinates: PathLike | None = None
    """A file of vertex positions."""
    largest_component: bool = False
    """Whether to keep only the component with the most vertices."""
    index: int | None = None
    """Which graph to take from a file of several, counted from 0."""
    delimiter: str | None = None
    """The character between a table's fields. A space stands for any run of blanks."""
    header: bool | None = None
    """Whether a table's first row names its columns."""
    name_attribute: str | None = None
    """The attribute that names the vertices, in place of the format's own identifiers."""


def plain(path: PathLike) -> str:
    """To the library, - is a standard stream. Here it is a name like any other."""
    name = os.fsdecode(path)
    return os.path.join(os.curdir, name) if name == "-" else name


def readable(path: PathLike) -> str:
    """Raises the OSError that `open` would. A pipe is left alone, as it can be opened only once."""
    name = plain(path)
    if os.path.isfile(name) or os.path.isdir(name) or not os.path.exists(name):
        open(name, "rb").close()
    return name


def load(file: File, wanted: Wanted) -> Source:
    if wanted.part_attribute is not None:
        raise InputError("the parts of a file must be given as a mapping or a sequence, not by name")
    if not (wanted.length is None or isinstance(wanted.length, str) or is_number(wanted.length)):
        raise InputError(f"{wanted.option} of a file is the name of a column or attribute, or one number")
    if file.columns is not None and (isinstance(file.columns, str) or len(file.columns) != 2):
        raise InputError(f"columns must be a pair, not {file.columns!r}")
    if file.index is not None and not 0 <= file.index < 2**32:
        raise InputError(f"{os.fspath(file.path)} has no graph at that index")
    if file.header is not None and not isinstance(file.header, bool):
        raise TypeError(f"header must be True, False or None, not {file.header!r}")
    is_uniform = is_number(wanted.length)
    contents = _native.read(
        {
            "path": readable(file.path),
            "format": file.format,
            "columns": None if file.columns is None else list(map(str, file.columns)),
            "coordinates": None if file.coordinates is None else readable(file.coordinates),
            "largest_component": bool(file.largest_component),
            "index": file.index,
            "delimiter": file.delimiter,
            "header": file.header,
            "name_attribute": file.name_attribute,
            "weight_attribute": wanted.weight_attribute,
            "own_weights": wanted.own_weights,
            "stiffness": wanted.stiffness,
            "cells": wanted.cells,
        },
        (wanted.without_values() if is_uniform else wanted).use(),
    )
    vertices = Vertices.of_file(contents["names"])
    source = Source(contents["graph"], vertices, notes=contents["notes"], stiffness=contents["stiffness"])
    source.cell_of_element = contents["cell_of_element"]
    if (weights := contents["weights"]) is not None:
        source.weights = weights[0], Scale.of(weights[1])
    if (coordinates := contents["coordinates"]) is not None:
        source.coordinates = coordinates.reshape(len(source.vertices), -1) if coordinates.size else None
    if (terminals := contents["terminals"]) is not None:
        source.terminals = vertices.named(terminals)
    if (found := contents["arcs"]) is None:
        give_plain_arcs(source, wanted)
    else:
        own = Arcs.of(found, Scale.of(found["places"]))
        source.arcs = uniform(vertices, own, wanted, source.notes) if is_uniform else own
    return source
