//! A depth-first tree.

use plansep::Vertex;
use plansep::paths::{self, DfsTree, Digraph};
use plansep_congest::{Id, Node, wire};
use plansep_protocols::unstable::{Answer, Share};
use plansep_protocols::{dfs, textbook};

use crate::baseline::{Reads, Task, read_neighbour, write_neighbour};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome, ProtocolChoice};

wire! {
    /// A vertex's place in a depth-first tree.
    struct InTree {
        /// The root is its own.
        parent: Id,
        /// A depth that the tree has. Some vertex holds the greatest.
        depth: u64,
    }
}

impl InTree {
    fn new(net: Net, v: Vertex, own: dfs::Output) -> Self {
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
        self.run(net, None, protocol)?.try_map(DfsTask::assemble)
    }
}

#[derive(Clone, Copy, Hash)]
struct DfsTask {
    root: Vertex,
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
        let mut tree = DfsTree::default();
        tree.parent = held.iter().map(|own| Vertex::new(own.parent)).collect();
        tree.depth = held.iter().map(|own| own.depth as usize).max().unwrap_or(0);
        Ok(tree)
    }

    fn by_textbook(self, engine: &mut Engine, net: Net) -> Result<Outcome<DfsTree>, Error> {
        let keep = &|v, own| InTree::new(net, v, own);
        let input = &|v| v == self.root;
        let protocol = Protocol { parameters: self.root, input, program: textbook::depth_first, keep };
        engine.run_as(ProtocolChoice::Textbook, net, None, protocol)?.try_map(Self::assemble)
    }
}
