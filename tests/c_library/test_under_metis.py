"""METIS's own programs with the library preloaded: what it serves, and what it passes on."""

import re
import shutil
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx
import pytest

pytestmark = pytest.mark.skipif(not shutil.which("gpmetis"), reason="needs Debian's package metis")

SIDE = 30
SQUARES = [[v, v + 1, v + SIDE + 1, v + SIDE] for v in range(SIDE * (SIDE - 1)) if (v + 1) % SIDE]
NODAL = nx.Graph((u, v) for square in SQUARES for u in square for v in square if u < v)
DUAL = nx.convert_node_labels_to_integers(nx.grid_2d_graph(SIDE - 1, SIDE - 1))


class Run(NamedTuple):
    printed: str
    log: list[str]
    # The numbers in each file that was written, by its name.
    files: dict[str, list[int]]


Runner = Callable[..., Run]


@pytest.fixture
def run(shell: Any, install: Callable[[int], Path], tmp_path: Path) -> Runner:
    def write(name: str, header: str, rows: list[list[int]]) -> None:
        lines = [header, *(" ".join(map(str, row)) for row in rows)]
        (tmp_path / name).write_text("\n".join(lines) + "\n")

    lists = [[u + 1 for u in NODAL[v]] for v in sorted(NODAL)]
    size = f"{len(NODAL)} {NODAL.number_of_edges()}"
    write("graph", size, lists)
    write("two_weights", f"{size} 010 2", [[1, 1 + v % 7, *row] for v, row in enumerate(lists)])
    write("mesh", str(len(SQUARES)), [[v + 1 for v in square] for square in SQUARES])

    def run(command: str, preloaded: bool = True) -> Run:
        start = f"PLANSEP_LOG=1 LD_PRELOAD={install(32)}/lib/libplansep_metis.so" if preloaded else ""
        done = shell(f"rm -f *part.*; {start} {command}")
        files = {path.name: list(map(int, path.read_text().split())) for path in tmp_path.glob("*part.*")}
        return Run(
            done.stdout, [line for line in done.stderr.splitlines() if "SetDefault" not in line], files
        )

    return run


@pytest.mark.parametrize(
    ("command", "call", "file", "graph", "tolerance"),
    [
        ("gpmetis graph", "PartGraphKway", "graph.part.6", NODAL, 0.03),
        ("gpmetis -contig -ufactor=10 -seed=3 graph", "PartGraphKway", "graph.part.6", NODAL, 0.01),
        ("gpmetis -ptype=rb graph", "PartGraphRecursive", "graph.part.6", NODAL, 0.001),
        ("mpmetis -ncommon=2 mesh", "PartMeshDual", "mesh.epart.6", DUAL, 0.03),
        ("mpmetis -gtype=nodal mesh", "PartMeshNodal", "mesh.npart.6", NODAL, 0.03),
    ],
)
def test_served(run: Runner, command: str, call: str, file: str, graph: nx.Graph, tolerance: float) -> None:
    done = run(f"{command} 6")
    part = done.files[file]
    cut = sum(part[u] != part[v] for u, v in graph.edges)
    assert re.findall(r"Edgecut: (\d+)", done.printed) == [str(cut)]
    assert len(done.log) == 1 and f"METIS_{call}: {len(graph)} vertices in 6 parts, cut {cut}," in done.log[0]
    sizes = Counter(part)
    assert sorted(sizes) == list(range(6)) and max(sizes.values()) <= (1 + tolerance) * -(-len(graph) // 6)
    assert all(nx.is_connected(graph.subgraph(v for v in graph if part[v] == p)) for p in sizes)


@pytest.mark.parametrize(
    "command",
    [
        "gpmetis two_weights 4",
        "gpmetis -ptype=rb two_weights 4",
        "gpmetis -objtype=vol graph 4",
        "gpmetis graph 901",
        "mpmetis -objtype=vol -ncommon=2 mesh 4",
        "mpmetis -objtype=vol -gtype=nodal mesh 4",
    ],
)
def test_a_forwarded_request_gets_exactly_metiss_answer(run: Runner, command: str) -> None:
    done = run(command)
    assert len(done.log) == 1 and "forwarded to the next METIS, which returned 1" in done.log[0]
    assert done.files and done.files == run(command, preloaded=False).files


def test_a_request_passes_through_two_copies_of_the_library(
    run: Runner, shell: Any, install: Callable[[int], Path]
) -> None:
    library = install(32) / "lib/libplansep_metis.so"
    shell(f"cp {library} copy.so")
    done = run(f"LD_PRELOAD='{library} ./copy.so' gpmetis two_weights 4")
    assert len(done.log) == 2 and done.files == run("gpmetis two_weights 4", preloaded=False).files
