//! Reading a file from memory, and its edges by name.

use std::collections::BTreeSet;

use plansep_io::{Input, ReadError, ReadOptions};

type Edges = BTreeSet<BTreeSet<String>>;

pub fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<Input, ReadError> {
    plansep_io::read_bytes(name, bytes.as_ref().to_vec(), &ReadOptions::default())?.next().unwrap()
}

/// Why the file is refused.
pub fn cause(name: &str, bytes: impl AsRef<[u8]>) -> String {
    read(name, bytes).unwrap_err().cause
}

pub fn edges(input: &Input) -> Edges {
    input.graph.edges().map(|ends| ends.map(|v| input.names.of(v).to_string()).into()).collect()
}

/// The edges of a list such as `a-b b-c`.
pub fn pairs(list: &str) -> Edges {
    list.split_whitespace().map(|pair| pair.split('-').map(str::to_owned).collect()).collect()
}

/// A file that is cut or changed at any byte gives a named graph, or an error with a cause.
pub fn survives_damage(name: &str, bytes: &[u8]) {
    for at in 0..bytes.len() {
        let changed = |byte| [&bytes[..at], &[byte], &bytes[at + 1..]].concat();
        for damaged in [bytes[..at].to_vec(), changed(0xff), changed(b"09- \n\0"[at % 6])] {
            let mut options = ReadOptions::default();
            options.keep_arcs = at % 2 == 0;
            match plansep_io::read_bytes(name, damaged, &options)
                .and_then(|mut graphs| graphs.next().unwrap())
            {
                Ok(input) => assert_eq!(input.names.count(), input.graph.vertex_count()),
                Err(error) => assert!(!error.cause.is_empty()),
            }
        }
    }
}
