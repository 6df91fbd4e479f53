import random
from fractions import Fraction
from pathlib import Path

import networkx as nx

ROOT = Path(__file__).parents[2]
TOWN = ROOT / "examples/river-town.edges"


def planar(seed, side=7, directed=False):
    """A connected planar graph with mixed labels, in shuffled order, and a weight on every edge."""
    rng = random.Random(seed)
    grid = nx.grid_2d_graph(side, side)
    grid.add_edges_from(
        ((x, y), (x + 1, y + 1)) for x in range(side - 1) for y in range(side - 1) if rng.random() < 0.4
    )
    label = {v: rng.choice([v, f"v{i}", 1000 - i, frozenset([i])]) for i, v in enumerate(grid)}
    edges = [(label[u], label[v]) for u, v in grid.edges]
    rng.shuffle(edges)
    graph = nx.DiGraph() if directed else nx.Graph()
    for u, v in edges:
        for arc in rng.choice([[(u, v)], [(v, u)], [(u, v), (v, u)]]):
            graph.add_edge(*arc, weight=rng.randint(1, 20))
    return graph


def check_separation(graph, result, balance, weight=lambda v: 1):
    sides = result.sides
    assert set(result.separator) == {v for v in graph if sides[v] == 2}
    assert all(sides[u] == sides[v] or 2 in (sides[u], sides[v]) for u, v in graph.edges())
    sums = [sum(weight(v) for v in graph if sides[v] == side) for side in (0, 1, 3)]
    assert result.side_weights == sums[: len(result.side_weights)]
    assert result.total_weight == sum(map(weight, graph))
    assert max(sums) <= Fraction(str(balance)) * Fraction(result.total_weight)
