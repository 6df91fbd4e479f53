"""`separate`: its options, and its answer in the caller's terms."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._engine import EmbeddingName, Engine, EngineName, ProtocolName
from ._errors import InputError, check_choice
from ._inputs import GraphLike, load, records_of
from ._inputs.edges import numbered
from ._inputs.records import Direction
from ._inputs.source import Source, Wanted, flat, translated
from ._numbers import Number, Scale, balance_ratio, checked_seed
from ._picture import Drawing, positions
from ._result import common
from ._separation import ClosingEdge, Part, Separation, SpanningTree
from ._vertices import Label, VertexMap, Vertices

Effort: TypeAlias = Literal["fast", "default", "best"]


def separate(
    graph: GraphLike,
    *,
    method: Literal["small", "path", "paper", "sampled", "tripod"] | None = None,
    balance: Number | None = None,
    effort: Effort | None = None,
    minimise: Literal["vertices", "weight"] | None = None,
    tree: Literal["bfs", "dfs"] | Iterable[Any] | None = None,
    root: Label | None = None,
    seed: int | None = None,
    weights: Any = None,
    parts: Any = None,
    exact: bool = False,
    strict: bool = False,
    engine: EngineName = "local",
    protocol: ProtocolName | None = None,
    embedding: EmbeddingName | None = None,
    routing: Literal["auto", "tree", "shortcuts"] | None = None,
    replay: bool = False,
    coordinates: Any = None,
) -> Separation:
    """Finds a few vertices whose removal leaves sides of bounded weight with no edge between them.

    Args:
        method: "small" is the smallest separator found. "path" (sides of at most 2/3) and "paper" (3/4) are
            a path of a spanning tree, and "tripod" (three sides of 1/2) up to three that meet. "sampled" is
            "paper" with Ghaffari and Parter's random estimates of the weights. The default is "small", or
            "path" with `tree` or engine="congest".
        balance: With "small", the most that a side may hold, from 1/2 to 1. The default is 2/3.
        effort: With "small", how long to search.
        minimise: With "small", whether the separator is to have few "vertices" (the default) or little
            "weight".
        tree: "bfs" (the default), "dfs", or a spanning tree as a graph or as edges.
        root: The root of the tree.
        seed: With "sampled", the same seed gives the same separator. The default is 0.
        weights: An attribute's name, a mapping by label, a sequence in vertex order, or one number for
            all. The default is a file's own weights, or else 1.
        parts: Each vertex's part, as an attribute's name, a mapping or a sequence. Every part is then
            separated against its own weight.
        exact: Refuse weights whose exact sum does not fit, which are else rounded with a note.
        strict: Refuse a graph that is not planar, as the tree methods always do.
        engine: "congest" runs a program on each vertex, and counts the rounds.
        protocol: With "congest", "gather" is the baseline that collects the graph at a leader.
        embedding: With "congest", "distributed" has the vertices embed the graph first, in counted rounds.
        routing: With "congest", how the tree methods take their sums.
        replay: With "congest", record the rounds for the .html picture.
        coordinates: Positions for the picture, as a mapping or an array of shape (n, 2) or (n, 3).

    Raises:
        NotPlanarError, DisconnectedError (with "congest"), InputError.
    """
    chosen = Engine.named(engine, replay, protocol, embedding)
    name = _method(
        method,
        chosen,
        routing,
        balance=balance,
        effort=effort,
        minimise=minimise,
        tree=tree,
        root=root,
        seed=seed,
    )
    ratio = (2, 3) if balance is None else balance_ratio(balance)

    attributes = [option if isinstance(option, str) else None for option in (weights, parts)]
    own_weights = weights is None or isinstance(weights, str)
    wanted = Wanted(
        exact=exact,
        own_weights=own_weights,
        weight_attribute=attributes[0],
        part_attribute=attributes[1],
        lists_only=name == "small" and parts is None and not strict,
    )
    source = load(graph, wanted)
    vertices, points = source.vertices, positions(source, coordinates)
    source.take_weights(weights, exact=exact)
    units, scale = source.weights or (None, Scale())
    part_names, part_numbers = _parts(source, parts)
    request: _native._SeparateRequest = {
        "method": name,
        "balance": ratio,
        "effort": effort or "default",
        "minimise": minimise or "vertices",
        "routing": routing or "auto",
        "depth_first": isinstance(tree, str) and tree == "dfs",
        "tree": None if tree is None or isinstance(tree, str) else _tree_ends(vertices, tree),
        "root": None if root is None else vertices.number(root, "root"),
        "seed": 0 if seed is None else checked_seed(seed),
        "weights": units,
        "parts": part_numbers,
    }
    if name == "small" and strict:
        source.require_planar()
    if name != "small" and not chosen.congest:
        source.embed()
    chosen = source.prepare(chosen)
    source.central += ["tree"] * request["depth_first"]
    with source.translated():
        answer, cost = _native.separate(source.graph, request, chosen)

    pieces, listed = answer["pieces"], list[Part]()
    for piece in pieces:
        if piece["too_heavy"] is not None:
            heavy = vertices.labels[piece["too_heavy"]]
            source.notes.append(
                f"{heavy!r} holds over 1/12 of the weight, so a replacement rule keeps the balance"
            )
        if piece["part"] is not None:
            number, size, edges = piece["part"]
            fields = _cut(piece, name, vertices, scale)
            listed.append(Part(part=part_names.labels[number], vertices=size, edges=edges, **fields))
    return Separation(
        **common(source, cost),
        **_cut(pieces[0] if parts is None else _total(pieces), name, vertices, scale),
        sides=VertexMap(vertices, answer["sides"], int),
        planar=True if strict or name != "small" else source.graph.is_planar,
        parts=None if parts is None else listed,
        _drawing=Drawing(answer["figure"], points, scale.places),
    )


def _method(method: str | None, engine: Engine, routing: str | None, **given: Any) -> str:
    """The method to run, if all options suit it."""
    if method is not None:
        check_choice("method", method, "small", "path", "paper", "sampled", "tripod")
    if routing is not None:
        check_choice("routing", routing, "auto", "tree", "shortcuts")
        if engine.protocol != "separator":
            raise InputError("routing applies to protocol='separator'")
    if given["effort"] is not None:
        check_choice("effort", given["effort"], "fast", "default", "best")
    if given["minimise"] is not None:
        check_choice("minimise", given["minimise"], "vertices", "weight")
    if isinstance(given["tree"], str):
        check_choice("tree", given["tree"], "bfs", "dfs")
    keywords: _native._Keywords = {
        "method": method,
        "routing": routing,
        "distributed": engine.congest,
        "balance": given["balance"] is not None,
        "effort": given["effort"] is not None,
        "minimise": given["minimise"] is not None,
        "tree": given["tree"] is not None,
        "root": given["root"] is not None,
        "seed": given["seed"] is not None,
    }
    with translated():
        return _native.choose_method(keywords)


def _parts(source: Source, given: Any) -> tuple[Vertices, NDArray[np.uint64] | None]:
    """What the parts are called, and each vertex's by its number."""
    if given is not None and not isinstance(given, str):
        source.parts = flat(source.vertices.in_order(given, "parts"), "parts")
    if source.parts is None:
        return Vertices([]), None
    names, numbers = numbered(source.parts if isinstance(source.parts, np.ndarray) else list(source.parts))
    if any(name != name for name in names.labels):
        raise InputError("a vertex has NaN for its part")
    return names, numbers.view(np.uint64)


def _tree_ends(vertices: Vertices, tree: Any) -> NDArray[np.int64]:
    given = records_of(tree)
    ends = given.ends.reshape(-1, 2)
    if given.direction is Direction.LISTS:
        ends = np.unique(np.sort(ends, axis=1), axis=0)
    return np.array(
        [vertices.number(label, "tree") for label in given.vertices.named(ends.ravel())], np.int64
    )


def _total(pieces: list[_native._Piece]) -> _native._Piece:
    return {
        "part": None,
        "separator": np.concatenate([np.empty(0, np.int64), *(piece["separator"] for piece in pieces)]),
        "total_weight": sum(piece["total_weight"] for piece in pieces),
        "side_weights": [
            sum(side) for side in zip(*(piece["side_weights"] for piece in pieces), strict=True)
        ],
        "closing_edge": None,
        "tree": None,
        "too_heavy": None,
        "route": list(dict.fromkeys(step for piece in pieces for step in piece["route"])),
    }


class _CutFields(TypedDict):
    method: str
    separator: list[Label]
    separator_weight: Number
    total_weight: Number
    side_weights: list[Number]
    closing_edge: ClosingEdge | None
    tree: SpanningTree | None
    route: tuple[str, ...]


def _cut(piece: _native._Piece, method: str, vertices: Vertices, scale: Scale) -> _CutFields:
    closing_edge = tree = None
    if piece["closing_edge"] is not None:
        ends, virtual, after = piece["closing_edge"]
        closing_edge = ClosingEdge(ends=vertices.named(ends), virtual=virtual, after=vertices.named(after))
    if piece["tree"] is not None:
        root, depth, edges = piece["tree"]
        tree = SpanningTree(root=vertices.labels[root], depth=depth, _ends=edges, _vertices=vertices)
    return {
        "method": method,
        "separator": vertices.named(piece["separator"]),
        "separator_weight": scale.number(piece["total_weight"] - sum(piece["side_weights"])),
        "total_weight": scale.number(piece["total_weight"]),
        "side_weights": list(map(scale.number, piece["side_weights"])),
        "closing_edge": closing_edge,
        "tree": tree,
        "route": tuple(piece["route"]),
    }
