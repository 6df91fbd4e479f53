//! Detects the end of a computation in which vertices act only on mail, after Dijkstra and Scholten.
//!
//! Every message gets a receipt. That for the message which wakes a vertex is held back until the vertex has
//! all its own. At the start, each vertex counts as woken by its parent in a spanning tree. So once the root
//! has its receipts, no message is under way, and it floods the news.

use plansep_congest::{Decoder, Encoder, Inbox, Node, Port, Wire, wire};

use crate::exchange::Owed;
use crate::tree::Tree;

wire! {
    enum Signal {
        Receipt { is_flagged: bool },
        End { is_flagged: bool },
    }
}

enum Message<M> {
    Work(M),
    Signal(Signal),
}

impl<M: Wire> Wire for Message<M> {
    fn encode(&self, out: &mut Encoder) {
        matches!(self, Self::Work(_)).encode(out);
        match self {
            Self::Work(work) => work.encode(out),
            Self::Signal(signal) => signal.encode(out),
        }
    }

    fn decode(input: &mut Decoder) -> Self {
        if bool::decode(input) { Self::Work(M::decode(input)) } else { Self::Signal(Signal::decode(input)) }
    }
}

/// One such computation, at one vertex.
pub(super) struct Diffusion<'a> {
    node: &'a Node,
    inbox: Inbox<'a>,
    is_root: bool,
    /// Where the receipt that is held back will go.
    waker: Option<Port>,
    awaited_receipts: usize,
    /// A vertex may set it. After the end, it tells whether any did.
    pub is_flagged: bool,
}

impl<'a> Diffusion<'a> {
    pub fn new(node: &'a Node, tree: &Tree) -> Self {
        Self {
            node,
            inbox: node.inbox(),
            is_root: tree.parent().is_none(),
            waker: tree.parent(),
            awaited_receipts: tree.children().len(),
            is_flagged: false,
        }
    }

    pub fn post<M: Wire>(&mut self, port: Port, work: M) {
        self.node.post(port, &Message::Work(work));
        self.awaited_receipts += 1;
    }

    /// The messages of the next round that brings any, or `None` once the computation has ended everywhere.
    pub async fn next_mail<M: Wire>(&mut self) -> Option<Vec<(Port, M)>> {
        let mut mail = Vec::new();
        while mail.is_empty() {
            if self.awaited_receipts == 0 {
                if self.is_root {
                    self.end::<M>(None).await;
                    return None;
                }
                if let Some(waker) = self.waker.take() {
                    self.signal::<M>(waker, Signal::Receipt { is_flagged: self.is_flagged });
                }
            }
            let mut arrival = Some(self.inbox.next(|_| true).await);
            while let Some((port, message)) = arrival {
                match message {
                    Message::Work(work) => {
                        if self.is_root || self.waker.is_some() {
                            self.signal::<M>(port, Signal::Receipt { is_flagged: false });
                        } else {
                            self.waker = Some(port);
                        }
                        mail.push((port, work));
                    }
                    Message::Signal(Signal::Receipt { is_flagged }) => {
                        self.awaited_receipts -= 1;
                        self.is_flagged |= is_flagged;
                    }
                    Message::Signal(Signal::End { is_flagged }) => {
                        self.is_flagged = is_flagged;
                        self.end::<M>(Some(port)).await;
                        return None;
                    }
                }
                arrival = self.inbox.next_before(self.node.round(), |_| true).await;
            }
        }
        Some(mail)
    }

    fn signal<M: Wire>(&self, port: Port, signal: Signal) {
        self.node.post(port, &Message::<M>::Signal(signal));
    }

    /// The end crosses every edge both ways, which keeps the next step's messages apart from this one's.
    async fn end<M: Wire>(&mut self, heard_on: Option<Port>) {
        for port in self.node.ports() {
            self.signal::<M>(port, Signal::End { is_flagged: self.is_flagged });
        }
        let mut owed = Owed::new(self.node, self.node.ports().filter(|&port| Some(port) != heard_on));
        while owed.next::<Message<M>>().await.is_some() {}
    }
}
