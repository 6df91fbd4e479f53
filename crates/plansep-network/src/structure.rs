//! The applications that need no lengths: a depth-first tree and the decomposition.

use plansep::Vertex;
use plansep::paths::{Bag, Decomposition, DfsTree};
use plansep_congest::{Id, wire};
use plansep_protocols::{decomposition, dfs};

use crate::baseline::{DecomposeTask, DfsTask};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

wire! {
    /// A vertex's part in a bag, with its neighbours there.
    pub(crate) struct Membership {
        pub(crate) level: u32,
        /// Names the bag within its level.
        pub(crate) bag: u128,
        pub(crate) parent: Option<u128>,
        pub(crate) neighbours: Vec<Id>,
        pub(crate) separates: bool,
    }

    /// A vertex's place in a depth-first tree.
    pub(crate) struct InTree {
        /// The root is its own.
        pub(crate) parent: Id,
        /// A depth that the tree has. Some vertex holds the greatest.
        pub(crate) depth: u64,
    }
}

impl InTree {
    pub(crate) fn new(net: Net, v: Vertex, own: dfs::Output) -> Self {
        Self { parent: own.parent.map_or(v.number(), |port| net.across(v, port)), depth: own.depth }
    }
}

impl Engine<'_> {
    /// A depth-first tree of a connected graph, by recursive path separators. It may differ from that of
    /// [`plansep::paths::dfs`].
    pub fn dfs<'n>(&mut self, net: impl Into<Net<'n>>, root: Vertex) -> Result<Outcome<DfsTree>, Error> {
        let net = net.into();
        net.check_vertex(root)?;
        if self.runs_baseline() {
            return self.by_baseline(net, DfsTask { root });
        }
        let keep = &|v, own| InTree::new(net, v, own);
        let protocol = Protocol { parameters: root, input: &|v| v == root, program: dfs::dfs, keep };
        Ok(self.run(net, None, protocol)?.map(|held| dfs_tree(&held)))
    }

    /// The bounded diameter decomposition of a connected graph, with the bags in order of level. It may
    /// differ from that of [`plansep::paths::decompose`].
    pub fn decompose<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Decomposition>, Error> {
        let net = net.into();
        if self.runs_baseline() {
            return self.by_baseline(net, DecomposeTask);
        }
        let keep = &|v, held: Vec<_>| -> Vec<_> {
            let keep = |decomposition::Membership { level, bag, parent, ports, separates, .. }| {
                let neighbours = ports.into_iter().map(|port| net.across(v, port)).collect();
                Membership { level, bag: bag.into(), parent: parent.map(u128::from), neighbours, separates }
            };
            held.into_iter().map(keep).collect()
        };
        let protocol = Protocol { parameters: (), input: &|_| (), program: decomposition::decompose, keep };
        self.run(net, None, protocol)?.try_map(|held| bags(&held))
    }
}

pub(crate) fn dfs_tree(held: &[InTree]) -> DfsTree {
    let mut tree = DfsTree::default();
    tree.parent = held.iter().map(|own| Vertex::new(own.parent)).collect();
    tree.depth = held.iter().map(|own| own.depth as usize).max().unwrap_or(0);
    tree
}

/// Groups each vertex's memberships by bag.
pub(crate) fn bags(held: &[Vec<Membership>]) -> Result<Decomposition, Error> {
    let key = |&(_, membership): &(Vertex, &Membership)| (membership.level, membership.bag);
    let mut members: Vec<_> =
        (0..).zip(held).flat_map(|(v, own)| own.iter().map(move |m| (Vertex::new(v), m))).collect();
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
            for u in membership.neighbours.iter().map(|&id| Vertex::new(id)) {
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
