"""The picture of a result, which is drawn only when it is asked for."""

from __future__ import annotations

import os
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import InputError, check_choice
from ._inputs.file import PathLike, plain
from ._inputs.source import Source, translated
from ._result import Result


def positions(source: Source, given: Any) -> NDArray[np.float64] | None:
    """The given coordinates, or else the graph's own if every vertex has them."""
    if given is not None:
        return _points(source.vertices.in_order(given, "coordinates"))
    if source.coordinates is not None:
        with suppress(InputError):
            return _points(source.coordinates)
    return None


def _points(values: Any) -> NDArray[np.float64]:
    with suppress(TypeError, ValueError, OverflowError):
        points = np.array(values, dtype=np.float64)
        if (points.shape[1:] in ((2,), (3,)) or len(points) == 0) and np.isfinite(points).all():
            return points.ravel()
    raise InputError("coordinates must be two or three finite numbers for each vertex")


@dataclass(frozen=True)
class Drawing:
    figure: _native.Figure
    coordinates: NDArray[np.float64] | None
    weight_places: int = 0

    def __reduce__(self) -> tuple[Any, ...]:
        # It holds the whole graph, which a pickled result leaves behind.
        return _nothing, ()

    def __deepcopy__(self, memo: object) -> Drawing:
        return self


def _nothing() -> None:
    return None


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Pictured(Result):
    _drawing: Drawing | None

    def plot(
        self,
        path: PathLike,
        *,
        title: str | None = None,
        layout: Literal["positions", "planar"] = "positions",
    ) -> None:
        """Writes the picture as .svg, or as .html with pan, zoom and any replay.

        The layout "planar" ignores the vertices' positions, and draws the graph without crossings if it can.
        """
        check_choice("layout", layout, "positions", "planar")
        suffix = os.path.splitext(plain(path))[1].lower()
        if suffix not in (".svg", ".html"):
            raise InputError(f"a picture's name must end in .svg or .html, unlike {plain(path)!r}")
        drawing = self._kept_drawing()
        style = self._style(drawing, title, suffix == ".html")
        if layout == "planar":
            style["coordinates"] = None
        with translated():
            drawing.figure.save(style, plain(path))

    def _kept_drawing(self) -> Drawing:
        if self._drawing is None:
            raise InputError("a result loses its picture when it is pickled; plot it before that")
        return self._drawing

    def _repr_svg_(self) -> str | None:
        if self._drawing is None:
            return None
        with translated():
            return self._drawing.figure.text(self._style(self._drawing, None, False))

    def _legend(self) -> list[tuple[str, str]]:
        run = self.distributed
        return [("Rounds", f"{run.rounds:,}"), ("Messages", f"{run.messages:,}")] if run else []

    def _style(self, drawing: Drawing, title: str | None, html: bool) -> _native._Style:
        return {
            "names": self._vertices.names(),
            "coordinates": drawing.coordinates,
            "title": title,
            "weight_places": drawing.weight_places,
            "legend": self._legend(),
            "html": html,
        }
