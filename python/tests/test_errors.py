import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

import plansep
from plansep import InputError
from support import TOWN

PATH = [("a", "b"), ("b", "c")]


def caught(kind, call, *arguments, **options):
    """The exception, after pickling."""
    with pytest.raises(kind) as raised:
        call(*arguments, **options)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert type(copy) is kind and str(copy) == str(raised.value)
    return copy


@pytest.mark.parametrize(
    ("call", "options"),
    [
        (plansep.embed, {}),
        (plansep.decompose, {}),
        (plansep.order, {"strict": True}),
        (plansep.separate, {"strict": True}),
        (plansep.separate, {"method": "path"}),
        (plansep.scc, {"engine": "congest"}),
    ],
)
def test_the_witness(call, options):
    graph = nx.relabel_nodes(nx.petersen_graph(), lambda v: f"{{{v}}}")
    witness = caught(plansep.NotPlanarError, call, graph, **options).witness
    assert all(graph.has_edge(*edge) for edge in witness) and not nx.is_planar(nx.Graph(witness))


@pytest.mark.parametrize("engine", ["local", "congest"])
def test_the_negative_cycle(engine):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([("s", "a", 1), ("a", "b", 0.5), ("b", "c", 0.5), ("c", "a", -1.1)])
    error = caught(plansep.NegativeCycleError, plansep.sssp, graph, "s", engine=engine)
    assert nx.path_weight(graph, [*error.negative_cycle, error.negative_cycle[0]], "weight") < 0
    assert (error.distributed is None) == (engine == "local")


def test_vertices_that_lie_apart():
    error = caught(plansep.DisconnectedError, plansep.dfs, [*PATH, ("x", "y")], "a", engine="congest")
    assert error.components == 2 and len({"x", "y"} & set(error.apart)) == 1
    error = caught(plansep.DisconnectedError, plansep.separate, PATH, parts=[-7, 3, -7], engine="congest")
    assert (error.part, error.apart) == (-7, ["a", "c"])


def test_files_that_cannot_be_used(tmp_path):
    (path := tmp_path / "bad.graph").write_text("2 1\n2\nx\n")
    assert caught(plansep.ReadError, plansep.embed, path).line == 3
    assert "weights=" in str(caught(plansep.ReadError, plansep.separate, TOWN, weights="people"))
    caught(plansep.ReadError, plansep.load_labels, path)
    caught(FileNotFoundError, plansep.embed, tmp_path / "missing")
    caught(FileNotFoundError, plansep.labels(PATH).save, tmp_path / "missing" / "labels")
    caught(InputError, plansep.labels([(1, "1")]).save, tmp_path / "labels")
    assert list(tmp_path.iterdir()) == [path]


def damaged():
    matrix = sp.csr_array(np.ones((3, 3)))
    matrix.indices[0] = -5
    return matrix


@pytest.mark.parametrize(
    ("graph", "options", "cause"),
    [
        (PATH, {"method": "big"}, "method must be one of"),
        (PATH, {"engine": "timely"}, "engine must be one of"),
        (PATH, {"effort": ""}, "effort must be one of"),
        (PATH, {"balance": 0.4}, "from 1/2 to 1"),
        (PATH, {"balance": Decimal("nan")}, "from 1/2 to 1"),
        (PATH, {"balance": 0.6, "method": "path"}, "balance applies"),
        (PATH, {"root": "a"}, "root applies"),
        (PATH, {"root": ["z"], "method": "path"}, r"no vertex \['z'\]"),
        (PATH, {"routing": "tree"}, "routing applies"),
        (PATH, {"seed": 1, "method": "paper"}, "seed applies to the method 'sampled'"),
        (PATH, {"seed": -1, "method": "sampled"}, "seed must be a whole number"),
        (PATH, {"seed": 1.5, "method": "sampled"}, "seed must be a whole number"),
        (PATH, {"method": "small", "engine": "congest"}, "needs engine='local'"),
        (PATH, {"replay": True}, "replay applies"),
        (PATH, {"tree": [("a", "c")]}, "'a', 'c' is not in the graph"),
        (PATH, {"tree": [("a", "b")]}, "does not connect"),
        (PATH, {"weights": [1, 2]}, "3 entries"),
        (PATH, {"weights": np.ones((3, 1))}, "one dimension"),
        (PATH, {"weights": {"a": 1}}, "no entry for the vertex 'b'"),
        (PATH, {"weights": [1, -1, 1]}, "'b' has a negative weight"),
        (PATH, {"weights": [1.0, np.nan, 1.0]}, "finite"),
        (PATH, {"weights": [1, "2", None]}, "'c'.*a finite number.*None"),
        (PATH, {"weights": np.array([1j, 1, 1])}, "'a'.*a number"),
        (PATH, {"weights": [1 / 3, 10000.0, 1.0], "exact": True}, "without exact=True they are rounded"),
        (PATH, {"weights": [Fraction(1, 3), 1, 1], "exact": True}, "exact=True"),
        (PATH, {"weights": [Decimal("1e999999999"), 1, 1]}, "finite"),
        (PATH, {"weights": [2**63 - 1] * 3}, "too large.*larger unit"),
        (PATH, {"weights": "people"}, "has none"),
        (PATH, {"parts": [0.0, np.nan, 1.0]}, "NaN"),
        (PATH, {"coordinates": [[0, 0], [1, np.inf], [2, 2]]}, "two or three finite numbers"),
        (nx.Graph(PATH), {"weights": "people"}, "'a' has no attribute"),
        ([(0, 1, 2, 3)], {}, "pair of vertices"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], {}, "look like a matrix"),
        (np.array([[0, 1, 2], [1, 2, 3]]), {}, "from_faces"),
        ([{"source": 0, "target": 1}, {"source": 1}], {}, "row 1 .* no vertex under 'target'"),
        (["ab"], {}, "pair of vertices"),
        (np.ones((3, 3)), {}, "shape"),
        (np.array([[0.5, 1]]), {}, "whole numbers"),
        (sp.csr_array((2, 3)), {}, "square"),
        (sp.coo_array((10**10, 10**10)), {}, "limit"),
        (damaged(), {}, "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_names_its_cause(graph, options, cause):
    with pytest.raises(InputError, match=cause):
        plansep.separate(graph, **options)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: plansep.maxflow(PATH, "a", "a"), "both 'a'"),
        (lambda: plansep.maxflow(PATH, "a"), "sink is needed"),
        (lambda: plansep.maxflow(PATH, "a", "c", capacity=[1, -1]), "'b', 'c' has a negative capacity"),
        (lambda: plansep.mincut([(1, 1)]), "two vertices"),
        (lambda: plansep.sssp(PATH, "a", length=[2**62, 1]), "too large"),
        (lambda: plansep.sssp(sp.identity(3), -1), "no vertex -1"),
        (lambda: plansep.girth(nx.Graph([(0, 1, {"length": 2}), (1, 2)])), "length=1"),
        (lambda: plansep.girth([(0, 1, 2.0), (1, 2, np.nan)]), "the edge 1, 2"),
        (lambda: plansep.girth(sp.csr_array([[0, 1], [2, 0]]), directed=False), "each direction"),
        (lambda: plansep.labels(PATH).query("a", "z"), "no vertex 'z'"),
        (lambda: plansep.labels(PATH).distances(["a"], ["z"]), "targets: .* no vertex 'z'"),
        (lambda: plansep.labels([(0, 1)]).distances(np.array([-1]), 0), "sources: .* no vertex -1"),
        (lambda: plansep.labels(PATH).distances(["a", "b"], ["a", "b", "c"]), "must match"),
        (lambda: plansep.labels(PATH, kind="reach").distances("a", "b"), "no distances"),
        (lambda: plansep.sssp(PATH, "a", length=[1, np.inf]), "'b', 'c'.*finite"),
        (lambda: plansep.sssp(PATH, "a", length=[np.nan, np.nan]), "'a', 'b'.*every edge"),
        (lambda: plansep.sssp([("a", "b", "road")], "a"), "'a', 'b'.*road"),
        (lambda: plansep.sssp([("a", "b", {"km": 1})], "a", length="m"), '"m" for length=, found "km"'),
        (lambda: plansep.from_csr([0, 1, 3], [1, 0]), "rise from 0 to 2"),
        (lambda: plansep.from_csr([0, 2, 1, 2], [1, 0]), "rise"),
        (lambda: plansep.from_csr([0, 1, 2], [1, 2]), "the vertex 2, but the vertices are 0 to 1"),
        (lambda: plansep.from_csr([], []), "begin with 0"),
        (lambda: plansep.from_faces([[0, 1, 2.5]]), "whole numbers"),
        (lambda: plansep.from_faces(np.array([[0, -1, 2]])), "after a missing one"),
        (lambda: plansep.from_faces([[0, 1, 2**40]]), "may have"),
        (lambda: plansep.from_faces([[0, 1, 5]], vertices=3), "the vertex 5"),
        (lambda: plansep.from_faces(np.arange(3)), "a row for each face"),
    ],
)
def test_the_applications_refuse_likewise(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


@pytest.mark.parametrize("graph", [None, 5, {0: 1}, {"a": "bc"}, [([], 1)]])
def test_what_is_no_graph(graph):
    with pytest.raises(TypeError):
        plansep.separate(graph)
