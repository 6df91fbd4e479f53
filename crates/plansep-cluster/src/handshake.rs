//! How two processes prove to each other that they know the key, without sending it.
//!
//! ```text
//! dialler                          listener
//!   greeting, with a nonce     ->
//!                          <-      greeting, with a nonce
//!   HMAC("dial", cards)    ->
//!                          <-      HMAC("answer", cards), or zeros if that was wrong
//! ```
//!
//! The listener proves nothing to a stranger, who therefore gets nothing to test guesses against.

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;

/// The greeting's layout never changes, so that any two versions can tell that they differ.
const MAGIC: [u8; 8] = *b"plansep\n";
const CARD_BYTES: usize = 88;
const PATIENCE: Duration = Duration::from_secs(5);

/// The two connections of a pair of processes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Channel {
    /// Heartbeats, faults and collective steps.
    Control,
    /// timely's traffic.
    Data,
}

/// Who speaks, and to whom.
#[derive(Clone, Debug)]
pub(crate) struct Greeting {
    pub(crate) version: String,
    pub(crate) processes: usize,
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) channel: Channel,
}

pub(crate) enum Refusal {
    /// The other end spoke the protocol, with another key. Its greeting may be made up.
    WrongKey(Greeting),
    Broken(io::Error),
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        Self::Broken(error)
    }
}

impl Greeting {
    fn write(&self, mut socket: &TcpStream) -> io::Result<[u8; CARD_BYTES]> {
        let mut bytes = [0; CARD_BYTES];
        bytes[..8].copy_from_slice(&MAGIC);
        let numbers = [self.processes, self.from, self.to, self.channel as usize];
        bytes[8..24].copy_from_slice(numbers.map(|number| (number as u32).to_le_bytes()).as_flattened());
        bytes[24..56].iter_mut().zip(self.version.bytes()).for_each(|(place, byte)| *place = byte);
        getrandom::fill(&mut bytes[56..]).map_err(|error| io::Error::other(error.to_string()))?;
        socket.write_all(&bytes)?;
        Ok(bytes)
    }

    fn read(mut socket: &TcpStream) -> io::Result<(Self, [u8; CARD_BYTES])> {
        let mut bytes = [0; CARD_BYTES];
        socket.read_exact(&mut bytes[..8])?;
        if bytes[..8] != MAGIC {
            return Err(io::Error::other("what listens there is not plansep"));
        }
        socket.read_exact(&mut bytes[8..])?;
        let number = |index: usize| u32::from_le_bytes(bytes.as_chunks().0[2 + index]) as usize;
        let version =
            bytes[24..56].iter().filter(|byte| byte.is_ascii_graphic()).map(|&byte| char::from(byte));
        let channel = if number(3) == 0 { Channel::Control } else { Channel::Data };
        let greeting = Self {
            version: version.collect(),
            processes: number(0),
            from: number(1),
            to: number(2),
            channel,
        };
        Ok((greeting, bytes))
    }
}

fn proof(key: &[u8], role: &str, cards: [&[u8; CARD_BYTES]; 2]) -> Hmac<Sha256> {
    let mac = Hmac::new_from_slice(key).expect("HMAC takes a key of any length");
    mac.chain_update(role).chain_update(cards[0]).chain_update(cards[1])
}

fn is_proved(mut socket: &TcpStream, expected: Hmac<Sha256>) -> io::Result<bool> {
    let mut tag = [0; 32];
    socket.read_exact(&mut tag)?;
    Ok(expected.verify_slice(&tag).is_ok())
}

fn prepare(socket: &TcpStream) -> io::Result<()> {
    socket.set_nonblocking(false)?;
    socket.set_nodelay(true)?;
    socket.set_read_timeout(Some(PATIENCE))
}

/// The listener's greeting.
pub(crate) fn dial(mut socket: &TcpStream, key: &[u8], own: &Greeting) -> Result<Greeting, Refusal> {
    prepare(socket)?;
    let sent = own.write(socket)?;
    let (theirs, received) = Greeting::read(socket)?;
    socket.write_all(&proof(key, "dial", [&sent, &received]).finalize().into_bytes())?;
    match is_proved(socket, proof(key, "answer", [&sent, &received]))? {
        true => Ok(theirs),
        false => Err(Refusal::WrongKey(theirs)),
    }
}

/// The dialler's greeting.
pub(crate) fn answer(mut socket: &TcpStream, key: &[u8], own: &Greeting) -> Result<Greeting, Refusal> {
    prepare(socket)?;
    let (theirs, received) = Greeting::read(socket)?;
    let sent = Greeting { to: theirs.from, channel: theirs.channel, ..own.clone() }.write(socket)?;
    if !is_proved(socket, proof(key, "dial", [&received, &sent]))? {
        socket.write_all(&[0; 32])?;
        return Err(Refusal::WrongKey(theirs));
    }
    socket.write_all(&proof(key, "answer", [&received, &sent]).finalize().into_bytes())?;
    Ok(theirs)
}
