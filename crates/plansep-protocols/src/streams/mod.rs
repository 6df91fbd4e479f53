//! Passes over several rooted trees at once, of which an edge carries at most two.
//!
//! Each method takes and returns one entry for each of the vertex's trees. Bit strings are cut into pieces
//! that fill the bandwidth, whatever their records' lengths, and are passed on as they come. So b bits cross a
//! tree in depth + b / bandwidth rounds.

mod strings;

use plansep_congest::{Node, Port, Wire};

use crate::Few;
use crate::exchange::Owed;
use crate::tree::Tree;
pub(crate) use strings::{Parcels, Senders, piece_bits};

/// An edge as one tree uses it. Both ends give it the same lane, and the edge's other tree has the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link {
    pub port: Port,
    pub lane: bool,
}

impl Link {
    fn post(self, node: &Node, message: impl Wire) {
        node.post(self.port, &(self.lane, message));
    }
}

/// A vertex's links in one tree.
#[derive(Default)]
struct Links {
    parent: Option<Link>,
    /// Sorted.
    children: Few<Link>,
}

/// The trees that a vertex is in.
pub(crate) struct Trees {
    trees: Vec<Links>,
    /// Sorted: each link, and the index of its tree.
    tree_of: Vec<(Link, usize)>,
    piece_bits: usize,
}

/// A connected subgraph at one vertex, before it has a tree.
pub(crate) struct Subgraph {
    pub links: Few<Link>,
    pub is_root: bool,
}

impl Trees {
    /// One tree alone.
    pub fn single(tree: &Tree, piece_bits: usize) -> Self {
        let link = |port| Link { port, lane: false };
        let links = Links {
            parent: tree.parent.map(link),
            children: tree.children.iter().copied().map(link).collect(),
        };
        let mut tree_of: Vec<_> = links.parent.iter().chain(&links.children).map(|&link| (link, 0)).collect();
        tree_of.sort_unstable();
        Self { trees: vec![links], tree_of, piece_bits }
    }

    /// Floods each subgraph from its root, with one message each way on each link.
    pub async fn flood(node: &Node, subgraphs: &[Subgraph], piece_bits: usize) -> Self {
        let mut this = Self { trees: Vec::new(), tree_of: Vec::new(), piece_bits };
        for (index, subgraph) in subgraphs.iter().enumerate() {
            this.trees.push(Links::default());
            this.tree_of.extend(subgraph.links.iter().map(|&link| (link, index)));
        }
        this.tree_of.sort_unstable();
        // The message says whether its receiver is the sender's parent.
        let spread = |subgraph: &Subgraph, parent: Option<Link>| {
            for &link in &subgraph.links {
                link.post(node, Some(link) == parent);
            }
        };
        for subgraph in subgraphs.iter().filter(|subgraph| subgraph.is_root) {
            spread(subgraph, None);
        }
        let mut owed = Owed::new(node, this.tree_of.iter().map(|(link, _)| link.port));
        while let Some((port, (lane, is_child))) = owed.next().await {
            let link = Link { port, lane };
            let index = this.index(link);
            let tree = &mut this.trees[index];
            if is_child {
                tree.children.push(link);
            } else if tree.parent.is_none() && !subgraphs[index].is_root {
                tree.parent = Some(link);
                spread(&subgraphs[index], tree.parent);
            }
        }
        for tree in &mut this.trees {
            tree.children.sort_unstable();
        }
        this
    }

    pub fn is_root(&self, tree: usize) -> bool {
        self.trees[tree].parent.is_none()
    }

    fn index(&self, link: Link) -> usize {
        self.tree_of[self.tree_of.partition_point(|&(other, _)| other < link)].1
    }

    /// Folds the values up the trees that have one. A root ends with the fold of its whole tree.
    pub async fn convergecast<T: Wire + Copy>(
        &self,
        node: &Node,
        values: &mut [Option<T>],
        op: impl Fn(T, T) -> T,
    ) {
        let mut awaited: Few<usize> = self.trees.iter().map(|tree| tree.children.len()).collect();
        let report = |index: usize, value: Option<T>| {
            if let (Some(parent), Some(value)) = (self.trees[index].parent, value) {
                parent.post(node, value);
            }
        };
        for index in (0..values.len()).filter(|&index| awaited[index] == 0) {
            report(index, values[index]);
        }
        let active = self.trees.iter().zip(&*values).filter(|(_, value)| value.is_some());
        let mut owed = Owed::new(node, active.flat_map(|(tree, _)| &tree.children).map(|child| child.port));
        while let Some((port, (lane, theirs))) = owed.next().await {
            let index = self.index(Link { port, lane });
            values[index] = values[index].map(|own| op(own, theirs));
            awaited[index] -= 1;
            if awaited[index] == 0 {
                report(index, values[index]);
            }
        }
    }

    /// Replaces the values by those of the roots, in the trees that have one.
    pub async fn downcast<T: Wire + Copy>(&self, node: &Node, values: &mut [Option<T>]) {
        let pass_on = |index: usize, value: T| {
            for child in &self.trees[index].children {
                child.post(node, value);
            }
        };
        let mut parents = Few::new();
        for (index, value) in values.iter().enumerate() {
            match (*value, self.trees[index].parent) {
                (None, _) => {}
                (Some(value), None) => pass_on(index, value),
                (Some(_), Some(parent)) => parents.push(parent.port),
            }
        }
        let mut owed = Owed::new(node, parents);
        while let Some((port, (lane, value))) = owed.next().await {
            let index = self.index(Link { port, lane });
            values[index] = Some(value);
            pass_on(index, value);
        }
    }
}
