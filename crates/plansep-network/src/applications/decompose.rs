//! The bounded diameter decomposition.

use std::collections::VecDeque;

use plansep::Vertex;
use plansep::paths::{self, Bag, Decomposition, Digraph};
use plansep_congest::{Id, Node, wire};
use plansep_protocols::decomposition;
use plansep_protocols::unstable::{Answer, Share, Writer};

use crate::baseline::{Reads, Task, ports_by_rank};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

wire! {
    /// A vertex's part in a bag, with its neighbours there.
    struct Membership {
        level: u32,
        /// Names the bag within its level.
        bag: u128,
        parent: Option<u128>,
        neighbours: Vec<Id>,
        separates: bool,
    }
}

impl Engine<'_> {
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

#[derive(Clone, Copy, Hash)]
struct DecomposeTask;

/// A vertex is in the root with all its edges. For each of its bags, parents first, it is told whether it
/// separates, and which of the two children it is in. If in both, it is told which of its edges each has. A bag's
/// name is the way down to it, a bit for each level.
impl Task for DecomposeTask {
    const READS: Reads = Reads::Edges;
    const SHARE_WORDS: u64 = 3;
    type Held = Vec<Membership>;
    type Answer = Decomposition;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        let graph = digraph.graph();
        let bags = paths::decompose(&plansep::embed(graph)?).bags;
        let mut children = vec![Vec::new(); bags.len()];
        for (index, bag) in bags.iter().enumerate() {
            if let Some(parent) = bag.parent {
                children[parent].push(index);
            }
        }
        for v in graph.vertices() {
            write_memberships(&mut answer.own[v], &bags, &children, v, graph.neighbours(v));
        }
        Ok(())
    }

    async fn read(node: &Node, share: &mut Share) -> Vec<Membership> {
        let neighbours = ports_by_rank(node).into_iter().map(|port| node.neighbour(port)).collect();
        let root = Membership { level: 0, bag: 0, parent: None, neighbours, separates: false };
        let (mut waiting, mut held) = (VecDeque::from([root]), Vec::new());
        while let Some(mut own) = waiting.pop_front() {
            own.separates = share.own.flag();
            let is_in = [share.own.flag(), share.own.flag()];
            for child in (0..2).filter(|&child| is_in[child]) {
                let mut neighbours: Vec<Id> = own.neighbours.clone();
                if is_in == [true; 2] {
                    neighbours.retain(|_| share.own.flag());
                }
                let bag = own.bag << 1 | child as u128;
                let parent = Some(own.bag);
                waiting.push_back(Membership {
                    level: own.level + 1,
                    bag,
                    parent,
                    neighbours,
                    separates: false,
                });
            }
            held.push(own);
        }
        held
    }

    fn assemble(held: Vec<Vec<Membership>>) -> Result<Decomposition, Error> {
        bags(&held)
    }
}

fn write_memberships(
    out: &mut Writer,
    bags: &[Bag],
    children: &[Vec<usize>],
    v: Vertex,
    neighbours: &[Vertex],
) {
    let mut waiting = VecDeque::from([(0, neighbours.to_vec())]);
    while let Some((bag, neighbours)) = waiting.pop_front() {
        let has_edge =
            |child: usize, u: Vertex| bags[child].edges.binary_search(&[u.min(v), u.max(v)]).is_ok();
        let mut own_children = Vec::new();
        out.flag(bags[bag].separator.binary_search(&v).is_ok());
        for slot in 0..2 {
            let child =
                children[bag].get(slot).filter(|&&child| neighbours.iter().any(|&u| has_edge(child, u)));
            out.flag(child.is_some());
            own_children.extend(child.copied());
        }
        for &child in &own_children {
            if own_children.len() == 2 {
                for &u in &neighbours {
                    out.flag(has_edge(child, u));
                }
            }
            waiting.push_back((child, neighbours.iter().copied().filter(|&u| has_edge(child, u)).collect()));
        }
    }
}
