//! Who gets in, and what the others are told when one drops out.

use std::io::Write;
use std::net::TcpStream;
use std::time::Duration;

use plansep_cluster::{Cluster, Error, JoinOptions};
use plansep_congest::{Network, Node, Options};

use crate::{KEY, listeners, on_cluster, together};

fn impatient(key: &str) -> JoinOptions {
    let mut options = JoinOptions::new(key);
    options.timeout = Duration::from_secs(2);
    options
}

async fn greet(node: Node, pause: Duration) -> u32 {
    std::thread::sleep(pause);
    node.send(0, &node.id());
    node.inbox().next(|_| true).await.1
}

fn greetings(cluster: &mut Cluster, pause: Duration) -> Result<Option<Vec<u32>>, Error> {
    let pair = Network::from_lists(&[vec![1], vec![0]])?;
    Ok(cluster.run(&pair, &Options::default(), |id| pause * id, greet, None)?.map(|outcome| outcome.outputs))
}

#[test]
fn strangers_neither_join_nor_end_the_run() {
    let (sockets, hosts) = listeners(2);
    let found = together(sockets, |index, listener| {
        let mut strays = Vec::new();
        if index == 1 {
            for greeting in
                [&b""[..], b"GET / HTTP/1.1\r\n\r\n", b"plansep\n", &b"plansep\n".repeat(40)].repeat(40)
            {
                _ = strays.push_mut(TcpStream::connect(&hosts[0]).unwrap()).write_all(greeting);
            }
            let impostor =
                Cluster::join_on(listeners(1).0.remove(0), &hosts, 1, &JoinOptions::new("a guess"));
            assert!(impostor.err().unwrap().to_string().contains("has another key"));
        }
        greetings(&mut Cluster::join_on(listener, &hosts, index, &JoinOptions::new(KEY))?, Duration::ZERO)
    });
    assert_eq!(found.into_iter().map(Result::unwrap).collect::<Vec<_>>(), [Some(vec![1, 0]), None]);
}

#[test]
fn a_missing_peer_is_named_by_all() {
    let (mut sockets, hosts) = listeners(3);
    let _silent = sockets.pop();
    for error in
        together(sockets, |index, listener| Cluster::join_on(listener, &hosts, index, &impatient(KEY)).err())
    {
        assert!(matches!(&error, Some(Error::Peer(text)) if text.contains(&hosts[2])), "{error:?}");
    }
}

#[test]
fn a_slow_peer_is_no_fault() {
    let (sockets, hosts) = listeners(2);
    let found = together(sockets, |index, listener| {
        greetings(&mut Cluster::join_on(listener, &hosts, index, &impatient(KEY))?, Duration::from_secs(5))
    });
    assert_eq!(found[0].as_ref().unwrap(), &Some(vec![1, 0]));
}

#[test]
fn peers_must_share_hosts_network_and_program() {
    let (sockets, hosts) = listeners(2);
    let longer = [&hosts[..], &["127.0.0.1:1".to_owned()]].concat();
    let join = |index, listener| {
        Cluster::join_on(listener, [&hosts[..], &longer][index], index, &impatient(KEY)).err()
    };
    assert!(together(sockets, join).iter().all(|error| matches!(error, Some(Error::Disagreement(_)))));

    async fn rest(_: Node, (): ()) {}
    for (what, lists) in [("network", vec![vec![], vec![]]), ("job", vec![vec![1], vec![0]])] {
        let network = Network::from_lists(&lists).unwrap();
        for error in on_cluster(2, |cluster| match cluster.index() {
            0 => greetings(cluster, Duration::ZERO).err(),
            _ => cluster.run(&network, &Options::default(), |_| (), rest, None).err(),
        }) {
            assert!(matches!(&error, Some(Error::Disagreement(text)) if text.contains(what)), "{error:?}");
        }
    }
}

#[test]
fn a_peer_that_leaves_says_why() {
    let (sockets, hosts) = listeners(2);
    let found = together(sockets, |index, listener| {
        let mut cluster = Cluster::join_on(listener, &hosts, index, &JoinOptions::new(KEY)).unwrap();
        if index == 0 {
            return greetings(&mut cluster, Duration::ZERO).unwrap_err().to_string();
        }
        cluster.leave("no such file");
        format!("process 1 ({}) has left: no such file", hosts[1])
    });
    assert_eq!(found[0], found[1]);
}
