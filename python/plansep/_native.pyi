"""The Rust library on arrays of vertex numbers; crates/plansep-py has the source. Arrays are flat."""

from typing import Any, TypeAlias, TypedDict, TypeVar, final

import numpy as np
from numpy.typing import NDArray

from ._engine import Engine

_T = TypeVar("_T")
_Ints: TypeAlias = NDArray[np.int64]
_Indices: TypeAlias = NDArray[np.int32] | NDArray[np.int64]
_Rows: TypeAlias = tuple[_Ints, _Ints]
_Values: TypeAlias = NDArray[Any] | list[str]
_Solved: TypeAlias = tuple[_T, _Cost | None]

__all__ = [
    "MAX_VERTICES", "VERSION", "Earlier", "Figure", "Graph", "Labels", "Names", "Problem", "Refused", "arcs",
    "choose_method", "end_columns", "likely_end_columns", "needed_whole", "order", "partition", "read",
    "separate", "weights",
]  # fmt: skip

VERSION: str
MAX_VERTICES: int

class _Cost(TypedDict):
    rounds: int
    messages: int
    bits: int
    bandwidth_bits: int
    max_edge_bits: int
    phases: list[tuple[str, int, int, int]]
    shortcuts: tuple[int, int] | None
    protocol: str

class _Evidence(TypedDict):
    kind: str
    message: str
    vertices: _Ints
    number: int | None
    cost: _Cost | None

class Refused(Exception):
    args: tuple[_Evidence]

@final
class Earlier: ...

class _Cells(TypedDict):
    graph: Graph
    element_of: _Ints
    cell_of: _Ints
    note: str | None

@final
class Graph:
    @staticmethod
    def from_rows(offsets: _Indices, neighbours: _Indices, lists_only: bool = False) -> Graph: ...
    @staticmethod
    def from_edges(vertices: int, ends: _Indices) -> Graph: ...
    @staticmethod
    def from_faces(vertices: int, offsets: _Indices, corners: _Indices) -> Graph: ...
    @staticmethod
    def cells_of_faces(vertices: int, offsets: _Indices, corners: _Indices) -> _Cells: ...
    def stiffness(self, offsets: _Indices, corners: _Indices) -> tuple[Graph, str] | None: ...
    @property
    def edge_count(self) -> int: ...
    def is_planar(self) -> bool: ...
    def embedded(self) -> Graph | None: ...
    def embedded_by(self, engine: Engine) -> _Solved[tuple[Graph, Earlier]]: ...
    def has_lists_of(self, other: Graph) -> bool: ...
    def witness(self) -> _Ints: ...
    def neighbours(self) -> _Rows: ...
    def face_count(self) -> int: ...
    def boundaries(self) -> _Rows: ...

@final
class Names:
    @staticmethod
    def numbered(first: int, count: int) -> Names: ...
    @staticmethod
    def spelled(words: list[str]) -> Names: ...
    def labels(self) -> range | list[Any]: ...
    def aliases(self) -> list[list[str | None]]: ...

class _Use(TypedDict):
    arcs: str | None
    attribute: str | None
    directed: bool | None
    exact: bool

class _Edges(TypedDict):
    ends: _Indices
    form: str
    is_table: bool
    attributes: list[tuple[str, _Values]]

class _Arcs(TypedDict):
    ends: _Ints
    lengths: _Ints | None
    places: int
    directed: bool
    attribute: str | None
    unlimited: int | None

def needed_whole(names: list[str], is_table: bool, wanted: _Use) -> list[bool]: ...
def arcs(edges: _Edges, wanted: _Use) -> tuple[_Arcs, list[str]]: ...
def weights(values: _Values, exact: bool) -> tuple[NDArray[np.uint64], int, str | None]: ...
def likely_end_columns(titles: list[str]) -> tuple[int, int] | None: ...
def end_columns(titles: list[str]) -> tuple[int, int] | None: ...

class _ReadRequest(TypedDict):
    path: str
    format: str | None
    columns: list[str] | None
    coordinates: str | None
    largest_component: bool
    index: int | None
    weight_attribute: str | None
    own_weights: bool
    stiffness: bool
    cells: bool
    delimiter: str | None
    header: bool | None
    name_attribute: str | None

class _Contents(TypedDict):
    graph: Graph
    stiffness: Graph | None
    cell_of_element: _Ints | None
    names: Names
    weights: tuple[NDArray[np.uint64], int] | None
    coordinates: NDArray[np.float64] | None
    arcs: _Arcs | None
    terminals: _Ints | None
    notes: list[str]

def read(request: _ReadRequest, wanted: _Use) -> _Contents: ...

class _Style(TypedDict):
    names: Names
    coordinates: NDArray[np.float64] | None
    title: str | None
    weight_places: int
    legend: list[tuple[str, str]]
    html: bool

@final
class Figure:
    def text(self, style: _Style) -> str: ...
    def save(self, style: _Style, path: str) -> None: ...
    def save_pattern(self, title: str, path: str) -> None: ...

class _Keywords(TypedDict):
    method: str | None
    routing: str | None
    distributed: bool
    balance: bool
    effort: bool
    minimise: bool
    tree: bool
    root: bool
    seed: bool

def choose_method(keywords: _Keywords) -> str: ...

class _SeparateRequest(TypedDict):
    method: str
    balance: tuple[int, int]
    effort: str
    minimise: str
    routing: str
    depth_first: bool
    tree: _Indices | None
    root: int | None
    seed: int
    weights: NDArray[np.uint64] | None
    parts: NDArray[np.uint64] | None

class _Piece(TypedDict):
    part: tuple[int, int, int] | None
    separator: _Ints
    total_weight: int
    side_weights: list[int]
    closing_edge: tuple[_Ints, bool, _Ints] | None
    tree: tuple[int, int, NDArray[np.uint32]] | None
    too_heavy: int | None
    route: list[str]

class _Separation(TypedDict):
    pieces: list[_Piece]
    sides: NDArray[np.uint8]
    figure: Figure

def separate(graph: Graph, request: _SeparateRequest, engine: Engine) -> _Solved[_Separation]: ...

class _OrderRequest(TypedDict):
    effort: str
    aim: str
    last: _Indices
    weights: tuple[NDArray[np.uint64], int] | None
    stiffness: Graph | None

class _Order(TypedDict):
    permutation: _Ints
    nonzeros: int
    operations: int
    height: int
    width: int
    mean_search_space: float
    route: list[str]
    note: str | None
    figure: Figure

def order(graph: Graph, request: _OrderRequest) -> _Order: ...

class _PartitionRequest(TypedDict):
    parts: int
    imbalance: float
    targets: list[float] | None
    prefer: str
    effort: str
    seed: int
    weights: NDArray[np.uint64] | None
    weight_places: int
    edge_weights: tuple[_Indices, _Ints] | None

class _Partition(TypedDict):
    part: _Ints
    cut: int
    part_weights: list[int]
    imbalance: float
    balanced: bool
    disconnected_parts: int
    notes: list[str]
    figure: Figure

def partition(graph: Graph, request: _PartitionRequest) -> _Partition: ...

@final
class Labels:
    kind: str
    mean_entries: float
    max_entries: int
    max_bits: int
    @staticmethod
    def load(path: str) -> tuple[Labels, Names, int]: ...
    def save(self, path: str, names: Names, places: int) -> None: ...
    def distances(self, pairs: _Indices) -> _Ints: ...
    def query(self, u: int, v: int) -> int | None: ...
    def route(self, u: int, v: int) -> _Ints | None: ...

class _Bags(TypedDict):
    depth: int
    parents: list[int | None]
    ends: _Rows
    separators: _Rows
    figure: Figure

class _Flow(TypedDict):
    value: int
    source_side: _Ints
    ends: _Ints
    amounts: _Ints

@final
class Problem:
    def __new__(
        cls, graph: Graph, arcs: tuple[_Indices, _Ints | None, bool] | None, summed: bool, engine: Engine
    ) -> Problem: ...
    def dfs(self, root: int) -> _Solved[tuple[_Ints, int]]: ...
    def decompose(self) -> _Solved[_Bags]: ...
    def distance_labels(self) -> _Solved[Labels]: ...
    def reach_labels(self) -> _Solved[Labels]: ...
    def route_labels(self) -> _Solved[Labels]: ...
    def diameter(self) -> _Solved[tuple[int, _Ints] | None]: ...
    def sssp(self, source: int) -> _Solved[tuple[_Ints, _Ints]]: ...
    def reach(self, source: int) -> _Solved[_Ints]: ...
    def scc(self) -> _Solved[_Ints]: ...
    def girth(self) -> _Solved[tuple[int, _Ints] | None]: ...
    def maxflow(self, source: int, sink: int) -> _Solved[_Flow]: ...
    def mincut(self) -> _Solved[tuple[int, _Ints]]: ...
