//! Clusters whose members are threads, joined over loopback. plansep-cli tests real processes.

mod equality;
mod membership;

use std::net::TcpListener;
use std::thread;

use plansep_cluster::{Cluster, JoinOptions};

const KEY: &str = "a secret";

fn listeners(count: usize) -> (Vec<TcpListener>, Vec<String>) {
    let listeners: Vec<_> = (0..count).map(|_| TcpListener::bind("127.0.0.1:0").unwrap()).collect();
    let hosts = listeners.iter().map(|listener| listener.local_addr().unwrap().to_string()).collect();
    (listeners, hosts)
}

/// What `member` returns for each listener, all at once.
fn together<T: Send>(listeners: Vec<TcpListener>, member: impl Fn(usize, TcpListener) -> T + Sync) -> Vec<T> {
    let member = &member;
    thread::scope(|scope| {
        let spawn = |(index, listener)| scope.spawn(move || member(index, listener));
        let threads: Vec<_> = listeners.into_iter().enumerate().map(spawn).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

fn on_cluster<T: Send>(count: usize, work: impl Fn(&mut Cluster) -> T + Sync) -> Vec<T> {
    let (listeners, hosts) = listeners(count);
    together(listeners, |index, listener| {
        work(&mut Cluster::join_on(listener, &hosts, index, &JoinOptions::new(KEY)).unwrap())
    })
}
