//! Every part of a partition at once.

use rayon::prelude::*;

use super::separable::sealed::Sealed;
use super::{
    Method, PartSeparator, Separable, SeparateOptions, TreeChoice, along_tree, check, forest, small,
};
use crate::{Embedding, Error, Graph, Vertex, Weights};

/// Separates the subgraph of every part against the part's own weight, in parallel.
///
/// `parts` holds each vertex's part number, and the answers are sorted by it. A part need not be connected.
/// Each answer has the guarantee of [`separate`](super::separate) on the part's subgraph, and takes its time
/// and space, after one sort of the vertices. It fails as that does, or if `parts` has the wrong length.
///
/// ```
/// use plansep::{Graph, SeparateOptions, Vertex, Weights};
///
/// let edges = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5]].map(|edge| edge.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(6, &edges)?;
/// let parts = [7, 7, 7, 9, 9, 9];
/// let answers = plansep::separate_parts(&graph, &Weights::unit(6), &parts, &SeparateOptions::default())?;
/// // Each answer numbers its own part's vertices from 0.
/// let second = &answers[1];
/// assert_eq!((second.part, second.members[second.separator.vertices[0]]), (9, Vertex::new(4)));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn separate_parts(
    graph: &impl Separable,
    weights: &Weights,
    parts: &[u64],
    options: &SeparateOptions,
) -> Result<Vec<PartSeparator>, Error> {
    let embedding = (options.method != Method::Small).then(|| graph.as_embedding()).transpose()?;
    let graph = embedding.as_ref().map_or_else(|| graph.as_graph(), |embedding| embedding.as_graph());
    let graph = &*graph;
    check(graph.rows(), weights, options)?;
    Error::check_length("part numbers", graph.vertex_count(), parts.len())?;
    let parents =
        if options.method == Method::Small { None } else { Some(forest_within(graph, parts, options)?) };

    let mut by_part: Vec<Vertex> = graph.vertices().collect();
    by_part.sort_by_key(|&v| parts[v]);
    let groups: Vec<&[Vertex]> = by_part.chunk_by(|&u, &v| parts[u] == parts[v]).collect();
    let answers = graph.split(&groups).into_par_iter().zip(&groups).map(|(piece, members)| {
        crate::cancel::checkpoint();
        let edge_count = piece.edge_count();
        let weights = weights.select(members);
        let separator = match &parents {
            None => small::separate(piece.rows(), &weights, options),
            Some(parents) => {
                // A subgraph of an embedding is one.
                let embedding = Embedding { component_count: piece.components().count, graph: piece };
                along_tree(&embedding, &weights, options, Some(forest::restrict(parents, members)))
            }
        };
        PartSeparator { part: parts[members[0]], members: members.to_vec(), edge_count, separator }
    });
    Ok(answers.collect())
}

/// The chosen forest of the graph without its edges between parts.
pub(super) fn forest_within(
    graph: &Graph,
    parts: &[u64],
    options: &SeparateOptions,
) -> Result<Vec<Vertex>, Error> {
    let mut choice = options.tree.clone();
    if let TreeChoice::Edges(edges) = &mut choice {
        edges.iter().try_for_each(|&edge| forest::find_edge(graph, edge).map(drop))?;
        edges.retain(|&[u, v]| parts[u] == parts[v]);
    }
    forest::parents(&within_parts(graph, parts), &choice, options.root)
}

/// The graph without its edges between parts.
pub fn within_parts(graph: &Graph, parts: &[u64]) -> Graph {
    graph.with_darts(|dart| parts[graph.tail(dart)] == parts[graph.head(dart)])
}
