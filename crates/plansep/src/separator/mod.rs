//! Balanced vertex separators: the entry points, and what they do about several components.

mod ancestry;
mod forest;
pub(crate) mod multilevel;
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
use separable::Prepared;
pub use separable::Separable;
pub(crate) use small::golden;
pub use types::*;

use crate::graph::Rows;
use crate::{Balance, Error, Graph, Vertex, Weights};
use packing::{SIDES, pack};

/// Finds a set of vertices whose removal leaves sides of bounded weight with no edge between them.
///
/// [`Method`] lists the guarantees; they hold for any weights. Of a disconnected graph only the heaviest
/// component is cut, and none if the components balance already. The tree methods take O(n) space and O(n log
/// n) time at worst, and a few scans of the graph in practice. [`Method::Small`] takes that for each root
/// that its [`Effort`] tries, and refines the best cuts by flows in bands around them. That step is
/// near-linear in practice only.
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
    let prepared = graph.prepare(options.method)?;
    let graph = &*prepared.graph;
    check(graph, weights, options)?;
    let implied =
        options.method == Method::Small || (options.tree == TreeChoice::Bfs && prepared.component_count == 1);
    let parents = if implied { None } else { Some(forest::parents(graph, &options.tree, options.root)?) };
    Ok(separate_with(&prepared, weights, options, parents))
}

/// What [`separate`] finds by [`Method::Small`], unless the graph is empty or not connected.
pub(crate) fn of_connected_rows(
    graph: Rows,
    weights: &Weights,
    options: &SeparateOptions,
) -> Option<Separator> {
    let limits = [options.limit(weights.total()); 2];
    let sides = small::separate(graph, None, weights, limits, options)?;
    Some(Separator::from_sides(sides, weights, Method::Small))
}

/// Makes the checks of the local engine, and returns each vertex's parent unless the tree is breadth first.
pub fn checked_tree(
    graph: &Graph,
    weights: &Weights,
    parts: Option<&[u64]>,
    options: &SeparateOptions,
) -> Result<Option<Vec<Vertex>>, Error> {
    check(graph, weights, options)?;
    parts.map_or(Ok(()), |parts| Error::check_length("part numbers", graph.vertex_count(), parts.len()))?;
    match parts {
        _ if options.tree == TreeChoice::Bfs => Ok(None),
        None => forest::parents(graph, &options.tree, options.root).map(Some),
        Some(parts) => parts::forest_within(graph, parts, options).map(Some),
    }
}

fn check(graph: &Graph, weights: &Weights, options: &SeparateOptions) -> Result<(), Error> {
    Error::check_length("weights", graph.vertex_count(), weights.count())?;
    options.root.map_or(Ok(()), |root| graph.check_vertex(root))
}

/// `parents` is the forest of a tree method. Without it, a connected graph gets its breadth-first tree.
fn separate_with(
    prepared: &Prepared,
    weights: &Weights,
    options: &SeparateOptions,
    parents: Option<Vec<Vertex>>,
) -> Separator {
    match prepared.component_count {
        0 => Separator::from_sides(Vec::new(), weights, options.method),
        1 => connected(prepared, weights, options, parents.as_deref(), [options.limit(weights.total()); 2]),
        _ => disconnected(prepared, weights, options, parents),
    }
}

/// `limits` binds the small method alone.
fn connected(
    prepared: &Prepared,
    weights: &Weights,
    options: &SeparateOptions,
    parents: Option<&[Vertex]>,
    limits: [u64; 2],
) -> Separator {
    let graph = &*prepared.graph;
    if options.method == Method::Small {
        let sides =
            small::separate(graph.rows(), prepared.embedded.then_some(graph), weights, limits, options);
        return Separator::from_sides(sides.expect("the graph is connected"), weights, Method::Small);
    }
    let root = parents.map_or(options.root, |parents| graph.vertices().find(|&v| parents[v] == v));
    let tree = tree_methods::tree_of(graph, root.unwrap_or_default(), parents);
    tree_methods::separate(graph, weights, options, &tree)
}

fn disconnected(
    prepared: &Prepared,
    weights: &Weights,
    options: &SeparateOptions,
    parents: Option<Vec<Vertex>>,
) -> Separator {
    let graph = &*prepared.graph;
    let components = graph.components();
    let mut pieces = vec![0; components.count];
    graph.vertices().for_each(|v| pieces[components.of[v] as usize] += weights.of(v));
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
        let (mut side_of, loads) = pack(&pieces, 2);
        let inner_parents = parents.as_ref().map(|parents| forest::restrict(parents, &members));
        let limits = [0, 1].map(|side| limit.saturating_sub(loads[side]));
        let (inner_graph, inner_weights) = (
            Prepared::of_piece(graph.split(&[&members]).swap_remove(0), prepared.embedded),
            weights.select(&members),
        );
        let inner = connected(&inner_graph, &inner_weights, options, inner_parents.as_deref(), limits);
        // The small method has made room for the other components; a tree method's sides are packed with them.
        let mut renamed = SIDES.to_vec();
        if options.method != Method::Small {
            pieces.extend(&inner.side_weights);
            side_of = pack(&pieces, side_count).0;
            renamed = side_of.split_off(components.count);
        }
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
        }
    }
}

/// The vertices on no side, sorted.
fn in_separator(sides: &[Side]) -> Vec<Vertex> {
    (0..).map(Vertex).zip(sides).filter(|&(_, &side)| side == Side::Separator).map(|(v, _)| v).collect()
}
