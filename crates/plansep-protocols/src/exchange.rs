//! Steps whose messages are known in advance by port.

use std::future::poll_fn;
use std::pin::pin;
use std::task::{Poll, ready};

use plansep_congest::{Inbox, Node, Port, Wire};
use smallvec::{SmallVec, smallvec};

/// The messages that a step has yet to receive.
pub(crate) struct Owed<'a> {
    inbox: Inbox<'a>,
    by_port: SmallVec<[u32; 8]>,
    total: usize,
}

impl<'a> Owed<'a> {
    /// One message for each time that a port is listed.
    pub fn new(node: &'a Node, ports: impl IntoIterator<Item = Port>) -> Self {
        let mut owed = Self { inbox: node.inbox(), by_port: smallvec![0; node.degree()], total: 0 };
        for port in ports {
            owed.by_port[port] += 1;
            owed.total += 1;
        }
        owed
    }

    /// The next message, or `None` when all have come.
    pub fn next<M: Wire>(&mut self) -> impl Future<Output = Option<(Port, M)>> {
        // The inner future has no state of its own, so it need not be kept in every waiting vertex.
        poll_fn(|context| {
            let arrival = ready!(pin!(self.next_unsettled()).poll(context));
            Poll::Ready(arrival.inspect(|&(port, _)| self.settle(port)))
        })
    }

    /// As `next`, where a port owes a stream: only its last message is to be settled.
    pub async fn next_unsettled<M: Wire>(&mut self) -> Option<(Port, M)> {
        if self.total == 0 {
            return None;
        }
        Some(self.inbox.next(|port| self.by_port[port] > 0).await)
    }

    pub fn settle(&mut self, port: Port) {
        self.by_port[port] -= 1;
        self.total -= 1;
    }

    pub fn on(&self, port: Port) -> usize {
        self.by_port[port] as usize
    }

    pub fn total(&self) -> usize {
        self.total
    }
}

/// The next message on `port`.
pub(crate) async fn receive<M: Wire>(node: &Node, port: Port) -> M {
    node.inbox().next(|from| from == port).await.1
}

/// Sends `message(i)` on `ports[i]`, and returns what the other ends sent. `ports` is sorted, and the
/// other end of each lists it as often; the k-th entries of the two ends are paired. Takes O(1) rounds for
/// each repeat, if a message fits the bandwidth.
pub async fn exchange<M: Wire>(node: &Node, ports: &[Port], message: impl Fn(usize) -> M) -> Vec<M> {
    ports.iter().enumerate().for_each(|(i, &port)| node.post(port, &message(i)));
    let mut received = Vec::with_capacity(ports.len());
    let mut owed = Owed::new(node, ports.iter().copied());
    while let Some(arrival) = owed.next().await {
        received.push(arrival);
    }
    received.sort_by_key(|&(port, _)| port);
    received.into_iter().map(|(_, message)| message).collect()
}
