//! Gathering for any problem on arcs.

use std::any::type_name;
use std::hash::Hash;

use plansep::paths::Digraph;
use plansep_congest::{Node, Wire};
use plansep_protocols::paths::Lengths;
use plansep_protocols::unstable::{Answer, Leader, Reader, Share};

use super::records::{Edge, Layout, Reads};
use crate::ProtocolChoice;
use crate::cycle::{OnCycle, refuse_negative_loop, unless_negative};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

/// A problem that a leader solves. Its fields, such as a source, are part of every vertex's input.
pub(crate) trait Task: Copy + Hash + Sync {
    const READS: Reads;
    /// Whether a negative cycle is an error.
    const ADDS_LENGTHS: bool = false;
    /// Roughly the length of a vertex's share. It only tells how much a better leader is worth.
    const SHARE_WORDS: u64 = 1;
    /// What a vertex ends with.
    type Held: Wire + Send;
    type Answer;

    /// At the leader, on nothing but what it was sent. The neighbour lists of `digraph` are sorted.
    /// If it fails, it has written nothing.
    fn solve(self, digraph: &Digraph, answer: &mut Answer) -> Result<(), plansep::Error>;

    /// At every vertex.
    async fn read(node: &Node, share: &mut Share) -> Self::Held;

    /// After the run. Nothing is decided here.
    fn assemble(held: Vec<Self::Held>) -> Result<Self::Answer, Error>;

    /// Runs the textbook's protocol, if there is one.
    fn by_textbook(self, _: &mut Engine, _: Net) -> Result<Outcome<Self::Answer>, Error> {
        Err(Error::NoSuchProtocol(ProtocolChoice::Textbook))
    }
}

/// The input was checked before the run, so the leader has no cause to fail.
pub(super) const LEADER_FAILED: Error = Error::Inconsistent("the leader could not solve what it was sent");

impl Engine<'_> {
    /// Solves `task` by this engine's protocol, which is a baseline. The caller has made the checks that are
    /// the task's own.
    pub(crate) fn by_baseline<T: Task>(&mut self, net: Net, task: T) -> Result<Outcome<T::Answer>, Error> {
        if self.protocol() == ProtocolChoice::Textbook {
            return task.by_textbook(self, net);
        }
        if T::ADDS_LENGTHS {
            refuse_negative_loop(net)?;
        }
        let layout = Layout::new(T::READS, net.digraph().is_some_and(Digraph::is_directed));
        let input = &|v| (task, layout, net.lengths(v));
        let protocol = Protocol {
            parameters: (type_name::<T>(), task),
            input,
            program: program::<T>,
            keep: &|_, own| own,
        };
        let outcome = self.run_as(ProtocolChoice::Gather, net, None, protocol)?;
        let outcome = outcome.try_map(|held| held.into_iter().collect::<Option<_>>().ok_or(LEADER_FAILED))?;
        unless_negative(outcome)?.try_map(T::assemble)
    }
}

async fn program<T: Task>(
    node: Node,
    (task, layout, lengths): (T, Layout, Lengths),
) -> Option<Result<T::Held, OnCycle>> {
    let node = &node;
    let edges = layout.edges(node, lengths).await;
    let numbers = layout.numbers(&edges);
    let leader = Leader::choose(node, (edges.len() + numbers.len()) as u64 + T::SHARE_WORDS, numbers).await;
    let mut record = leader.writer();
    layout.write(&mut record, leader.code(), &edges);
    let read = |_, input: &mut Reader| layout.read(input, leader.code());
    let mut share =
        leader.ask(node, record, read, |records, answer| lead(task, layout, &records, answer)).await;
    if share.common.flag() {
        return Some(Ok(T::read(node, &mut share).await));
    }
    share.common.flag().then(|| Err(OnCycle::read(node, &mut share)))
}

/// The first flag says that the task is solved. If not, the second says that a negative cycle follows.
fn lead(task: impl Task, layout: Layout, records: &[Vec<Edge>], answer: &mut Answer) {
    let digraph = layout.digraph(records.iter().map(Vec::as_slice));
    answer.common.flag(true);
    let solved = digraph.as_ref().map(|digraph| (digraph.graph(), task.solve(digraph, answer)));
    if matches!(solved, Ok((_, Ok(())))) {
        return;
    }
    answer.common.clear();
    answer.common.flag(false);
    if let Ok((graph, Err(plansep::Error::NegativeCycle(cycle)))) = solved {
        answer.common.flag(true);
        OnCycle::write(answer, graph, &cycle);
    } else {
        answer.common.flag(false);
    }
}
