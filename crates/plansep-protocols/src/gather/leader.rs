//! Gathering in which the caller lays out the bits.

use plansep_congest::{Id, Node};

use super::coding::{self, Code, Reader, Writer};
use super::placing;
use crate::streams::{Parcels, Trees, piece_bits};

/// What the leader sends back.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// For all vertices. It crosses each edge of the tree once.
    pub common: Writer,
    /// For each vertex alone, by ID.
    pub own: Vec<Writer>,
}

/// What one vertex gets of an [`Answer`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Share {
    /// What all got.
    pub common: Reader,
    /// What it alone got.
    pub own: Reader,
}

/// A vertex's way to a well-placed leader of a connected network.
pub struct Leader {
    tree: Trees,
    vertices: usize,
    code: Code,
}

impl Leader {
    /// Elects a leader, and moves to a better one if that is likely to pay. Takes O(D) rounds.
    ///
    /// `words` is about how many words this vertex will send and get, and `numbers` are those that it will
    /// write in the leader's [`code`](Self::code).
    pub async fn choose(node: &Node, words: u64, numbers: impl IntoIterator<Item = i128>) -> Self {
        let (tree, totals) = placing::place(node, words, coding::Sample::of(numbers)).await;
        Self {
            tree: Trees::single(&tree, piece_bits(totals.darts)),
            vertices: totals.vertices,
            code: totals.code,
        }
    }

    /// A code that suits the numbers of all vertices.
    pub fn code(&self) -> Code {
        self.code
    }

    /// An empty record.
    pub fn writer(&self) -> Writer {
        Writer::new(self.vertices)
    }

    /// Sends `record` to the leader, and returns this vertex's share of its answer.
    ///
    /// At the leader alone, `read` takes each record apart, to its last bit, and `solve` gets them all by ID.
    /// It takes 2 × depth rounds, and one for each message that fits in what the busiest edge carries.
    pub async fn ask<R>(
        &self,
        node: &Node,
        record: Writer,
        read: impl Fn(Id, &mut Reader) -> R,
        solve: impl FnOnce(Vec<R>, &mut Answer),
    ) -> Share {
        node.phase("gather");
        let mut parcel = self.writer();
        parcel.id(node.id());
        parcel.bits.append(&record.bits);
        let (mut parcels, senders) =
            self.tree.gather(node, vec![Parcels { bits: parcel.bits, count: 1 }]).await;
        let Parcels { bits, count } = parcels.swap_remove(0);

        let mut answer = Answer { common: self.writer(), own: vec![self.writer(); count] };
        let mut arrivals = Vec::with_capacity(count);
        if self.tree.is_root(0) {
            let mut input = Reader::new(bits, self.vertices);
            let mut records = Vec::with_capacity(count);
            for _ in 0..count {
                let id = input.id();
                arrivals.push(id as usize);
                records.push((id, read(id, &mut input)));
            }
            records.sort_by_key(|&(id, _)| id);
            solve(records.into_iter().map(|(_, record)| record).collect(), &mut answer);
        }

        node.phase("scatter");
        let replies = arrivals.into_iter().map(|id| std::mem::take(&mut answer.own[id].bits)).collect();
        let common = self.tree.broadcast(node, vec![answer.common.bits]).await.swap_remove(0);
        let own = self.tree.scatter(node, &senders, vec![replies]).await.swap_remove(0).swap_remove(0);
        Share { common: Reader::new(common, self.vertices), own: Reader::new(own, self.vertices) }
    }
}
