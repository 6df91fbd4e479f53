"""Elimination orders by nested dissection."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._errors import InputError, check_choice
from ._inputs import GraphLike, load
from ._inputs.file import PathLike, plain
from ._inputs.source import Wanted, translated
from ._picture import Drawing, Pictured, positions
from ._planarity import PlanarField, settled_state
from ._result import common
from ._separate import Effort
from ._vertices import Label, Vertices


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Order(Pictured):
    """An elimination order, and the Cholesky factor that it gives. As an array, it is its permutation."""

    permutation: NDArray[np.int64]
    """The vertex numbers, first to last: the p of A[p][:, p], and METIS's perm."""
    nonzeros: int
    """Of the factor, below its diagonal."""
    operations: int
    height: int
    width: int
    mean_search_space: float
    """The arcs that a contraction hierarchy with this order scans from one end of a query."""
    planar: PlanarField = PlanarField()  # noqa: RUF009 (a descriptor, not a default)
    """It is tested when it is first read."""
    route: tuple[str, ...] = ()
    """The reductions and searches that ran. A later version may take others."""
    _shown = ("nonzeros", "operations", "height", "width")

    @cached_property
    def positions(self) -> NDArray[np.int64]:
        """Each vertex's position: the inverse permutation, and METIS's iperm."""
        inverse = np.empty_like(self.permutation)
        inverse[self.permutation] = np.arange(self.vertices)
        return inverse

    @cached_property
    def sequence(self) -> list[Label]:
        """The labels, first to last."""
        return self._vertices.named(self.permutation)

    def plot_pattern(self, path: PathLike, *, title: str = "Cholesky factor") -> None:
        """Writes an .svg of the factor's nonzeros, as the vertices were numbered and in this order."""
        if not plain(path).lower().endswith(".svg"):
            raise InputError(f"a pattern's name must end in .svg, unlike {plain(path)!r}")
        with translated():
            self._kept_drawing().figure.save_pattern(title, plain(path))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.permutation, dtype) if copy else np.asarray(self.permutation, dtype)

    def __getstate__(self) -> dict[str, Any]:
        return settled_state(self)

    def _legend(self) -> list[tuple[str, str]]:
        return [(name.title(), f"{getattr(self, name):,}") for name in ("nonzeros", "height", "width")]


def order(
    graph: GraphLike,
    *,
    effort: Effort = "default",
    aim: Literal["fill", "height"] = "fill",
    last: Iterable[Label] | None = None,
    weights: Any = None,
    strict: bool = False,
    coordinates: Any = None,
) -> Order:
    """Finds an elimination order with little fill. A matrix counts as the pattern of A + A.T.

    A mesh, from a file or `from_faces`, counts as its stiffness matrix: every two corners of an element are
    coupled. `edges`, `planar`, `strict` and the picture still refer to its sides.

    Args:
        effort: How long to search for each separator.
        aim: "height" asks for a low elimination tree, for contraction hierarchies and parallel solvers.
        last: The labels of distinct vertices that come last, in this order.
        weights: Each vertex's number of unknowns, for which the factor is then counted: an attribute's name,
            a mapping by label, a sequence in vertex order, or one number for all. The default is 1, even
            for a file with weights.
        strict: Raise NotPlanarError for a graph that is not planar.
        coordinates: Positions for the picture, as a mapping or an array of shape (n, 2) or (n, 3).
    """
    check_choice("effort", effort, "fast", "default", "best")
    check_choice("aim", aim, "fill", "height")
    attribute = weights if isinstance(weights, str) else None
    source = load(
        graph, Wanted(own_weights=attribute is not None, weight_attribute=attribute, stiffness=True)
    )
    points = positions(source, coordinates)
    source.take_weights(weights, exact=False)
    request: _native._OrderRequest = {
        "effort": effort,
        "aim": aim,
        "last": _last(source.vertices, () if last is None else last),
        "weights": None,
        "stiffness": source.stiffness,
    }
    if weights is not None and source.weights is not None:
        units, scale = source.weights
        request["weights"] = units, scale.places
    if strict:
        source.require_planar()
    with source.translated():
        answer = _native.order(source.graph, request)
    if answer["note"] is not None:
        source.notes.append(answer["note"])
    return Order(
        **common(source),
        permutation=answer["permutation"],
        nonzeros=answer["nonzeros"],
        operations=answer["operations"],
        height=answer["height"],
        width=answer["width"],
        mean_search_space=answer["mean_search_space"],
        planar=True if strict else source.graph.is_planar,
        route=tuple(answer["route"]),
        _drawing=Drawing(answer["figure"], points),
    )


def _last(vertices: Vertices, labels: Iterable[Label]) -> NDArray[np.int64]:
    if isinstance(labels, str | bytes) or not isinstance(labels, Iterable):
        raise TypeError(f"last must be a list of vertices, not {labels!r}")
    listed = labels.tolist() if isinstance(labels, np.ndarray) else list(labels)
    # True and False would pass for the vertices 1 and 0.
    if any(isinstance(label, bool | np.bool_) for label in listed):
        raise TypeError("last must be a list of vertices, not a mask")
    numbers = np.array([vertices.number(label, "last") for label in listed], np.int64)
    if (repeats := np.flatnonzero(np.bincount(numbers) > 1)).size:
        raise InputError(f"last: the vertex {vertices.labels[repeats[0]]!r} is listed twice")
    return numbers
