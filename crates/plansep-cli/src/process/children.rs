//! The other processes of `--processes N`: copies of this one, which is process 0.
//!
//! Each child prints the loopback address that it listens on, and reads the key and everyone's addresses
//! from its standard input. That pipe then stays open, and the child ends when it closes.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, PoisonError, mpsc};
use std::time::Duration;

use crate::output::failure::{Failure, Status};

/// Tells a child its number.
const INDEX_VARIABLE: &str = "PLANSEP_INTERNAL_PROCESS";

static CHILDREN: Mutex<Vec<Child>> = Mutex::new(Vec::new());

/// What one process needs to join the others.
pub(crate) struct Membership {
    pub(crate) listener: TcpListener,
    pub(crate) hosts: Vec<String>,
    pub(crate) index: usize,
    pub(crate) key: String,
}

/// This process's number, if it is a child.
pub(crate) fn index() -> Option<usize> {
    std::env::var(INDEX_VARIABLE).ok()?.parse().ok()
}

/// Starts the children; or in a child, hears from the parent.
pub(crate) fn membership(count: usize, timeout: Duration) -> Result<Membership, Failure> {
    let member = || {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        let address = listener.local_addr()?.to_string();
        let index = index();
        let roll = if index.is_some() { answer_parent(&address)? } else { start(count, address, timeout)? };
        let mut words = roll.split_whitespace().map(str::to_owned);
        let key = words.next().unwrap_or_default();
        Ok(Membership { listener, hosts: words.collect(), index: index.unwrap_or(0), key })
    };
    member().map_err(|cause: io::Error| {
        Failure::Error(Status::Outside, format!("cannot start {count} processes: {cause}"))
    })
}

/// Returns the roll: the key, and the addresses in order.
fn start(count: usize, own_address: String, timeout: Duration) -> io::Result<String> {
    let mut key = [0u8; 32];
    getrandom::fill(&mut key).map_err(|error| io::Error::other(error.to_string()))?;
    let mut roll = format!("{} {own_address}", key.map(|byte| format!("{byte:02x}")).concat());
    let mut addresses = Vec::new();
    for index in 1..count {
        let mut command = Command::new(std::env::current_exe()?);
        command.args(std::env::args_os().skip(1)).env(INDEX_VARIABLE, index.to_string());
        // Whatever fails in a child reaches the parent through the cluster.
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let output =
            CHILDREN.lock().unwrap_or_else(PoisonError::into_inner).push_mut(command.spawn()?).stdout.take();
        let (tell, address) = mpsc::channel();
        std::thread::Builder::new()
            .spawn(move || tell.send(output.and_then(|out| BufReader::new(out).lines().next()?.ok())))?;
        addresses.push((index, address));
    }
    for (index, address) in addresses {
        let address = address.recv_timeout(timeout).ok().flatten();
        roll += &format!(
            " {}",
            address.ok_or_else(|| io::Error::other(format!("process {index} did not report")))?
        );
    }
    for child in CHILDREN.lock().unwrap_or_else(PoisonError::into_inner).iter_mut() {
        // One that has died since is found missing in a moment.
        child.stdin.iter_mut().for_each(|input| _ = writeln!(input, "{roll}"));
    }
    Ok(roll)
}

fn answer_parent(address: &str) -> io::Result<String> {
    // The pipe cannot end a child that is stopped.
    #[cfg(target_os = "linux")]
    rustix::process::set_parent_process_death_signal(Some(rustix::process::Signal::KILL))?;
    writeln!(io::stdout(), "{address}")?;
    let mut roll = String::new();
    io::stdin().read_line(&mut roll)?;
    std::thread::Builder::new().spawn(|| {
        _ = io::stdin().read(&mut [0]);
        std::process::exit(Status::Outside as i32);
    })?;
    Ok(roll)
}

/// Ends the children. They write no files, so they need no notice.
pub(crate) fn stop() {
    let mut children = CHILDREN.lock().unwrap_or_else(PoisonError::into_inner);
    children.iter_mut().for_each(|child| _ = child.kill());
    children.drain(..).for_each(|mut child| _ = child.wait());
}
