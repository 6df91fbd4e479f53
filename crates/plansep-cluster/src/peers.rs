//! The control connections: heartbeats, collective steps, and the spreading of a fault.
//!
//! Each has a thread that reads and one that beats, so a process that is busy computing stays alive to
//! its peers, and still notices their loss.

use std::io::{self, BufReader, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::Error;

const HEARTBEAT: Duration = Duration::from_millis(200);

/// A frame is its kind, the length of its body, and the body.
const BEAT: u8 = 0;
const WORDS: u8 = 1;
/// The sender has lost a peer or failed in mid-run. The body is what all should report.
const FAULT: u8 = 2;
/// The sender closes in good order. That is a fault only for one who waits for it.
const LEAVE: u8 = 3;

pub(crate) type FaultHook = Arc<dyn Fn(&str) + Send + Sync>;

pub(crate) struct Peers {
    pub(crate) me: usize,
    pub(crate) hosts: Vec<String>,
    pub(crate) timeout: Duration,
    writers: Vec<Mutex<Option<Arc<TcpStream>>>>,
    /// Every socket, for a fault to unblock whoever waits on one.
    sockets: Mutex<Vec<Arc<TcpStream>>>,
    /// Why each peer has left.
    left: Vec<OnceLock<String>>,
    leaving: OnceLock<()>,
    fault: OnceLock<String>,
    hook: Option<FaultHook>,
}

pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn frame(kind: u8, body: &[u8]) -> Vec<u8> {
    [&[kind][..], &(body.len() as u64).to_le_bytes(), body].concat()
}

fn read_frame(reader: &mut impl Read) -> io::Result<(u8, Vec<u8>)> {
    let (mut head, mut body) = ([0; 9], Vec::new());
    reader.read_exact(&mut head)?;
    let [kind, len @ ..] = head;
    let len = u64::from_le_bytes(len);
    match reader.take(len).read_to_end(&mut body)? as u64 == len {
        true => Ok((kind, body)),
        false => Err(ErrorKind::UnexpectedEof.into()),
    }
}

fn one_line(body: &[u8]) -> String {
    String::from_utf8_lossy(body).replace(char::is_control, " ")
}

impl Peers {
    pub(crate) fn new(me: usize, hosts: &[String], timeout: Duration, hook: Option<FaultHook>) -> Arc<Self> {
        Arc::new(Self {
            me,
            hosts: hosts.to_vec(),
            timeout,
            writers: hosts.iter().map(|_| Mutex::default()).collect(),
            sockets: Mutex::default(),
            left: hosts.iter().map(|_| OnceLock::new()).collect(),
            leaving: OnceLock::new(),
            fault: OnceLock::new(),
            hook,
        })
    }

    pub(crate) fn name(&self, process: usize) -> String {
        format!("process {process} ({})", self.hosts[process])
    }

    /// Makes a fault close `socket`.
    pub(crate) fn guard(&self, socket: TcpStream) -> Arc<TcpStream> {
        Arc::clone(locked(&self.sockets).push_mut(Arc::new(socket)))
    }

    /// Starts the threads of a control connection, and returns the one that reads.
    pub(crate) fn attend(
        self: &Arc<Self>,
        peer: usize,
        socket: TcpStream,
        inbox: Sender<Vec<u64>>,
    ) -> io::Result<JoinHandle<()>> {
        socket.set_read_timeout(Some(self.timeout))?;
        let socket = self.guard(socket);
        *locked(&self.writers[peer]) = Some(Arc::clone(&socket));
        let (beater, reader) = (Arc::downgrade(self), Arc::clone(self));
        thread::Builder::new().name(format!("heartbeat-{peer}")).spawn(move || {
            while beater.upgrade().is_some_and(|peers| peers.write(peer, &frame(BEAT, &[])).is_ok()) {
                thread::sleep(HEARTBEAT);
            }
        })?;
        thread::Builder::new().name(format!("control-{peer}")).spawn(move || {
            reader.listen(peer, &socket, &inbox);
            _ = socket.shutdown(Shutdown::Both);
        })
    }

    fn listen(&self, peer: usize, socket: &TcpStream, inbox: &Sender<Vec<u64>>) {
        let (mut reader, name) = (BufReader::new(socket), self.name(peer));
        let fault = loop {
            match read_frame(&mut reader) {
                Ok((BEAT, _)) => {}
                Ok((WORDS, body)) => {
                    _ = inbox.send(body.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect());
                }
                Ok((FAULT, body)) => break one_line(&body),
                Ok((_, body)) => {
                    self.left[peer].get_or_init(|| format!("{name} has left: {}", one_line(&body)));
                    return;
                }
                Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {
                    break format!("{name} has been silent for {} s", self.timeout.as_secs_f64());
                }
                Err(_) => break format!("{name} is gone: its connection closed"),
            }
        };
        if self.leaving.get().is_none() {
            self.raise(fault);
        }
    }

    fn write(&self, peer: usize, bytes: &[u8]) -> io::Result<()> {
        locked(&self.writers[peer]).as_deref().ok_or(ErrorKind::NotConnected)?.write_all(bytes)
    }

    pub(crate) fn send(&self, peer: usize, words: &[u64]) -> Result<(), Error> {
        let body: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        self.write(peer, &frame(WORDS, &body)).map_err(|_| self.lost(peer))
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        self.fault.get().map_or(Ok(()), |fault| Err(Error::Peer(fault.clone())))
    }

    /// A connection to `peer` has failed. Its control connection gets a moment to tell a better cause.
    pub(crate) fn lost(&self, peer: usize) -> Error {
        let (start, cause) = (Instant::now(), || self.fault.get().or(self.left[peer].get()));
        while cause().is_none() && start.elapsed() < 2 * HEARTBEAT {
            thread::sleep(Duration::from_millis(2));
        }
        self.raise(cause().cloned().unwrap_or_else(|| format!("the connection to {} broke", self.name(peer))))
    }

    /// Ends the run on every process. Of several faults, the first is kept and returned.
    pub(crate) fn raise(&self, fault: String) -> Error {
        let is_first = self.fault.set(fault).is_ok();
        let fault = self.fault.wait();
        if is_first {
            for writer in &self.writers {
                // A writer that stays busy is stuck, and a full buffer must not hold this up either.
                let free =
                    (0..20).find_map(|_| writer.try_lock().map_err(|_| thread::sleep(HEARTBEAT / 100)).ok());
                if let Some(mut socket) = free.as_ref().and_then(|socket| socket.as_deref()) {
                    _ = socket.set_write_timeout(Some(HEARTBEAT / 10));
                    _ = socket.write_all(&frame(FAULT, fault.as_bytes()));
                }
            }
            self.close();
            self.hook.iter().for_each(|hook| hook(fault));
        }
        Error::Peer(fault.clone())
    }

    /// Says goodbye. A peer answers by closing, which ends the thread that reads from it.
    pub(crate) fn leave(&self, reason: &str) {
        if self.leaving.set(()).is_ok() {
            (0..self.hosts.len()).for_each(|peer| _ = self.write(peer, &frame(LEAVE, reason.as_bytes())));
        }
    }

    pub(crate) fn close(&self) {
        locked(&self.sockets).iter().for_each(|socket| _ = socket.shutdown(Shutdown::Both));
    }
}
