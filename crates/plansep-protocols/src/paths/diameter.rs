//! The exact diameter, after Li and Parter.
//!
//! 1. A sweep up summarises each bag, and a pass down the rest of the network on the same boundary. Each
//!    leader then has the network's distances among its terminals.
//! 2. A second pass up brings each leader the *rows* of the vertices within its parts: their distances to or
//!    from that part's boundary. Every path between two parts passes it, so the rows give the farthest pair.
//!
//! A row that another is nowhere below stays behind. With unit lengths planarity leaves poly(D) rows. With
//! other lengths the answer is as exact, but the rounds have no such bound.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use plansep_congest::{Id, Node, wire};

use super::{Lengths, sweep_up};
use crate::decomposition::{Bag, BagName, Decomposition};
use crate::packing::{Bits, Reader};
use crate::streams::Parcels;
use crate::sweep::digraph::{Arc, Digraph, Row, only};
use crate::sweep::length::{self, Length};
use crate::sweep::summary::{read_arcs, write_arcs};
use crate::sweep::{Measure, Sweep, Union};

wire! {
    /// Two vertices, and the distance between them.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
    #[non_exhaustive]
    pub struct FarthestPair {
        /// The length of a shortest path.
        pub distance: i64,
        /// Where it begins.
        pub from: Id,
        /// Where it ends.
        pub to: Id,
    }
}

/// The `part` of an arc that stands for a path outside the bag.
const OUTSIDE: u32 = u32::MAX;

/// A vertex, and its distances to some terminals, or theirs to it.
#[derive(PartialEq)]
struct VertexRow {
    vertex: Id,
    distances: Row,
}

/// The greatest finite distance and its ends, at every vertex. No length is negative.
pub async fn diameter(node: Node, lengths: Lengths) -> FarthestPair {
    let decomposition = Decomposition::build(&node).await;
    let sweep = sweep_up(&node, &decomposition, Measure::Distances, &lengths, false).await;
    let digraphs = with_outside(&node, &sweep).await;

    node.phase("rows");
    let mut best = FarthestPair { distance: 0, from: node.id(), to: node.id() };
    let mut merge = |bag: &Bag, parcels: Parcels| {
        let union = &sweep.led[&bag.name].union;
        let (mut input, digraph) = (parcels.bits.reader(), &digraphs[&bag.name]);
        let reversed = digraph.reversed();
        let [mut leaving, mut entering] = [digraph, &reversed].map(|digraph| inner_rows(union, digraph));
        for part in union.parts.iter().filter(|_| !bag.is_leaf) {
            let are_alike = input.flag();
            let mut again = input.clone();
            leaving.push(read_rows(&mut input, part, digraph));
            entering.push(read_rows(if are_alike { &mut again } else { &mut input }, part, &reversed));
        }
        best = farthest_in(union, &leaving, &entering).into_iter().fold(best, Ord::max);

        // Without directions, one list of rows serves both ways.
        let [leaving, entering] = [leaving, entering].map(|rows| undominated(rows, union.boundary().len()));
        let mut out = Bits::default();
        out.push_flag(leaving == entering);
        write_rows(&mut out, &leaving);
        if leaving != entering {
            write_rows(&mut out, &entering);
        }
        out
    };
    decomposition.ascend(&node, &|_| Bits::default(), &mut merge).await;
    decomposition.backbone.aggregate(&node, best, Ord::max).await
}

/// For each bag that this vertex leads: its union, with arcs for the paths that leave the bag.
async fn with_outside(node: &Node, sweep: &Sweep<'_>) -> BTreeMap<BagName, Digraph> {
    node.phase("sweep down");
    let mut digraphs = BTreeMap::new();
    let mut split = |bag: &Bag, outside: &Bits| {
        let union = &sweep.led[&bag.name].union;
        let mut arcs = union.digraph.arcs().to_vec();
        if bag.name != BagName::ROOT {
            arcs.extend(read_arcs(&mut outside.reader()).into_iter().map(|arc| Arc { part: OUTSIDE, ..arc }));
        }
        let digraph = Digraph::new(union.terminals.len(), arcs);
        let mut replies = vec![Bits::default(); union.parts.len()];
        for (part, (terminals, out)) in
            (0..).zip(union.parts.iter().zip(&mut replies)).filter(|_| !bag.is_leaf)
        {
            write_arcs(out, &digraph.shortcuts(terminals, |arc| arc.part != part));
        }
        digraphs.insert(bag.name, digraph);
        replies
    };
    sweep.decomposition.descend(node, &sweep.ascent, &mut split).await;
    digraphs
}

/// Counts of arcs would only keep rows from dominating each other.
fn row(vertex: Id, digraph: &Digraph, begin: Row) -> VertexRow {
    let rounded = |distance: Option<Length>| distance.map(|it| length::from_weight(length::weight(it)));
    VertexRow { vertex, distances: digraph.search(begin).distance.into_iter().map(rounded).collect() }
}

/// The first group of rows: those of the union's own inner terminals.
fn inner_rows(union: &Union, digraph: &Digraph) -> Vec<Vec<VertexRow>> {
    vec![union.inner().map(|at| row(union.terminals[at].name as Id, digraph, only(at))).collect()]
}

/// A part's rows, extended from its boundary to all the union's terminals.
fn read_rows(input: &mut Reader, part: &[usize], digraph: &Digraph) -> Vec<VertexRow> {
    let count = input.count();
    let vertices = input.column(count);
    let extended = |vertex: u128| {
        let mut begin = vec![None; digraph.size()];
        for (&at, distance) in part.iter().zip(length::read_row(input, part.len())) {
            begin[at] = distance;
        }
        row(vertex as Id, digraph, begin)
    };
    vertices.into_iter().map(extended).collect()
}

fn write_rows(out: &mut Bits, rows: &[VertexRow]) {
    out.push_count(rows.len());
    out.push_column(rows.iter().map(|row| row.vertex.into()));
    for row in rows {
        length::write_row(out, &row.distances);
    }
}

/// The farthest pair of vertices from different groups, or both from the first.
fn farthest_in(
    union: &Union,
    leaving: &[Vec<VertexRow>],
    entering: &[Vec<VertexRow>],
) -> Option<FarthestPair> {
    let pair = |from: Id, to: Id, distance: Length| FarthestPair {
        distance: length::weight(distance) as i64,
        from,
        to,
    };
    let mut best = None;
    for at in union.inner() {
        let terminal = union.terminals[at].name as Id;
        let to_it =
            leaving.iter().flatten().filter_map(|row| Some(pair(row.vertex, terminal, row.distances[at]?)));
        let from_it =
            entering.iter().flatten().filter_map(|row| Some(pair(terminal, row.vertex, row.distances[at]?)));
        best = best.max(to_it.chain(from_it).max());
    }
    if let ([_, from_first, from_second], [_, to_first, to_second]) = (leaving, entering) {
        for (sources, targets) in [(from_first, to_second), (from_second, to_first)] {
            for (source, target) in
                sources.iter().flat_map(|source| targets.iter().map(move |to| (source, to)))
            {
                let through = |&at: &usize| Some(source.distances[at]? + target.distances[at]?);
                let distance = union.parts[0].iter().filter_map(through).min();
                best = best.max(distance.map(|distance| pair(source.vertex, target.vertex, distance)));
            }
        }
    }
    best
}

/// The rows on the bag's boundary, without any that another with the same gaps is nowhere below.
fn undominated(groups: Vec<Vec<VertexRow>>, boundary_size: usize) -> Vec<VertexRow> {
    let mut rows: Vec<VertexRow> = groups.into_iter().flatten().collect();
    for row in &mut rows {
        row.distances.truncate(boundary_size);
    }
    rows.sort_by_cached_key(|row| Reverse(row.distances.iter().flatten().sum::<Length>()));
    let covers =
        |(high, low): (&Option<Length>, &Option<Length>)| high.is_some() == low.is_some() && high >= low;
    let mut kept: Vec<VertexRow> = Vec::new();
    for row in rows {
        if !kept.iter().any(|other| other.distances.iter().zip(&row.distances).all(covers)) {
            kept.push(row);
        }
    }
    kept
}
