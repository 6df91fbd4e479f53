"""Cut against time for plansep, METIS, KaMinPar and KaHIP, each on one thread and with 3% imbalance.

plansep and METIS get the same `METIS_PartGraphKway` call. Build the C library in release first.
"""

import argparse
import ctypes
import importlib
import os
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import numpy as np
from numpy.typing import NDArray

IMBALANCE = 0.03
# A call is repeated until it has run this often, or has taken this many seconds in all.
MOST_RUNS, ENOUGH_SECONDS = 5, 0.5
Indices = NDArray[np.int32]


@dataclass(frozen=True)
class Graph:
    path: Path
    offsets: Indices
    neighbours: Indices

    @property
    def size(self) -> int:
        return len(self.offsets) - 1


@dataclass(frozen=True)
class Result:
    cut: int
    seconds: float
    is_split: bool
    is_balanced: bool


# Prepares a graph and a number of parts, and returns the call that is timed.
Partitioner = Callable[[Graph, int], Callable[[], Sequence[int] | Indices]]


def read(path: Path) -> Graph:
    """A METIS file without weights. Its lists are sorted, as a solver's are."""
    header, *rows = (line.split() for line in path.read_text().splitlines() if not line.startswith("%"))
    if any(int(flag) for flag in header[2:]):
        raise SystemExit(f"{path} has weights")
    lists = [sorted(int(word) - 1 for word in row) for row in rows[: int(header[0])]]
    offsets = np.cumsum([0, *map(len, lists)], dtype=np.int32)
    return Graph(path, offsets, np.array([v for row in lists for v in row], np.int32))


def by_metis_call(library: str, effort: str = "default") -> Partitioner:
    function = ctypes.CDLL(library).METIS_PartGraphKway

    def prepare(graph: Graph, parts: int) -> Callable[[], Indices]:
        os.environ["PLANSEP_EFFORT"] = effort
        size, constraints, count, cut = (np.array([value], np.int32) for value in (graph.size, 1, parts, 0))
        part = np.zeros(graph.size, np.int32)
        arrays = [
            size,
            constraints,
            graph.offsets,
            graph.neighbours,
            None,
            None,
            None,
            count,
            None,
            None,
            None,
            cut,
            part,
        ]

        def call() -> Indices:
            if (
                function(*(None if array is None else ctypes.c_void_p(array.ctypes.data) for array in arrays))
                != 1
            ):
                raise SystemExit(f"{library} failed on {graph.path}")
            return part

        return call

    return prepare


def by_kaminpar(context: str) -> Partitioner:
    module = importlib.import_module("kaminpar")

    def prepare(graph: Graph, parts: int) -> Callable[[], Sequence[int]]:
        loaded = module.load_graph(str(graph.path), module.GraphFileFormat.METIS)
        partitioner = module.KaMinPar(1, module.context_by_name(context))
        return lambda: list(partitioner.compute_partition(loaded, parts, IMBALANCE))

    return prepare


def by_kahip(mode: str) -> Partitioner:
    module = importlib.import_module("kahip")

    def prepare(graph: Graph, parts: int) -> Callable[[], Sequence[int]]:
        lists = (
            [1] * graph.size,
            graph.offsets.tolist(),
            [1] * len(graph.neighbours),
            graph.neighbours.tolist(),
        )
        return lambda: list(module.kaffpa(*lists, parts, IMBALANCE, True, 0, getattr(module, mode))[1])

    return prepare


def measure(partitioner: Partitioner, graph: Graph, parts: int) -> Result:
    call, times = partitioner(graph, parts), list[float]()
    while len(times) < MOST_RUNS and sum(times) < ENOUGH_SECONDS:
        start = time.perf_counter()
        found = call()
        times.append(time.perf_counter() - start)
    part, tails = np.array(found), np.repeat(np.arange(graph.size), np.diff(graph.offsets))
    inside = part[tails] == part[graph.neighbours]
    sparse = importlib.import_module("scipy.sparse")
    within = sparse.coo_matrix(
        (inside[inside], (tails[inside], graph.neighbours[inside])), (graph.size, graph.size)
    )
    pieces = importlib.import_module("scipy.sparse.csgraph").connected_components(within)[0]
    is_balanced = np.bincount(part).max() <= (1 + IMBALANCE) * np.ceil(graph.size / parts)
    return Result(int(np.sum(~inside)) // 2, min(times), pieces > len(set(part)), bool(is_balanced))


def plot(points: dict[str, tuple[float, float]], path: Path) -> None:
    pyplot: Any = importlib.import_module("matplotlib.pyplot")
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "plansep"})
    figure, axes = pyplot.subplots(figsize=(7, 4), layout="constrained")
    for family in dict.fromkeys(name.split()[0] for name in points):
        own = {name: point for name, point in points.items() if name.startswith(family)}
        axes.plot(*zip(*own.values(), strict=True), "o-")
        for name, point in own.items():
            axes.annotate(name, point, xytext=(5, 5), textcoords="offset points", fontsize=9)
    axes.set(xscale="log", xlabel="time ÷ METIS's", ylabel="cut ÷ METIS's")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.margins(x=0.2, y=0.1)
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "graphs", nargs="+", type=Path, help="connected graphs in METIS's format, without weights"
    )
    parser.add_argument("--parts", nargs="+", type=int, default=[2, 8, 64])
    parser.add_argument("--library", default="target/release/libplansep_metis.so")
    parser.add_argument("--plot", type=Path, metavar="FILE.svg")
    arguments = parser.parse_args()
    os.environ["RAYON_NUM_THREADS"] = "1"
    partitioners = {
        "METIS": by_metis_call("libmetis.so.5"),
        **{
            f"plansep {effort}": by_metis_call(arguments.library, effort)
            for effort in ("fast", "default", "best")
        },
        **{f"KaMinPar {context}": by_kaminpar(context) for context in ("default", "strong")},
        **{f"KaHIP {mode.lower()}": by_kahip(mode) for mode in ("FAST", "ECO", "STRONG")},
    }
    problems = [(graph, parts) for graph in map(read, arguments.graphs) for parts in arguments.parts]
    runs = [{name: measure(each, *problem) for name, each in partitioners.items()} for problem in problems]
    print("| | Cut ÷ | Time ÷ | Runs with a split part | Runs over the limit |\n|---|---:|---:|---:|---:|")
    points = {}
    for name in partitioners:
        cut = geometric_mean(run[name].cut / run["METIS"].cut for run in runs)
        seconds = geometric_mean(run[name].seconds / run["METIS"].seconds for run in runs)
        split, over = sum(run[name].is_split for run in runs), sum(not run[name].is_balanced for run in runs)
        print(f"| {name} | {cut:.3f} | {seconds:.2f} | {split} of {len(runs)} | {over} |")
        points[name] = seconds, cut
    if arguments.plot:
        plot(points, arguments.plot)


if __name__ == "__main__":
    main()
