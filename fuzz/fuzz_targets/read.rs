//! Any bytes give graphs or an error. `PLANSEP_FORMAT` names the parser; otherwise the first byte picks it.
#![no_main]

use plansep_io::{Format, ReadOptions, read_bytes};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut options = ReadOptions::default();
    options.keep_arcs = data.len() % 2 == 0;
    let bytes;
    (options.format, bytes) = match (std::env::var("PLANSEP_FORMAT"), data) {
        (Ok(name), _) => (Some(Format::named(&name).expect("a format's name")), data),
        (_, [pick, rest @ ..]) => (Format::ALL.get(usize::from(*pick) % (Format::ALL.len() + 1)).copied(), rest),
        _ => return,
    };
    for input in read_bytes("fuzz", bytes.to_vec(), &options).into_iter().flatten().flatten() {
        assert_eq!(input.names.count(), input.graph.vertex_count());
    }
});
