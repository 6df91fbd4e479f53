//! The baseline for any problem: gather every vertex's record at a leader, solve there, and send the
//! answers back.
//!
//! Records and answers travel in the same full, pipelined messages as the tables of the other protocols.

pub(crate) mod coding;
pub(crate) mod leader;
mod placing;

use plansep_congest::{Id, Node};

use coding::{Code, Reader, Writer};
use leader::{Answer, Leader};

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

/// Chooses a leader, applies `solve` there to the `words` of all vertices, and returns this vertex's answer.
///
/// With k words in all records and answers, it takes O(D + n + k) rounds and O((n + k) D) messages.
pub async fn gather(node: &Node, words: &[u64], solve: Solver) -> Vec<u64> {
    fn write_list(out: &mut Writer, code: Code, list: &[u64]) {
        out.count(list.len());
        for &word in list {
            out.number(code, word.into());
        }
    }
    fn read_list(input: &mut Reader, code: Code) -> Vec<u64> {
        (0..input.count()).map(|_| input.number(code) as u64).collect()
    }

    let leader = Leader::choose(node, words.len() as u64, words.iter().map(|&word| word.into())).await;
    let mut record = leader.writer();
    write_list(&mut record, leader.code(), words);
    let read = |id, input: &mut Reader| Record { id, words: read_list(input, leader.code()) };
    let reply = |records: Vec<Record>, answer: &mut Answer| {
        let lists = solve(&records);
        let code = Code::fitting(lists.iter().flatten().map(|&word| word.into()));
        answer.common.code(code);
        for (index, out) in answer.own.iter_mut().enumerate() {
            write_list(out, code, lists.get(index).map_or(&[], Vec::as_slice));
        }
    };
    let mut share = leader.ask(node, record, read, reply).await;
    read_list(&mut share.own, share.common.code())
}
