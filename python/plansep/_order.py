"""Elimination orders by nested dissection."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._errors import check_choice
from ._inputs import GraphLike, load
from ._inputs.source import Wanted
from ._picture import Drawing, Pictured, positions
from ._result import common
from ._separate import Effort
from ._vertices import Label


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
    planar: bool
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

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.permutation, dtype) if copy else np.asarray(self.permutation, dtype)

    def _legend(self) -> list[tuple[str, str]]:
        return [(name.title(), f"{getattr(self, name):,}") for name in ("nonzeros", "height", "width")]


def order(
    graph: GraphLike, *, effort: Effort = "default", strict: bool = False, coordinates: Any = None
) -> Order:
    """Finds an elimination order with little fill. A matrix counts as the pattern of A + A.T.

    Args:
        effort: How long to search for each separator.
        strict: Raise NotPlanarError for a graph that is not planar.
        coordinates: Positions for the picture, as a mapping or an array of shape (n, 2).
    """
    check_choice("effort", effort, "fast", "default", "best")
    source = load(graph, Wanted())
    lists, points = source.graph, positions(source, coordinates)
    if strict:
        source.embed()
    with source.translated():
        answer = _native.order(lists, effort)
    return Order(
        **common(source),
        permutation=answer["permutation"],
        nonzeros=answer["nonzeros"],
        operations=answer["operations"],
        height=answer["height"],
        width=answer["width"],
        planar=answer["planar"],
        _drawing=Drawing(answer["figure"], points),
    )
