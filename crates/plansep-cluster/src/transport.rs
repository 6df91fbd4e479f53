//! Connects timely's workers to the [`Links`], past timely's own socket threads.
//!
//! Those threads cost two wake-ups for each crossing, which is more than most rounds take, and they panic on a
//! broken socket. timely has no public trait for a transport, but it lets a policy rewrite each queue between a
//! worker and a socket thread. Ours take frames out as a worker sends, and put them in as it receives.

use std::collections::VecDeque;
use std::io::{self, Cursor, Read, Write};
use std::net::Shutdown;
use std::sync::{Arc, Condvar, Mutex};

use timely::bytes::arc::BytesMut;
use timely::communication::Hooks;
use timely::communication::allocator::ProcessBuilder;
use timely::communication::allocator::zero_copy::allocator::TcpBuilder;
use timely::communication::allocator::zero_copy::bytes_exchange::QueueEntry;
use timely::communication::allocator::zero_copy::initialize::{
    CommsGuard, initialize_networking_from_sockets,
};
use timely::communication::allocator::zero_copy::spill::SpillPolicy;
use timely::communication::allocator::zero_copy::stream::Stream;

use crate::links::{Links, NAP, end_frame};
use crate::peers::locked;

/// Whether the run is over.
type IsOver = Arc<(Mutex<bool>, Condvar)>;

/// Dropping it ends timely's socket threads, and waits for them.
pub(crate) struct Transport {
    over: IsOver,
    _threads: CommsGuard,
}

impl Drop for Transport {
    fn drop(&mut self) {
        *locked(&self.over.0) = true;
        self.over.1.notify_all();
    }
}

/// A builder for each worker, which must [enrol](Links::enrol) before it builds.
pub(crate) fn open(links: &Arc<Links>, threads: usize) -> io::Result<(Vec<TcpBuilder>, Transport)> {
    let (peers, over, shared) = (&links.peers, IsOver::default(), Arc::clone(links));
    let policies = move || -> (Box<dyn SpillPolicy>, Box<dyn SpillPolicy>) {
        // A queue is made by the thread that reads it.
        (Box::new(Sending(Arc::clone(&shared))), Box::new(Receiving(Arc::clone(&shared), shared.caller())))
    };
    let hooks = Hooks { spill: Some(Arc::new(policies)), ..Hooks::default() };
    let first = usize::from(peers.me == 0);
    let idle_socket = |peer| {
        let tends = (peer == first).then(|| Arc::clone(links));
        (peer != peers.me).then(|| IdleSocket {
            over: Arc::clone(&over),
            tends,
            end: Cursor::new(end_frame()),
        })
    };
    let sockets = (0..peers.hosts.len()).map(idle_socket).collect();
    let local = ProcessBuilder::new_typed_vector(threads, hooks.refill.clone(), None);
    let (builders, _threads) = initialize_networking_from_sockets(local, sockets, peers.me, threads, hooks)?;
    Ok((builders, Transport { over, _threads }))
}

struct Sending(Arc<Links>);

impl SpillPolicy for Sending {
    fn apply(&mut self, queue: &mut VecDeque<QueueEntry>) {
        for entry in queue.drain(..) {
            if let QueueEntry::Bytes(frames) = entry {
                self.0.post(&frames);
            }
        }
    }
}

/// With the worker that reads the queue, if one does.
struct Receiving(Arc<Links>, Option<usize>);

impl SpillPolicy for Receiving {
    fn apply(&mut self, queue: &mut VecDeque<QueueEntry>) {
        let frames = self.1.map(|worker| self.0.collect(worker)).filter(|frames| !frames.is_empty());
        queue.extend(frames.map(|frames| QueueEntry::Bytes(BytesMut::from(frames).freeze())));
    }
}

/// The socket that timely's threads get. It keeps them waiting until the run is over.
#[derive(Clone)]
struct IdleSocket {
    over: IsOver,
    /// One thread keeps the connections moving through a long round, or the system would take them for dead.
    tends: Option<Arc<Links>>,
    end: Cursor<Vec<u8>>,
}

impl IdleSocket {
    fn wait(&self) {
        drop(self.over.1.wait_while(locked(&self.over.0), |is_over| !*is_over));
    }
}

impl Read for IdleSocket {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let (over, ended) = &*self.over;
        while let Some(links) = &self.tends
            && ended
                .wait_timeout_while(locked(over), NAP, |is_over| !*is_over)
                .is_ok_and(|(is_over, _)| !*is_over)
        {
            links.send();
            links.receive();
        }
        self.wait();
        self.end.read(out)
    }
}

impl Write for IdleSocket {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(bytes.len())
    }

    /// The thread that sends flushes before it parks. Once parked, it would be woken for every frame.
    fn flush(&mut self) -> io::Result<()> {
        self.wait();
        Ok(())
    }
}

impl Stream for IdleSocket {
    fn try_clone(&self) -> io::Result<Self> {
        Ok(self.clone())
    }

    fn set_nonblocking(&self, _: bool) -> io::Result<()> {
        Ok(())
    }

    fn shutdown(&self, _: Shutdown) -> io::Result<()> {
        Ok(())
    }
}
