"""Each kind of object gives what NetworkX finds in the graph that it was made from."""

import math
import pickle
from dataclasses import dataclass

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import Delaunay

import plansep
from support import check_separation, planar


def town(directed):
    """With text for names, an isolated vertex, and two numbers on each edge."""
    graph = planar(3, directed=directed)
    graph = nx.relabel_nodes(graph, {v: f"v{99 - i}" for i, v in enumerate(graph)})
    for i, (_, _, data) in enumerate(graph.edges(data=True)):
        data["capacity"] = 1 + i % 7
    graph.add_node("island")
    nx.set_node_attributes(graph, {v: i % 5 for i, v in enumerate(graph)}, "people")
    return graph


def to_igraph(graph):
    igraph = pytest.importorskip("igraph")
    made = igraph.Graph(directed=graph.is_directed())
    made.add_vertices(list(graph), {"people": [people for _, people in graph.nodes(data="people")]})
    values = {key: [value for *_, value in graph.edges(data=key)] for key in ("weight", "capacity")}
    made.add_edges(list(graph.edges), values)
    return made


def to_frame(graph):
    pytest.importorskip("pandas")
    return nx.to_pandas_edgelist(graph).assign(road="High Street")[
        ["road", "capacity", "target", "source", "weight"]
    ]


def to_weights(graph):
    weights = pytest.importorskip("libpysal.weights")
    values = {v: [data["weight"] for data in graph[v].values()] for v in graph}
    return weights.W(nx.to_dict_of_lists(graph), values, silence_warnings=True)


# Whether the kind has directions of its own, whether it keeps the capacities, and how to make it.
KINDS = {
    "igraph": (True, True, to_igraph),
    "igraph from networkx": (True, True, lambda g: pytest.importorskip("igraph").Graph.from_networkx(g)),
    "dict of dicts": (True, True, nx.to_dict_of_dicts),
    "adjacency view": (True, True, lambda g: g.adj),
    "multigraph's dicts": (
        True,
        True,
        lambda g: nx.to_dict_of_dicts(nx.MultiDiGraph(g) if g.is_directed() else nx.MultiGraph(g)),
    ),
    "dict of numbers": (True, False, lambda g: {u: {v: d["weight"] for v, d in g[u].items()} for u in g}),
    "dict of pairs": (True, False, lambda g: {u: [(v, d["weight"]) for v, d in g[u].items()] for u in g}),
    "dict by edge": (False, False, lambda g: nx.get_edge_attributes(g, "weight")),
    "dict of attributes by edge": (False, True, lambda g: dict(g.edges)),
    "triples": (False, False, lambda g: list(g.edges(data="weight"))),
    "triples of text": (False, False, lambda g: [[u, v, str(w)] for u, v, w in g.edges(data="weight")]),
    "triples with dicts": (False, True, lambda g: g.edges(data=True)),
    "frame": (False, True, to_frame),
    "frame with its ends in the index": (False, True, lambda g: to_frame(g).set_index(["source", "target"])),
    "frame of nullable types": (False, True, lambda g: to_frame(g).convert_dtypes()),
    "frame without titles": (
        False,
        False,
        lambda g: pytest.importorskip("pandas").DataFrame(g.edges(data="weight")),
    ),
    "dict of columns": (False, True, lambda g: to_frame(g).to_dict("list")),
    "list of dicts": (False, True, lambda g: to_frame(g).to_dict("records")),
    "named tuples": (False, True, lambda g: list(to_frame(g).itertuples())),
    "structured array": (False, True, lambda g: to_frame(g).to_records()),
    "libpysal W": (True, False, to_weights),
    "libpysal Graph": (
        True,
        False,
        lambda g: pytest.importorskip("libpysal.graph").Graph.from_W(to_weights(g)),
    ),
}


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_names_directions_and_numbers(kind, directed):
    is_whole, has_capacities, make = KINDS[kind]
    graph = town(directed)
    given, options = make(graph), {} if is_whole else {"directed": directed}
    if not is_whole:
        graph.remove_node("island")
    check_separation(graph, plansep.separate(given), 2 / 3)
    source, *_, sink = nx.bfs_tree(graph, "v99")
    lengths = nx.single_source_dijkstra_path_length(graph, source)
    paths = plansep.sssp(given, source, **options)
    assert paths.distance == {v: lengths.get(v, math.inf) for v in graph}
    assert paths.length_attribute == "weight"
    name = "capacity" if has_capacities else "weight"
    flow = plansep.maxflow(given, source, sink, **options)
    assert (flow.value, flow.capacity_attribute) == (nx.maximum_flow_value(graph, source, sink, name), name)
    assert plansep.girth(given, **options).weight == plansep.girth(graph).weight


def test_igraph_by_name_by_index_and_with_weights():
    graph = town(False)
    given = to_igraph(graph)
    check_separation(
        graph, plansep.separate(given, weights="people"), 2 / 3, lambda v: graph.nodes[v]["people"]
    )
    assert np.array_equal(plansep.sssp(given, 5).distance, given.distances(5, weights="weight")[0])
    given.vs[0]["name"] = given.vs[1]["name"]
    result = plansep.order(given)
    assert result.nodes == range(len(graph)) and "indices" in result.notes[0]


@pytest.mark.parametrize("directed", [False, True])
def test_rustworkx_goes_by_indices_and_finds_payloads(directed):
    rustworkx = pytest.importorskip("rustworkx")
    graph = town(directed)
    given = rustworkx.networkx_converter(graph, keep_attributes=True)
    given.remove_node(4)
    graph.remove_node(list(graph)[4])
    found = pickle.loads(pickle.dumps(plansep.sssp(given, "v99")))
    lengths = nx.single_source_dijkstra_path_length(graph, "v99")
    assert list(found.nodes) == list(given.node_indices()) and found.reached == len(lengths)
    assert all(found.distance[v] == length for v, length in lengths.items())
    total = sum(people for _, people in graph.nodes(data="people"))
    assert plansep.separate(given, weights="people").total_weight == total


def test_the_payloads_of_rustworkx():
    @dataclass
    class Road:
        km: float

    given = pytest.importorskip("rustworkx").PyGraph()
    given.extend_from_weighted_edge_list([(0, 1, 2.5), (1, 2, 4)])
    assert plansep.sssp(given, 0).distance[2] == 6.5
    for edge in given.edge_indices():
        given.update_edge_by_index(edge, Road(km=3))
    assert [plansep.sssp(given, 0, length=name).distance[2] for name in (None, "km")] == [2, 6]


def test_dicts_of_lists():
    grid = nx.grid_2d_graph(4, 5)
    result = plansep.girth(nx.to_dict_of_lists(grid))
    assert (list(result.nodes), result.weight, result.notes) == (list(grid), 4, [])
    one_sided = {"a": ["b"], "b": {"c"}}
    result = plansep.reach(one_sided, "b")
    assert result.members == ["b", "c"] and "directed=False" in result.notes[0]
    assert plansep.reach(one_sided, "b", directed=False).reached == 3
    assert plansep.embed({"source": ["target"], "target": ["source"]}).nodes == ["source", "target"]
    parallel = nx.to_dict_of_dicts(nx.MultiGraph([(0, 1, {"weight": 2}), (0, 1, {"weight": 5})]))
    assert (plansep.sssp(parallel, 1).distance[0], plansep.maxflow(parallel, 1, 0).value) == (2, 7)


def test_a_multigraphs_keys_are_no_lengths():
    graph = nx.MultiGraph([(0, 1, {"weight": 3}), (1, 2, {"weight": 4})])
    assert plansep.sssp(graph.edges, 0).distance[2] == 2
    assert "keys" in plansep.sssp(list(graph.edges), 0).notes[0]
    assert plansep.sssp(graph.edges(keys=True, data=True), 0).distance[2] == 7


def test_frames_keep_their_labels_and_refuse_what_is_no_edge_list():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame({"source": [2**60 + 1, 7], "target": [7.0, 3.0], "length": [0.5, 0.25]})
    assert plansep.sssp(frame, 3).distance == {3: 0, 7: 0.25, 2**60 + 1: 0.75}
    frame = pandas.DataFrame({"p": [1], "q": ["1"], "km": [4]})
    result = plansep.sssp(frame, 1)
    assert result.distance == {1: 0, "1": 1} and "'p' and 'q'" in result.notes[0] and "km" in result.notes[1]
    frame = frame.assign(length=3, wait=pandas.to_timedelta([5], "s"), built=pandas.to_datetime(["1990"]))
    assert plansep.sssp(frame, 1).distance["1"] == 3
    for size in (3, 6):
        with pytest.raises(plansep.InputError, match="adjacency matrix"):
            plansep.separate(nx.to_pandas_adjacency(nx.cycle_graph(size)))


@pytest.mark.parametrize(
    "titles",
    [
        ["osmid", "u", "v", "length"],
        ["id", "from_node_id", "to_node_id", "Length"],
        ["key", "Start_Node", "End_Node", "dist_km"],
        ["Unnamed: 0", "p", "q", "cost"],
    ],
)
def test_a_frame_has_the_ends_of_its_file(tmp_path, titles):
    frame = pytest.importorskip("pandas").DataFrame([[0, 15, 16, 2], [1, 16, 17, 3]], columns=titles)
    frame.to_csv(path := tmp_path / "roads.csv", index=False)
    for given in (frame, path):
        assert plansep.sssp(given, 15, directed=True).distance == {15: 0, 16: 2, 17: 5}
    for unclear in (["weight", "p", "q", "r"], ["source", "p", "q", "r"], ["id", "p", "q", "r"]):
        with pytest.raises(plansep.InputError, match="unclear"):
            plansep.embed(frame.set_axis(unclear, axis="columns"))


@pytest.mark.parametrize("first", [0, 1])
def test_compressed_rows(first):
    graph = nx.convert_node_labels_to_integers(planar(1), first)
    rows = nx.to_scipy_sparse_array(graph)
    given = pickle.loads(pickle.dumps(plansep.from_csr((rows.indptr + first).tolist(), rows.indices + first)))
    check_separation(graph, plansep.separate(given), 2 / 3)
    assert plansep.sssp(given, 5, length=rows.data).distance == nx.single_source_dijkstra_path_length(
        graph, 5
    )
    assert plansep.girth(given).weight == nx.girth(graph)


def test_faces_are_the_embedding():
    triangles = Delaunay(np.random.default_rng(2).random((60, 2))).simplices
    mesh = plansep.from_faces(triangles)
    embedding = plansep.embed(mesh)
    assert {frozenset(face) for face in embedding.boundaries} >= set(map(frozenset, triangles.tolist()))
    assert embedding.faces == len(triangles) + 1
    assert plansep.separate(mesh, engine="congest").distributed.central == []


def test_faces_of_several_sizes():
    ragged, padded = [[0, 1, 2, 3], [1, 5, 2]], np.array([[0, 1, 2, 3], [1, 5, 2, -1]])
    for faces in (ragged, padded, np.ma.masked_less(padded, 0).astype(np.uint8), padded.astype(float)):
        result = plansep.sssp(plansep.from_faces(faces, vertices=7), 0, length=2)
        assert list(result.distance.values()) == [0, 2, 4, 2, math.inf, 4, math.inf]
        assert result.edges == 6 and "isolated" in result.notes[0]
