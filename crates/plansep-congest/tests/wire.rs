//! Encoding, tested by sending values over an edge.

use std::fmt::Debug;

use plansep_congest::{Error, Network, Node, Options, Outcome, Wire, run, wire};
use proptest::{prelude::*, test_runner::RngSeed};

wire! {
    #[derive(Clone, Debug, PartialEq)]
    struct Claim { origin: u32, part: Option<u64> }

    #[derive(Clone, Debug, PartialEq)]
    enum Wave { Flood { claim: Claim, out: i64 }, Done, List { items: Vec<u8> } }
}

/// Posts a `Sent` from vertex 0, and reads it as a `Read` at vertex 1.
fn carry<Sent: Wire + Clone + Send + Sync, Read: Wire + Send>(
    word: u32,
    value: &Sent,
) -> Result<Outcome<Option<Read>>, Error> {
    let mut options = Options::default();
    options.word_bits = Some(word);
    let edge = Network::from_lists(&[vec![1], vec![0]])?;
    run(
        &edge,
        &options,
        |id| (id == 0).then(|| value.clone()),
        |node: Node, value| async move {
            match value {
                Some(value) => node.post(0, &value),
                None => return Some(node.inbox().next(|_| true).await.1),
            }
            None
        },
    )
}

/// Checks the round trip, and returns its bits.
fn cost<M: Wire + Clone + Send + Sync + PartialEq + Debug>(word: u32, value: M) -> u64 {
    let outcome = carry::<M, M>(word, &value).unwrap();
    assert_eq!(outcome.outputs[1], Some(value));
    outcome.report.bits
}

fn refused<Read: Wire + Send>(value: impl Wire + Clone + Send + Sync) -> bool {
    matches!(carry::<_, Read>(8, &value), Err(Error::Undecodable { at, from: 0, .. }) if at.vertex == 1)
}

#[test]
fn costs_are_as_documented() {
    assert_eq!([cost(10, ()), cost(10, true), cost(10, 255u8), cost(10, None::<u32>)], [1, 1, 8, 1]);
    assert_eq!(
        [cost(10, 1023u32), cost(10, 1024usize), cost(10, -512i64), cost(10, 512i64)],
        [11, 22, 11, 22]
    );
    assert_eq!([cost(10, [1u32; 3]), cost(10, vec![1u32; 3]), cost(10, vec![(); 3])], [33, 44, 14]);
    assert_eq!(cost(10, Wave::Done), 2);
    assert_eq!(
        cost(10, Wave::Flood { claim: Claim { origin: 1, part: Some(2) }, out: -3 }),
        2 + 11 + 12 + 11
    );
    assert_eq!(cost(64, (i128::MIN, i128::MAX, u128::MAX, i64::MIN)), 7 * 65);
}

#[test]
fn inexact_messages_are_refused() {
    assert!(refused::<u32>((1u32, true)), "bits left over");
    assert!(refused::<(u32, bool)>(1u32), "bits missing");
    assert!(refused::<u32>(1u64 << 32), "too large");
    assert!(refused::<i64>(i128::MIN), "too small");
    assert!(refused::<u128>([255u8; 40]), "endless digits");
    assert!(refused::<Wave>((true, true)), "no such variant");
    assert!(refused::<Vec<()>>(u64::MAX), "a length without items");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn numbers_cost_their_digits(word in 1u32..=128, value: u128, shift in 0u32..128) {
        let value = value >> shift;
        let digits = (128 - value.leading_zeros()).div_ceil(word).max(1);
        prop_assert_eq!(cost(word, value), u64::from(digits * (word + 1)));
    }

    #[test]
    fn values_survive(word in 1u32..=128, mixed: Vec<(bool, u8, u32, Option<u64>, i64, i128, [usize; 2], ())>, items: Vec<u8>) {
        cost(word, (mixed, Wave::List { items }));
    }

    #[test]
    fn noise_is_a_value_or_an_error(word in 1u32..=70, noise: Vec<u8>) {
        let result = carry::<_, Vec<(Wave, u128)>>(word, &noise);
        prop_assert!(matches!(result, Ok(_) | Err(Error::Undecodable { .. })), "{result:?}");
    }
}
