//! The data connections during a run. Workers read and write them between steps, and never block on one.
//!
//! They carry timely's frames, in order. An empty frame ends a run and leaves the connection open for the next.

use std::io::{ErrorKind, Read, Write};
use std::mem::take;
use std::net::TcpStream;
use std::sync::{Arc, Mutex, OnceLock};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

use timely::communication::networking::MessageHeader;

use crate::Error;
use crate::peers::{Peers, locked};

const READ_BYTES: usize = 1 << 16;
/// The longest sleep between looks at the connections and for a fault.
pub(crate) const NAP: Duration = Duration::from_millis(20);

pub(crate) fn end_frame() -> Vec<u8> {
    let end = MessageHeader { channel: 0, source: 0, target_lower: 0, target_upper: 0, length: 0, seqno: 0 };
    let mut frame = Vec::new();
    _ = end.write_to(&mut frame);
    frame
}

/// Nothing wakes a thread when data arrives, so it sleeps for a small part of the time that it has waited.
pub(crate) fn nap(idle_since: Instant) -> Duration {
    (idle_since.elapsed() / 8).min(NAP)
}

pub(crate) struct Links {
    pub(crate) peers: Arc<Peers>,
    /// By process; `None` for this one.
    links: Vec<Option<Link>>,
    /// By worker of this process.
    inboxes: Vec<Inbox>,
}

struct Link {
    socket: Arc<TcpStream>,
    outgoing: Mutex<Outgoing>,
    incoming: Mutex<Incoming>,
}

#[derive(Default)]
struct Outgoing {
    bytes: Vec<u8>,
    sent: usize,
}

#[derive(Default)]
struct Incoming {
    /// Up to `filled`, the start of a frame.
    bytes: Vec<u8>,
    filled: usize,
    has_ended: bool,
}

#[derive(Default)]
struct Inbox {
    frames: Mutex<Vec<u8>>,
    owner: OnceLock<Thread>,
}

impl Links {
    /// The sockets must be non-blocking.
    pub(crate) fn new(sockets: &[Option<Arc<TcpStream>>], peers: &Arc<Peers>, threads: usize) -> Self {
        let link = |socket| Link { socket, outgoing: Mutex::default(), incoming: Mutex::default() };
        Self {
            peers: Arc::clone(peers),
            links: sockets.iter().map(|socket| socket.clone().map(link)).collect(),
            inboxes: (0..threads).map(|_| Inbox::default()).collect(),
        }
    }

    fn each(&self) -> impl Iterator<Item = (usize, &Link)> {
        self.links.iter().enumerate().filter_map(|(peer, link)| Some((peer, link.as_ref()?)))
    }

    /// Makes the calling thread this process's worker number `local`.
    pub(crate) fn enrol(&self, local: usize) {
        self.inboxes[local].owner.get_or_init(thread::current);
    }

    /// The calling thread's number, if it is a worker.
    pub(crate) fn caller(&self) -> Option<usize> {
        let id = thread::current().id();
        self.inboxes.iter().position(|inbox| inbox.owner.get().is_some_and(|owner| owner.id() == id))
    }

    /// Queues whole frames that are all for one process.
    pub(crate) fn post(&self, frames: &[u8]) {
        let process = MessageHeader::try_read(frames).map(|first| first.target_lower / self.inboxes.len());
        if let Some(link) = process.and_then(|process| self.links[process].as_ref()) {
            locked(&link.outgoing).bytes.extend_from_slice(frames);
        }
    }

    /// The frames that have arrived for a worker.
    pub(crate) fn collect(&self, local: usize) -> Vec<u8> {
        take(&mut *locked(&self.inboxes[local].frames))
    }

    /// Writes what the connections will take, and says whether that was all.
    pub(crate) fn send(&self) -> bool {
        self.each().filter(|&(peer, link)| !self.send_to(peer, link)).count() == 0
    }

    fn send_to(&self, peer: usize, link: &Link) -> bool {
        let Outgoing { bytes, sent } = &mut *locked(&link.outgoing);
        while *sent < bytes.len() && self.peers.check().is_ok() {
            match (&*link.socket).write(&bytes[*sent..]) {
                Ok(count @ 1..) => *sent += count,
                Err(error) if is_passing(error.kind()) => break,
                _ => _ = self.peers.lost(peer),
            }
        }
        if 2 * *sent >= bytes.len() {
            bytes.drain(..take(sent));
        }
        bytes.is_empty()
    }

    /// Reads what has arrived into the inboxes, and says whether every peer has ended its run.
    pub(crate) fn receive(&self) -> bool {
        self.each().filter(|&(peer, link)| !self.receive_from(peer, link)).count() == 0
    }

    fn receive_from(&self, peer: usize, link: &Link) -> bool {
        let Ok(mut incoming) = link.incoming.try_lock() else { return false };
        let Incoming { bytes, filled, has_ended } = &mut *incoming;
        while !*has_ended && self.peers.check().is_ok() {
            bytes.resize(bytes.len().max(*filled + READ_BYTES), 0);
            match (&*link.socket).read(&mut bytes[*filled..]) {
                Ok(count @ 1..) => *filled += count,
                Err(error) if is_passing(error.kind()) => break,
                _ => _ = self.peers.lost(peer),
            }
            let (is_drained, mut used) = (*filled < bytes.len(), 0);
            while let Some(header) = MessageHeader::try_read(&bytes[used..*filled]) {
                self.deliver(&header, &bytes[used..][..header.required_bytes()]);
                used += header.required_bytes();
                *has_ended |= header.length == 0;
            }
            if used > 0 {
                bytes.copy_within(used..*filled, 0);
                *filled -= used;
            }
            if is_drained {
                break;
            }
        }
        *has_ended
    }

    fn deliver(&self, header: &MessageHeader, frame: &[u8]) {
        let workers = (self.peers.me * self.inboxes.len()..).zip(&self.inboxes);
        for (_, inbox) in
            workers.filter(|(index, _)| (header.target_lower..header.target_upper).contains(index))
        {
            locked(&inbox.frames).extend_from_slice(frame);
            inbox.owner.get().into_iter().for_each(Thread::unpark);
        }
    }

    /// Ends the run on every connection, and waits for the peers to do so.
    pub(crate) fn finish(&self) -> Result<(), Error> {
        self.each().for_each(|(_, link)| locked(&link.outgoing).bytes.extend(end_frame()));
        let start = Instant::now();
        while !(self.send() & self.receive()) {
            self.peers.check()?;
            thread::sleep(nap(start));
        }
        Ok(())
    }
}

fn is_passing(kind: ErrorKind) -> bool {
    matches!(kind, ErrorKind::WouldBlock | ErrorKind::Interrupted)
}
