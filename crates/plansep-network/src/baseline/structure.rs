//! The gathered tasks that need no lengths.

use std::collections::VecDeque;

use plansep::Vertex;
use plansep::paths::{self, Bag, Decomposition, DfsTree, Digraph};
use plansep_congest::{Id, Node};
use plansep_protocols::gather::{Answer, Share, Writer};

use super::records::{Reads, ports_by_rank, read_neighbour, write_neighbour};
use super::task::Task;
use crate::structure::{InTree, Membership, bags, dfs_tree};
use crate::{Engine, Error, Net, Outcome};

#[derive(Clone, Copy, Hash)]
pub(crate) struct DfsTask {
    pub(crate) root: Vertex,
}

/// A vertex gets its parent, and all get the depth of the tree.
impl Task for DfsTask {
    const READS: Reads = Reads::Edges;
    const SHARE_WORDS: u64 = 0;
    type Held = InTree;
    type Answer = DfsTree;

    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error> {
        let (graph, tree) = (digraph.graph(), paths::dfs(digraph.graph(), self.root)?);
        answer.common.count(tree.depth);
        for v in graph.vertices() {
            write_neighbour(&mut answer.own[v], graph, v, (v != self.root).then_some(tree.parent[v]));
        }
        Ok(())
    }

    async fn read(node: &Node, share: &mut Share) -> InTree {
        let parent = read_neighbour(&mut share.own, node).unwrap_or(node.id());
        InTree { parent, depth: share.common.count() as u64 }
    }

    fn assemble(held: Vec<InTree>) -> Result<DfsTree, Error> {
        Ok(dfs_tree(&held))
    }

    fn by_textbook(self, engine: &mut Engine, net: Net) -> Result<Outcome<DfsTree>, Error> {
        engine.token(net, self.root)
    }
}

#[derive(Clone, Copy, Hash)]
pub(crate) struct DecomposeTask;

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
