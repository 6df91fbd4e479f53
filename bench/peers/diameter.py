"""Times one package's exact diameter, and prints it and the seconds. Without the package it prints nothing.

The arguments are the package, the seconds after which to die, and a file of 64-bit rows: two ends and a length.
"""

import importlib
import importlib.util
import signal
import sys
import time
from array import array
from collections.abc import Callable
from pathlib import Path
from typing import Any

Edges = list[tuple[int, int, int]]


def networkx(package: Any, edges: Edges, weighted: bool) -> Callable[[], float]:
    graph = package.Graph()
    graph.add_weighted_edges_from(edges)
    return lambda: package.diameter(graph, usebounds=True, weight="weight" if weighted else None)


def igraph(package: Any, edges: Edges, weighted: bool) -> Callable[[], float]:
    graph = package.Graph([(u, v) for u, v, _ in edges])
    weights = [length for _, _, length in edges] if weighted else None
    return lambda: graph.diameter(weights=weights)


def networkit(package: Any, edges: Edges, weighted: bool) -> Callable[[], float]:
    package.setNumberOfThreads(1)
    graph = package.Graph(1 + max(v for _, v, _ in edges), weighted=weighted)
    for u, v, length in edges:
        graph.addEdge(u, v, length)
    search = package.distance.Diameter(graph, algo=package.distance.DiameterAlgo.EXACT)
    return lambda: search.run().getDiameter()[0]


def main(name: str, patience: str, path: str) -> None:
    if importlib.util.find_spec(name) is None:
        return
    numbers = array("q", Path(path).read_bytes())
    edges = list(zip(numbers[0::3], numbers[1::3], numbers[2::3], strict=True))
    prepare = {"networkx": networkx, "igraph": igraph, "networkit": networkit}[name]
    solve = prepare(importlib.import_module(name), edges, any(length != 1 for _, _, length in edges))
    signal.alarm(int(patience))
    start = time.perf_counter()
    print(int(solve()), time.perf_counter() - start)


if __name__ == "__main__":
    main(*sys.argv[1:])
