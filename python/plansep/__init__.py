"""Separators, partitions, nested dissection, embeddings and shortest paths of planar graphs.

Every function takes a graph of NetworkX, igraph, rustworkx or libpysal, a SciPy sparse matrix, an array, list
or DataFrame of edges, a dict of neighbours, or a path, and answers in the caller's own vertex labels.

>>> import plansep
>>> plansep.separate([("a", "b"), ("b", "c")], balance=0.5).separator
['b']
"""

from . import _native
from ._decompose import Bag, Decomposition, decompose
from ._embed import Embedding, embed
from ._errors import (
    DisconnectedError,
    InputError,
    NegativeCycleError,
    NotPlanarError,
    ReadError,
    UnlimitedError,
)
from ._flows import MaximumFlow, MinimumCut, maxflow, mincut
from ._inputs.arrays import ArrayGraph, from_csr, from_faces
from ._inputs.file import File
from ._labels import Labels, labels, load_labels
from ._order import Order, order
from ._partition import Partition, partition
from ._paths import Diameter, Girth, ShortestPaths, diameter, girth, sssp
from ._report import Distributed, Phase, Shortcuts
from ._search import Components, DfsTree, Reach, dfs, reach, scc
from ._separate import separate
from ._separation import ClosingEdge, Part, Separation, SpanningTree
from ._vertices import VertexMap

__version__: str = _native.VERSION

__all__ = [
    "ArrayGraph", "Bag", "ClosingEdge", "Components", "Decomposition", "DfsTree", "Diameter",
    "DisconnectedError", "Distributed", "Embedding", "File", "Girth", "InputError", "Labels", "MaximumFlow",
    "MinimumCut", "NegativeCycleError", "NotPlanarError", "Order", "Part", "Partition", "Phase", "Reach",
    "ReadError", "Separation", "Shortcuts", "ShortestPaths", "SpanningTree", "UnlimitedError", "VertexMap",
    "decompose", "dfs", "diameter", "embed", "from_csr", "from_faces", "girth", "labels", "load_labels",
    "maxflow", "mincut", "order", "partition", "reach", "scc", "separate", "sssp",
]  # fmt: skip

# Tracebacks then name them as a caller would.
for _error in (InputError, *InputError.__subclasses__()):
    _error.__module__ = __name__
