"""Which numbers count, and how: objects go by the rules of files."""

import math
import random
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp

import plansep
from support import check_separation, planar


@pytest.mark.parametrize("spelled", [float, repr])
def test_long_floats_are_rounded_with_a_note(spelled):
    graph, rng = planar(0), random.Random(0)
    nx.set_edge_attributes(
        graph, {edge: rng.random() * 10 ** rng.randint(-3, 3) for edge in graph.edges}, "weight"
    )
    given = [(u, v, spelled(length)) for u, v, length in graph.edges(data="weight")]
    source, sink = given[0][0], given[-1][1]
    paths, flow = plansep.sssp(given, source), plansep.maxflow(given, source, sink)
    assert dict(paths.distance) == pytest.approx(
        nx.single_source_dijkstra_path_length(graph, source), rel=1e-9
    )
    assert flow.value == pytest.approx(nx.maximum_flow_value(graph, source, sink, "weight"), rel=1e-9)
    assert "rounded" in paths.notes[0] and "rounded" in flow.notes[0]
    for call in (plansep.girth, plansep.labels, plansep.mincut):
        with pytest.raises(plansep.InputError, match="exact=True"):
            call(given, exact=True)


def test_rounded_weights_keep_their_type():
    graph = nx.path_graph(9)
    for third in (1 / 3, Fraction(1, 3), Decimal(1) / 3):
        result = plansep.separate(graph, weights=[third * 10 ** (v % 7) for v in graph])
        assert type(result.total_weight) is type(third) and "rounded" in result.notes[0]
        assert float(result.total_weight) == pytest.approx(1111122 / 3)
    check_separation(graph, plansep.separate(graph, weights=[f" {v}" for v in graph]), 2 / 3, lambda v: v)


@pytest.mark.parametrize("no_limit", [None, math.inf, math.nan, 1e30, 10**30, "inf", ""])
def test_unlimited_capacities(no_limit):
    arcs = [("s", "a", no_limit), ("a", "t", 5), ("s", "t", 4)]
    result = plansep.maxflow(arcs, "s", "t", directed=True)
    assert result.flow == {("s", "a"): 5, ("a", "t"): 5, ("s", "t"): 4} and "unlimited" in result.notes[0]
    assert plansep.mincut(arcs).value == 9
    with pytest.raises(plansep.UnlimitedError):
        plansep.maxflow(arcs, "s", "a")
    with pytest.raises(plansep.UnlimitedError):
        plansep.mincut([*arcs, ("t", "a", no_limit)])


def test_the_attribute_is_named_and_the_others_are_noted():
    graph = nx.Graph(
        [(0, 1, {"length": 300, "capacity": 7, "speed": "50", "name": ["A", "B"], "oneway": True})]
    )
    paths, flow = plansep.sssp(graph, 0), plansep.maxflow(graph, 0, 1)
    assert (paths.distance[1], paths.length_attribute) == (300, "length")
    assert (flow.value, flow.capacity_attribute) == (7, "capacity")
    assert "speed" in paths.notes[0] and "oneway" not in paths.notes[0]
    assert plansep.sssp(graph, 0, length="speed").distance[1] == 50
    assert plansep.sssp(graph, 0, length=[2]).length_attribute is None
    assert plansep.reach([(0, 1, {"weight": "heavy"})], 0).reached == 2


def test_an_absent_weight_counts_as_in_networkx():
    graph = nx.Graph([(0, 1, {"weight": 2.5}), (1, 2)])
    result = plansep.sssp(graph, 0)
    assert result.distance == nx.single_source_dijkstra_path_length(graph, 0) and "count 1" in result.notes[0]


def test_reverse_cost():
    rows = [(1, 2, {"cost": 4, "reverse_cost": -1}), (3, 2, {"cost": 9, "reverse_cost": 0.5})]
    assert plansep.sssp(rows, 1).distance == {1: 0, 2: 4, 3: 4.5}
    assert plansep.reach(rows, 3).members == [2, 3]
    assert plansep.sssp(rows, 3, length=1).distance == {1: math.inf, 2: 1, 3: 0}


@pytest.mark.parametrize("directed", [None, True, False])
@pytest.mark.parametrize("shape", ["symmetric", "triangular", "repeated"])
def test_a_general_matrix_file_is_its_matrix(tmp_path, shape, directed):
    matrix = sp.coo_array(nx.to_scipy_sparse_array(planar(2)) / 10)
    if shape == "triangular":
        matrix = sp.triu(matrix)
    if shape == "repeated":
        rows, columns = np.tile(matrix.row, 2), np.tile(matrix.col, 2)
        matrix = sp.coo_array((np.append(matrix.data, [0.2] * matrix.nnz), (rows, columns)))
    scipy.io.mmwrite(path := tmp_path / "matrix.mtx", matrix, symmetry="general")

    def answers(graph, first):
        return [
            np.asarray(plansep.sssp(graph, first, directed=directed).distance).tolist(),
            plansep.girth(graph, directed=directed).weight,
            plansep.maxflow(graph, first, first + 20, directed=directed).value,
            plansep.mincut(graph, capacity=2, directed=directed).value,
        ]

    assert answers(path, 1) == answers(matrix, 0)


def test_a_files_labels_and_names(tmp_path):
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, dict(enumerate(["mill", "inn", "inn", "quay"])), "name")
    nx.set_node_attributes(graph, dict(enumerate("abcd")), "code")
    nx.write_graphml(graph, path := tmp_path / "town.graphml")
    for given in (path, graph):
        result = plansep.sssp(given, "quay")
        assert result.distance == {0: 3, 1: 2, 2: 1, 3: 0} and result.distance["mill"] == 3
        with pytest.raises(plansep.InputError, match="several"):
            plansep.sssp(given, "inn")
    assert plansep.embed(plansep.File(path, name_attribute="code")).nodes == list("abcd")


def test_a_files_delimiter_and_header(tmp_path):
    (path := tmp_path / "town.txt").write_text("a,1|b\nb|c\n")
    assert plansep.embed(plansep.File(path, delimiter="|", header=False)).nodes == ["a,1", "b", "c"]
    assert plansep.embed(plansep.File(path, delimiter="|", header=True)).nodes == ["b", "c"]
    with pytest.raises(plansep.InputError, match="one ASCII character"):
        plansep.embed(plansep.File(path, delimiter="||"))


@pytest.mark.parametrize("numbered", [False, True])
def test_many_distances_at_once(numbered):
    graph = planar(4, directed=True)
    graph = nx.convert_node_labels_to_integers(graph) if numbered else graph
    labels, known, nodes = plansep.labels(graph), nx.floyd_warshall_numpy(graph), list(graph)
    sources, targets = np.random.default_rng(0).integers(len(graph), size=(2, 3000))
    found = labels.distances([nodes[v] for v in sources], (nodes[v] for v in targets))
    assert np.array_equal(found, known[sources, targets]) and np.isinf(found).any()
    assert np.array_equal([labels.distances(v, nodes) for v in nodes], known)
    array = np.arange(len(nodes)) if numbered else np.fromiter(nodes, object)
    assert np.array_equal(labels.distances(array[:, None], array), known)
    assert labels.distances([], []).shape == (0,)
