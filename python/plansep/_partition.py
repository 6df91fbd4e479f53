"""Balanced, connected parts with a small cut."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import InputError, check_choice
from ._inputs import GraphLike, load
from ._inputs.source import Wanted
from ._numbers import Number, Scale, checked_seed, is_number
from ._picture import Drawing, Pictured, positions
from ._result import common
from ._separate import Effort
from ._vertices import Label, VertexMap, one_each


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Partition(Pictured):
    """Parts that are not empty, and the weight of the edges between them."""

    part: VertexMap[int]
    """Each vertex's part, from 0. `numpy.asarray` gives them in vertex order, as METIS does."""
    cut: Number
    """The weight of the edges between parts."""
    imbalance: float
    """The least value of the option `imbalance` that these parts keep."""
    balanced: bool
    """Whether they keep the one that was asked for. If not, a note says why."""
    total_weight: Number
    part_weights: list[Number]
    disconnected_parts: int
    """How many parts are in several pieces. That includes a part that holds several components."""
    element_parts: NDArray[np.int64] | None
    """With cells=True, the part of each element of the mesh, even of a boundary element, which is no cell."""
    _shown = ("cut", "part_weights", "disconnected_parts")

    @cached_property
    def members(self) -> list[list[Label]]:
        """The labels in each part, in vertex order."""
        part = np.asarray(self.part)
        offsets = np.concatenate([np.zeros(1, np.int64), np.cumsum(np.bincount(part))])
        return self._vertices.rows((offsets, np.argsort(part, kind="stable")))

    def _legend(self) -> list[tuple[str, str]]:
        return [("Cut", str(self.cut))]


def partition(
    graph: GraphLike,
    k: int,
    *,
    imbalance: float = 0.03,
    targets: Iterable[Number] | None = None,
    weights: Any = None,
    edge_weights: Any = None,
    prefer: Literal["balanced", "connected"] = "balanced",
    cells: bool = False,
    effort: Effort = "default",
    seed: int = 0,
    exact: bool = False,
    coordinates: Any = None,
) -> Partition:
    """Divides any graph into k parts of about equal weight, with few edges between them.

    The parts are connected wherever the balance allows, though separate components may share a part. Where
    the weights allow no balance, the best answer found is returned, with a note. A matrix counts as the
    pattern of A + A.T.

    >>> import plansep
    >>> halves = plansep.partition([("a", "b"), ("b", "c"), ("c", "d")], 2)
    >>> halves.cut, sorted(halves.members)
    (1, [['a', 'b'], ['c', 'd']])

    Args:
        k: How many parts, from 1 to the number of vertices.
        imbalance: A part may weigh 1 + this times its share, where the share is rounded up. 0 is exact.
        targets: The parts' shares: k positive numbers, in any unit. By default they are equal.
        weights: An attribute's name, a mapping by label, a sequence in vertex order, or one number for
            all. The default is a file's own weights, or else 1.
        edge_weights: What an edge costs to cut: the name of an attribute or column, a sequence in the order
            of the given edges, or one number for all. "weight" also names a bare number on an edge, and a
            matrix's entries. Parallel and opposite arcs add up. The default is a METIS file's own, or else 1.
        prefer: What is kept where the parts cannot be both balanced and connected, as on a star.
        cells: Divide the elements of a mesh, from a file or `from_faces`. They are then the vertices, and
            are neighbours across a side or a facet. A file's count from 1, and faces from 0.
        effort: How long to search.
        seed: Another seed gives other parts.
        exact: Refuse weights whose exact sum does not fit, which are else rounded with a note.
        coordinates: Positions for the picture, as a mapping or an array of shape (n, 2) or (n, 3).

    Raises:
        InputError.
    """
    check_choice("prefer", prefer, "balanced", "connected")
    check_choice("effort", effort, "fast", "default", "best")
    if isinstance(k, bool) or not isinstance(k, int | np.integer):
        raise TypeError(f"k must be a whole number, not {type(k).__name__}")
    if isinstance(edge_weights, bool | np.bool_):
        raise TypeError("edge_weights must be a name or numbers; 'weight' takes a matrix's entries")
    if cells and edge_weights is not None:
        raise InputError("edge_weights does not go with cells=True, where each side or facet counts 1")
    tolerance, seed = _float(imbalance, "imbalance"), checked_seed(seed)

    wanted = Wanted(
        arcs=None if edge_weights is None else "edge_weights",
        length=edge_weights,
        exact=exact,
        own_weights=weights is None or isinstance(weights, str),
        own_edge_weights=edge_weights is None,
        weight_attribute=weights if isinstance(weights, str) else None,
        cells=bool(cells),
        lists_only=True,
    )
    source = load(graph, wanted)
    vertices, arcs, points = source.vertices, source.arcs, positions(source, coordinates)
    if not 1 <= k <= len(vertices):
        raise InputError(f"k must be from 1 to the number of vertices, which is {len(vertices)}, not {k}")
    source.take_weights(weights, exact=exact)
    units, scale = source.weights or (None, Scale())
    request: _native._PartitionRequest = {
        "parts": int(k),
        "imbalance": tolerance,
        "targets": None if targets is None else _shares(targets, int(k)),
        "prefer": prefer,
        "effort": effort,
        "seed": seed,
        "weights": units,
        "weight_places": scale.places,
        "edge_weights": None if arcs is None or arcs.lengths is None else (arcs.ends, arcs.lengths),
    }
    with source.translated():
        answer = _native.partition(source.graph, request)
    source.notes += answer["notes"]
    return Partition(
        **common(source),
        part=VertexMap(vertices, answer["part"], int),
        cut=source.scale.number(answer["cut"]),
        imbalance=answer["imbalance"],
        balanced=answer["balanced"],
        total_weight=scale.number(sum(answer["part_weights"])),
        part_weights=list(map(scale.number, answer["part_weights"])),
        disconnected_parts=answer["disconnected_parts"],
        element_parts=None if source.cell_of_element is None else answer["part"][source.cell_of_element],
        _drawing=Drawing(answer["figure"], points, scale.places),
    )


def _shares(targets: Iterable[Number], k: int) -> list[float]:
    return [_float(share, "a target") for share in one_each(targets, k, "targets", "part")]


def _float(value: Any, what: str) -> float:
    """The library refuses those that are out of range."""
    if isinstance(value, bool) or not is_number(value):
        raise TypeError(f"{what} must be a number, not {type(value).__name__}")
    try:
        return float(value)
    except OverflowError:
        return math.inf
