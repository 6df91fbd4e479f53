//! Depth-first search by a token, after Awerbuch: a vertex tells its neighbours that it is visited, so
//! the token crosses only the edges of the tree.

use plansep_congest::{Inbox, Node, Port, wire};

/// A vertex's place in the tree.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// `None` at the root.
    pub parent: Option<Port>,
    /// The number of edges up to the root.
    pub depth: u64,
}

wire! {
    enum Signal {
        /// The receiver is to be the sender's child, at this depth.
        Token { depth: u64 },
        /// To all but the parent. Nobody waits for it to arrive: if it crosses a token, it refuses that.
        Visited,
        /// The last message on every edge. To the parent, it returns the token.
        Finished,
    }
}

/// The last that a vertex has heard on a port.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Heard {
    Nothing,
    Visited,
    /// Also for the ports outside the subgraph.
    Finished,
}

struct Neighbours<'a> {
    inbox: Inbox<'a>,
    heard: Vec<Heard>,
}

impl Neighbours<'_> {
    /// Waits for a signal until round `deadline`, and notes it.
    async fn listen(&mut self, deadline: u64) -> Option<(Port, Signal)> {
        let (port, signal) =
            self.inbox.next_before(deadline, |port| self.heard[port] != Heard::Finished).await?;
        self.heard[port] = if matches!(signal, Signal::Finished) { Heard::Finished } else { Heard::Visited };
        Some((port, signal))
    }
}

const NO_DEADLINE: u64 = u64::MAX;

/// Searches the connected subgraph whose edges are `ports` from its one root, in two rounds a vertex.
pub(crate) async fn search(node: &Node, ports: &[Port], is_root: bool) -> Output {
    let mut neighbours = Neighbours { inbox: node.inbox(), heard: vec![Heard::Finished; node.degree()] };
    for &port in ports {
        neighbours.heard[port] = Heard::Nothing;
    }
    let mut place = Output::default();
    while !is_root && place.parent.is_none() {
        if let Some((port, Signal::Token { depth })) = neighbours.listen(NO_DEADLINE).await {
            place = Output { parent: Some(port), depth };
        }
    }
    for &port in ports {
        if Some(port) != place.parent {
            node.post(port, &Signal::Visited);
        }
    }

    for &child in ports {
        // Notices that came in the same round as the token count too.
        while neighbours.listen(node.round()).await.is_some() {}
        if neighbours.heard[child] == Heard::Nothing {
            node.post(child, &Signal::Token { depth: place.depth + 1 });
        }
        while neighbours.heard[child] == Heard::Nothing {
            neighbours.listen(NO_DEADLINE).await;
        }
    }

    for &port in ports {
        node.post(port, &Signal::Finished);
    }
    for &port in ports {
        while neighbours.heard[port] != Heard::Finished {
            neighbours.listen(NO_DEADLINE).await;
        }
    }
    place
}
