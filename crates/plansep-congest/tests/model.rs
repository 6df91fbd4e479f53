//! The rules of the model, each on a network small enough to work out by hand. A word is 8 bits.

use std::io;

use plansep_congest::{Error, Id, Network, Node, Options, Outcome, run, run_traced};

/// Vertex 0 is the centre, and lists its leaves in falling order.
fn star(leaves: Id) -> Network<'static> {
    let mut lists = vec![vec![0]; leaves as usize + 1];
    lists[0] = (1..=leaves).rev().collect();
    Network::from_lists(&lists).unwrap()
}

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

/// Runs on one, two and three threads, which must agree.
fn on_star<F: Future<Output: Send + std::fmt::Debug>>(
    leaves: Id,
    program: fn(Node, ()) -> F,
) -> Result<Outcome<F::Output>, Error> {
    let [one, two, three] =
        [1, 2, 3].map(|n| run(&star(leaves), &options(|o| o.threads = Some(n)), |_| (), program));
    assert_eq!(format!("{one:?}"), format!("{two:?}"));
    assert_eq!(format!("{one:?}"), format!("{three:?}"));
    one
}

fn site(error: &Error) -> (u64, Id, &'static str) {
    error.site().map(|at| (at.round, at.vertex, at.phase)).unwrap()
}

#[test]
fn one_bit_over_the_bandwidth_ends_the_run() {
    let error = on_star(5, |node, ()| async move {
        node.phase("shout");
        for _ in 0..3 {
            node.ports().for_each(|port| node.send(port, &[0u8; 8]));
            if node.round() == 3 && node.id() >= 2 {
                node.send(0, &());
            }
            node.next_round().await;
        }
    });
    let error = error.unwrap_err();
    assert!(matches!(error, Error::OverBandwidth { to: 0, bits: 65, bandwidth_bits: 64, .. }));
    assert!(error.to_string().starts_with("round 3, vertex 2, phase \"shout\": "));
}

#[test]
fn a_stall_names_the_lowest_waiting_vertex() {
    let error = on_star(5, |node, ()| async move {
        node.sleep_until(7).await;
        node.phase("listen");
        if node.id() >= 3 {
            node.inbox().next::<()>(|_| true).await;
        }
    });
    let error = error.unwrap_err();
    assert!(matches!(error, Error::Stalled { waiting: 3, .. }));
    assert_eq!(site(&error), (7, 3, "listen"));
}

#[test]
fn bad_ports_and_lost_mail_are_errors() {
    let error = on_star(3, |node, ()| async move { node.neighbour(1) }).unwrap_err();
    assert!(matches!(error, Error::BadPort { port: 1, degree: 1, .. }));
    assert_eq!(site(&error), (1, 1, "start"));

    let error = on_star(3, |node, ()| async move { node.send(0, &()) }).unwrap_err();
    assert!(matches!(error, Error::AfterEnd { from: 1, .. }));
    assert_eq!(site(&error), (2, 0, "start"));

    let error = on_star(1, |node, ()| async move {
        node.send(0, &());
        node.sleep_until(9).await;
    });
    assert!(matches!(error, Err(Error::Unread { from: 1, at, .. }) if (at.round, at.vertex) == (9, 0)));
}

#[test]
fn the_round_limit_is_inclusive() {
    let program: fn(Node, ()) -> _ =
        |node, ()| async move { node.sleep_until(9 + u64::from(node.id())).await };
    let limited = |limit| run(&star(1), &options(|o| o.max_rounds = Some(limit)), |_| (), program);
    assert_eq!(limited(10).unwrap().report.rounds, 10);
    assert!(matches!(limited(9), Err(Error::RoundLimit { at, .. }) if (at.round, at.vertex) == (9, 1)));
}

#[test]
fn a_long_message_goes_in_fragments_after_its_sender_returns() {
    let outcome = on_star(1, |node, ()| async move {
        if node.id() == 0 {
            node.post(0, &1u8);
            node.post(0, &[7u8; 30]);
            node.post(0, &[2u8; 2]);
            return vec![];
        }
        let mut inbox = node.inbox();
        vec![
            (inbox.next::<u8>(|_| true).await.1 == 1, node.round()),
            (inbox.next::<[u8; 30]>(|_| true).await.1 == [7; 30], node.round()),
            (inbox.next::<[u8; 2]>(|_| true).await.1 == [2; 2], node.round()),
        ]
    });
    // 8 + 56, 64, 64, 56 and 16 bits.
    let Outcome { outputs, report, .. } = outcome.unwrap();
    assert_eq!(outputs[1], [(true, 2), (true, 5), (true, 6)]);
    assert_eq!((report.messages, report.bits, report.max_edge_bits), (6, 264, 64));
}

#[test]
fn ranks_overtake_only_up_to_a_fence_or_a_plain_post() {
    let outcome = on_star(1, |node, ()| async move {
        // Each message fills a round.
        let ranked = |rank, label: u8| node.post_ranked(0, rank, &[label; 8]);
        let mut labels = Vec::new();
        if node.id() == 0 {
            [(5, b'c'), (3, b'a'), (5, b'd')].into_iter().for_each(|(rank, label)| ranked(rank, label));
            node.next_round().await;
            ranked(0, b'b');
            node.fence();
            ranked(2, b'f');
            ranked(1, b'e');
            node.post(0, &[b'g'; 8]);
            ranked(0, b'h');
        } else {
            for _ in 0..8 {
                labels.push(node.inbox().next::<[u8; 8]>(|_| true).await.1[0]);
            }
        }
        labels
    });
    assert_eq!(outcome.unwrap().outputs[1], b"abcdefgh");
}

#[test]
fn cursors_keep_their_place_and_leave_the_rest() {
    let outcome = on_star(100, |node, ()| async move {
        if node.id() > 0 {
            node.send(0, &node.id());
            return vec![];
        }
        let mut order = Vec::new();
        let mut outer = node.inbox();
        order.push(outer.next::<Id>(|port| node.neighbour(port) == 50).await);
        // Takes the very message that the outer cursor rests on.
        order.push(node.inbox().next(|port| node.neighbour(port) == 49).await);
        for mut inbox in [outer, node.inbox()] {
            while let Some(message) = inbox.next_before(0, |_| true).await {
                order.push(message);
            }
        }
        order.into_iter().map(|(port, sender)| (node.neighbour(port), sender)).collect()
    });
    let expected: Vec<_> = [50, 49].into_iter().chain(51..=100).chain(1..49).map(|id| (id, id)).collect();
    assert_eq!(outcome.unwrap().outputs[0], expected);
}

#[test]
fn timers_skip_silence_and_cancelled_ones_do_not_count() {
    const LATE: u64 = 1 << 50;
    let outcome = on_star(1, |node, ()| async move {
        node.phase("wait");
        if node.id() == 0 {
            node.sleep_until(LATE).await;
            node.phase("speak");
            node.send(0, &true);
            return vec![];
        }
        let mut seen = Vec::new();
        for deadline in [1, 40, 2 * LATE] {
            let message = node.inbox().next_before::<bool>(deadline, |_| true).await;
            seen.push((node.round(), message.is_some()));
        }
        seen
    });
    let Outcome { outputs, report, .. } = outcome.unwrap();
    assert_eq!(outputs[1], [(1, false), (40, false), (LATE + 1, true)]);
    let phases: Vec<_> =
        report.phases.iter().map(|phase| (phase.name, phase.rounds, phase.messages)).collect();
    assert_eq!((report.rounds, phases), (LATE + 1, vec![("wait", LATE, 0), ("speak", 1, 1)]));
}

#[test]
fn a_failing_trace_ends_an_endless_run() {
    let mut full = |_| Err(io::Error::other("disk full"));
    let program: fn(Node, ()) -> _ = |node, ()| async move {
        loop {
            node.send(0, &());
            node.next_round().await;
        }
    };
    let result = run_traced(&star(3), &options(|o| o.threads = Some(2)), |_| (), program, Some(&mut full));
    assert_eq!(result.unwrap_err().to_string(), "cannot write the trace: disk full");
}

#[test]
#[should_panic(expected = "vertex 1 gives up")]
fn a_panic_in_another_thread_reaches_the_caller() {
    let _ = run(
        &star(3),
        &options(|o| o.threads = Some(4)),
        |_| (),
        |node, ()| async move {
            node.sleep_until(5).await;
            assert!(node.id() != 1, "vertex 1 gives up");
        },
    );
}

#[test]
fn the_word_follows_the_network() {
    assert_eq!([star(127), star(128)].map(|star| star.word_bits()), [8, 9]);
    let heavy = star(1).with_weights(vec![u64::MAX, 1]);
    let outcome = run(&heavy, &Options::default(), |_| (), |node, ()| async move { node.weight() }).unwrap();
    assert_eq!((outcome.outputs, outcome.report.bandwidth_bits), (vec![u64::MAX, 1], 8 * 65));
}

#[test]
fn bad_networks_and_options_are_refused() {
    for (lists, cause) in [
        (vec![vec![1]], "there are 1 vertices"),
        (vec![vec![0]], "itself"),
        (vec![vec![1, 1], vec![0, 0]], "twice"),
        (vec![vec![1], vec![2], vec![0]], "2 lists 0, but 0 does not list 2"),
    ] {
        assert!(Network::from_lists(&lists).unwrap_err().to_string().contains(cause), "{cause}");
    }
    for offsets in [vec![], vec![0, 1], vec![0, 3, 2]] {
        assert!(Network::new(offsets, vec![1, 0]).is_err());
    }
    let idle = |network: Network, options| run(&network, &options, |_| (), |_, ()| async {});
    assert!(matches!(idle(star(1).with_weights(vec![1]), Options::default()), Err(Error::InvalidNetwork(_))));
    for bad in
        [options(|o| o.words = 0), options(|o| o.word_bits = Some(0)), options(|o| o.threads = Some(0))]
    {
        assert!(matches!(idle(star(1), bad), Err(Error::InvalidOptions(_))));
    }
    assert_eq!(idle(Network::from_lists(&[]).unwrap(), Options::default()).unwrap().report.rounds, 0);
}

#[test]
fn an_endless_run_can_be_followed_and_cancelled() {
    async fn tick(node: Node, (): ()) {
        loop {
            node.next_round().await;
        }
    }
    let (network, options) = (Network::from_lists(&[vec![]]).unwrap(), Options::default());
    std::thread::scope(|scope| {
        let running = scope.spawn(|| run(&network, &options, |_| (), tick));
        while options.watch.round() < 100 {
            std::thread::yield_now();
        }
        options.watch.cancel();
        assert!(matches!(running.join().unwrap(), Err(Error::Cancelled)));
    });
}
