//! All that needs timely: running across processes, and the shares of a graph that they hold.

mod builder;
mod components;
mod euler;

use std::hash::Hash;

use plansep_cluster::Cluster;
use plansep_cluster::unstable::{Collective, run_job};
use plansep_congest::unstable::Job;
use plansep_congest::{Options, Outcome, Trace, Wire};

use crate::Error;
use crate::net::Weighted;
pub use builder::ShareBuilder;

/// Runs `job`, if all processes have the same graph and `parameters`.
pub(crate) fn run<I, F: Future, R: Wire + Send>(
    cluster: &mut Cluster,
    rows: &Weighted,
    options: &Options,
    parameters: impl Hash,
    job: &Job<I, F, R>,
    trace: Option<&mut Trace<'_>>,
) -> Result<Outcome<R>, Error> {
    if let Some(share) = rows.net.share()
        && (cluster.index() != share.process
            || cluster.placement(rows.net.vertex_count())? != share.placement)
    {
        return Err(Error::OtherCluster);
    }
    cluster.agree("graph", |hasher| rows.feed(hasher))?;
    cluster.agree_on("job", parameters)?;
    run_job(cluster, rows, options, job, trace)?.ok_or(Error::Elsewhere)
}
