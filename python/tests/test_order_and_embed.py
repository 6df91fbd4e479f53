import pickle

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp
from scipy.sparse.linalg import splu

import plansep
from support import planar


def fill(matrix):
    return splu(matrix, permc_spec="NATURAL", diag_pivot_thresh=0).L.nnz - matrix.shape[0]


@pytest.mark.parametrize("kind", [sp.csc_array, sp.csc_matrix])
def test_the_fill_falls_to_what_is_reported(kind):
    graph = nx.grid_2d_graph(60, 60)
    matrix = kind(nx.laplacian_matrix(graph) + sp.identity(len(graph)))
    for result in (plansep.order(matrix), plansep.order(graph, effort="fast")):
        p = result.permutation
        assert fill(matrix[p][:, p]) == result.nonzeros < fill(matrix) / 3
        assert (matrix[result][:, result] != matrix[p][:, p]).nnz == 0
        assert np.array_equal(result.positions[p], np.arange(len(graph)))
        assert result.sequence == [result.nodes[i] for i in p]


@pytest.mark.parametrize("seed", range(5))
def test_an_embedding_passes_the_check_of_networkx(seed):
    graph = planar(seed)
    result = plansep.embed(graph)
    assert result.faces == len(result.boundaries) == graph.number_of_edges() - len(graph) + 2
    graph.add_node("alone")
    converted = plansep.embed(graph).to_networkx()
    converted.check_structure()
    assert set(converted) == set(graph) and set(converted.edges) == set(graph.to_directed().edges)


@pytest.mark.parametrize("seed", range(5))
def test_a_given_embedding_is_kept(seed):
    given = nx.check_planarity(planar(seed))[1]
    result = plansep.embed(given)
    assert result.clockwise == given.get_data()
    assert all(result.to_networkx()[v][w]["cw"] == given[v][w]["cw"] for v, w in given.edges)


def test_an_invalid_embedding_is_refused():
    twisted, half = nx.PlanarEmbedding(), nx.PlanarEmbedding()
    twisted.set_data({v: [w for w in range(4) if w != v] for v in range(4)})
    half.add_half_edge(0, 1)
    for embedding in (twisted, half):
        with pytest.raises(plansep.InputError, match="not valid"):
            plansep.embed(embedding)


@pytest.mark.parametrize("protocol", ["separator", "gather"])
def test_the_vertices_find_an_embedding_or_that_there_is_none(protocol):
    graph = nx.wheel_graph(100)
    result = plansep.embed(graph, engine="congest", protocol=protocol)
    result.to_networkx().check_structure()
    assert set(result.to_networkx().edges) == set(graph.to_directed().edges)
    assert (result.distributed.protocol, result.distributed.central) == (protocol, [])
    assert pickle.loads(pickle.dumps(result)).distributed == result.distributed
    graph.add_edges_from([(1, 40), (20, 60)])
    with pytest.raises(plansep.NotPlanarError) as refused:
        plansep.embed(graph, engine="congest", protocol=protocol)
    assert refused.value.distributed.rounds > 0 and not nx.is_planar(nx.Graph(refused.value.witness))


@pytest.mark.parametrize("job", [plansep.separate, plansep.decompose, plansep.scc, plansep.girth])
def test_a_job_counts_the_embedding_that_precedes_it(job):
    graph = nx.wheel_graph(60)
    first = plansep.embed(graph, engine="congest")
    both = job(graph, engine="congest", embedding="distributed").distributed
    assert both.rounds == first.distributed.rounds + job(first, engine="congest").distributed.rounds
    assert both.central == []
    with pytest.raises(plansep.InputError, match="embedding applies to engine='congest'"):
        job(graph, embedding="distributed")
