//! Undirected edges from arcs that list each of them from both ends.

use plansep::Vertex;
use plansep_io::Arcs;

/// An arc. Those between two vertices sort together: first the ones from the lesser end, then by length.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Half {
    edge: [Vertex; 2],
    is_reversed: bool,
    length: i64,
}

struct Paired {
    edges: Vec<Half>,
    /// Whether an edge is listed at one end only.
    has_one_sided: bool,
}

/// Fails with an edge whose two ends disagree on it.
fn pair(arcs: &Arcs) -> Result<Paired, [Vertex; 2]> {
    let half = |(at, &[u, v]): (usize, &[Vertex; 2])| Half {
        edge: [u.min(v), u.max(v)],
        is_reversed: u > v,
        length: arcs.lengths.as_ref().map_or(1, |lengths| lengths[at]),
    };
    let mut halves: Vec<_> = arcs.ends.iter().enumerate().map(half).collect();
    halves.sort_unstable();
    let mut paired = Paired { edges: Vec::new(), has_one_sided: false };
    for between in halves.chunk_by(|a, b| a.edge == b.edge) {
        let (along, against) = between.split_at(between.partition_point(|half| !half.is_reversed));
        let [u, v] = between[0].edge;
        if along.is_empty() || against.is_empty() {
            paired.has_one_sided |= u != v;
            paired.edges.extend(between);
        } else if along.iter().map(|half| half.length).eq(against.iter().map(|half| half.length)) {
            paired.edges.extend(along);
        } else {
            return Err([u, v]);
        }
    }
    Ok(paired)
}

impl Paired {
    fn replace(self, arcs: &mut Arcs) {
        arcs.ends = self.edges.iter().map(|half| half.edge).collect();
        if let Some(lengths) = &mut arcs.lengths {
            *lengths = self.edges.iter().map(|half| half.length).collect();
        }
        arcs.directed = false;
    }
}

/// Makes an edge of each pair of opposite arcs, and of each lone arc. Fails with a pair of unequal lengths.
pub(crate) fn undirect(arcs: &mut Arcs) -> Result<(), [Vertex; 2]> {
    if arcs.directed {
        pair(arcs)?.replace(arcs);
    }
    Ok(())
}

/// The same if each arc has an equal opposite. Otherwise the arcs stay, with a note.
pub(crate) fn undirect_if_symmetric(arcs: &mut Arcs) -> Option<String> {
    let cause = match pair(arcs) {
        Ok(paired) if !paired.has_one_sided => {
            paired.replace(arcs);
            return None;
        }
        Ok(_) => "some neighbours are listed at one end only; directed=False counts them both ways",
        Err(_) => "some edges have a different value in each direction",
    };
    Some(format!("the graph is directed, as {cause}"))
}
