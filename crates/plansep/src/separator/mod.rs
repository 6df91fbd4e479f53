//! Balanced vertex separators: the entry points, and what they do about several components.

mod ancestry;
mod forest;
mod lipton_tarjan;
mod one_component;
mod options;
mod packing;
mod paper;
mod parts;
mod separable;
mod small;
mod tour;
mod tree;
mod tree_methods;
mod types;

pub use options::{Field, SEARCH_METHODS, TREE_METHODS};
pub use parts::{separate_parts, within_parts};
pub use separable::Separable;
pub use types::*;

use crate::cut::in_separator;
use crate::graph::Rows;
use crate::{Balance, Embedding, Error, Graph, SearchRoute, Vertex, Weights};
use packing::{SIDES, pack};

/// Finds a set of vertices whose removal leaves sides of bounded weight with no edge between them.
///
/// [`Method`] lists the guarantees; they hold for any weights. Of a disconnected graph only one component is cut,
/// and none if the components balance already. The tree methods take O(n) space and O(n log n) time at worst, and a
/// few scans of the graph in practice. [`Method::Small`] takes O(n + m) space, and about as much time for a given
/// [`Effort`].
///
/// Fails if the weights, the root or the tree do not belong to the graph, and with [`Error::NotPlanar`] if a
/// tree method gets a [`Graph`] that is not planar.
///
/// ```
/// use plansep::{Balance, Graph, SeparateOptions, Vertex, Weights};
///
/// let edges = [[0, 1], [1, 2], [2, 3], [3, 4]].map(|edge| edge.map(Vertex::new));
/// let (graph, _) = Graph::from_edges(5, &edges)?;
/// let mut options = SeparateOptions::default();
/// options.balance = Balance::new(1, 2)?;
/// let separator = plansep::separate(&graph, &Weights::new(vec![4, 1, 1, 1, 1])?, &options)?;
/// assert_eq!(separator.vertices.len(), 1);
/// assert!(separator.side_weights.iter().all(|&side| side <= 4));
/// # Ok::<(), plansep::Error>(())
/// ```
pub fn separate(
    graph: &impl Separable,
    weights: &Weights,
    options: &SeparateOptions,
) -> Result<Separator, Error> {
    if options.method == Method::Small {
        let graph = graph.as_adjacency();
        check(graph.rows(), weights, options)?;
        return Ok(small::separate(graph.rows(), weights, options));
    }
    let embedding = graph.as_embedding()?;
    let graph = embedding.graph();
    check(graph.rows(), weights, options)?;
    let implied = options.tree == TreeChoice::Bfs && embedding.component_count == 1;
    let parents = if implied { None } else { Some(forest::parents(graph, &options.tree, options.root)?) };
    Ok(along_tree(&embedding, weights, options, parents))
}

/// Makes the checks of the local engine, and returns each vertex's parent unless the tree is breadth first.
pub fn checked_tree(
    graph: &Graph,
    weights: &Weights,
    parts: Option<&[u64]>,
    options: &SeparateOptions,
) -> Result<Option<Vec<Vertex>>, Error> {
    check(graph.rows(), weights, options)?;
    parts.map_or(Ok(()), |parts| Error::check_length("part numbers", graph.vertex_count(), parts.len()))?;
    match parts {
        _ if options.tree == TreeChoice::Bfs => Ok(None),
        None => forest::parents(graph, &options.tree, options.root).map(Some),
        Some(parts) => parts::forest_within(graph, parts, options).map(Some),
    }
}

fn check(graph: Rows, weights: &Weights, options: &SeparateOptions) -> Result<(), Error> {
    Error::check_length("weights", graph.vertex_count(), weights.count())?;
    let stranger = options.root.filter(|root| root.index() >= graph.vertex_count());
    stranger.map_or(Ok(()), |root| Err(Error::NoSuchVertex(root)))
}

/// `parents` is the forest of a tree method. Without it, a connected graph gets its breadth-first tree.
fn along_tree(
    embedding: &Embedding,
    weights: &Weights,
    options: &SeparateOptions,
    parents: Option<Vec<Vertex>>,
) -> Separator {
    match embedding.component_count {
        0 => Separator::from_sides(Vec::new(), weights, options.method),
        1 => connected(embedding.graph(), weights, options, parents.as_deref()),
        _ => disconnected(embedding.graph(), weights, options, parents),
    }
}

fn connected(
    graph: &Graph,
    weights: &Weights,
    options: &SeparateOptions,
    parents: Option<&[Vertex]>,
) -> Separator {
    let root = parents.map_or(options.root, |parents| graph.vertices().find(|&v| parents[v] == v));
    let tree = tree_methods::tree_of(graph, root.unwrap_or_default(), parents);
    tree_methods::separate(graph, weights, options, &tree)
}

/// Cuts the heaviest component, unless the components balance, and packs its sides with the others.
fn disconnected(
    graph: &Graph,
    weights: &Weights,
    options: &SeparateOptions,
    parents: Option<Vec<Vertex>>,
) -> Separator {
    let components = graph.components();
    let mut pieces = components.weights(|v| weights.of(v));
    let heaviest = (0..pieces.len()).rev().max_by_key(|&component| pieces[component]).unwrap_or(0);
    let members = components.members(heaviest as u32);
    let (limit, side_count) = (options.limit(weights.total()), options.method.side_count());
    let whole =
        |side_of: &[Side]| components.of.iter().map(|&of| side_of[of as usize]).collect::<Vec<Side>>();

    let (side_of, loads) = pack(&pieces, side_count);
    let mut separator = if loads.iter().all(|&load| load <= limit) {
        Separator::from_sides(whole(&side_of), weights, options.method)
    } else {
        pieces[heaviest] = 0;
        let inner_parents = parents.as_ref().map(|parents| forest::restrict(parents, &members));
        let inner_graph = graph.split(&[&members]).swap_remove(0);
        let inner = connected(&inner_graph, &weights.select(&members), options, inner_parents.as_deref());
        pieces.extend(&inner.side_weights);
        let (mut side_of, _) = pack(&pieces, side_count);
        let renamed = side_of.split_off(components.count);
        let mut sides = whole(&side_of);
        for (&v, &side) in members.iter().zip(&inner.sides) {
            sides[v] = SIDES.iter().position(|&named| named == side).map_or(side, |index| renamed[index]);
        }
        let outer = |v: Vertex| members[v];
        Separator {
            vertices: inner.vertices.into_iter().map(outer).collect(),
            closing_edge: inner.closing_edge.map(|edge| ClosingEdge {
                ends: edge.ends.map(outer),
                after: edge.after.map(outer),
                ..edge
            }),
            too_heavy: inner.too_heavy.map(outer),
            ..Separator::from_sides(sides, weights, options.method)
        }
    };
    separator.tree = parents.and_then(|parent| {
        let root = members.iter().copied().find(|&v| parent[v] == v)?;
        Some(SpanningTree {
            root,
            depth: forest::depth(&tree_methods::tree_of(graph, root, Some(&parent))),
            parent,
        })
    });
    separator
}

impl Method {
    fn side_count(self) -> usize {
        if self == Self::Tripod { 3 } else { 2 }
    }
}

impl SeparateOptions {
    /// The greatest weight that the method leaves on a side.
    fn limit(&self, total: u64) -> u64 {
        let balance = match self.method {
            Method::Small => self.balance,
            Method::Path => Balance::TWO_THIRDS,
            Method::Paper | Method::Sampled => Balance::THREE_QUARTERS,
            Method::Tripod => Balance::HALF,
        };
        balance.limit(total)
    }
}

impl Separator {
    pub(crate) fn from_sides(sides: Vec<Side>, weights: &Weights, method: Method) -> Self {
        let vertices = in_separator(&sides);
        let side_weights =
            SIDES[..method.side_count()].iter().map(|&side| weights.sum_where(&sides, side)).collect();
        Self {
            vertices,
            sides,
            side_weights,
            total_weight: weights.total(),
            closing_edge: None,
            tree: None,
            too_heavy: None,
            route: SearchRoute::default(),
        }
    }
}
