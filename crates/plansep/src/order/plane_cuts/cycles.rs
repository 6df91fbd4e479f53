//! The best cut that one search shows: a cycle that a chord closes, or a whole level.
//!
//! As in the tour kernel, a walk round the tree counts each vertex when it first meets it. What a chord
//! encloses is then the difference of two counts, less the vertices of the cycle among them.

use super::plane::Plane;
use super::score::Score;
use super::search::{Chord, Search, Visit};
use crate::Vertex;

/// What the walk knows of one visit.
#[derive(Clone, Copy, Default)]
struct Subtree {
    size: u32,
    /// The vertices that the walk meets before it.
    before: u32,
    depth: u32,
    first_child: u32,
    /// The rank of its ancestor next to the root.
    branch: u32,
}

/// A separator of a piece.
pub(in crate::order) struct Cut {
    pub score: f32,
    pub vertices: Vec<Vertex>,
}

/// A cycle's length, and where its two legs meet.
struct Legs {
    length: u32,
    top: u32,
    /// Whether the cycle needs the vertex at the top. It does not if both legs reach it through one face.
    has_top: bool,
}

/// Keeps its memory from search to search.
#[derive(Default)]
pub(in crate::order) struct Cycles {
    subtrees: Vec<Subtree>,
}

impl Cycles {
    /// The best cut, if its score is below `to_beat`. Some level always has a finite score.
    pub fn best(&mut self, plane: &Plane, search: &Search, score: Score, mut to_beat: f32) -> Option<Cut> {
        let visits = search.visits();
        let n = visits.len() as u32 - 1;
        // Diagonals pass between the vertices of a level, which may need as many again.
        let thickness = 1 + u32::from(plane.has_crossed_cells);
        let mut level = None;
        self.measure(visits, |ranks| {
            let offered =
                score.of(thickness * ranks.len() as u32, [ranks.start as u32 - 1, n + 1 - ranks.end as u32]);
            if offered < to_beat {
                (to_beat, level) = (offered, Some(ranks));
            }
        });
        let (subtrees, mut best) = (&self.subtrees[..visits.len()], None);
        let mut longest = score.longest(to_beat);
        let least = score.least_side().saturating_sub(longest);
        for chord in search.chords() {
            let (from, to) = (&subtrees[chord.from as usize], &subtrees[chord.to as usize]);
            let reach = (from.before + from.size).max(to.before + to.size) - from.before.min(to.before);
            if reach < least {
                continue;
            }
            let Some(legs) = legs(visits, subtrees, chord, longest) else { continue };
            let start = count_before(visits, subtrees, chord.from, chord.next_child);
            let end = count_before(visits, subtrees, chord.to, child_after(visits, subtrees, chord));
            let second_leg =
                if start < end { to.depth } else { from.depth } - subtrees[legs.top as usize].depth;
            let inside = start.abs_diff(end).saturating_sub(second_leg);
            let offered = score.of(legs.length, [inside, n.saturating_sub(inside + legs.length)]);
            if offered < to_beat {
                (to_beat, best, longest) = (offered, Some((chord, legs)), score.longest(offered));
            }
        }
        let vertices = match best {
            Some((chord, legs)) => cycle_vertices(visits, chord, &legs),
            None => visits[level?].iter().map(|visit| visit.vertex).collect(),
        };
        Some(Cut { score: to_beat, vertices })
    }

    /// Fills in the subtrees, and shows `offer` the ranks of each level.
    fn measure(&mut self, visits: &[Visit], mut offer: impl FnMut(std::ops::Range<usize>)) {
        self.subtrees.clear();
        self.subtrees.resize(visits.len(), Subtree { size: 1, ..Subtree::default() });
        let subtrees = &mut self.subtrees[..];
        // Backwards, a parent has so far collected just itself and the later siblings.
        for (rank, visit) in visits.iter().enumerate().skip(1).rev() {
            let (own, parent) = (subtrees[rank].size, &mut subtrees[visit.parent as usize]);
            parent.size += own;
            parent.first_child = rank as u32;
            subtrees[rank].before = subtrees[visit.parent as usize].size - 1;
        }
        subtrees[0].size -= 1;
        let mut level_start = 1;
        for (rank, visit) in visits.iter().enumerate().skip(1) {
            let parent = subtrees[visit.parent as usize];
            let own = &mut subtrees[rank];
            own.before = parent.before + parent.size - own.before;
            own.depth = parent.depth + 1;
            own.branch = if visit.parent == 0 { rank as u32 } else { parent.branch };
            if visit.parent as usize >= level_start {
                offer(level_start..rank);
                level_start = rank;
            }
        }
        offer(level_start..visits.len());
    }
}

/// `None` if the cycle has more than `longest` vertices.
#[inline]
fn legs(visits: &[Visit], subtrees: &[Subtree], chord: &Chord, longest: u32) -> Option<Legs> {
    let (from, to) = (&subtrees[chord.from as usize], &subtrees[chord.to as usize]);
    if from.branch != to.branch {
        let length = from.depth + to.depth;
        return (length <= longest).then_some(Legs { length, top: 0, has_top: false });
    }
    let (mut ends, mut below, mut length) = ([chord.from, chord.to], [None; 2], 0);
    while ends[0] != ends[1] {
        let deeper = usize::from(ends[1] > ends[0]);
        let visit = &visits[ends[deeper] as usize];
        (ends[deeper], below[deeper]) = (visit.parent, Some(visit.down));
        length += 1;
        if length > longest {
            return None;
        }
    }
    let has_top = !matches!(below, [Some(one), Some(other)] if one == other && one.crosses_face());
    Some(Legs { length: length + u32::from(has_top), top: ends[0], has_top })
}

/// The count of the walk at `rank`, just before it goes down to `child`; or when it leaves, if that is no child.
#[inline]
fn count_before(visits: &[Visit], subtrees: &[Subtree], rank: u32, child: u32) -> u32 {
    match visits.get(child as usize) {
        Some(visit) if child > 0 && visit.parent == rank => subtrees[child as usize].before,
        _ => subtrees[rank as usize].before + subtrees[rank as usize].size,
    }
}

/// The first child of the chord's far end that lies clockwise after the chord.
#[inline]
fn child_after(visits: &[Visit], subtrees: &[Subtree], chord: &Chord) -> u32 {
    let (visit, first) = (&visits[chord.to as usize], subtrees[chord.to as usize].first_child as usize);
    if first == 0 {
        return 0;
    }
    // Exits count from the one after the way up, and wrap round.
    let turn = |exit: u32| (exit <= visit.up.0, exit);
    let most = (subtrees[chord.to as usize].size as usize - 1).min(visits.len() - first);
    let is_before = |child: &Visit| child.parent == chord.to && turn(child.down.0) < turn(chord.back.0);
    (first + visits[first..first + most].partition_point(is_before)) as u32
}

fn cycle_vertices(visits: &[Visit], chord: &Chord, legs: &Legs) -> Vec<Vertex> {
    let leg = |end: u32| {
        let ranks = std::iter::successors(Some(end), |&rank| Some(visits[rank as usize].parent));
        ranks.take_while(|&rank| rank != legs.top).map(|rank| visits[rank as usize].vertex)
    };
    let mut vertices = Vec::with_capacity(legs.length as usize);
    vertices.extend(leg(chord.from));
    vertices.reverse();
    vertices.extend(leg(chord.to));
    if legs.has_top {
        vertices.push(visits[legs.top as usize].vertex);
    }
    vertices
}
