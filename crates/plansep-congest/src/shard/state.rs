//! What a shard shares with its nodes, and the steps of a round that do not depend on the program.

use std::{
    cell::{Cell, RefCell},
    collections::BTreeMap,
};

use crate::{
    Error, Id, NEVER, NONE, Site,
    accounts::report::PhaseVote,
    message::bits::Payload,
    options::Rules,
    shard::agenda::Agenda,
    shard::lists::Lists,
    shard::mail::{Cursor, Mail, Mailbox},
    shard::outbox::{Envelope, Piece, Wires},
    shard::placement::Placement,
    shard::prefetch::{LOOKAHEAD, prefetch},
    shard::queues::Queues,
};

/// What a [`Node`](crate::Node) points to. It reads the outer fields without a borrow.
pub(crate) struct Host {
    pub(crate) lists: Lists,
    pub(crate) word: u32,
    pub(crate) round: Cell<u64>,
    pub(crate) state: RefCell<State>,
}

#[derive(Clone, Copy)]
pub(crate) struct Vertex {
    pub(crate) mailbox: Mailbox,
    /// The round in which the program is to run next, unless mail wakes it first.
    pub(crate) timer: u64,
    /// The head of its list of queues.
    pub(crate) queues: u32,
    pub(crate) phase: u32,
    pub(crate) wants_mail: bool,
    woken: bool,
    pub(crate) finished: bool,
}

pub(crate) struct State {
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) mail: Mail,
    pub(crate) wires: Wires,
    pub(crate) queues: Queues,
    pub(crate) agenda: Agenda,
    pub(crate) fault: Option<Error>,
    /// Long messages under way, by receiver and sender.
    partial: BTreeMap<(Id, Id), Payload>,
}

impl State {
    /// Every vertex is due in round 1.
    pub(crate) fn new(lists: &Lists, placement: Placement, rules: Rules) -> Self {
        let count = lists.ids.len();
        let mut agenda = Agenda::new(count);
        (0..count).for_each(|slot| agenda.mark(slot));
        let vertex = Vertex {
            mailbox: Mailbox::EMPTY,
            timer: 1,
            queues: NONE,
            phase: 0,
            wants_mail: false,
            woken: false,
            finished: false,
        };
        Self {
            vertices: vec![vertex; count],
            mail: Mail::new(),
            wires: Wires::new(rules, placement, lists),
            queues: Queues::new(lists),
            agenda,
            fault: None,
            partial: BTreeMap::new(),
        }
    }

    pub(crate) fn site(&self, lists: &Lists, slot: usize) -> Site {
        let phase = self.wires.tally.phases[self.vertices[slot].phase as usize].name;
        Site { round: self.wires.round, vertex: lists.ids[slot], phase }
    }

    /// Empties `batches`, each in order of sender, into the mailboxes, merged in order of sender.
    pub(crate) fn deliver(&mut self, lists: &Lists, batches: &mut [Vec<Envelope>], done: &mut [usize]) {
        loop {
            // The batch with the lowest sender goes on until it reaches another batch's.
            let (mut lowest, mut bound) = ((NONE, 0), NONE);
            for (index, batch) in batches.iter().enumerate() {
                let from = batch.get(done[index]).map_or(NONE, |envelope| envelope.from);
                bound = bound.min(from.max(lowest.0));
                lowest = lowest.min((from, index));
            }
            let (from, index) = lowest;
            if from == NONE {
                break;
            }
            let (batch, next) = (&mut batches[index], &mut done[index]);
            while batch.get(*next).is_some_and(|envelope| envelope.from <= bound) {
                self.prefetch_receivers(lists, &batch[*next..]);
                self.receive(lists, &mut batch[*next]);
                *next += 1;
            }
        }
        batches.iter_mut().for_each(Vec::clear);
        done.fill(0);
    }

    /// In two stages, because the place of a list is itself in memory.
    #[inline]
    fn prefetch_receivers(&self, lists: &Lists, envelopes: &[Envelope]) {
        let slot =
            |ahead: usize| envelopes.get(ahead).map(|next| self.wires.placement.home(next.to).slot as usize);
        if let Some(slot) = slot(4 * LOOKAHEAD) {
            self.prefetch_vertex(lists, slot);
        }
        if let Some(slot) = slot(2 * LOOKAHEAD) {
            lists.prefetch_list(slot);
        }
    }

    /// Its state, and the place of its list.
    #[inline]
    pub(crate) fn prefetch_vertex(&self, lists: &Lists, slot: usize) {
        prefetch(&self.vertices[slot]);
        prefetch(&lists.offsets[slot]);
    }

    #[inline]
    fn receive(&mut self, lists: &Lists, envelope: &mut Envelope) {
        let (from, slot) = (envelope.from, self.wires.placement.home(envelope.to).slot as usize);
        if self.vertices[slot].finished {
            return Error::AfterEnd { at: self.site(lists, slot), from }.record(&mut self.fault);
        }
        if envelope.piece != Piece::Whole {
            let Some(whole) = self.assemble(envelope) else { return };
            envelope.payload = whole;
        }
        let vertex = &mut self.vertices[slot];
        self.mail.push(&mut vertex.mailbox, lists.port_to(slot, from), &mut envelope.payload);
        if vertex.wants_mail {
            vertex.woken = true;
            self.agenda.mark(slot);
        }
    }

    #[cold]
    fn assemble(&mut self, Envelope { from, to, piece, payload }: &Envelope) -> Option<Payload> {
        self.partial.entry((*to, *from)).or_default().append(payload, 0, payload.len());
        if *piece == Piece::Fragment { None } else { self.partial.remove(&(*to, *from)) }
    }

    /// If the program is to run, clears what it waited for and returns its old timer.
    #[inline]
    pub(crate) fn begin_visit(&mut self, slot: usize) -> Option<u64> {
        self.wires.begin_visit();
        let vertex = &mut self.vertices[slot];
        (vertex.woken || vertex.timer <= self.wires.round).then(|| {
            (vertex.woken, vertex.wants_mail) = (false, false);
            std::mem::replace(&mut vertex.timer, NEVER)
        })
    }

    pub(crate) fn finish(&mut self, lists: &Lists, slot: usize) {
        let vertex = &mut self.vertices[slot];
        (vertex.finished, vertex.wants_mail, vertex.timer) = (true, false, NEVER);
        if let Some((port, _)) = self.mail.peek(vertex.mailbox, &mut { Cursor::START }) {
            Error::Unread { at: self.site(lists, slot), from: lists.list(slot)[port] }
                .record(&mut self.fault);
        }
    }

    /// Transmits from the vertex's queues and books its next visit. Takes what `begin_visit` returned.
    #[inline]
    pub(crate) fn end_visit(&mut self, lists: &Lists, slot: usize, old_timer: Option<u64>) {
        let vertex = &mut self.vertices[slot];
        if vertex.queues != NONE {
            self.queues.drain(&mut vertex.queues, &mut self.wires);
        }
        let next_round = self.wires.round + 1;
        if vertex.queues != NONE || vertex.timer == next_round {
            self.agenda.mark(slot);
        }
        let Some(old_timer) = old_timer else { return };
        if vertex.timer != NEVER && vertex.timer != next_round && vertex.timer != old_timer {
            self.agenda.set_timer(vertex.timer, slot);
        }
        if self.wires.vote.is_none() {
            let Site { vertex, phase, .. } = self.site(lists, slot);
            self.wires.vote = Some(PhaseVote { silent: true, vertex, phase });
        }
    }
}
