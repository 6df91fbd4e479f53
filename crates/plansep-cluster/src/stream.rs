//! A data connection as timely sees it: one that never fails.
//!
//! timely panics on a broken socket. This passes on whole messages only, so that after a fault it can
//! play the peer's orderly end; and it stays open when timely is done, for the next run.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::Arc;

use timely::communication::allocator::zero_copy::stream::Stream;
use timely::communication::networking::MessageHeader;

use crate::peers::Peers;

const READ_BYTES: usize = 1 << 16;

pub(crate) struct Guarded {
    socket: Arc<TcpStream>,
    peers: Arc<Peers>,
    peer: usize,
    /// Up to `passed` it has been passed on, up to `whole` it may be, and up to `filled` it has arrived.
    buffer: Vec<u8>,
    passed: usize,
    whole: usize,
    filled: usize,
    /// Whether the buffer has the empty message that ends a run.
    ended: bool,
}

impl Guarded {
    pub(crate) fn new(socket: &Arc<TcpStream>, peers: &Arc<Peers>, peer: usize) -> Self {
        let (socket, peers) = (Arc::clone(socket), Arc::clone(peers));
        Self { socket, peers, peer, buffer: Vec::new(), passed: 0, whole: 0, filled: 0, ended: false }
    }

    fn fill(&mut self) -> io::Result<()> {
        if self.passed > 0 {
            self.buffer.copy_within(self.passed..self.filled, 0);
            (self.filled, self.whole, self.passed) = (self.filled - self.passed, 0, 0);
        }
        self.buffer.resize(self.buffer.len().max(self.filled + READ_BYTES), 0);
        match (&*self.socket).read(&mut self.buffer[self.filled..]) {
            Ok(count @ 1..) => self.filled += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            _ => {
                self.peers.lost(self.peer);
                let end = MessageHeader {
                    channel: 0,
                    source: 0,
                    target_lower: 0,
                    target_upper: 0,
                    length: 0,
                    seqno: 0,
                };
                end.write_to(&mut &mut self.buffer[..])?;
                self.filled = end.header_bytes();
            }
        }
        while let Some(header) = MessageHeader::try_read(&self.buffer[self.whole..self.filled]) {
            self.whole += header.required_bytes();
            self.ended |= header.length == 0;
        }
        Ok(())
    }
}

impl Read for Guarded {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.passed == self.whole && !self.ended {
            self.fill()?;
        }
        let count = (&self.buffer[self.passed..self.whole]).read(out)?;
        self.passed += count;
        Ok(count)
    }
}

impl Write for Guarded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.peers.check().is_ok() && (&*self.socket).write_all(bytes).is_err() {
            self.peers.lost(self.peer);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Stream for Guarded {
    /// timely takes one clone to read from and one to write to, before it does either.
    fn try_clone(&self) -> io::Result<Self> {
        Ok(Self::new(&self.socket, &self.peers, self.peer))
    }

    fn set_nonblocking(&self, nonblocking: bool) -> io::Result<()> {
        self.socket.set_nonblocking(nonblocking)
    }

    fn shutdown(&self, _: Shutdown) -> io::Result<()> {
        Ok(())
    }
}
