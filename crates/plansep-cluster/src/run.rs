//! Running a program on every vertex, on the threads of all processes.

use std::any::type_name;
use std::hash::Hash;
use std::panic::resume_unwind;
use std::sync::Arc;
use std::thread;
use std::time::Instant;

use plansep_congest::unstable::{
    FinalCounts, Job, NEVER, Programs, Progress, Rows, Rules, STACK_BYTES, Shard, check_weights, outcome,
    thread_count,
};
use plansep_congest::{Id, Network, Node, Options, Outcome, Trace, Wire, wire};

use timely::communication::allocator::Allocator;
use timely::communication::allocator::zero_copy::allocator::TcpBuilder;
use timely::worker::Worker;

use crate::collective::Collective;
use crate::links::Links;
use crate::peers::Peers;
use crate::worker::{End, drive};
use crate::{Cluster, Error, transport};

wire! {
    /// What one process asks of a run.
    #[derive(Clone)]
    struct Wish { threads: usize, traced: bool }
}

/// A shard's next round, its counts, and what was kept of its vertices.
type ShardResult<R> = (u64, FinalCounts, Vec<R>);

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
        check_weights(network)?;
        self.agree("network", |mut hasher| {
            for (weight, list) in (0..network.vertex_count() as Id).map(|v| network.row(v)) {
                list.chain([Id::MAX]).for_each(|u| u.hash(&mut hasher));
                weight.hash(&mut hasher);
            }
        })?;
        run_job(self, network, options, &Job { input: &input, program, keep: &|_, output| output }, trace)
    }
}

/// As [`Cluster::run`], on rows that the caller vouches for.
pub fn run_job<I, F: Future, R: Wire + Send>(
    cluster: &mut Cluster,
    rows: &impl Rows,
    options: &Options,
    job: &Job<I, F, R>,
    trace: Option<&mut Trace<'_>>,
) -> Result<Option<Outcome<R>>, Error> {
    let (vertices, is_leader) = (rows.vertex_count(), cluster.index() == 0);
    let placement = cluster.placement(vertices)?;
    cluster.agree_on("job", (type_name::<F>(), Rules::new(options, rows, false)?, options.max_rounds))?;
    cluster.agree_on("placement", &placement)?;
    let own =
        Wish { threads: thread_count(options, vertices / cluster.process_count()), traced: trace.is_some() };
    let wishes = cluster.share("threads", own)?;
    let threads = wishes.iter().map(|wish| wish.threads).min().unwrap_or(1);
    let rules = Rules::new(options, rows, wishes[0].traced)?;
    let placement = placement.split(threads);
    let mut progress = Progress::new(options, trace);
    let (peers, limit) = (&*cluster.peers, progress.limit());

    let links = &Arc::new(Links::new(&cluster.data, &cluster.peers, threads));

    // `None` if the accounts show a fault.
    let work = &|(local, builder): (usize, TcpBuilder),
                 run_progress: Option<&mut Progress>|
     -> Result<Option<ShardResult<R>>, Error> {
        links.enrol(local);
        let mut worker =
            Worker::new(Default::default(), Allocator::Tcp(builder.build()), Some(Instant::now()));
        let _alarm = PanicAlarm(peers);
        let mut shard = Shard::new(worker.index(), rows, &placement, rules);
        let mut programs = Programs::new(job, &shard);
        match drive(&mut worker, &mut shard, &mut programs, limit, run_progress, links)? {
            End::Due(due) => Ok(Some((due, shard.final_counts(), programs.into_kept()))),
            End::Refused => Ok(None),
        }
    };
    let (mut builders, transport) = transport::open(links, threads).map_err(Error::no_thread)?;
    let own = (0, builders.remove(0));
    let (first, others) = thread::scope(|scope| {
        let spawn = |builder| {
            let spawned =
                thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || work(builder, None));
            spawned.expect("timely cannot go on without one of its workers")
        };
        let others: Vec<_> = (1..).zip(builders).map(spawn).collect();
        let first = work(own, is_leader.then_some(&mut progress));
        if let (Ok(None), Some(fault)) = (&first, progress.fault()) {
            peers.raise(format!("{} has ended the run: {fault}", peers.name(0)));
        }
        let join =
            |other: thread::ScopedJoinHandle<_>| other.join().unwrap_or_else(|panic| resume_unwind(panic));
        (first, others.into_iter().map(join).collect::<Result<Vec<_>, _>>())
    });
    drop(transport);

    let Some(first) = first? else {
        return Err(progress.conclude(Vec::new(), rules).expect_err("the accounts show a fault").into());
    };
    let results: Vec<ShardResult<R>> = std::iter::once(first).chain(others?.into_iter().flatten()).collect();
    links.finish()?;
    let Some(results) = cluster.gather("outputs", results)? else { return Ok(None) };
    let (mut next, mut final_counts, mut kept) = (NEVER, Vec::new(), Vec::new());
    for (due, counts, outputs) in results.into_iter().flatten() {
        next = next.min(due);
        final_counts.push(counts);
        kept.push(outputs.into_iter());
    }
    progress.advance(next);
    let report = progress.conclude(final_counts, rules)?;
    let outputs =
        placement.by_vertex(kept).ok_or_else(|| Error::Peer("a peer's outputs are incomplete".into()))?;
    Ok(Some(outcome(outputs, report)))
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
