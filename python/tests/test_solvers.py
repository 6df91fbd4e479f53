"""What solvers ask of `order` and `separate`: last vertices, unknowns, meshes and light separators."""

from itertools import combinations
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pytest

import plansep


def figures(graph: Any, sequence: list[Any]) -> tuple[int, float]:
    """The nonzeros and the mean search space, by eliminating one vertex after the other."""
    position = {v: at for at, v in enumerate(sequence)}
    columns = [{position[u] for u in graph[v] if position[u] > position[v]} for v in sequence]
    for column in filter(None, columns):
        columns[min(column)] |= column - {min(column)}
    searched = [0] * len(columns)
    for at, column in reversed(list(enumerate(columns))):
        searched[at] = len(column) + (searched[min(column)] if column else 0)
    return sum(map(len, columns)), sum(searched) / len(searched)


def test_the_last_vertices_come_last() -> None:
    graph, last = nx.grid_2d_graph(20, 20), [(7, 3), (0, 0), (19, 4)]
    found = plansep.order(graph, last=iter(last))
    assert found.sequence[-3:] == last
    assert (found.nonzeros, found.mean_search_space) == figures(graph, found.sequence)
    assert plansep.order(nx.path_graph(9), last=np.array([4, 2])).sequence[-2:] == [4, 2]


def test_the_aim_height_cuts_a_path() -> None:
    path = nx.path_graph(2000)
    assert plansep.order(path, aim="height").height <= 22 < plansep.order(path).height


def test_weights_are_numbers_of_unknowns() -> None:
    graph = nx.grid_2d_graph(9, 9)
    counts = dict(zip(graph, np.random.default_rng(3).integers(1, 5, len(graph)).tolist(), strict=True))
    nx.set_node_attributes(graph, counts, "unknowns")
    unknowns = {v: [(v, i) for i in range(count)] for v, count in counts.items()}
    expanded = nx.Graph(pair for u, v in graph.edges for pair in combinations(unknowns[u] + unknowns[v], 2))
    for weights in ("unknowns", counts, np.array(list(counts.values()), float)):
        found = plansep.order(graph, weights=weights)
        sequence = [unknown for v in found.sequence for unknown in unknowns[v]]
        assert (found.nonzeros, found.mean_search_space) == figures(expanded, sequence)


def test_the_weights_of_a_file_count_only_on_request(tmp_path: Path) -> None:
    path = tmp_path / "g.graph"
    path.write_text("3 3 10\n0 2 3\n3 1 3\n4 1 2\n")
    assert plansep.order(path).nonzeros == 3
    found = plansep.order(path, weights="1")
    assert found.nonzeros == 8 * 7 // 2 and "0 counts as one unknown" in found.notes[0]


@pytest.mark.parametrize(
    ("keywords", "error", "says"),
    [
        ({"last": "ab"}, TypeError, "list of vertices"),
        ({"last": np.array([True, False, True])}, TypeError, "mask"),
        ({"last": ["a", "z"]}, plansep.InputError, "last: the graph has no vertex 'z'"),
        ({"last": ["b", "a", "b"]}, plansep.InputError, "'b' is listed twice"),
        ({"weights": [1, 2.5, 1]}, plansep.InputError, "'b' has a weight that is no whole number"),
        ({"weights": [1, -2, 1]}, plansep.InputError, "'b' has a negative weight"),
        ({"weights": 2**31}, plansep.InputError, "unknowns are more than the limit"),
        ({"aim": "low"}, ValueError, "aim"),
    ],
)
def test_bad_keywords_are_refused(keywords: dict[str, Any], error: type[Exception], says: str) -> None:
    with pytest.raises(error, match=says):
        plansep.order(nx.path_graph("abc"), **keywords)


def test_a_mesh_is_ordered_for_its_stiffness_matrix(tmp_path: Path) -> None:
    side = 12
    starts = [side * row + column for row in range(side - 1) for column in range(side - 1)]
    cells = [[v, v + 1, v + side + 1, v + side] for v in starts]
    matrix = nx.Graph(pair for cell in cells for pair in combinations(cell, 2))
    points = [f"{v // side} {v % side} 0" for v in range(side**2)]
    faces = [" ".join(map(str, [4, *cell])) for cell in cells]
    path = tmp_path / "m.off"
    path.write_text("\n".join(["OFF", f"{len(points)} {len(faces)} 0", *points, *faces, ""]))
    for mesh in (plansep.from_faces(cells), path):
        found = plansep.order(mesh, strict=True)
        assert (found.nonzeros, found.mean_search_space) == figures(matrix, found.sequence)
        assert found.planar and found.edges == 2 * side * (side - 1)
        assert "stiffness matrix" in found.notes[0]
        assert plansep.separate(mesh).notes == []
    assert plansep.order(plansep.from_faces([[0, 1, 2], [1, 2, 3]])).notes == []
    with pytest.raises(plansep.InputError, match="largest element has 5000 corners"):
        plansep.order(plansep.from_faces([range(5000)]))


def test_a_light_separator_avoids_the_heavy_waist() -> None:
    graph = nx.contracted_nodes(nx.grid_2d_graph(2, 21), (0, 10), (1, 10), self_loops=False)
    weights = {v: 12.5 if v == (0, 10) else 1 for v in graph}
    assert plansep.separate(graph, weights=weights).separator_weight == 12.5
    light = plansep.separate(graph, weights=weights, minimise="weight")
    assert light.separator_weight == sum(weights[v] for v in light.separator) == 2
    with pytest.raises(plansep.InputError, match="minimise applies to the method 'small', not 'path'"):
        plansep.separate(graph, method="path", minimise="weight")
