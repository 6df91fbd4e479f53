//! Path and tripod separators of a network, or of all its parts at once.

mod kernel;
mod paper;
mod place;
mod trees;
mod weighing;

use plansep_congest::{Id, Node, Port};

use crate::Few;
use crate::exchange::exchange;
use crate::shortcuts::Backbone;
pub use crate::shortcuts::Quality;
use crate::sums::{AlongTree, ByShortcuts, TreeSums};
use crate::tree::Tree;
pub(crate) use kernel::separate as tour_kernel;
use place::Place;
pub(crate) use place::SEPARATOR;
pub(crate) use trees::if_shallow;
use trees::{BFS_STAGES, SHALLOW_STAGES, Searched};

/// Which separator to find.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// A 2/3-balanced path, by the tour kernel.
    #[default]
    Path,
    /// Three paths that meet, with three sides of at most half.
    Tripod,
    /// A 3/4-balanced path, by the paper's Algorithm 1.
    Paper,
    /// The same with Ghaffari and Parter's random estimates of the weights, drawn from [`Input::seed`].
    Sampled,
}

impl Method {
    fn is_by_kernel(self) -> bool {
        matches!(self, Self::Path | Self::Tripod)
    }
}

/// How sums over the tree are taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Routing {
    /// Whichever the tree's depth makes cheaper, as the vertices find out.
    #[default]
    Auto,
    /// Along the tree, in O(depth) rounds.
    Tree,
    /// Over shortcuts, in Õ(D) rounds.
    Shortcuts,
}

/// Which inputs there are. It is the same at every vertex.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Job {
    /// Exactly one vertex has `is_root`.
    pub root_given: bool,
    /// `tree_ports` holds a spanning tree of each part. Otherwise a breadth-first one is built; but in
    /// a part far longer than the network is wide, only its top is breadth-first.
    pub tree_given: bool,
    /// `part` divides the network into connected parts.
    pub has_parts: bool,
}

/// What one vertex is told.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Input {
    /// The same at every vertex.
    pub method: Method,
    /// The same at every vertex.
    pub routing: Routing,
    /// The same at every vertex.
    pub job: Job,
    /// The same at every vertex. For [`Method::Sampled`] only.
    pub seed: u64,
    /// Without a given root, a breadth-first tree of the whole network has an elected one, and any
    /// other tree its least vertex.
    pub is_root: bool,
    /// This vertex's edges of the given tree, sorted. Those to other parts are ignored.
    pub tree_ports: Vec<Port>,
    /// This vertex's part.
    pub part: u64,
}

impl Input {
    fn given_root(&self) -> Option<bool> {
        self.job.root_given.then_some(self.is_root)
    }
}

/// What one vertex has learnt.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// 0 or 1, or 3 for a tripod's third side; 2 in the separator.
    pub side: u8,
    /// Its edge towards the root.
    pub parent: Option<Port>,
    /// Its edges on the separator's paths.
    pub path_ports: Vec<Port>,
    /// At the two ends of a path of at least two vertices.
    pub end: Option<End>,
    /// With [`Method::Paper`]: it holds over 1/12 of its part's weight.
    pub too_heavy: bool,
    /// Whether the sums went over shortcuts.
    pub by_shortcuts: bool,
    /// The worst that it saw of those.
    pub quality: Quality,
}

/// One end of the edge that closes the path.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct End {
    /// Whether the path starts here.
    pub is_first: bool,
    /// The other end.
    pub other: Id,
    /// The closing edge lies clockwise right after this one.
    pub after: Port,
    /// Whether it is drawn across a face, instead of being an edge of the network.
    pub is_virtual: bool,
}

/// The node program. The network is connected, and its ports run clockwise in a planar embedding.
///
/// With a breadth-first tree and a given root, [`Method::Path`] takes about 9 × depth rounds, and
/// [`Method::Paper`] about three times as many. Over shortcuts, every method takes Õ(D) rounds for any trees.
pub fn separate(node: Node, input: Input) -> impl Future<Output = Output> {
    let (method, is_root) = (input.method, input.given_root());
    let is_one_bfs_tree = !input.job.tree_given && !input.job.has_parts;
    let is_plain = is_one_bfs_tree && method.is_by_kernel() && input.routing != Routing::Shortcuts;
    // All else is boxed, so that the common case keeps a small future.
    let general = (!is_plain).then(|| Box::new(input));
    async move {
        if let Some(input) = general {
            return Box::pin(in_general(&node, &input)).await;
        }
        let tree = trees::of_network(&node, is_root).await;
        let ports: Few<Port> = node.ports().collect();
        let sums = AlongTree::new(&ports, &tree);
        let place = Place::find(&node, &sums, node.weight()).await;
        kernel::from_place(&node, place, method).await
    }
}

/// A part's spanning tree, in the form that its sums need.
enum Spanning {
    Rooted(Tree),
    WithShortcuts { backbone: Backbone, tree_ports: Vec<Port>, wants_root: bool },
}

async fn in_general(node: &Node, input: &Input) -> Output {
    let (ports, spanning) = if input.job.tree_given || input.job.has_parts {
        span_part(node, input).await
    } else {
        (node.ports().collect(), span_network(node, input).await)
    };
    match spanning {
        Spanning::Rooted(tree) => by_method(node, &AlongTree::new(&ports, &tree), input).await,
        Spanning::WithShortcuts { backbone, tree_ports, wants_root } => {
            node.phase("rooting");
            let tree = ByShortcuts::new(node, &backbone, &ports, &tree_ports, wants_root).await;
            let output = by_method(node, &tree, input).await;
            Output { by_shortcuts: true, quality: backbone.quality(), ..output }
        }
    }
}

async fn span_network(node: &Node, input: &Input) -> Spanning {
    let tree = trees::of_network(node, input.given_root()).await;
    if input.routing != Routing::Shortcuts {
        return Spanning::Rooted(tree);
    }
    let (tree_ports, wants_root) = (trees::ports_of(&tree), tree.parent().is_none());
    Spanning::WithShortcuts { backbone: Backbone::new(node, tree).await, tree_ports, wants_root }
}

/// This vertex's edges within its part, and the part's tree, which is the same under every routing.
async fn span_part(node: &Node, input: &Input) -> (Vec<Port>, Spanning) {
    let Input { job, routing, is_root, .. } = *input;
    let mut backbone = None;
    if routing != Routing::Tree || !job.tree_given {
        backbone = Some(Backbone::new(node, trees::of_network(node, input.given_root()).await).await);
    }
    let mut ports: Vec<Port> = node.ports().collect();
    if job.has_parts {
        node.phase("parts");
        let theirs = exchange(node, &ports, |_| input.part).await;
        ports.retain(|&port| theirs[port] == input.part);
    }
    let mut tree_ports = input.tree_ports.clone();
    tree_ports.retain(|port| ports.binary_search(port).is_ok());

    if let Some(backbone) = &backbone
        && (routing == Routing::Auto || !job.tree_given)
    {
        node.phase(if job.tree_given { "depth probe" } else { "bfs" });
        let (edges, stages) =
            if job.tree_given { (&tree_ports, SHALLOW_STAGES) } else { (&ports, BFS_STAGES) };
        let Searched { tree, finished_in } = trees::search(node, backbone, input, edges, stages).await;
        match (finished_in, routing) {
            (Some(..=SHALLOW_STAGES), Routing::Auto) | (Some(_), Routing::Tree) => {
                return (ports, Spanning::Rooted(tree));
            }
            (Some(_), _) => tree_ports = trees::ports_of(&tree),
            (None, _) if job.tree_given => {}
            (None, _) => tree_ports = trees::completed(node, backbone, &ports, &tree).await,
        }
    }
    let spanning = match backbone.filter(|_| routing != Routing::Tree) {
        Some(backbone) => Spanning::WithShortcuts { backbone, tree_ports, wants_root: is_root },
        None => Spanning::Rooted(trees::rooted(node, input, &tree_ports).await),
    };
    (ports, spanning)
}

async fn by_method(node: &Node, tree: &impl TreeSums, input: &Input) -> Output {
    if input.method.is_by_kernel() {
        kernel::separate(node, tree, input.method, node.weight()).await
    } else {
        paper::separate(node, tree, input.method, input.seed).await
    }
}
