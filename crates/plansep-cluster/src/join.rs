//! Forming the cluster: each process dials those before it, and answers those after it.

use std::collections::VecDeque;
use std::io;
use std::net::{Shutdown, TcpListener, TcpStream, ToSocketAddrs};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Weak};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::handshake::{self, Channel, Greeting, Refusal};
use crate::peers::{FaultHook, Peers};
use crate::{Cluster, Error};

const POLL: Duration = Duration::from_millis(2);
const REDIAL: Duration = Duration::from_millis(25);

/// Each handshake takes a thread. Beyond this many, the oldest is dropped; a true peer dials again.
const MAX_HANDSHAKES: usize = 128;

/// How to join a cluster.
#[derive(Clone)]
#[non_exhaustive]
pub struct JoinOptions {
    /// How long to wait for a missing or silent peer: from a second to a day. The default is 60 s.
    pub timeout: Duration,
    key: Arc<[u8]>,
    hook: Option<FaultHook>,
}

impl JoinOptions {
    /// `key` is the secret that all processes share.
    pub fn new(key: impl AsRef<[u8]>) -> Self {
        Self { timeout: Duration::from_secs(60), key: key.as_ref().into(), hook: None }
    }

    /// Calls `hook` once, on any thread, as soon as the cluster has failed. A caller that computes for
    /// long between its calls would otherwise learn it only at the next.
    #[must_use]
    pub fn on_fault(self, hook: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { hook: Some(Arc::new(hook)), ..self }
    }

    fn check(&self, hosts: &[String], index: usize) -> Result<(), Error> {
        let twice = (0..hosts.len()).find(|&at| hosts[..at].contains(&hosts[at]));
        let problem = if !(1..=Cluster::MAX_PROCESSES).contains(&hosts.len()) {
            format!("a cluster has 1 to {} processes, not {}", Cluster::MAX_PROCESSES, hosts.len())
        } else if index >= hosts.len() {
            format!("there is no process {index}: the hosts count from 0 to {}", hosts.len() - 1)
        } else if let Some(at) = twice {
            format!("the hosts name {} twice", hosts[at])
        } else if self.key.is_empty() {
            "the cluster's key is empty".into()
        } else if !(1.0..=86_400.0).contains(&self.timeout.as_secs_f64()) {
            "the time-out must be from 1 to 86400 seconds".into()
        } else {
            return Ok(());
        };
        Err(Error::Setup(problem))
    }
}

/// What a handshake's thread reports. `dialled` is the peer that this process meant to reach.
struct Attempt {
    dialled: Option<usize>,
    outcome: Result<(Greeting, TcpStream), Refusal>,
}

impl Cluster {
    /// The most processes of a cluster. Each keeps two connections and four threads for every other.
    pub const MAX_PROCESSES: usize = 256;

    /// Becomes process `index` of those whose `host:port` are in `hosts`, and waits for all the others.
    ///
    /// It listens on its own address only, and only until the cluster is complete. A connection that does
    /// not prove the key is dropped.
    pub fn join(hosts: &[String], index: usize, options: &JoinOptions) -> Result<Self, Error> {
        options.check(hosts, index)?;
        let listener = TcpListener::bind(&hosts[index]).map_err(|cause| {
            let text = format!("process {index} cannot listen on {}: {cause}", hosts[index]);
            if cause.kind() == io::ErrorKind::AddrInUse { Error::System(text) } else { Error::Setup(text) }
        })?;
        Self::join_on(listener, hosts, index, options)
    }

    /// As [`join`](Self::join), on a listener that `hosts[index]` leads to.
    pub fn join_on(
        listener: TcpListener,
        hosts: &[String],
        index: usize,
        options: &JoinOptions,
    ) -> Result<Self, Error> {
        options.check(hosts, index)?;
        let mut cluster = Self::new(Peers::new(index, hosts, options.timeout, options.hook.clone()));
        let version = env!("CARGO_PKG_VERSION").into();
        let own =
            Greeting { version, processes: hosts.len(), from: index, to: index, channel: Channel::Control };
        match cluster.assemble(&listener, &own, &options.key) {
            Ok(()) => Ok(cluster),
            Err(error) => {
                cluster.peers.raise(error.to_string());
                Err(error)
            }
        }
    }

    fn assemble(&mut self, listener: &TcpListener, own: &Greeting, key: &Arc<[u8]>) -> Result<(), Error> {
        let system = |cause: io::Error| Error::System(format!("cannot set up a connection: {cause}"));
        let (peers, start) = (Arc::clone(&self.peers), Instant::now());
        let ((report, attempts), wanted) = (channel(), Arc::new(()));
        listener.set_nonblocking(true).map_err(system)?;
        for (to, host) in peers.hosts[..own.from].iter().enumerate() {
            let dialler = (host.clone(), Greeting { to, ..own.clone() }, Arc::clone(key), report.clone());
            let wanted = Arc::downgrade(&wanted);
            let dial = move || keep_dialling(&dialler.0, dialler.1, &dialler.2, &dialler.3, &wanted);
            thread::Builder::new().spawn(dial).map_err(Error::no_thread)?;
        }
        let mut handshakes = Handshakes(VecDeque::new());
        let mut reasons = vec!["it did not connect".to_owned(); own.processes];
        reasons[..own.from].fill("it did not answer".to_owned());
        while let Some(missing) = self.first_missing() {
            peers.check()?;
            if start.elapsed() > peers.timeout {
                let (name, seconds) = (peers.name(missing), peers.timeout.as_secs_f64());
                return Err(Error::Peer(format!(
                    "{name} is missing after {seconds} s: {}",
                    reasons[missing]
                )));
            }
            for (socket, _) in (0..MAX_HANDSHAKES / 2).map_while(|_| listener.accept().ok()) {
                handshakes.answer(socket, own, key, &report);
            }
            for Attempt { dialled, outcome } in
                attempts.recv_timeout(POLL).into_iter().chain(attempts.try_iter())
            {
                match (outcome, dialled) {
                    (Ok((theirs, socket)), _) => {
                        compare(own, &theirs, dialled, &peers)?;
                        self.admit(theirs.from, theirs.channel, socket).map_err(system)?;
                    }
                    (Err(Refusal::WrongKey(_)), Some(peer)) => {
                        return Err(Error::Peer(format!("{} has another key", peers.name(peer))));
                    }
                    (Err(Refusal::WrongKey(greeting)), None)
                        if (own.from..own.processes).contains(&greeting.from) =>
                    {
                        reasons[greeting.from] = "a connection in its name had another key".into();
                    }
                    (Err(Refusal::Broken(cause)), Some(peer)) => reasons[peer] = cause.to_string(),
                    (Err(_), None) => {}
                }
            }
        }
        Ok(())
    }
}

/// What two processes that share the key must also share.
fn compare(own: &Greeting, theirs: &Greeting, dialled: Option<usize>, peers: &Peers) -> Result<(), Error> {
    let peer = dialled.unwrap_or(theirs.from);
    let name = if peer < own.processes { peers.name(peer) } else { format!("process {peer}") };
    let is_placed = peer == theirs.from && theirs.to == own.from && dialled.is_some() == (peer < own.from);
    let problem = if theirs.version != own.version {
        format!("runs plansep {}, and process {} runs {}", theirs.version, own.from, own.version)
    } else if theirs.processes != own.processes {
        format!("has {} hosts, and process {} has {}", theirs.processes, own.from, own.processes)
    } else if !is_placed || peer == own.from || peer >= own.processes {
        format!("has the hosts in another order than process {}", own.from)
    } else {
        return Ok(());
    };
    Err(Error::Disagreement(format!("{name} {problem}")))
}

/// Opens both connections to one peer, trying again for as long as they are `wanted`.
fn keep_dialling(
    host: &str,
    mut greeting: Greeting,
    key: &[u8],
    report: &Sender<Attempt>,
    wanted: &Weak<()>,
) {
    while wanted.strong_count() > 0 {
        let outcome = connect(host).map_err(Refusal::Broken);
        let outcome = outcome.and_then(|socket| Ok((handshake::dial(&socket, key, &greeting)?, socket)));
        let connected = outcome.is_ok();
        _ = report.send(Attempt { dialled: Some(greeting.to), outcome });
        match (connected, greeting.channel) {
            (true, Channel::Control) => greeting.channel = Channel::Data,
            (true, Channel::Data) => return,
            (false, _) => thread::sleep(REDIAL),
        }
    }
}

fn connect(host: &str) -> io::Result<TcpStream> {
    let mut outcome = Err(io::Error::other("the name has no address"));
    for address in host.to_socket_addrs()? {
        outcome = TcpStream::connect_timeout(&address, Duration::from_secs(3));
        // Dialling a local port that nobody listens on can, rarely, connect the socket to itself.
        if outcome.as_ref().is_ok_and(|socket| socket.local_addr().ok() == Some(address)) {
            outcome = Err(io::ErrorKind::ConnectionRefused.into());
        }
        if outcome.is_ok() {
            break;
        }
    }
    outcome
}

/// The connections that have yet to prove themselves, oldest first.
struct Handshakes(VecDeque<(Weak<TcpStream>, JoinHandle<()>)>);

impl Handshakes {
    fn answer(&mut self, socket: TcpStream, own: &Greeting, key: &Arc<[u8]>, report: &Sender<Attempt>) {
        self.0.retain(|(_, thread)| !thread.is_finished());
        if self.0.len() >= MAX_HANDSHAKES
            && let Some(oldest) = self.0.pop_front().and_then(|(socket, _)| socket.upgrade())
        {
            _ = oldest.shutdown(Shutdown::Both);
        }
        let (socket, own, key, report) = (Arc::new(socket), own.clone(), Arc::clone(key), report.clone());
        let pending = Arc::downgrade(&socket);
        let answer = move || {
            let outcome = handshake::answer(&socket, &key, &own)
                .and_then(|greeting| Ok((greeting, socket.try_clone()?)));
            _ = report.send(Attempt { dialled: None, outcome });
        };
        self.0.extend(thread::Builder::new().spawn(answer).ok().map(|thread| (pending, thread)));
    }
}
