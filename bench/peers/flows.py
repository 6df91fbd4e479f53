"""Times OR-Tools' maximum flow on an instance in the form of flows.cpp, and prints the value and the seconds."""

import importlib
import sys
import time


def main(path: str) -> None:
    # Imported by name, so that checking this file's types needs neither package.
    numpy = importlib.import_module("numpy")
    max_flow = importlib.import_module("ortools.graph.python.max_flow")
    rows = numpy.fromfile(path, dtype=numpy.int64).reshape(-1, 4)
    (_, _, source, sink), edges = rows[0], rows[1:]
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(edges[:, 0], edges[:, 1], edges[:, 2])
    solver.add_arcs_with_capacity(edges[:, 1], edges[:, 0], edges[:, 3])
    start = time.perf_counter()
    solver.solve(source, sink)
    print(solver.optimal_flow(), time.perf_counter() - start)


if __name__ == "__main__":
    main(sys.argv[1])
