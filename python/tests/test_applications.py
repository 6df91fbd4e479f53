import itertools
import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pytest

import plansep
from support import planar


@pytest.fixture(params=[(seed, directed) for seed in range(2) for directed in (False, True)])
def graph(request):
    return planar(request.param[0], side=5, directed=request.param[1])


@pytest.fixture(params=["local", "congest"])
def engine(request):
    return request.param


def test_dfs(graph, engine):
    root = list(graph)[3]
    result = plansep.dfs(graph, root, engine=engine)
    tree = nx.DiGraph((parent, v) for v, parent in result.parent.items() if parent is not None)
    assert nx.is_arborescence(tree) and set(tree) == set(graph) and result.parent[root] is None
    assert all(nx.has_path(tree, u, v) or nx.has_path(tree, v, u) for u, v in graph.edges)
    assert result.depth == nx.dag_longest_path_length(tree)
    assert (result.distributed is None) == (engine == "local")


def test_decompose(engine):
    graph = planar(0, side=12)
    result = plansep.decompose(graph, engine=engine)
    edges = [set(map(frozenset, bag.edges)) for bag in result.tree]
    assert result.bags == len(edges) > 1 and edges[0] == set(map(frozenset, graph.edges))
    assert result.max_separator == max(len(bag.separator) for bag in result.tree)
    for bag in result.tree:
        if children := [edges[child.id] for child in result.tree if child.parent == bag.id]:
            assert set.union(*children) == edges[bag.id]


def test_sssp_and_reach(graph, engine):
    source = list(graph)[1]
    expected = nx.single_source_dijkstra_path_length(graph, source)
    result = plansep.sssp(graph, source, engine=engine)
    assert result.distance == {v: expected.get(v, math.inf) for v in graph}
    assert np.asarray(result.distance).tolist() == list(result.distance.values())
    assert (result.reached, result.max_distance) == (len(expected), max(expected.values()))
    for v in expected.keys() - {source}:
        assert expected[result.parent[v]] + graph[result.parent[v]][v]["weight"] == expected[v]
    assert plansep.reach(graph, source, engine=engine).members == [v for v in graph if v in expected]


def test_labels_and_their_file(graph, engine, tmp_path):
    expected = dict(nx.all_pairs_dijkstra_path_length(graph))
    for kind in ("distance", "reach"):
        built = plansep.labels(graph, kind=kind, engine=engine)
        built.save(tmp_path / "labels.gz")
        loaded = plansep.load_labels(tmp_path / "labels.gz")
        for u, row in expected.items():
            answers = [v in row if kind == "reach" else row.get(v, math.inf) for v in graph]
            assert [built.query(u, v) for v in graph] == answers == [loaded.query(u, v) for v in graph]


def test_scc(graph, engine):
    result = plansep.scc(graph, engine=engine)
    expected = set(map(frozenset, nx.strongly_connected_components(graph.to_directed())))
    assert set(map(frozenset, nx.utils.groups(result.component).values())) == expected
    assert (result.components, result.largest) == (len(expected), max(map(len, expected)))


def test_girth(graph, engine):
    def through(u, v, weight):
        back = nx.single_source_dijkstra_path_length(nx.restricted_view(graph, [], [(u, v)]), v)
        return weight + back.get(u, math.inf)

    result = plansep.girth(graph, engine=engine)
    assert result.weight == min(through(*edge) for edge in graph.edges(data="weight"))
    assert result.weight == nx.path_weight(graph, [*result.cycle, result.cycle[0]], "weight")
    assert plansep.girth(nx.path_graph(4), engine=engine).cycle is None


def leaving(graph, side):
    return sum(w for u, v, w in graph.to_directed().edges(data="weight") if u in side and v not in side)


def test_maxflow(graph, engine):
    source, *_, sink = graph
    result = plansep.maxflow(graph, source, sink, engine=engine)
    assert result.value == nx.maximum_flow_value(graph, source, sink, capacity="weight")
    assert result.value == leaving(graph, result.source_side)
    assert len(result.flow) == graph.number_of_edges()
    excess = dict.fromkeys(graph, 0)
    for (u, v), amount in result.flow.items():
        assert 0 <= amount <= graph[u][v]["weight"]
        excess[u] -= amount
        excess[v] += amount
    assert excess == dict.fromkeys(graph, 0) | {source: -result.value, sink: result.value}


def test_mincut(graph, engine):
    first, *others = graph
    pairs = [pair for v in others for pair in ((first, v), (v, first))]
    result = plansep.mincut(graph, engine=engine)
    assert result.value == min(nx.maximum_flow_value(graph, *pair, capacity="weight") for pair in pairs)
    assert result.value == leaving(graph, result.side) and 0 < len(result.side) < len(graph)


@pytest.mark.parametrize("options", [{}, {"engine": "congest"}, {"engine": "congest", "protocol": "gather"}])
def test_routes_and_diameter(graph: Any, options: dict[str, Any], tmp_path: Path) -> None:
    expected = dict(nx.all_pairs_dijkstra_path_length(graph))
    built = plansep.labels(graph, kind="route", **options)
    built.save(tmp_path / "routes")
    loaded = plansep.load_labels(tmp_path / "routes")
    for u, v in itertools.product(graph, graph):
        route = built.route(u, v)
        assert built.query(u, v) == expected[u].get(v, math.inf)
        if route is None:
            assert v not in expected[u] and loaded.route(u, v) is None
        else:
            assert (route[0], route[-1], nx.path_weight(graph, route, "weight")) == (u, v, expected[u][v])
            assert list(map(str, loaded.route(u, v) or [])) == list(map(str, route))
    found = plansep.diameter(graph, **options)
    assert found.ends is not None
    assert found.diameter == max(max(row.values()) for row in expected.values())
    assert found.diameter == expected[found.ends[0]][found.ends[1]]


@pytest.mark.parametrize("protocol", ["gather", "textbook"])
def test_baselines(graph: Any, protocol: Any) -> None:
    source = list(graph)[1]
    expected = nx.single_source_dijkstra_path_length(graph, source)
    result = plansep.sssp(graph, source, engine="congest", protocol=protocol)
    assert result.distance == {v: expected.get(v, math.inf) for v in graph}
    assert result.distributed is not None and result.distributed.protocol == protocol


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda g: plansep.scc(g, engine="congest", protocol="textbook"), "applies to sssp, reach and dfs"),
        (lambda g: plansep.scc(g, protocol="gather"), "protocol applies to engine='congest'"),
        (
            lambda g: plansep.separate(g, engine="congest", protocol="gather", routing="tree"),
            "routing applies",
        ),
        (lambda g: plansep.diameter(g, length=-1), "'a', 'b' has a negative length"),
        (lambda g: plansep.labels(g).route("a", "b"), "hold no routes"),
    ],
)
def test_what_does_not_apply_is_refused(call: Callable[[Any], object], cause: str) -> None:
    with pytest.raises(plansep.InputError, match=cause):
        call([("a", "b")])
