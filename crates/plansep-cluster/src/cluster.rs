//! A process's membership, and its control messages to the other members.

use std::io;
use std::net::TcpStream;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::thread::JoinHandle;
use std::time::Duration;

use plansep_congest::Wire;
use plansep_congest::unstable::{Placement, from_words, to_words};
use socket2::{SockRef, TcpKeepalive};

use crate::Error;
use crate::handshake::Channel;
use crate::peers::Peers;

/// One process's membership of a cluster. Dropping it leaves in good order.
pub struct Cluster {
    pub(crate) peers: Arc<Peers>,
    /// By process; `None` for this one.
    pub(crate) data: Vec<Option<Arc<TcpStream>>>,
    inboxes: Vec<Option<Receiver<Vec<u64>>>>,
    readers: Vec<JoinHandle<()>>,
    pub(crate) placement: Option<Placement>,
}

impl Cluster {
    pub(crate) fn new(peers: Arc<Peers>) -> Self {
        let (data, inboxes) = peers.hosts.iter().map(|_| (None, None)).unzip();
        Self { peers, data, inboxes, readers: Vec::new(), placement: None }
    }

    /// A cluster of this process alone. It opens no socket.
    pub fn alone() -> Self {
        Self::new(Peers::new(0, &["alone".into()], Duration::MAX, None))
    }

    /// This process's number. Process 0 gets the answers.
    pub fn index(&self) -> usize {
        self.peers.me
    }

    /// How many processes there are.
    pub fn process_count(&self) -> usize {
        self.data.len()
    }

    /// Runs vertex `v` on process `parts[v]`, modulo their number. Without this, each process gets a few
    /// long runs of consecutive vertices. The table takes up to 16 bytes a vertex on every process.
    pub fn set_placement(&mut self, parts: &[u64]) {
        self.placement = Some(Placement::listed(parts, self.process_count()));
    }

    /// Leaves, and gives `reason` to any peer that still waits for this process.
    pub fn leave(self, reason: &str) {
        self.peers.leave(reason);
    }

    pub(crate) fn first_missing(&self) -> Option<usize> {
        self.others().find(|&peer| self.data[peer].is_none() || self.inboxes[peer].is_none())
    }

    /// Keeps the first connection of each kind in a peer's name.
    pub(crate) fn admit(&mut self, peer: usize, kind: Channel, socket: TcpStream) -> io::Result<()> {
        if kind == Channel::Control && self.inboxes[peer].is_none() {
            let (inbox, receiver) = channel();
            self.readers.push(self.peers.attend(peer, socket, inbox)?);
            self.inboxes[peer] = Some(receiver);
        } else if kind == Channel::Data && self.data[peer].is_none() {
            socket.set_nonblocking(true)?;
            // Heartbeats take the other connection, so the system watches this one.
            let idle = self.peers.timeout.min(Duration::from_secs(60));
            SockRef::from(&socket).set_tcp_keepalive(&TcpKeepalive::new().with_time(idle))?;
            #[cfg(target_os = "linux")]
            SockRef::from(&socket).set_tcp_user_timeout(Some(2 * self.peers.timeout))?;
            self.data[peer] = Some(self.peers.guard(socket));
        }
        Ok(())
    }

    pub(crate) fn others(&self) -> impl Iterator<Item = usize> + use<> {
        let me = self.index();
        (0..self.process_count()).filter(move |&peer| peer != me)
    }

    pub(crate) fn send(&self, peer: usize, step: u64, item: &impl Wire) -> Result<(), Error> {
        let mut words = to_words(item);
        words.push(step);
        self.peers.send(peer, &words)
    }

    pub(crate) fn receive<T: Wire>(&self, peer: usize, step: u64) -> Result<T, Error> {
        let words = self.inboxes[peer].as_ref().and_then(|inbox| inbox.recv().ok());
        let mut words = words.ok_or_else(|| self.peers.lost(peer))?;
        let item = words.pop().filter(|&theirs| theirs == step).and_then(|_| from_words(&words));
        item.ok_or_else(|| self.disagreement(peer, "job"))
    }

    pub(crate) fn disagreement(&self, peer: usize, what: &str) -> Error {
        Error::Disagreement(format!(
            "{} has another {what} than process {}",
            self.peers.name(peer),
            self.index()
        ))
    }
}

impl Drop for Cluster {
    /// Waits for the peers to close first, since closing with unread heartbeats would discard what has not
    /// been sent yet.
    fn drop(&mut self) {
        self.peers.leave("its job has ended");
        self.readers.drain(..).for_each(|reader| _ = reader.join());
        self.peers.close();
    }
}
