//! Leader election, breadth-first trees, and passes up and down a rooted tree.

use std::future::poll_fn;
use std::pin::pin;
use std::task::{Poll, ready};

use plansep_congest::{Id, Node, Port, Wire, wire};

use crate::Few;
use crate::exchange::{Owed, receive};

/// What a vertex knows of a rooted tree.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub(crate) parent: Option<Port>,
    /// Sorted.
    pub(crate) children: Few<Port>,
    pub(crate) depth: u32,
}

wire! {
    enum Ballot {
        Wave { leader: Id, depth: u32 },
        Echo { leader: Id },
        Closed,
    }
}

/// Orders the candidates. It is a bijection, and breaks up the long monotone runs of real numberings.
fn shuffled(id: Id) -> u32 {
    let mixed = (id ^ id >> 16).wrapping_mul(0x85EB_CA6B);
    let mixed = (mixed ^ mixed >> 13).wrapping_mul(0xC2B2_AE35);
    (mixed ^ mixed >> 16) ^ 0x9E37_79B9
}

impl Tree {
    /// The port to the parent; `None` at the root.
    pub fn parent(&self) -> Option<Port> {
        self.parent
    }

    /// The ports to the children, sorted.
    pub fn children(&self) -> &[Port] {
        &self.children
    }

    /// The number of edges up to the root.
    pub fn depth(&self) -> u32 {
        self.depth
    }

    /// Floods from the one root of the connected subgraph whose edges are `ports`, in depth + 2 rounds
    /// and two messages an edge. The tree is breadth-first if every vertex is waiting when the flood comes.
    pub async fn flood(node: &Node, ports: &[Port], is_root: bool) -> Self {
        let mut owed = Owed::new(node, ports.iter().copied());
        let mut tree = Self::default();
        // `None` says "you are my parent".
        if !is_root && let Some((port, depth)) = owed.next::<Option<u32>>().await {
            (tree.parent, tree.depth) = (Some(port), depth.unwrap_or(0));
        }
        ports
            .iter()
            .for_each(|&port| node.post(port, &(Some(port) != tree.parent).then_some(tree.depth + 1)));
        while let Some((port, depth)) = owed.next::<Option<u32>>().await {
            tree.children.extend(depth.is_none().then_some(port));
        }
        tree.children.sort_unstable();
        tree
    }

    /// Elects a leader in each connected subgraph whose edges are `ports`, and returns its tree, which is
    /// breadth-first if all vertices begin in the same round. Takes 3 × depth + O(1) rounds.
    ///
    /// Only vertices that beat all their neighbours start a wave. A better wave overruns a worse one, so
    /// only the best is ever echoed whole.
    pub async fn elect(node: &Node, ports: &[Port]) -> Self {
        let mut owed = Owed::new(node, ports.iter().copied());
        let (mut tree, mut leader, mut answers) = (Self::default(), None, 0);
        if ports.iter().all(|&port| shuffled(node.id()) < shuffled(node.neighbour(port))) {
            leader = Some(node.id());
            ports.iter().for_each(|&port| node.post(port, &Ballot::Wave { leader: node.id(), depth: 1 }));
        }
        let mut closed = false;
        while let Some((port, ballot)) = owed.next_unsettled().await {
            match ballot {
                Ballot::Wave { leader: new, depth }
                    if leader.is_none_or(|old| shuffled(new) < shuffled(old)) =>
                {
                    (tree, leader, answers) =
                        (Self { parent: Some(port), children: Few::new(), depth }, Some(new), 0);
                    let onward = ports.iter().filter(|&&other| other != port);
                    onward.for_each(|&other| {
                        node.post_ranked(
                            other,
                            shuffled(new).into(),
                            &Ballot::Wave { leader: new, depth: depth + 1 },
                        )
                    });
                }
                Ballot::Wave { leader: other, .. } | Ballot::Echo { leader: other }
                    if Some(other) != leader =>
                {
                    continue;
                }
                Ballot::Wave { .. } => {}
                Ballot::Echo { .. } => tree.children.push(port),
                Ballot::Closed => owed.settle(port),
            }
            answers += 1;
            match (tree.parent, leader) {
                _ if closed || answers < ports.len() => {}
                (Some(parent), Some(leader)) if answers == ports.len() => {
                    node.post_ranked(parent, shuffled(leader).into(), &Ballot::Echo { leader });
                }
                _ => {
                    closed = true;
                    ports.iter().for_each(|&port| node.post(port, &Ballot::Closed));
                }
            }
        }
        tree.children.sort_unstable();
        tree
    }

    // These two are no async fns, which keep their arguments twice. A million waiting futures are most of a
    // large run's memory traffic.

    /// Folds the children's messages into `value`, and sends the result to the parent.
    pub(crate) fn gather<T: Wire>(
        &self,
        node: &Node,
        value: &mut T,
        mut absorb: impl FnMut(&mut T, Port, T),
    ) -> impl Future<Output = ()> {
        let mut owed = Owed::new(node, self.children.iter().copied());
        poll_fn(move |context| {
            while let Some((port, theirs)) = ready!(pin!(owed.next()).poll(context)) {
                absorb(value, port, theirs);
            }
            self.parent.into_iter().for_each(|parent| node.post(parent, value));
            Poll::Ready(())
        })
    }

    /// The fold of all vertices' values, at every vertex, in 2 × depth rounds. `op` is associative
    /// and commutative.
    #[expect(clippy::manual_async_fn)]
    pub fn aggregate<T: Wire + Clone>(
        &self,
        node: &Node,
        mut value: T,
        op: impl Fn(T, T) -> T,
    ) -> impl Future<Output = T> {
        async move {
            self.gather(node, &mut value, |own, _, theirs| *own = op(own.clone(), theirs)).await;
            if let Some(parent) = self.parent {
                value = receive(node, parent).await;
            }
            self.children.iter().for_each(|&child| node.post(child, &value));
            value
        }
    }
}
