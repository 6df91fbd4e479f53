//! The applications that need no lengths: a depth-first tree and the decomposition.

use plansep::paths::{Bag, Decomposition, DfsTree};
use plansep::{Embedding, Graph, Vertex};
use plansep_protocols::decomposition::{self, Membership};
use plansep_protocols::dfs;

use crate::error::check_vertex;
use crate::{Engine, Error, Outcome};

impl Engine<'_> {
    /// A depth-first tree of a connected graph, by recursive path separators. It may differ from that of
    /// [`plansep::paths::dfs`].
    pub fn dfs(&mut self, embedding: &Embedding, root: Vertex) -> Result<Outcome<DfsTree>, Error> {
        let graph = embedding.graph();
        check_vertex(graph, root)?;
        Ok(self.run_connected(embedding, |v| v == root, dfs::dfs)?.map(|outputs| {
            let parent_of = |v: Vertex| outputs[v].parent.map_or(v, |port| graph.neighbours(v)[port]);
            let mut tree = DfsTree::default();
            tree.parent = graph.vertices().map(parent_of).collect();
            tree.depth = outputs.iter().map(|output| output.depth as usize).max().unwrap_or(0);
            tree
        }))
    }

    /// The bounded diameter decomposition of a connected graph, with the bags in order of level. It may
    /// differ from that of [`plansep::paths::decompose`].
    pub fn decompose(&mut self, embedding: &Embedding) -> Result<Outcome<Decomposition>, Error> {
        self.run_connected(embedding, |_| (), decomposition::decompose)?
            .try_map(|held| bags(embedding.graph(), &held))
    }
}

/// Groups each vertex's memberships by bag.
fn bags(graph: &Graph, held: &[Vec<Membership>]) -> Result<Decomposition, Error> {
    let key = |&(_, membership): &(Vertex, &Membership)| (membership.level, membership.bag);
    let mut members: Vec<_> = graph.vertices().flat_map(|v| held[v].iter().map(move |m| (v, m))).collect();
    members.sort_by_key(key);
    let (mut decomposition, mut keys) = (Decomposition::default(), Vec::new());
    for group in members.chunk_by(|a, b| key(a) == key(b)) {
        let Membership { level, parent, .. } = *group[0].1;
        let mut bag = Bag::default();
        if let Some(parent) = parent {
            let found = keys.binary_search(&(level.wrapping_sub(1), parent));
            bag.parent = Some(found.map_err(|_| Error::Inconsistent("a bag's parent has no vertex"))?);
        }
        let mut from_above = Vec::new();
        for &(v, membership) in group {
            for u in membership.ports.iter().map(|&port| graph.neighbours(v)[port]) {
                if v < u { bag.edges.push([v, u]) } else { from_above.push([u, v]) }
            }
            bag.separator.extend(membership.separates.then_some(v));
        }
        bag.edges.sort_unstable();
        from_above.sort_unstable();
        if bag.edges != from_above || group.iter().any(|(_, membership)| membership.parent != parent) {
            return Err(Error::Inconsistent("a bag's vertices differ on its edges or its parent"));
        }
        keys.push(key(&group[0]));
        decomposition.bags.push(bag);
        decomposition.depth = level as usize;
    }
    Ok(decomposition)
}
