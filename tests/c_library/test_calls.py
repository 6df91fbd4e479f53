"""Orders and separators, at both widths of an index, against the command and the definition of a separator."""

import ctypes
import random
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from typing import Any

import networkx as nx
import pytest

OK, ERROR_INPUT = 1, -2
SEPARATOR = 2
UNWRITTEN = -77
ORDER, SEPARATE = "METIS_NodeND", "METIS_ComputeVertexSeparator"

Numbers = Sequence[int] | None


@dataclass
class Library:
    functions: ctypes.CDLL
    bits: int

    def call(self, name: str, *arguments: Numbers) -> tuple[int, list[Any]]:
        """The status, and each array afterwards."""
        index = ctypes.c_int32 if self.bits == 32 else ctypes.c_int64
        arrays = [None if values is None else (index * len(values))(*values) for values in arguments]
        status = getattr(self.functions, name)(*arrays)
        return status, [None if array is None else list(array) for array in arrays]

    def answer(
        self,
        name: str,
        lists: list[list[int]],
        weights: Numbers = None,
        options: Numbers = None,
        base: int = 0,
    ) -> list[list[int]]:
        """The two outputs of a call that must succeed, and leave its inputs and all beyond its outputs alone."""
        n = len(lists)
        starts = list(accumulate(map(len, lists), initial=base))
        inputs = [[n], starts, [v + base for row in lists for v in row], weights, options]
        room = [[UNWRITTEN] * (length + 1) for length in (n if name == ORDER else 1, n)]
        status, after = self.call(name, *inputs, *room)
        assert status == OK and after[:5] == inputs
        assert [output.pop() for output in after[5:]] == [UNWRITTEN] * 2
        return after[5:]


@pytest.fixture(params=[32, 64])
def library(request: pytest.FixtureRequest, install: Callable[[int], Path]) -> Library:
    return Library(ctypes.CDLL(str(install(request.param) / "lib/libplansep_metis.so")), request.param)


def lists_of(graph: nx.Graph) -> list[list[int]]:
    numbered = nx.convert_node_labels_to_integers(graph)
    return [sorted(numbered[v]) for v in numbered]


def read_lists(path: Path) -> list[list[int]]:
    rows = [row for row in path.read_text().splitlines() if not row.startswith("%")]
    return [[int(word) - 1 for word in row.split()] for row in rows[1:]]


def check_order(n: int, vertex_at: list[int], position_of: list[int]) -> None:
    assert sorted(vertex_at) == list(range(n))
    assert [position_of[v] for v in vertex_at] == list(range(n))


def check_separator(lists: list[list[int]], weights: list[int], size: list[int], sides: list[int]) -> None:
    loads = [sum(w for w, side in zip(weights, sides, strict=True) if side == label) for label in range(3)]
    assert set(sides) <= {0, 1, SEPARATOR} and size == [loads[SEPARATOR]]
    assert 5 * max(loads[:SEPARATOR]) <= 3 * sum(weights)
    assert not any({sides[u], sides[v]} == {0, 1} for u, row in enumerate(lists) for v in row)


@pytest.mark.parametrize("graph", ["delaunay 3000", "streets 3000", "grid 22500"])
def test_the_order_is_that_of_the_command(library: Library, graph: str, shell: Any, tmp_path: Path) -> None:
    shell(f"plansep generate {graph} -o g.graph && plansep order g.graph -o g.iperm")
    lists = read_lists(tmp_path / "g.graph")
    vertex_at, position_of = library.answer(ORDER, lists)
    check_order(len(lists), vertex_at, position_of)
    assert position_of == list(map(int, (tmp_path / "g.iperm").read_text().split()))


def test_every_small_graph(library: Library) -> None:
    rng = random.Random(1)
    for lists in map(lists_of, nx.graph_atlas_g()):
        n = len(lists)
        for weights in (None, [rng.choice([0, 1, 2, 50]) for _ in lists], [0] * n):
            check_order(n, *library.answer(ORDER, lists, weights))
            check_separator(lists, weights or [1] * n, *library.answer(SEPARATE, lists, weights))


def test_loops_repeats_and_one_sided_entries_are_mended(library: Library) -> None:
    rng = random.Random(2)
    graph = nx.convert_node_labels_to_integers(nx.triangular_lattice_graph(20, 30))
    lists = [[v] * rng.randrange(3) for v in graph]
    for u, v in graph.edges:
        for tail, head in rng.choices([(u, v), (v, u)], k=rng.randint(1, 3)):
            lists[tail].append(head)
    check_order(len(lists), *library.answer(ORDER, lists))
    size, sides = library.answer(SEPARATE, lists)
    check_separator(lists_of(graph), [1] * len(lists), size, sides)
    assert size[0] ** 2 <= 8 * len(lists)


@pytest.mark.parametrize("slot", [17, 18], ids=["METIS 5.1", "METIS 5.2"])
def test_the_first_offset_tells_the_numbering(library: Library, slot: int) -> None:
    lists = lists_of(nx.grid_2d_graph(20, 30))
    options = [1 if index == slot else -1 for index in range(40)]
    from_zero = library.answer(ORDER, lists)
    assert library.answer(ORDER, lists, options=options) == from_zero
    assert library.answer(ORDER, lists, options=options, base=1) == [
        [v + 1 for v in row] for row in from_zero
    ]
    assert library.answer(SEPARATE, lists, options=options, base=1) == library.answer(SEPARATE, lists)


@pytest.mark.parametrize("name", [ORDER, SEPARATE])
def test_bad_arrays_get_a_status_and_nothing_else(
    library: Library, name: str, capfd: pytest.CaptureFixture[str]
) -> None:
    most = 2 ** (library.bits - 1) - 1
    room = [UNWRITTEN] * 2
    good = {
        "n": [2],
        "starts": [0, 1, 2],
        "heads": [1, 0],
        "weights": None,
        "options": None,
        "first": room,
        "second": room,
    }
    faults: list[dict[str, Numbers]] = [
        *({"n": n} for n in (None, [-1], [most])),
        *({"starts": starts} for starts in (None, [0, 2, 1], [2, 3, 4], [-1, 0, 1], [0, -most, 2])),
        *({"heads": heads} for heads in (None, [1, 2], [-1, 0], [most, 0], [-most - 1, 0])),
        *({"starts": [1, 2, 3], "heads": heads} for heads in ([2, 0], [3, 1], [-most - 1, 1])),
        {"weights": [1, -1]},
        {"first": None},
        {"second": None},
    ]
    if library.bits == 64:
        faults += [{"heads": [2**32 + 1, 0]}, {"starts": [0, 1, 2**32 + 2]}, {"n": [2**32 + 2]}]
    assert library.call(name, *good.values())[0] == OK
    for fault in faults:
        arguments = list({**good, **fault}.values())
        assert library.call(name, *arguments) == (ERROR_INPUT, arguments), fault
    assert capfd.readouterr() == ("", "")


def test_a_separator_too_heavy_for_an_index_is_refused(library: Library) -> None:
    # Two sides of a complete graph cannot both have vertices, so two of the five are in the separator.
    heads = [v for row in lists_of(nx.complete_graph(5)) for v in row]
    weights = [2 ** (library.bits - 2)] * 5
    arguments = [[5], [0, 4, 8, 12, 16, 20], heads, weights, None, [UNWRITTEN], [UNWRITTEN] * 5]
    assert library.call(SEPARATE, *arguments) == (ERROR_INPUT, arguments)


def test_suitesparses_names_always_have_64_bits(library: Library) -> None:
    lists = lists_of(nx.grid_2d_graph(20, 30))
    inputs = [[600], list(accumulate(map(len, lists), initial=0)), [v for row in lists for v in row]]
    wide = Library(library.functions, 64)
    for name, length in ((ORDER, 600), (SEPARATE, 1)):
        status, after = wide.call(f"SuiteSparse_metis_{name}", *inputs, None, None, [0] * length, [0] * 600)
        assert status == OK and after[5:] == library.answer(name, lists)


@pytest.mark.parametrize(("flag", "value"), [("effort", "best"), ("aim", "height")])
def test_the_environment_stands_for_the_flags(
    library: Library, flag: str, value: str, shell: Any, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    shell(f"plansep generate streets 1000 -o g.graph && plansep order g.graph --{flag} {value} -o g.iperm")
    lists = read_lists(tmp_path / "g.graph")
    default = library.answer(ORDER, lists)[1]
    monkeypatch.setenv(f"PLANSEP_{flag.upper()}", "unknown")
    assert library.answer(ORDER, lists)[1] == default
    monkeypatch.setenv(f"PLANSEP_{flag.upper()}", value)
    expected = list(map(int, (tmp_path / "g.iperm").read_text().split()))
    assert library.answer(ORDER, lists)[1] == expected != default


def test_an_empty_array_may_be_null(library: Library) -> None:
    assert library.call(ORDER, [0], [0], None, None, None, None, None)[0] == OK
    status, arrays = library.call(ORDER, [2], [0, 0, 0], None, None, None, [0, 0], [0, 0])
    assert status == OK
    check_order(2, *arrays[5:])


def test_the_default_options(library: Library) -> None:
    assert library.call("METIS_SetDefaultOptions", [5] * 41) == (OK, [[-1] * 40 + [5]])
    assert library.call("METIS_SetDefaultOptions", None)[0] == ERROR_INPUT


def test_calls_from_several_threads_agree(library: Library) -> None:
    lists = lists_of(nx.grid_2d_graph(150, 150))
    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(lambda _: library.answer(ORDER, lists), range(3)))
    assert answers == [library.answer(ORDER, lists)] * 3
