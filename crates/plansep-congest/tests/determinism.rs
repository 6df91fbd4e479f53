//! Random traffic on random networks: the trace is the report, and threads change nothing.

use std::collections::BTreeMap;

use plansep_congest::{Id, Network, Node, Options, Outcome, Transmission, run_traced};
use proptest::{prelude::*, test_runner::RngSeed};

const STEPS: u32 = 6;

/// The round, the sender and the contents.
type Heard = Vec<(u64, Id, (u32, Vec<u32>))>;

fn contents(from: Id, to: Id, step: u32) -> (u32, Vec<u32>) {
    (step, (0..(from + 3 * to + step) % 13).map(|i| i * from + to).collect())
}

async fn chatter(node: Node, mut seed: u64) -> Heard {
    let mut random = |bound: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) % bound
    };
    let mut heard = Heard::new();
    for step in 0..STEPS {
        node.phase(["red", "green", "blue"][random(3) as usize]);
        for port in node.ports() {
            let message = contents(node.id(), node.neighbour(port), step);
            match random(4) {
                0 => node.post(port, &message),
                _ => node.post_ranked(port, random(3).into(), &message),
            }
        }
        node.sleep_until(node.round() + random(3).pow(3)).await;
    }
    let mut inbox = node.inbox();
    while heard.len() < STEPS as usize * node.degree() {
        if let Some((port, message)) = inbox.next_before(node.round() + 1 + random(9), |_| true).await {
            heard.push((node.round(), node.neighbour(port), message));
        }
    }
    heard
}

fn traced(network: &Network, seed: u64, threads: usize) -> (Outcome<Heard>, Vec<Transmission>) {
    let (mut options, mut trace) = (Options::default(), Vec::new());
    options.threads = Some(threads);
    let mut record = |transmission| {
        trace.push(transmission);
        Ok(())
    };
    let outcome =
        run_traced(network, &options, |id| seed ^ (u64::from(id) << 20), chatter, Some(&mut record));
    (outcome.unwrap(), trace)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn runs_obey_the_model_on_any_threads(n in 1u32..150, pairs: Vec<(Id, Id)>, seed: u64) {
        let mut lists = vec![Vec::new(); n as usize];
        for (u, v) in pairs.into_iter().flat_map(|(u, v)| [(u % n, v % n), (n / 2, v % n)]) {
            if u != v && !lists[u as usize].contains(&v) {
                lists[u as usize].push(v);
                lists[v as usize].push(u);
            }
        }
        let network = Network::from_lists(&lists).unwrap();
        let single = traced(&network, seed, 1);
        for threads in [2, 3, 7] {
            prop_assert_eq!(&traced(&network, seed, threads), &single);
        }

        let (Outcome { outputs, report, .. }, trace) = single;
        for ((to, heard), list) in (0..).zip(outputs).zip(&lists) {
            let mut heard: Vec<_> = heard.into_iter().map(|(_, from, message)| (from, message)).collect();
            let mut owed: Vec<_> =
                list.iter().flat_map(|&from| (0..STEPS).map(move |step| (from, contents(from, to, step)))).collect();
            heard.sort();
            owed.sort();
            prop_assert_eq!(heard, owed);
        }
        let mut loads = BTreeMap::new();
        for sent in &trace {
            prop_assert!(lists[sent.from as usize].contains(&sent.to));
            prop_assert!(sent.bits > 0 && (1..report.rounds).contains(&sent.round));
            *loads.entry((sent.round, sent.from, sent.to)).or_insert(0) += sent.bits;
        }
        prop_assert!(trace.is_sorted_by_key(|sent| (sent.round, sent.from)));
        prop_assert_eq!((trace.len() as u64, loads.values().sum()), (report.messages, report.bits));
        prop_assert_eq!(loads.into_values().max().unwrap_or(0), report.max_edge_bits);
        prop_assert!(report.max_edge_bits <= report.bandwidth_bits);
        prop_assert_eq!(report.phases.iter().map(|phase| phase.rounds).sum::<u64>(), report.rounds);
    }
}
