//! All that a program can see and do.

use std::{cell::Cell, future::poll_fn, ops::Range, rc::Rc, task::Poll};

use crate::{
    Error, Id, NEVER, Port, Site, Wire,
    message::bits::Payload,
    shard::mail::Cursor,
    shard::outbox::{Link, Piece},
    shard::state::{Host, State},
};

/// A program's view of its vertex.
///
/// A call that breaks a rule of the model returns as usual, and the run ends with that round.
pub struct Node {
    host: Rc<Host>,
    id: Id,
    slot: u32,
    first_dart: u32,
    degree: u32,
    fences: Cell<u64>,
}

impl Node {
    #[inline]
    pub(crate) fn new(host: &Rc<Host>, slot: usize) -> Self {
        Self {
            host: Rc::clone(host),
            id: host.lists.ids[slot],
            slot: slot as u32,
            first_dart: host.lists.offsets[slot],
            degree: host.lists.list(slot).len() as u32,
            fences: Cell::new(0),
        }
    }

    /// This vertex's number.
    #[inline]
    pub fn id(&self) -> Id {
        self.id
    }

    /// This vertex's weight.
    #[inline]
    pub fn weight(&self) -> u64 {
        self.host.lists.weights[self.slot as usize]
    }

    /// The number of ports.
    #[inline]
    pub fn degree(&self) -> usize {
        self.degree as usize
    }

    /// The ports, in clockwise order.
    #[inline]
    pub fn ports(&self) -> Range<Port> {
        0..self.degree()
    }

    /// The ID at the other end of `port`.
    #[inline]
    pub fn neighbour(&self, port: Port) -> Id {
        self.link(port).map_or(self.id, |link| link.to)
    }

    /// The common clock, from 1. What is sent in round `r` can be read in round `r + 1`.
    #[inline]
    pub fn round(&self) -> u64 {
        self.host.round.get()
    }

    /// Counts this node's messages under `name` from now on. See [`Phase`](crate::Phase).
    #[inline]
    pub fn phase(&self, name: &'static str) {
        let state = &mut *self.host.state.borrow_mut();
        state.vertices[self.slot as usize].phase = state.wires.tally.enter(name, self.round(), self.id);
    }

    /// Transmits `message` in this round, ahead of anything queued. Exceeding the bandwidth ends the run.
    pub fn send<M: Wire>(&self, port: Port, message: &M) {
        let Some(link) = self.link(port) else { return };
        let mut state = self.host.state.borrow_mut();
        if !self.transmit(&mut state, link, message) {
            let bits = (state.wires.load(link) + state.wires.withdraw(link).len()) as u64;
            let bandwidth_bits = state.wires.rules.bandwidth as u64;
            drop(state);
            self.fail(|at| Error::OverBandwidth { at, to: link.to, bits, bandwidth_bits });
        }
    }

    /// Queues `message` on `port`, first in first out, to go as the bandwidth allows.
    ///
    /// It goes in this round if there is room. A message longer than the bandwidth goes in fragments, each
    /// counted, and can be read once it is whole. Queues drain even after the program has returned.
    pub fn post<M: Wire>(&self, port: Port, message: &M) {
        let Some(link) = self.link(port) else { return };
        let state = &mut *self.host.state.borrow_mut();
        if !state.queues.is_idle(state.vertices[self.slot as usize].queues, link) {
            self.encode(message, self.enqueue(state, link));
        } else if !self.transmit(state, link, message) {
            let payload = state.wires.withdraw(link);
            *self.enqueue(state, link) = payload;
        }
    }

    /// As [`post`](Self::post), but it overtakes the ranked messages of greater `rank` that wait on `port`,
    /// including those of this round.
    ///
    /// It overtakes nothing from before a [`fence`](Self::fence) or a plain post on that port, and no
    /// message that has begun to go in fragments. The rank is not transmitted.
    pub fn post_ranked<M: Wire>(&self, port: Port, rank: u128, message: &M) {
        let Some(link) = self.link(port) else { return };
        let State { vertices, queues, .. } = &mut *self.host.state.borrow_mut();
        let vertex = &mut vertices[self.slot as usize];
        let place = Some((self.fences.get(), rank));
        self.encode(message, queues.push(&mut vertex.queues, link, vertex.phase, place));
    }

    /// Keeps everything posted from now on behind everything posted so far, on each port.
    #[inline]
    pub fn fence(&self) {
        self.fences.set(self.fences.get() + 1);
    }

    /// A cursor at the oldest unread message.
    #[inline]
    pub fn inbox(&self) -> Inbox<'_> {
        Inbox { node: self, cursor: Cursor::START }
    }

    /// Waits for `round`, unless it has come. Mail keeps.
    #[inline]
    pub fn sleep_until(&self, round: u64) -> impl Future<Output = ()> {
        poll_fn(move |_| {
            if self.round() >= round {
                return Poll::Ready(());
            }
            self.wait(round, false);
            Poll::Pending
        })
    }

    /// Waits for the round after this one.
    pub async fn next_round(&self) {
        self.sleep_until(self.round() + 1).await;
    }

    #[inline]
    fn wait(&self, until: u64, for_mail: bool) {
        let vertex = &mut self.host.state.borrow_mut().vertices[self.slot as usize];
        vertex.timer = vertex.timer.min(until);
        vertex.wants_mail |= for_mail;
    }

    #[inline(always)]
    fn encode(&self, message: &impl Wire, payload: &mut Payload) -> usize {
        payload.encoder(self.host.word).item(message);
        payload.len()
    }

    #[inline]
    fn link(&self, port: Port) -> Option<Link> {
        if port >= self.degree() {
            self.fail(|at| Error::BadPort { at, port, degree: self.degree() });
            return None;
        }
        let dart = self.first_dart + port as u32;
        Some(Link { from: self.id, to: self.host.lists.neighbours[dart as usize], port: port as u32, dart })
    }

    #[cold]
    fn fail(&self, error: impl FnOnce(Site) -> Error) {
        let state = &mut *self.host.state.borrow_mut();
        error(state.site(&self.host.lists, self.slot as usize)).record(&mut state.fault);
    }

    /// Transmits `message` if there is room. If not, it is left as a draft for the caller to withdraw.
    #[inline(always)]
    fn transmit(&self, state: &mut State, link: Link, message: &impl Wire) -> bool {
        let bits = self.encode(message, state.wires.draft(link, Piece::Whole));
        let fits = bits <= state.wires.room(link);
        if fits {
            state.wires.commit(link, bits, state.vertices[self.slot as usize].phase);
        }
        fits
    }

    fn enqueue<'a>(&self, state: &'a mut State, link: Link) -> &'a mut Payload {
        let vertex = &mut state.vertices[self.slot as usize];
        state.queues.push(&mut vertex.queues, link, vertex.phase, None)
    }
}

/// A cursor over a node's unread messages, which are in order of round, then sender's ID, then transmission.
///
/// Messages that it passes over stay unread for a later cursor. It does not look at them again, so
/// reading takes O(1) amortised time at any degree.
pub struct Inbox<'a> {
    node: &'a Node,
    cursor: Cursor,
}

impl Inbox<'_> {
    /// Reads the next message whose port is `open`, waiting for one if need be.
    #[inline]
    #[allow(clippy::should_implement_trait, reason = "it waits, which `Iterator::next` cannot")]
    pub fn next<M: Wire>(&mut self, open: impl Fn(Port) -> bool) -> impl Future<Output = (Port, M)> {
        poll_fn(move |_| match self.poll(NEVER, &open) {
            Poll::Ready(Some(message)) => Poll::Ready(message),
            _ => Poll::Pending,
        })
    }

    /// As [`next`](Self::next), but gives `None` if round `deadline` has come and no such message is there.
    #[inline]
    pub fn next_before<M: Wire>(
        &mut self,
        deadline: u64,
        open: impl Fn(Port) -> bool,
    ) -> impl Future<Output = Option<(Port, M)>> {
        poll_fn(move |_| self.poll(deadline, &open))
    }

    #[inline]
    fn poll<M: Wire>(&mut self, deadline: u64, open: &impl Fn(Port) -> bool) -> Poll<Option<(Port, M)>> {
        let node = self.node;
        while let Some((port, passed)) = self.peek() {
            if !open(port) {
                self.cursor = passed;
                continue;
            }
            let mut state = node.host.state.borrow_mut();
            let State { mail, vertices, .. } = &mut *state;
            let payload = mail.take(&mut vertices[node.slot as usize].mailbox, self.cursor);
            if let Some(message) = payload.decoder(node.host.word).message() {
                return Poll::Ready(Some((port, message)));
            }
            let (from, bits) = (node.neighbour(port), payload.len() as u64);
            drop(state);
            node.fail(|at| Error::Undecodable { at, from, bits, expected: std::any::type_name::<M>() });
            return Poll::Pending;
        }
        if node.round() >= deadline {
            return Poll::Ready(None);
        }
        node.wait(deadline, true);
        Poll::Pending
    }

    #[inline]
    fn peek(&mut self) -> Option<(Port, Cursor)> {
        let state = self.node.host.state.borrow();
        state.mail.peek(state.vertices[self.node.slot as usize].mailbox, &mut self.cursor)
    }
}
