"""The method "small" and the order: their routes, and planarity on demand."""

import copy
import dataclasses
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

import plansep

CALLS = pytest.mark.parametrize("call", [plansep.separate, plansep.order])
GRAPHS = pytest.mark.parametrize(
    "graph", [nx.grid_2d_graph(5, 6), nx.petersen_graph()], ids=["grid", "Petersen"]
)


@CALLS
@GRAPHS
def test_planarity_is_tested_when_it_is_read(call: Callable[..., Any], graph: nx.Graph) -> None:
    matrix = nx.to_scipy_sparse_array(graph)
    result = call(matrix)
    matrix.indices[:] = 0
    assert repr(result) and result.notes == [] and "planar" not in vars(result)
    assert result.planar is vars(result)["planar"] is nx.is_planar(graph)


@CALLS
@GRAPHS
def test_planar_behaves_as_any_field(call: Callable[..., Any], graph: nx.Graph) -> None:
    planar = nx.is_planar(graph)
    for duplicate in (
        copy.copy,
        copy.deepcopy,
        dataclasses.replace,
        lambda result: pickle.loads(pickle.dumps(result)),
    ):
        assert duplicate(call(graph)).planar is planar
    assert "planar" in [field.name for field in dataclasses.fields(call(graph))]
    assert dataclasses.replace(call(graph), planar=not planar).planar is not planar
    with pytest.raises(dataclasses.FrozenInstanceError):
        call(graph).planar = True


def test_every_form_of_a_matrix_gives_one_separator(tmp_path: Path) -> None:
    matrix = nx.to_scipy_sparse_array(nx.triangular_lattice_graph(30, 60))
    matrix.sort_indices()
    n = matrix.shape[0]
    expected = plansep.separate(matrix, strict=True)
    expected.plot(tmp_path / "expected.svg")
    for diagonal in (np.zeros(n), np.ones(n), np.arange(n) % 2, 1 - np.arange(n) % 2):
        found = plansep.separate(sp.csr_array(matrix + sp.diags(diagonal * 1.0)))
        assert (found.separator, found.edges) == (expected.separator, expected.edges)
    assert found._repr_svg_() == (tmp_path / "expected.svg").read_text("utf-8")
    upper = sp.triu(matrix + sp.identity(n), format="csr")
    assert plansep.separate(upper).separator == plansep.separate(upper, strict=True).separator


@pytest.mark.parametrize(
    ("array", "entry", "value"), [("indptr", 0, 1), ("indptr", 2, 99), ("indices", 3, -1)]
)
def test_a_damaged_matrix_is_refused(array: str, entry: int, value: int) -> None:
    matrix = sp.csr_array(np.ones((4, 4)))
    getattr(matrix, array)[entry] = value
    with pytest.raises(plansep.InputError, match="damaged"):
        plansep.separate(matrix)


def test_routes() -> None:
    assert plansep.order(nx.path_graph(10)).route == ("low degrees",)
    graph = nx.grid_2d_graph(20, 20)
    route = plansep.separate(graph).route
    assert isinstance(route, tuple) and route and all(isinstance(step, str) for step in route)
    assert plansep.separate(graph, method="path").route == ()
    result = plansep.separate(graph, parts={v: v[0] > 0 for v in graph})
    assert sorted(result.route) == sorted({step for part in result.parts for step in part.route})
