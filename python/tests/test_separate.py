import random
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import plansep
from support import check_separation, planar

BALANCE = {
    "small": Fraction(2, 3),
    "path": Fraction(2, 3),
    "paper": Fraction(3, 4),
    "sampled": Fraction(3, 4),
    "tripod": Fraction(1, 2),
}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("method", BALANCE)
def test_every_method_keeps_its_balance(method, seed):
    graph, rng = planar(seed), random.Random(seed)
    weights = {v: Decimal(rng.randint(0, 999)) / 100 for v in graph}
    result = plansep.separate(graph, method=method, weights=weights)
    check_separation(graph, result, BALANCE[method], weights.get)
    assert isinstance(result.total_weight, Decimal)


@pytest.mark.parametrize("balance", [0.5, 0.6, Fraction(4, 7), Decimal("0.55"), np.float32(0.9), 1])
def test_balance(balance):
    graph = planar(1)
    check_separation(graph, plansep.separate(graph, balance=balance, effort="best"), balance)


def test_the_float_two_thirds_is_two_thirds():
    assert (
        plansep.separate(nx.disjoint_union(nx.path_graph(2), nx.path_graph(1)), balance=2 / 3).separator == []
    )


def test_weights_in_every_form():
    graph = planar(2)
    values = [i % 5 for i in range(len(graph))]
    by_label = dict(zip(graph, values, strict=True))
    nx.set_node_attributes(graph, by_label, "people")
    for weights in ("people", by_label, values, np.array(values, np.uint8), iter(values)):
        check_separation(graph, plansep.separate(graph, weights=weights), 2 / 3, by_label.get)
    assert plansep.separate(graph, weights=0.1).total_weight == 4.9


@pytest.mark.parametrize("method", ["path", "paper", "sampled", "tripod"])
def test_the_engines_agree_on_a_given_tree(method):
    graph = planar(3)
    tree, root = nx.minimum_spanning_tree(graph), list(graph)[5]
    local = plansep.separate(graph, method=method, tree=tree, root=root)
    spread = plansep.separate(graph, method=method, tree=local.tree.edges, root=root, engine="congest")
    assert (local.separator, local.sides) == (spread.separator, spread.sides)
    assert local.tree.depth == nx.eccentricity(tree, root)
    assert nx.is_connected(tree.subgraph(local.separator))
    if method != "tripod":
        assert all(tree.has_edge(*edge) for edge in pairwise(local.separator))
        assert local.closing_edge.ends == [local.separator[0], local.separator[-1]]
    assert local.distributed is None
    assert spread.distributed.rounds == sum(phase.rounds for phase in spread.distributed.phases) > 0


def test_the_seed_decides_a_sampled_separator():
    graph = nx.triangular_lattice_graph(12, 24)
    paths = [tuple(plansep.separate(graph, method="sampled", seed=seed).separator) for seed in range(8)]
    assert len(set(paths)) > 1
    assert paths[0] == tuple(plansep.separate(graph, method="sampled").separator)


def test_central_work_is_declared():
    graph = planar(4)
    assert plansep.separate(graph, tree="dfs", engine="congest").distributed.central == ["embedding", "tree"]
    for embedding in (nx.check_planarity(graph)[1], plansep.embed(graph)):
        run = plansep.separate(embedding, engine="congest", routing="shortcuts").distributed
        assert run.central == [] and run.shortcuts.dilation > 0


@pytest.mark.parametrize("engine", ["local", "congest"])
def test_parts(engine):
    graph = nx.grid_2d_graph(8, 9)
    parts = {v: "west" if v[0] < 3 else "east" for v in graph}
    result = plansep.separate(graph, parts=parts, method="path", engine=engine)
    assert [part.part for part in result.parts] == ["west", "east"]
    assert result.separator == [v for part in result.parts for v in part.separator]
    for part in result.parts:
        inside = graph.subgraph(v for v in graph if parts[v] == part.part)
        assert (part.vertices, part.edges) == (len(inside), inside.number_of_edges())
        rest = nx.restricted_view(inside, part.separator, [])
        assert max(map(len, nx.connected_components(rest))) <= 2 / 3 * len(inside)
        assert set(part.separator) <= set(inside) == set(nx.Graph(part.tree.edges))


def test_a_graph_that_is_not_planar():
    graph = nx.petersen_graph()
    result = plansep.separate(graph)
    check_separation(graph, result, 2 / 3)
    assert not result.planar
