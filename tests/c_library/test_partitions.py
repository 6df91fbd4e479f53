"""The partition and mesh calls, at both widths of an index, against their definitions."""

import ctypes
import math
import random
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, combinations
from pathlib import Path
from typing import Any

import networkx as nx
import pytest

OK, ERROR_INPUT = 1, -2
UNWRITTEN = -77
REALS = ("tpwgts", "ubvec")
GRID = nx.convert_node_labels_to_integers(nx.grid_2d_graph(20, 30))

Lists = Sequence[Sequence[int]]
Arguments = dict[str, Any]


@dataclass
class Library:
    functions: ctypes.CDLL
    index: Any

    def arrays(self, arguments: Arguments) -> Arguments:
        def array(name: str, values: Any) -> Any:
            return ((ctypes.c_float if name in REALS else self.index) * len(values))(*values)

        return {name: None if values is None else array(name, values) for name, values in arguments.items()}

    def call(self, name: str, arguments: Arguments) -> tuple[int, list[list[int]]]:
        """The status and the outputs. No input may change, and a call that fails may write nothing."""
        arrays = self.arrays(arguments)
        status = getattr(self.functions, name)(*arrays.values())
        outputs = []
        for key, before in arguments.items():
            if before is not None and key not in REALS:
                after = list(arrays[key])
                if status == OK and UNWRITTEN in before:
                    assert after.pop() == UNWRITTEN
                    outputs.append(after)
                else:
                    assert after == before
        return status, outputs

    def divide(self, arguments: Arguments, name: str = "METIS_PartGraphKway") -> tuple[int, list[int]]:
        status, outputs = self.call(name, arguments)
        assert status == OK
        return outputs[0][0], outputs[1]

    def graph_of(self, elements: Lists, nodes: int, common: int | None, base: int = 0) -> list[list[int]]:
        """The dual's lists, or without `common` those of the nodal graph, counted from 0."""
        more = {"numflag": [base]} if common is None else {"ncommon": [common], "numflag": [base]}
        inputs = self.arrays(mesh_arguments(elements, nodes, base) | more)
        starts, heads = ctypes.POINTER(self.index)(), ctypes.POINTER(self.index)()
        function = self.functions.METIS_MeshToNodal if common is None else self.functions.METIS_MeshToDual
        assert function(*inputs.values(), ctypes.byref(starts), ctypes.byref(heads)) == OK
        owners = range(nodes if common is None else len(elements))
        lists = [[v - base for v in heads[starts[u] - base : starts[u + 1] - base]] for u in owners]
        assert starts[0] == base
        assert self.functions.METIS_Free(starts) == OK
        ctypes.CDLL(None).free(heads)
        return lists


@pytest.fixture(params=[32, 64])
def library(request: pytest.FixtureRequest, install: Callable[[int], Path]) -> Library:
    functions = ctypes.CDLL(str(install(request.param) / "lib/libplansep_metis.so"))
    return Library(functions, ctypes.c_int32 if request.param == 32 else ctypes.c_int64)


def room(length: int) -> list[int]:
    """One entry more, to see that it stays unwritten."""
    return [UNWRITTEN] * (length + 1)


def flat(lists: Lists, base: int) -> tuple[list[int], list[int]]:
    return list(accumulate(map(len, lists), initial=base)), [v + base for row in lists for v in row]


def sorted_lists(graph: nx.Graph) -> list[list[int]]:
    return [sorted(graph[v]) for v in sorted(graph)]


def graph_arguments(lists: Lists, parts: int, base: int = 0, **changes: Any) -> Arguments:
    xadj, adjncy = flat(lists, base)
    graph = {"nvtxs": [len(lists)], "ncon": [1], "xadj": xadj, "adjncy": adjncy}
    request = {"vwgt": None, "vsize": None, "adjwgt": None, "nparts": [parts], "tpwgts": None, "ubvec": None}
    return graph | request | {"options": None, "edgecut": room(1), "part": room(len(lists))} | changes


def mesh_arguments(elements: Lists, nodes: int, base: int = 0) -> Arguments:
    eptr, eind = flat(elements, base)
    return {"ne": [len(elements)], "nn": [nodes], "eptr": eptr, "eind": eind}


def options(slots: dict[int, int]) -> list[int]:
    return [slots.get(slot, -1) for slot in range(40)]


def edge_weight(u: int, v: int) -> int:
    return (u + v) % 5


def cut_of(graph: nx.Graph, part: list[int], weight: Callable[[int, int], int] = lambda u, v: 1) -> int:
    return sum(weight(u, v) for u, v in graph.edges if part[u] != part[v])


def are_connected(graph: nx.Graph, part: list[int]) -> bool:
    return all(nx.is_connected(graph.subgraph(v for v in graph if part[v] == p)) for p in set(part))


@pytest.mark.parametrize(("name", "tolerance"), [("Kway", 0.03), ("Recursive", 0.001)])
def test_weights_and_numbering(library: Library, name: str, tolerance: float) -> None:
    lists = sorted_lists(GRID)
    vwgt, adjwgt = [1 + v % 3 for v in GRID], [edge_weight(u, v) for u in GRID for v in lists[u]]
    arguments = graph_arguments(lists, 5, vwgt=vwgt, adjwgt=adjwgt)
    cut, part = library.divide(arguments, f"METIS_PartGraph{name}")
    assert cut == cut_of(GRID, part, edge_weight)
    assert max(sum(vwgt[v] for v in GRID if part[v] == p) for p in range(5)) <= (1 + tolerance) * 240
    from_one = graph_arguments(lists, 5, 1, vwgt=vwgt, adjwgt=adjwgt, options=options({17: 1}))
    assert library.divide(from_one, f"metis_partgraph{name.lower()}_") == (cut, [p + 1 for p in part])


def test_defaults_that_are_spelled_out_change_nothing(library: Library) -> None:
    plain = graph_arguments(sorted_lists(GRID), 6)
    spelled = {
        "vwgt": [1] * 600,
        "adjwgt": [1] * len(plain["adjncy"]),
        "tpwgts": [1 / 6] * 6,
        "ubvec": [1.03],
    }
    assert library.divide(plain | spelled | {"options": options({})}) == library.divide(plain)


def test_edge_weights_follow_lists_that_are_mended(library: Library) -> None:
    rng = random.Random(1)
    lists = [[v] * rng.randrange(2) for v in GRID]
    for u, v in GRID.edges:
        for tail, head in rng.choices([(u, v), (v, u)], k=rng.randint(1, 3)):
            lists[tail].append(head)
    adjwgt = [edge_weight(u, v) for u in GRID for v in lists[u]]
    cut, part = library.divide(graph_arguments(lists, 4, adjwgt=adjwgt))
    assert cut == cut_of(GRID, part, edge_weight)


@pytest.mark.parametrize("version", [0, 1], ids=["METIS 5.1", "METIS 5.2"])
def test_options_in_the_slots_of_either_version(library: Library, version: int) -> None:
    seed, contig, ufactor = 8 + version, 11 + version, 16 + version

    def parts(graph: nx.Graph, slots: dict[int, int], **more: Any) -> list[int]:
        return library.divide(graph_arguments(sorted_lists(graph), 3, options=options(slots), **more))[1]

    assert parts(GRID, {seed: 7}) == parts(GRID, {seed: 7}) != parts(GRID, {})
    assert Counter(parts(GRID, {ufactor: 1}, tpwgts=[0.5, 0.25, 0.25])) == {0: 300, 1: 150, 2: 150}
    assert Counter(parts(GRID, {ufactor: 500}, ubvec=[1.001])) == {0: 200, 1: 200, 2: 200}
    # A star's parts cannot be both balanced and connected.
    star = nx.star_graph(29)
    assert set(Counter(parts(star, {})).values()) == {10}
    assert are_connected(star, parts(star, {contig: 1}))


def test_without_a_metis_what_is_not_served_is_refused(
    library: Library, capfd: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch
) -> None:
    good = graph_arguments([[1], [0]], 2)
    broken: list[Arguments] = [
        *({name: None} for name in ("nvtxs", "ncon", "xadj", "adjncy", "nparts", "edgecut", "part")),
        *({name: [number]} for name in ("ncon", "nparts") for number in (0, -1)),
        *({name: [1, -1]} for name in ("adjncy", "vwgt", "adjwgt")),
        {"adjncy": [1, 2], "nparts": [3]},
    ]
    unserved: list[Arguments] = [
        {"ncon": [2], "vwgt": [1] * 4},
        {"options": options({1: 1})},
        {"nparts": [3]},
        {"adjwgt": [2, 3]},
        *({"tpwgts": shares} for shares in ([1, 0], [3, 4], [math.nan, 1])),
        *({"ubvec": [ratio]} for ratio in (0.5, math.nan)),
    ]
    assert library.call("METIS_PartGraphKway", good)[0] == OK
    assert library.call("METIS_PartGraphKway", good | unserved[0])[0] == ERROR_INPUT
    assert capfd.readouterr() == ("", "")
    monkeypatch.setenv("PLANSEP_LOG", "1")
    for fault in broken + unserved:
        assert library.call("METIS_PartGraphKway", good | fault)[0] == ERROR_INPUT, fault
        assert ("not forwarded" if fault in unserved else "not valid") in capfd.readouterr().err, fault


def slow_dual(elements: Lists, common: int) -> list[list[int]]:
    sets = list(map(set, elements))
    graph = nx.empty_graph(len(sets))
    for (e, one), (f, other) in combinations(enumerate(sets), 2):
        if len(one & other) >= max(1, min(common, len(one) - 1, len(other) - 1)):
            graph.add_edge(e, f)
    return sorted_lists(graph)


def slow_nodal(elements: Lists, nodes: int) -> list[list[int]]:
    return [sorted({v for row in elements if u in row for v in row} - {u}) for u in range(nodes)]


@pytest.mark.parametrize("base", [0, 1])
def test_the_graphs_of_random_meshes(library: Library, base: int) -> None:
    rng = random.Random(base)
    for count, nodes in ((0, 0), (1, 1), (30, 50), (250, 40)):
        # In the largest mesh, the first few nodes are hubs.
        odds = [1 / (1 + node) for node in range(nodes)]
        elements = [rng.choices(range(nodes), odds, k=rng.randrange(9)) for _ in range(count)]
        assert library.graph_of(elements, nodes, None, base) == slow_nodal(elements, nodes)
        for common in (0, 2, 3, 4):
            assert library.graph_of(elements, nodes, common, base) == slow_dual(elements, common)


def test_tetrahedra_round_one_edge_take_no_quadratic_time(library: Library) -> None:
    count, started = 100_000, time.process_time()
    lists = library.graph_of([[0, 1, 2 + e, 3 + e] for e in range(count)], count + 3, 3)
    assert lists[1:-1] == [[e - 1, e + 1] for e in range(1, count - 1)]
    assert time.process_time() - started < 10


@pytest.mark.parametrize("base", [0, 1])
@pytest.mark.parametrize("kind", ["Dual", "Nodal"])
def test_the_parts_of_a_mesh(library: Library, kind: str, base: int) -> None:
    squares = [[v, v + 1, v + 14, v + 13] for v in range(12 * 13) if v % 13 < 12]
    nodes = 13 * 13
    common = {"ncommon": [2]} if kind == "Dual" else {}
    request = {"vwgt": None, "vsize": None, **common, "nparts": [4], "tpwgts": None, "options": None}
    outputs = {"objval": room(1), "epart": room(len(squares)), "npart": room(nodes)}
    arguments = mesh_arguments(squares, nodes, base) | request | outputs
    status, (cut, of_element, of_node) = library.call(f"METIS_PartMesh{kind}", arguments)
    if kind == "Dual":
        lists, divided, induced = slow_dual(squares, 2), of_element, of_node
        members = [[e for e, square in enumerate(squares) if v in square] for v in range(nodes)]
    else:
        lists, divided, induced, members = slow_nodal(squares, nodes), of_node, of_element, squares
    assert status == OK and (cut[0], divided) == library.divide(graph_arguments(lists, 4, base))
    for part, row in zip(induced, members, strict=True):
        votes = Counter(divided[member] for member in row)
        assert votes[part] == max(votes.values())
    for fault in ({"nn": [nodes - 1]}, {"ne": [-1]}, {"eind": None}, {"npart": None}):
        assert library.call(f"METIS_PartMesh{kind}", arguments | fault)[0] == ERROR_INPUT, fault
