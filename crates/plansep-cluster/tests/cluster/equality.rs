//! Outputs, report, trace and errors equal those of the engine within one process.

use plansep_congest::{Id, Network, Node, Options, Transmission, run_traced};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::on_cluster;

const END: u64 = 900;

/// Tokens wander, rest, split and die, so that shards are in turn busy, idle and far from their borders.
async fn wander(node: Node, (mut seed, has_token): (u64, bool)) -> Vec<(u64, Id, Vec<u64>)> {
    let mut random = |bound: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) % bound
    };
    let (mut heard, mut inbox) = (Vec::new(), node.inbox());
    let mut came_by = has_token.then_some(0);
    loop {
        if let Some(port) = came_by.filter(|_| node.degree() > 0 && node.round() < END - 300) {
            node.phase(["red", "green", "blue"][random(3) as usize]);
            node.sleep_until(node.round() + random(40).saturating_sub(33).pow(2)).await;
            for turn in 1..=[0, 2, 1][random(60).min(2) as usize] {
                let cargo: Vec<u64> =
                    (0..random(20).saturating_sub(16).pow(3)).map(|_| random(1 << 20)).collect();
                node.post((port + turn) % node.degree(), &cargo);
            }
        }
        let Some((port, cargo)) = inbox.next_before(END, |_| true).await else { return heard };
        heard.push((node.round(), node.neighbour(port), cargo));
        came_by = Some(port);
    }
}

fn ring(n: u32, chords: &[(Id, Id)]) -> Network<'static> {
    let mut lists = vec![Vec::new(); n as usize];
    for (u, v) in (0..n).map(|v| (v, v + 1)).chain(chords.iter().copied()).map(|(u, v)| (u % n, v % n)) {
        if u != v && !lists[u as usize].contains(&v) {
            lists[u as usize].push(v);
            lists[v as usize].push(u);
        }
    }
    Network::from_lists(&lists).unwrap()
}

fn recorder(trace: &mut Vec<Transmission>) -> impl FnMut(Transmission) -> std::io::Result<()> + Send {
    |sent| {
        trace.push(sent);
        Ok(())
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_cluster_and_placement_give_the_same_run(
        n in 1u32..700,
        chords in prop::collection::vec(any::<(Id, Id)>(), 0..6),
        (processes, threads, run_length) in (1usize..4, 1usize..3, prop::option::of(1u64..200)),
        seed: u64,
    ) {
        let (network, mut options) = (ring(n, &chords), Options::default());
        options.threads = Some(threads);
        let input = |id: Id| (seed ^ (u64::from(id) << 20), id.is_multiple_of(150));
        let mut trace = Vec::new();
        let expected = run_traced(&network, &options, input, wander, Some(&mut recorder(&mut trace))).unwrap();

        let mut found = on_cluster(processes, |cluster| {
            if let Some(length) = run_length {
                cluster.set_placement(&(0..n.into()).map(|v: u64| v / length).collect::<Vec<_>>());
            }
            let mut trace = Vec::new();
            let outcome = cluster.run(&network, &options, input, wander, Some(&mut recorder(&mut trace)));
            // The connections serve another run.
            assert_eq!(cluster.run(&network, &options, input, wander, None).unwrap(), *outcome.as_ref().unwrap());
            (outcome.unwrap(), trace)
        });
        prop_assert_eq!(found.remove(0), (Some(expected), trace));
        prop_assert!(found.iter().all(|(outcome, trace)| outcome.is_none() && trace.is_empty()));
    }
}

/// Vertices 25 and 35 break the rule numbered `rule`, while vertex 0 would go on for ever.
async fn offend(node: Node, rule: u32) {
    match (node.id(), rule) {
        (0, 0..4) => loop {
            node.next_round().await;
        },
        (25 | 35, _) => node.sleep_until(7).await,
        (24, 2) => return node.inbox().next::<(u64, ())>(|_| true).await.1.1,
        _ => return,
    }
    match rule {
        0 => node.send(0, &vec![u64::MAX; 99]),
        1 => node.send(9, &()),
        2 => node.send(0, &true),
        4 => node.send(1, &true),
        5 => node.inbox().next(|_| true).await.1,
        _ => node.sleep_until(u64::MAX - 9).await,
    }
}

#[test]
fn a_broken_rule_gives_the_same_error() {
    let (network, mut options) = (ring(40, &[]), Options::default());
    for (rule, limit) in
        [(0, None), (1, None), (2, None), (3, Some(1000)), (4, None), (5, None), (6, Some(99))]
    {
        options.max_rounds = limit;
        let expected = run_traced(&network, &options, |_| rule, offend, None).unwrap_err().to_string();
        let found = on_cluster(3, |cluster| cluster.run(&network, &options, |_| rule, offend, None));
        assert_eq!(found[0].as_ref().unwrap_err().to_string(), expected);
    }
}

#[test]
fn silent_rounds_are_skipped_and_counted() {
    let found =
        on_cluster(2, |cluster| cluster.run(&ring(40, &[]), &Options::default(), |_| 6, offend, None));
    assert_eq!(found[0].as_ref().unwrap().as_ref().unwrap().report.rounds, u64::MAX - 9);
}

/// Sends each neighbour more in a round than a socket holds.
async fn flood(node: Node, (): ()) -> Vec<u64> {
    let cargo: Vec<u64> = (0..500_000).map(|index| u64::MAX - index * u64::from(node.id() + 1)).collect();
    node.ports().for_each(|port| node.send(port, &cargo));
    let mut sums = Vec::new();
    for port in node.ports() {
        let cargo: Vec<u64> = node.inbox().next(|open| open == port).await.1;
        sums.push(cargo.into_iter().fold(0, |sum: u64, word| sum.rotate_left(1) ^ word));
    }
    sums
}

#[test]
fn full_sockets_lose_nothing() {
    let (network, mut options) = (ring(4, &[]), Options::default());
    (options.word_bits, options.words) = (Some(64), 1 << 20);
    let expected = run_traced(&network, &options, |_| (), flood, None).unwrap();
    let mut found = on_cluster(2, |cluster| {
        cluster.set_placement(&[0, 1, 0, 1]);
        cluster.run(&network, &options, |_| (), flood, None).unwrap()
    });
    assert_eq!(found.remove(0), Some(expected));
}
