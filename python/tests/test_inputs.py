import copy
import pickle
import random
from collections import defaultdict
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp
from scipy.sparse.csgraph import dijkstra

import plansep
from support import check_separation, planar

CALLS = [plansep.separate, plansep.order, plansep.embed, plansep.decompose, plansep.scc, plansep.girth]


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "bsr", "dia"])
@pytest.mark.parametrize("kind", ["array", "matrix"])
def test_every_sparse_format(form, kind):
    graph = nx.convert_node_labels_to_integers(planar(0, side=6, directed=True))
    rows = nx.to_scipy_sparse_array(graph) + sp.identity(36)
    matrix = getattr(sp, f"{form}_{kind}")(rows.tobsr((2, 2)) if form == "bsr" else rows)
    result = plansep.separate(matrix)
    check_separation(graph, result, 2 / 3)
    assert result.edges == graph.to_undirected().number_of_edges()
    assert np.array_equal(plansep.sssp(matrix, 4).distance, dijkstra(rows, indices=4))


@pytest.mark.parametrize("index", [np.int32, np.int64])
@pytest.mark.parametrize("form", ["csr", "coo"])
def test_an_untidy_matrix_is_read_as_scipy_does_and_left_alone(index, form):
    data, columns, offsets = [4, 1, -9, 2, 0], [2, 1, 0, 1, 3], [0, 4, 4, 5, 5]
    matrix = sp.csr_array((data, np.array(columns, index), np.array(offsets, index))).asformat(form)
    before = pickle.dumps(matrix)
    assert list(plansep.sssp(matrix, 0).distance.values()) == [0, 3, 4, 4]
    assert plansep.sssp(matrix, 3, directed=False).distance[1] == 7
    assert [call(matrix).edges for call in CALLS] == [3] * len(CALLS)
    assert pickle.dumps(matrix) == before


def test_a_symmetric_matrix_is_undirected():
    ring = nx.to_scipy_sparse_array(nx.cycle_graph(5))
    assert plansep.girth(ring).weight == 5 and plansep.girth(ring, directed=True).weight == 2
    assert plansep.maxflow(ring, 0, 2).value == 2 and plansep.maxflow(ring, 0, 2, capacity=3).value == 6


def test_edge_arrays_and_lists():
    edges = [(30, -1), (-1, 7), (7, 7), (7, 10**12), (-1, 30)]
    for given in (edges, iter(edges), np.array(edges), np.array(edges, float), np.array(edges, object)):
        result = plansep.sssp(given, 30, length=[5, 1, 1, 1, 2])
        assert list(result.distance.items()) == [(-1, 2), (7, 3), (30, 0), (10**12, 4)]
    assert plansep.reach(np.array([["b", "a"], ["a", "c"]]), "a", directed=True).members == ["a", "c"]
    assert plansep.order(np.array([[2, 0], [0, 1]], np.uint8)).nodes == range(3)


def test_parallel_edges():
    graph = nx.MultiDiGraph([(0, 1, {"weight": 2}), (0, 1, {"weight": 5}), (1, 0, {"weight": 1})])
    assert plansep.sssp(graph, 0).distance[1] == 2 and plansep.maxflow(graph, 0, 1).value == 7
    assert plansep.maxflow(graph, 0, 1, directed=False).value == 8
    assert plansep.maxflow(nx.MultiGraph([(0, 1), (0, 1)]), 0, 1).value == 2


@pytest.mark.parametrize("empty", [[], nx.Graph(), sp.csr_array((0, 0)), np.empty((0, 2), int)])
def test_the_empty_graph(empty):
    assert [call(empty).vertices for call in [*CALLS, plansep.labels]] == [0] * (len(CALLS) + 1)


def test_the_callers_objects_stay_as_they_were():
    graph, weights = planar(0), defaultdict(int)
    before = copy.deepcopy(graph)
    for call in CALLS:
        call(graph)
    plansep.separate(graph, weights=weights)
    assert list(graph.adjacency()) == list(before.adjacency()) and graph.nodes == before.nodes
    assert not weights


def test_files(tmp_path):
    path = tmp_path / "roads.csv"
    path.write_text("id,from,to,km\n1,a,b,0.1\n2,b,7,0.2\n3,b,a,4\n4,x,y,1\n")
    file = plansep.File(path, columns=("from", "to"), largest_component=True)
    result = plansep.sssp(file, 7, length="km")
    assert result.distance == {"a": 0.3, "b": 0.2, 7: 0} and any("merged" in note for note in result.notes)
    (tmp_path / "two.g6").write_text("Bw\nC~\n")
    assert plansep.girth(plansep.File(tmp_path / "two.g6", index=1), length=2).weight == 6
    with pytest.raises(plansep.InputError, match="several graphs"):
        plansep.embed(tmp_path / "two.g6")
    (tmp_path / "net.max").write_text("p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n")
    assert plansep.maxflow(str(tmp_path / "net.max")).flow == {(1, 2): 4, (2, 3): 4}


@pytest.mark.parametrize(
    ("lengths", "total"),
    [
        ([2**59, 1], 2**59 + 1),
        ([0.1, 0.2], 0.3),
        ([1, 2.0], 3.0),
        ([1e-30, 2e-30], 3e-30),
        ([0.1234567890123456, 1.0], 1.1234567890123456),
        (np.array([0.1, 0.2], np.float32), 0.3),
        (np.array([True, True]), 2),
        ([Decimal("0.10000000000000001"), 1], Decimal("1.10000000000000001")),
        ([Fraction(1, 8), -2], Fraction(-15, 8)),
    ],
)
def test_numbers_are_exact_and_keep_their_type(lengths, total):
    distance = plansep.sssp([(0, 1), (1, 2)], 0, length=lengths, directed=True).distance
    assert distance[2] == total and type(distance[2]) is type(total)
    assert np.asarray(distance)[2] == float(total)


@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_floats_count_as_they_print(kind):
    rng = random.Random(0)
    for _ in range(300):
        digits, places = rng.randint(1, 9 if kind is np.float32 else 17), rng.randint(0, 25)
        value = kind(f"{rng.randrange(10**digits)}e-{places}")
        total = plansep.sssp([(0, 1), (1, 2), (2, 3)], 0, length=np.full(3, value)).distance[3]
        assert total == float(3 * Fraction(str(value)))
