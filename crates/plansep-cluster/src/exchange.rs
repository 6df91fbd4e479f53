//! The dataflow that carries envelopes between shards: one operator, which feeds itself.
//!
//! A shard holds a capability at time 2r while it may still write to another in round r or later, and what
//! it writes in round r travels at time 2r + 1. So timely's frontier tells which rounds are safe to run,
//! skips silent rounds, and empties when the run is over. An idle shard holds nothing, and delays nobody.
//!
//! Round r + 1 starts once the frontier reaches 2r + 1, not once it passes it: by then all have finished
//! round r, and timely sends a worker's data before the progress that reports it, on the same connection.
//! Waiting for receipts as well would take a second crossing of the network in every round.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use plansep_congest::unstable::NEVER;
use timely::dataflow::Scope;
use timely::dataflow::channels::pact::Exchange;
use timely::dataflow::operators::generic::builder_rc::OperatorBuilder;
use timely::dataflow::operators::{Capability, InputCapability};
use timely::progress::Antichain;
use timely::scheduling::Activator;

/// Wide enough for twice any round.
pub(crate) type Time = u128;

/// The receiving shard, the sending shard, the round of reading, and the envelopes.
type Batch = (u32, u32, u64, Vec<u64>);

/// Batches of envelopes, with their senders.
type Mail = Vec<(usize, Vec<u64>)>;

/// What the shard's driver and the operator leave for each other.
pub(crate) struct Mailbox {
    outgoing: Vec<Batch>,
    /// By the round in which it is read.
    incoming: BTreeMap<u64, Mail>,
    /// The last round that the shard has run.
    pub(crate) done: u64,
    /// The shard writes to no other before this round, unless it is written to.
    pub(crate) promise: u64,
    /// Later rounds will not be run, so their mail holds nobody up.
    pub(crate) last_round: u64,
    /// All mail for the rounds up to this one is here. `NEVER` means that no more will come.
    pub(crate) safe: u64,
}

impl Mailbox {
    pub(crate) fn post(&mut self, to: usize, from: usize, read_in: u64, words: Vec<u64>) {
        self.outgoing.push((to as u32, from as u32, read_in, words));
    }

    /// The shard's next round with its mail, if that is safe to run. `due` is when it has work of its own.
    pub(crate) fn take_round(&mut self, due: u64) -> Option<(u64, Mail)> {
        let round = due.min(self.first_mail());
        (round <= self.safe.min(self.last_round))
            .then(|| (round, self.incoming.remove(&round).unwrap_or_default()))
    }

    pub(crate) fn first_mail(&self) -> u64 {
        self.incoming.keys().next().copied().unwrap_or(NEVER)
    }
}

/// The driver activates the operator whenever it has changed the mailbox.
pub(crate) fn build(scope: Scope<'_, Time>, last_round: u64) -> (Rc<RefCell<Mailbox>>, Activator) {
    let mailbox =
        Mailbox { outgoing: Vec::new(), incoming: BTreeMap::new(), done: 0, promise: 1, last_round, safe: 0 };
    let mailbox = Rc::new(RefCell::new(mailbox));
    let mut builder = OperatorBuilder::new("Rounds".to_owned(), scope);
    let activator = scope.activator_for(builder.operator_info().address);
    let (mut output, stream) = builder.new_output::<Vec<Batch>>();
    let by_receiver = Exchange::new(|batch: &Batch| batch.0.into());
    let mut input = builder.new_input_connection(stream, by_receiver, [(0, Antichain::from_elem(1))]);

    let shared = Rc::clone(&mailbox);
    builder.build(move |mut capabilities| {
        let mut held: Option<Capability<Time>> = capabilities.pop();
        // Mail counts as under way until its round has run, so that one report of progress covers both.
        let mut unread: Vec<(u64, InputCapability<Time>)> = Vec::new();
        move |frontiers| {
            let mailbox = &mut *shared.borrow_mut();
            for (read_in, mail) in
                unread.extract_if(.., |mail| mail.0 <= mailbox.done || mail.0 > mailbox.last_round)
            {
                let time = 2 * Time::from(read_in);
                if read_in <= mailbox.done && held.as_ref().is_none_or(|held| *held.time() > time) {
                    held = Some(mail.delayed(&time, 0));
                }
            }
            if let Some(&(_, _, read_in, _)) = mailbox.outgoing.first() {
                // One round's worth: the next cannot start before this has gone.
                let held = held.as_ref().expect("a shard keeps its promise");
                output.activate().give(&held.delayed(&(2 * Time::from(read_in) - 1)), &mut mailbox.outgoing);
                mailbox.outgoing.clear();
            }
            held.take_if(|_| mailbox.promise > mailbox.last_round);
            // An earlier promise that reached further still stands.
            held.iter_mut().for_each(|held| _ = held.try_downgrade(&(2 * Time::from(mailbox.promise))));
            input.for_each(|mail, batches: &mut Vec<Batch>| {
                let read_in = batches.first().map(|batch| batch.2);
                unread
                    .extend(read_in.filter(|&round| round <= mailbox.last_round).map(|round| (round, mail)));
                for (_, from, read_in, words) in batches.drain(..) {
                    mailbox.incoming.entry(read_in).or_default().push((from as usize, words));
                }
            });
            mailbox.safe = frontiers[0].frontier().first().map_or(NEVER, |time| time.div_ceil(2) as u64);
        }
    });
    (mailbox, activator)
}
