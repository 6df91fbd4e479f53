"""`partition`, against NetworkX. Cuts are pinned only where one answer is plainly the best."""

import doctest
import math
import pickle
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import plansep
from support import planar


def check(graph, found, k, weight=lambda v: 1, cost=None):
    assert len(found.members) == k and all(found.members)
    assert {v: own for own, members in enumerate(found.members) for v in members} == dict(found.part)
    crossing = [data for u, v, data in graph.edges(data=True) if found.part[u] != found.part[v]]
    assert found.cut == sum(data[cost] if cost else 1 for data in crossing)
    assert found.part_weights == [sum(map(weight, members)) for members in found.members]
    pieces = [nx.number_connected_components(nx.Graph(graph.subgraph(own))) for own in found.members]
    assert found.disconnected_parts == sum(count > 1 for count in pieces)


@pytest.mark.parametrize("k", [1, 2, 5, 49])
def test_parts_are_balanced_and_keep_their_labels(k):
    graph = planar(k)
    found = plansep.partition(graph, k)
    check(graph, found, k)
    assert found.balanced and max(found.part_weights) <= 1.03 * math.ceil(49 / k)
    assert dict(pickle.loads(pickle.dumps(found)).part) == dict(found.part)


def test_weights_come_back_in_the_callers_type():
    graph = nx.MultiDiGraph(planar(1, directed=True))
    graph.add_edges_from([(u, v, {"weight": Decimal("0.25")}) for u, v in list(graph.edges())[::3]])
    people = {v: Decimal(1 + index % 4) / 10 for index, v in enumerate(graph)}
    found = plansep.partition(graph, 3, weights=people, edge_weights="weight", imbalance=0.1)
    check(graph, found, 3, people.get, "weight")
    assert isinstance(found.cut, Decimal) and found.total_weight == sum(people.values())


def test_edge_weights_count_only_when_asked_for(tmp_path):
    square = nx.ladder_graph(2)
    nx.set_edge_attributes(square, {(u, v): 3 if v - u == 2 else 100 for u, v in square.edges}, "weight")
    matrix, table = nx.to_scipy_sparse_array(square), nx.to_pandas_edgelist(square)
    for graph in (square, matrix, table):
        assert plansep.partition(graph, 2).cut == 2
        assert plansep.partition(graph, 2, edge_weights="weight").cut == 6
        assert plansep.partition(graph, 2, edge_weights=2.5).cut == 5
    assert (
        plansep.partition(plansep.from_csr(matrix.indptr, matrix.indices), 2, edge_weights=matrix.data).cut
        == 6
    )
    path = tmp_path / "g.graph"
    path.write_text("4 3 1\n2 9\n1 9 3 7\n2 7 4 9\n3 9\n")
    assert [plansep.partition(path, 2, edge_weights=given).cut for given in (None, 1)] == [7, 1]


def test_targets_and_preferences():
    found = plansep.partition(nx.path_graph(12), 2, targets=np.array([1, 3]), imbalance=0)
    assert (found.part_weights, found.notes) == ([3, 9], [])
    balanced, connected = (
        plansep.partition(nx.star_graph(9), 2, prefer=p) for p in ("balanced", "connected")
    )
    assert balanced.balanced and balanced.disconnected_parts == 1 and "gave way" in balanced.notes[0]
    assert not connected.balanced and connected.disconnected_parts == 0 and "80.00%" in connected.notes[0]


def test_cells(tmp_path):
    faces = [[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 5]]
    found = plansep.partition(plansep.from_faces([[4, 5], *faces]), 2, cells=True)
    assert (found.cut, sorted(found.members)) == (1, [[1, 2], [3, 4]])
    assert found.element_parts.tolist() == [found.part[cell] for cell in (4, 1, 2, 3, 4)]
    path = tmp_path / "strip.obj"
    points = "".join(f"v {v // 2} {v % 2} 0\n" for v in range(6))
    path.write_text(points + "".join(f"f {a + 1} {b + 1} {c + 1}\n" for a, b, c in faces))
    found = plansep.partition(path, 2, cells=True)
    assert sorted(found.members) == [[1, 2], [3, 4]] and "Part 1" in found._repr_svg_()


@pytest.mark.parametrize(
    "k, options, kind, says",
    [
        (0, {}, plansep.InputError, "k must be from 1"),
        (4, {}, plansep.InputError, "which is 3, not 4"),
        (2.0, {}, TypeError, "whole number"),
        (2, {"imbalance": -1}, plansep.InputError, "imbalance"),
        (2, {"imbalance": "3%"}, TypeError, "imbalance must be a number"),
        (2, {"targets": [1]}, plansep.InputError, "2 entries"),
        (2, {"targets": [1, 0]}, plansep.InputError, "part 1"),
        (2, {"prefer": "both"}, plansep.InputError, "prefer must be"),
        (2, {"seed": -1}, plansep.InputError, "seed"),
        (2, {"cells": True}, plansep.InputError, "needs a mesh"),
        (2, {"edge_weights": "km"}, plansep.InputError, "for edge_weights="),
        (2, {"edge_weights": "cost"}, plansep.InputError, "the edge 'b', 'c' has a negative weight"),
        (2, {"edge_weights": [1, math.nan]}, plansep.InputError, "the edge 'b', 'c'"),
        (2, {"edge_weights": True}, TypeError, "a name or numbers"),
    ],
)
def test_refusals_name_the_cause(k, options, kind, says):
    table = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "cost": [1, -1]})
    with pytest.raises(kind, match=says):
        plansep.partition(table, k, **options)


def test_the_example_in_the_docstring():
    (example,) = doctest.DocTestFinder().find(plansep.partition)
    assert doctest.DocTestRunner().run(example) == (0, 3)
