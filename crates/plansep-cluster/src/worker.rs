//! One thread's part in a run: a shard, driven by a timely worker.

use std::mem::replace;
use std::time::{Duration, Instant};

use plansep_congest::unstable::{Lookahead, NEVER, Progress, Shard, Visit};
use timely::worker::Worker;

use crate::accounts::Accounts;
use crate::links::{Links, nap};
use crate::{Error, exchange};

/// How long a worker without work stays awake. Waking from sleep takes about as long as a round.
const ALERT: Duration = Duration::from_micros(500);

/// The steps in which a worker's own progress comes back to it.
const OWN_STEPS: u32 = 3;

/// How a shard's run has ended.
pub(crate) enum End {
    /// Nothing is left to run up to the limit. This is the shard's next round, or `NEVER`.
    Due(u64),
    /// The accounts show a fault.
    Refused,
}

/// Runs `shard` to the end. Shard 0 keeps the `run_progress`.
pub(crate) fn drive(
    worker: &mut Worker,
    shard: &mut Shard,
    programs: &mut dyn Visit,
    limit: u64,
    mut run_progress: Option<&mut Progress>,
    links: &Links,
) -> Result<End, Error> {
    let peers = &*links.peers;
    let ((mailbox, activator), mut accounts) =
        worker.dataflow(|scope| (exchange::build(scope, limit), Accounts::build(scope)));
    let damaged = || peers.raise(format!("{} received damaged or late data", peers.name(peers.me)));
    let (me, lookahead) = (worker.index(), Lookahead::new(shard));
    let (mut due, mut idle_steps, mut idle_since) = (1, 0, Instant::now());
    loop {
        links.receive();
        let running = match idle_steps {
            ..OWN_STEPS => worker.step(),
            _ if idle_since.elapsed() > ALERT => worker.step_or_park(Some(nap(idle_since))),
            _ => {
                // A worker with work may need this core.
                std::thread::yield_now();
                worker.step()
            }
        };
        links.send();
        peers.check()?;
        let before = mailbox.borrow().done;
        loop {
            let Some((round, mail)) = mailbox.borrow_mut().take_round(due) else { break };
            if round <= replace(&mut mailbox.borrow_mut().done, round) {
                return Err(damaged());
            }
            mail.into_iter().try_for_each(|(from, words)| shard.import(from, &words)).ok_or_else(damaged)?;
            let export = |shard: &mut Shard| {
                shard.export(|to, words| mailbox.borrow_mut().post(to, me, round + 1, words))
            };
            let summary = lookahead.run_round(shard, round, programs, |shard| {
                export(shard);
                mailbox.borrow_mut().promise = round + 1;
                activator.activate();
                worker.step();
                links.send();
            });
            export(shard);
            due = summary.due;
            if summary.is_fatal() {
                mailbox.borrow_mut().last_round = 0;
            }
            accounts.add(round, summary);
            peers.check()?;

            let mailbox = &mut *mailbox.borrow_mut();
            // Up to the limit the shard must hold a capability, or the others would take the run for over.
            mailbox.promise = lookahead.promise(shard, due).min(mailbox.last_round.max(due));
        }
        let mailbox = mailbox.borrow();
        let next = due.min(mailbox.first_mail());
        if mailbox.done > before {
            activator.activate();
            (idle_steps, idle_since) = (0, Instant::now());
        } else {
            idle_steps = OWN_STEPS.min(idle_steps + 1);
        }
        let is_over = mailbox.last_round == 0 || mailbox.safe == NEVER;
        accounts.pass(if is_over { NEVER } else { next.min(mailbox.safe) });
        if let Some(run_progress) = &mut run_progress
            && !accounts.book(run_progress).ok_or_else(damaged)?
        {
            return Ok(End::Refused);
        }
        if !running {
            return Ok(End::Due(next));
        }
    }
}
