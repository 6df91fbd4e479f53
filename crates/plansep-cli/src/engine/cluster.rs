//! The flags of `--engine timely`, and joining the cluster that they describe.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::time::Duration;

use plansep_io::{Names, unstable};
use plansep_network::unstable::Collective;
use plansep_network::{Cluster, JoinOptions};

use crate::output::failure::{Failure, Status};
use crate::process::children;
use crate::process::exit;

pub(crate) const HEADING: &str = "Engine options";

const KEY_VARIABLE: &str = "PLANSEP_CLUSTER_KEY";

/// How long the main thread gets to report a fault itself. It may be deep in reading or embedding.
const GRACE: Duration = Duration::from_millis(200);

#[derive(clap::Args)]
#[command(next_help_heading = HEADING)]
pub(crate) struct ClusterArgs {
    /// With timely: start N processes on this machine [default: 1]
    #[arg(long, value_name = "N", conflicts_with = "hosts", value_parser = clap::value_parser!(u16).range(1..=Cluster::MAX_PROCESSES as i64))]
    processes: Option<u16>,
    /// With timely: a host:port a line, one for each process; all need the same PLANSEP_CLUSTER_KEY
    #[arg(long, value_name = "FILE", requires = "process")]
    hosts: Option<PathBuf>,
    /// This process's line of --hosts, from 0; process 0 reports and writes the files
    #[arg(long, value_name = "I", requires = "hosts")]
    process: Option<usize>,
    /// With timely: how long to wait for a missing or silent peer [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    peer_timeout: Option<Duration>,
    /// With timely: each vertex's process, a number a line, as gpmetis writes
    #[arg(long, value_name = "FILE")]
    placement: Option<PathBuf>,
    /// Its contents, since it may be a pipe.
    #[arg(skip)]
    parts: OnceCell<Vec<u64>>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (1.0..=86_400.0).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("expected 1 to 86400 seconds")
}

impl ClusterArgs {
    /// The first flag that is given.
    pub(crate) fn given(&self) -> Option<&'static str> {
        let flags = [
            ("--processes", self.processes.is_some()),
            ("--hosts", self.hosts.is_some()),
            ("--peer-timeout", self.peer_timeout.is_some()),
            ("--placement", self.placement.is_some()),
        ];
        flags.into_iter().find_map(|(flag, given)| given.then_some(flag))
    }

    pub(crate) fn files(&self) -> [Option<&Path>; 2] {
        [self.placement.as_deref(), self.hosts.as_deref()]
    }

    /// The processes that share this machine's cores.
    pub(crate) fn local_processes(&self) -> usize {
        self.processes.map_or(1, usize::from)
    }

    fn options(&self, key: &[u8]) -> JoinOptions {
        let mut options = JoinOptions::new(key).on_fault(|fault| {
            let fault = fault.to_owned();
            _ = std::thread::Builder::new().spawn(move || {
                std::thread::sleep(GRACE);
                exit::abort(Status::Outside, &fault);
            });
        });
        options.timeout = self.peer_timeout.unwrap_or(options.timeout);
        options
    }

    /// Forms the cluster. `inputs` are the files that every process is going to read.
    pub(crate) fn join(&self, inputs: &[&Path]) -> Result<Cluster, Failure> {
        if let (Some(file), Some(index)) = (&self.hosts, self.process) {
            let key = std::env::var_os(KEY_VARIABLE).filter(|key| !key.is_empty()).ok_or_else(|| {
                Failure::usage(format!(
                    "--hosts needs a secret in {KEY_VARIABLE}, the same for every process"
                ))
            })?;
            return Ok(Cluster::join(
                &plansep_io::unstable::read_hosts(file)?,
                index,
                &self.options(key.as_encoded_bytes()),
            )?);
        }
        if self.local_processes() == 1 {
            return Ok(Cluster::alone());
        }
        let member = children::membership(self.local_processes(), self.options(&[]).timeout)?;
        let mut cluster = Cluster::join_on(
            member.listener,
            &member.hosts,
            member.index,
            &self.options(member.key.as_bytes()),
        )?;
        // Only process 0 has the user's pipes.
        let pipes =
            (0..inputs.len()).filter(|&at| cluster.index() == 0 && unstable::is_read_once(inputs[at]));
        let pipes =
            pipes.map(|at| Ok((at, unstable::load(inputs[at])?))).collect::<Result<Vec<_>, Failure>>()?;
        for (at, bytes) in cluster.share("pipes", pipes)?.swap_remove(0) {
            unstable::supply(inputs[at], bytes);
        }
        Ok(cluster)
    }

    /// Applies `--placement` to a graph with these names. Returns a note, if there is one.
    pub(crate) fn place(&self, cluster: &mut Cluster, names: &Names) -> Result<Option<String>, Failure> {
        let Some(file) = &self.placement else { return Ok(None) };
        let parts = match self.parts.get().filter(|parts| parts.len() == names.count()) {
            Some(parts) => parts.clone(),
            None => plansep_io::read_parts(file, names)?,
        };
        self.parts.get_or_init(|| parts.clone());
        let count = cluster.process_count() as u64;
        cluster.set_placement(&parts);
        let last = parts.into_iter().max().filter(|&last| last != count - 1);
        Ok(last.map(|last| format!("--placement has parts 0 to {last} for {count} processes; part p runs on process p mod {count}")))
    }
}
