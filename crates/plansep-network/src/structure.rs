//! The applications that need no lengths: a depth-first tree and the decomposition.

use plansep::Vertex;
use plansep::paths::{Bag, Decomposition, DfsTree};
use plansep_congest::{Id, wire};
use plansep_protocols::{decomposition, dfs};

use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

wire! {
    /// A vertex's part in a bag, with its neighbours there.
    struct Membership { level: u32, bag: u64, parent: Option<u64>, neighbours: Vec<Id>, separates: bool }
}

impl Engine<'_> {
    /// A depth-first tree of a connected graph, by recursive path separators. It may differ from that of
    /// [`plansep::paths::dfs`].
    pub fn dfs<'n>(&mut self, net: impl Into<Net<'n>>, root: Vertex) -> Result<Outcome<DfsTree>, Error> {
        let net = net.into();
        net.check_vertex(root)?;
        let keep = &|v: Vertex, own: dfs::Output| {
            (own.parent.map_or(v.number(), |port| net.across(v, port)), own.depth)
        };
        let protocol = Protocol { parameters: root, input: &|v| v == root, program: dfs::dfs, keep };
        Ok(self.run(net, None, protocol)?.map(|held| {
            let mut tree = DfsTree::default();
            tree.parent = held.iter().map(|own| Vertex::new(own.0)).collect();
            tree.depth = held.iter().map(|own| own.1 as usize).max().unwrap_or(0);
            tree
        }))
    }

    /// The bounded diameter decomposition of a connected graph, with the bags in order of level. It may
    /// differ from that of [`plansep::paths::decompose`].
    pub fn decompose<'n>(&mut self, net: impl Into<Net<'n>>) -> Result<Outcome<Decomposition>, Error> {
        let net = net.into();
        let keep = &|v, held: Vec<_>| -> Vec<_> {
            let keep = |decomposition::Membership { level, bag, parent, ports, separates, .. }| {
                let neighbours = ports.into_iter().map(|port| net.across(v, port)).collect();
                Membership { level, bag, parent, neighbours, separates }
            };
            held.into_iter().map(keep).collect()
        };
        let protocol = Protocol { parameters: (), input: &|_| (), program: decomposition::decompose, keep };
        self.run(net, None, protocol)?.try_map(|held| bags(&held))
    }
}

/// Groups each vertex's memberships by bag.
fn bags(held: &[Vec<Membership>]) -> Result<Decomposition, Error> {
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
