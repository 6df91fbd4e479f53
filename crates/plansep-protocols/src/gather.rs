//! The baseline for any problem: gather every vertex's record at a leader, solve there, and send the
//! answers back.
//!
//! Each vertex sends its parent one stream of numbers: its own record, then each child's stream in
//! turn. The answers come back in the same order, so they need no addresses. Streams are cut into
//! pieces that fill an edge's bandwidth, and forwarded as they arrive.

use plansep_congest::{Id, Inbox, Node, Port, wire};

use crate::Few;
use crate::tree::Tree;

/// Seven numbers of a word each, with their continuation bits and a tag, fit eight words.
const PIECE: usize = 7;

wire! {
    enum Piece {
        Full { numbers: [u64; PIECE] },
        Last { numbers: Vec<u64> },
    }
}

/// What one vertex contributed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    /// The vertex.
    pub id: Id,
    /// What it sent.
    pub words: Vec<u64>,
}

/// From all records, sorted by ID, to an answer for each in that order. Missing answers are empty.
pub type Solver = fn(&[Record]) -> Vec<Vec<u64>>;

/// Elects a leader, applies `solve` there to the `words` of all vertices, and returns this vertex's answer.
///
/// With k words in all records and answers, it takes O(D + n + k) rounds and O((n + k) D) messages.
pub async fn gather(node: &Node, words: &[u64], solve: Solver) -> Vec<u64> {
    node.phase("election");
    let tree = Tree::elect(node, &node.ports().collect::<Few<_>>()).await;
    let (parent, children) = (tree.parent(), tree.children());

    node.phase("gather");
    let mut up = Writer { node, port: parent, numbers: Vec::new() };
    up.extend([node.id().into(), words.len() as u64].into_iter().chain(words.iter().copied()));
    let counts = collect(node, children, &mut up).await;
    let mut down = Reader { inbox: node.inbox(), port: parent, numbers: Vec::new().into_iter() };
    if parent.is_some() {
        up.extend([1 + counts.iter().sum::<u64>()]);
        up.finish();
    } else {
        down.numbers = answers(&up.numbers, solve).into_iter();
    }

    node.phase("scatter");
    let mut own = Vec::new();
    for _ in 0..down.next().await {
        own.push(down.next().await);
    }
    for (&child, count) in children.iter().zip(counts) {
        let mut out = Writer { node, port: Some(child), numbers: Vec::new() };
        for _ in 0..count {
            let length = down.next().await;
            out.extend([length]);
            for _ in 0..length {
                out.extend([down.next().await]);
            }
        }
        out.finish();
    }
    own
}

/// Appends the streams of the sorted `children` to `out`, and returns how many records each held,
/// which is a stream's last number.
async fn collect(node: &Node, children: &[Port], out: &mut Writer<'_>) -> Vec<u64> {
    let mut waiting = vec![(Vec::new(), false); children.len()];
    let (mut inbox, mut counts) = (node.inbox(), Vec::with_capacity(children.len()));
    while counts.len() < children.len() {
        let (port, piece) = inbox.next(|port| children.binary_search(&port).is_ok()).await;
        let (held, ended) = &mut waiting[children.partition_point(|&child| child < port)];
        match piece {
            Piece::Full { numbers } => held.extend(numbers),
            Piece::Last { numbers } => {
                held.extend(numbers);
                *ended = true;
            }
        }
        while let Some((held, ended)) = waiting.get_mut(counts.len()) {
            let count = held.pop_if(|_| *ended);
            out.extend(std::mem::take(held));
            let Some(count) = count else { break };
            counts.push(count);
        }
    }
    counts
}

/// The leader's step: from the stream of records to the stream of answers.
fn answers(mut stream: &[u64], solve: Solver) -> Vec<u64> {
    let mut records = Vec::new();
    while let [id, length, rest @ ..] = stream {
        let (words, rest) = rest.split_at(*length as usize);
        records.push(Record { id: *id as Id, words: words.to_vec() });
        stream = rest;
    }
    let arrivals: Vec<Id> = records.iter().map(|record| record.id).collect();
    records.sort_unstable_by_key(|record| record.id);
    let answers = solve(&records);
    let framed = |id| {
        let answer =
            answers.get(records.partition_point(|record| record.id < id)).map_or(&[][..], Vec::as_slice);
        std::iter::once(answer.len() as u64).chain(answer.iter().copied())
    };
    arrivals.into_iter().flat_map(framed).collect()
}

/// A stream to a port. Without a port, at the leader, the numbers are kept.
struct Writer<'a> {
    node: &'a Node,
    port: Option<Port>,
    numbers: Vec<u64>,
}

impl Writer<'_> {
    fn extend(&mut self, numbers: impl IntoIterator<Item = u64>) {
        for number in numbers {
            // A full piece waits for a successor, so that the last is never empty.
            if let (Some(port), Ok(numbers)) = (self.port, self.numbers[..].try_into()) {
                self.node.post(port, &Piece::Full { numbers });
                self.numbers.clear();
            }
            self.numbers.push(number);
        }
    }

    fn finish(self) {
        if let Some(port) = self.port {
            self.node.post(port, &Piece::Last { numbers: self.numbers });
        }
    }
}

/// A stream from a port, after the numbers in hand.
struct Reader<'a> {
    inbox: Inbox<'a>,
    port: Option<Port>,
    numbers: std::vec::IntoIter<u64>,
}

impl Reader<'_> {
    async fn next(&mut self) -> u64 {
        loop {
            if let Some(number) = self.numbers.next() {
                return number;
            }
            let from = self.port;
            self.numbers = match self.inbox.next(|port| Some(port) == from).await.1 {
                Piece::Full { numbers } => Vec::from(numbers).into_iter(),
                Piece::Last { numbers } => numbers.into_iter(),
            };
        }
    }
}
