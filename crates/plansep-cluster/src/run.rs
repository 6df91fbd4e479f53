//! Running a program on every vertex, on the threads of all processes.

use std::any::type_name;
use std::hash::Hash;
use std::panic::resume_unwind;
use std::sync::Arc;
use std::thread;
use std::time::Instant;

use plansep_congest::driver::{Job, NEVER, Programs, Progress, Remains, Rows, STACK_BYTES, Shard};
use plansep_congest::{Id, Network, Node, Options, Outcome, Trace, Wire};

use timely::communication::allocator::zero_copy::allocator::TcpBuilder;

use timely::communication::allocator::Allocator;
use timely::worker::Worker;

use crate::links::Links;
use crate::peers::Peers;
use crate::worker::{End, drive};
use crate::{Cluster, Error, bypass};

/// A shard's next round, its counts, and what was kept of its vertices.
type Legacy<R> = (u64, Remains, Vec<R>);

impl Cluster {
    /// As [`plansep_congest::run_traced`], with the vertices spread over the processes.
    ///
    /// Every process makes the same call. Process 0 gets the outcome and the trace, and the others `None`.
    /// `input` is called only for a process's own vertices. All take the fewest threads that any asks for.
    ///
    /// # Errors
    /// As that function; if the processes differ in network, options or program; or if one is lost.
    pub fn run<I, O: Wire + Send, F: Future<Output = O>>(
        &mut self,
        network: &Network,
        options: &Options,
        input: impl Fn(Id) -> I + Sync,
        program: fn(Node, I) -> F,
        trace: Option<&mut Trace<'_>>,
    ) -> Result<Option<Outcome<O>>, Error> {
        network.check_weights()?;
        self.agree("network", |mut hasher| {
            for (weight, list) in (0..network.vertex_count() as Id).map(|v| network.row(v)) {
                list.chain([Id::MAX]).for_each(|u| u.hash(&mut hasher));
                weight.hash(&mut hasher);
            }
        })?;
        self.run_job(network, options, &Job { input: &input, program, keep: &|_, output| output }, trace)
    }

    /// As [`run`](Self::run), on rows that the caller vouches for. No part of the stable API.
    #[doc(hidden)]
    pub fn run_job<I, F: Future, R: Wire + Send>(
        &mut self,
        rows: &impl Rows,
        options: &Options,
        job: &Job<I, F, R>,
        trace: Option<&mut Trace<'_>>,
    ) -> Result<Option<Outcome<R>>, Error> {
        let (vertices, is_leader) = (rows.vertex_count(), self.index() == 0);
        let placement = self.placement(vertices)?;
        self.agree_on("job", (type_name::<F>(), options.rules(rows, false)?, options.max_rounds))?;
        self.agree_on("placement", &placement)?;
        let wishes =
            self.share("threads", (options.shards(vertices / self.process_count()), trace.is_some()))?;
        let threads = wishes.iter().map(|wish| wish.0).min().unwrap_or(1);
        let (rules, placement) = (options.rules(rows, wishes[0].1)?, placement.split(threads));
        let mut progress = Progress::new(options, trace);
        let (peers, limit) = (&*self.peers, progress.limit());

        let links = &Arc::new(Links::new(&self.data, &self.peers, threads));

        // `None` if the books show a fault.
        let work = &|(local, builder): (usize, TcpBuilder),
                     books: Option<&mut Progress>|
         -> Result<Option<Legacy<R>>, Error> {
            links.enrol(local);
            let mut worker =
                Worker::new(Default::default(), Allocator::Tcp(builder.build()), Some(Instant::now()));
            let _alarm = PanicAlarm(peers);
            let mut shard = Shard::new(worker.index(), rows, &placement, rules);
            let mut programs = Programs::new(job, &shard);
            match drive(&mut worker, &mut shard, &mut programs, limit, books, links)? {
                End::Due(due) => Ok(Some((due, shard.remains(), programs.into_kept()))),
                End::Refused => Ok(None),
            }
        };
        let (mut builders, bypass) = bypass::open(links, threads).map_err(Error::no_thread)?;
        let own = (0, builders.remove(0));
        let (first, others) = thread::scope(|scope| {
            let spawn = |builder| {
                let spawned = thread::Builder::new()
                    .stack_size(STACK_BYTES)
                    .spawn_scoped(scope, || work(builder, None));
                spawned.expect("timely cannot go on without one of its workers")
            };
            let others: Vec<_> = (1..).zip(builders).map(spawn).collect();
            let first = work(own, is_leader.then_some(&mut progress));
            if let (Ok(None), Some(fault)) = (&first, progress.fault()) {
                peers.raise(format!("{} has ended the run: {fault}", peers.name(0)));
            }
            let join = |other: thread::ScopedJoinHandle<_>| {
                other.join().unwrap_or_else(|panic| resume_unwind(panic))
            };
            (first, others.into_iter().map(join).collect::<Result<Vec<_>, _>>())
        });
        drop(bypass);

        let Some(first) = first? else {
            return Err(progress.conclude(Vec::new(), rules).expect_err("the books show a fault").into());
        };
        let legacies: Vec<Legacy<R>> = std::iter::once(first).chain(others?.into_iter().flatten()).collect();
        links.finish()?;
        let Some(legacies) = self.gather("outputs", legacies)? else { return Ok(None) };
        let (mut next, mut remains, mut kept) = (NEVER, Vec::new(), Vec::new());
        for (due, counts, outputs) in legacies.into_iter().flatten() {
            next = next.min(due);
            remains.push(counts);
            kept.push(outputs.into_iter());
        }
        progress.advance(next);
        let report = progress.conclude(remains, rules)?;
        let outputs =
            placement.by_vertex(kept).ok_or_else(|| Error::Peer("a peer's outputs are incomplete".into()))?;
        Ok(Some(Outcome::new(outputs, report)))
    }
}

/// Keeps a program's panic from leaving the other threads and processes waiting.
struct PanicAlarm<'a>(&'a Peers);

impl Drop for PanicAlarm<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.raise(format!("a program has crashed on {}", self.0.name(self.0.me)));
        }
    }
}
