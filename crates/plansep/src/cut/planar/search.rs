//! A breadth-first search of one piece, which may cross open faces in one step.
//!
//! It finds the piece's vertices, a tree whose siblings stand in clockwise order, and the chords that close
//! the tree's paths into cycles. No edge crosses such a cycle, so its vertices separate the piece.

use std::hint::select_unpredictable;

use super::plane::{Mark, Plane, Stamp};
use crate::prefetch::prefetch;
use crate::{Dart, Vertex};

/// A way out of a vertex: along a dart, or across the face at its corner. They sort clockwise.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Exit(pub u32);

impl Exit {
    const UNKNOWN: Self = Self(u32::MAX);

    #[inline]
    fn dart(self) -> Dart {
        Dart(self.0 / 2)
    }

    #[inline]
    fn along(dart: Dart) -> Self {
        Self(2 * dart.0)
    }

    #[inline]
    fn across(corner: Dart) -> Self {
        Self(2 * corner.0 + 1)
    }

    #[inline]
    pub fn crosses_face(self) -> bool {
        self.0 % 2 == 1
    }
}

/// A vertex in the tree. Its *rank* is its place in the search. Rank 0 is the root, which stands for a face.
#[derive(Clone, Copy, Default)]
pub(crate) struct Visit {
    pub vertex: Vertex,
    pub parent: u32,
    /// The way to the parent.
    pub up: Exit,
    /// The parent's way to here.
    pub down: Exit,
}

/// A link between two visits that is not in the tree.
#[derive(Clone, Copy, Default)]
pub(crate) struct Chord {
    pub from: u32,
    /// The rank of the first child of `from` that lies clockwise after the chord, if there is one.
    pub next_child: u32,
    pub to: u32,
    /// The way from `to` into the chord.
    pub back: Exit,
}

/// Where a search begins.
#[derive(Clone, Copy)]
pub(crate) enum Root {
    /// At all corners of a face at once.
    Face(Dart),
    /// At some corners in a row. The middle one lies `turn` of the way round the face from `corner`, and they
    /// are `share` of all.
    Arc {
        corner: Dart,
        turn: f32,
        share: f32,
    },
    Vertex(Vertex),
}

/// The result of a search, and the memory for the next.
#[derive(Default)]
pub(crate) struct Search {
    /// Both have spare slots, so that a step can write before it decides.
    slots: Vec<Visit>,
    chord_slots: Vec<Chord>,
    visit_count: usize,
    chord_count: usize,
    /// The number of open corners of the root's face.
    pub rim: usize,
    /// Whether crossing a face meets all its vertices. Neither an arc nor a crossed cell does.
    meets_whole_faces: bool,
    corners: Vec<(Vertex, Dart)>,
}

impl Search {
    pub fn visits(&self) -> &[Visit] {
        &self.slots[..self.visit_count]
    }

    pub fn chords(&self) -> &[Chord] {
        &self.chord_slots[..self.chord_count]
    }

    /// The vertices of the piece.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> {
        self.visits()[1..].iter().map(|visit| visit.vertex)
    }

    /// The last vertex that the search met.
    pub fn farthest(&self) -> Vertex {
        self.slots[self.visit_count - 1].vertex
    }

    /// Searches a piece of at most `room` vertices, none of which bears `stamp`.
    pub fn run(&mut self, plane: &Plane, root: Root, stamp: Stamp, room: usize) {
        if self.slots.len() < room + 2 {
            self.slots = vec![Visit::default(); room + 2];
        }
        self.slots[0] = Visit::default();
        (self.visit_count, self.chord_count, self.rim) = (1, 0, 0);
        self.meets_whole_faces = !plane.has_crossed_cells && !matches!(root, Root::Arc { .. });
        let mut waiting = 0..0;
        match root {
            Root::Vertex(v) => {
                let last = Dart(plane.graph.first[v.index() + 1].saturating_sub(1));
                self.meet(plane, 0, Exit::default(), v, last, stamp);
                // The face of that corner is still to be crossed.
                self.slots[1].up = Exit::across(last);
            }
            Root::Face(corner) => self.rim = self.cross(plane, 0, corner, stamp),
            Root::Arc { corner, turn, share } => {
                waiting = self.start_from_arc(plane, corner, turn, share, stamp)
            }
        }
        self.expand_all(plane, stamp);
        for chord in &mut self.chord_slots[waiting] {
            chord.to = plane.mark(Vertex(chord.to)).rank();
        }
    }

    /// Returns the chords to the face's other corners, which hold vertices in place of ranks so far.
    fn start_from_arc(
        &mut self,
        plane: &Plane,
        start: Dart,
        turn: f32,
        share: f32,
        stamp: Stamp,
    ) -> std::ops::Range<usize> {
        let (mut corners, mut corner) = (std::mem::take(&mut self.corners), start);
        corners.clear();
        while corners.is_empty() || corner != start {
            let v;
            (v, corner) = plane.next_corner(corner);
            if plane.is_open(corner) {
                plane.stamp(corner, stamp);
                corners.push((v, corner));
            }
        }
        self.rim = corners.len();
        let count = |share: f32| (share * corners.len() as f32) as usize;
        let (first, taken) =
            (count(1.0 + turn - share / 2.0) % corners.len(), (count(share) + 1).min(corners.len()));
        corners.rotate_left(first);
        corners[..taken]
            .iter()
            .for_each(|&(v, corner)| self.meet(plane, 0, Exit::default(), v, corner, stamp));
        let first_waiting = self.chord_count;
        corners[taken..].iter().for_each(|&(v, corner)| self.add_chord(0, v.0, Exit::across(corner)));
        self.corners = corners;
        first_waiting..self.chord_count
    }

    fn expand_all(&mut self, plane: &Plane, stamp: Stamp) {
        let mut rank = 1;
        while rank < self.visit_count {
            crate::cancel::checkpoint();
            rank = self.expand_closed(plane, rank, stamp);
            while rank < self.visit_count {
                let visit = self.complete(plane, rank);
                if !plane.mark(visit.vertex).has_open_corner()
                    && self.chord_slots.len() > self.chord_count + plane.graph.degree(visit.vertex)
                {
                    break;
                }
                self.expand(plane, rank, visit, stamp);
                rank += 1;
            }
        }
    }

    /// A step along an edge leaves the way up to be filled in.
    #[inline(always)]
    fn complete(&mut self, plane: &Plane, rank: usize) -> Visit {
        let visit = &mut self.slots[rank];
        if visit.up == Exit::UNKNOWN {
            visit.up = Exit::along(plane.graph.twin(visit.down.dart()));
        }
        *visit
    }

    /// Expands the visits from `rank` on, as long as their corners are closed, and returns the next rank. This is
    /// where a mesh spends its time, so no branch depends on a neighbour.
    #[inline(never)]
    fn expand_closed(&mut self, plane: &Plane, mut rank: usize, stamp: Stamp) -> usize {
        let (rows, twins, marks) = (plane.graph.rows(), &plane.graph.twin[..], &plane.marks[..]);
        let (slots, chords) = (&mut self.slots[..], &mut self.chord_slots[..]);
        let (mut len, mut chord_count) = (self.visit_count, self.chord_count);
        while rank < len {
            if let Some(ahead) = slots.get(rank + 8).filter(|_| rank + 8 < len) {
                prefetch(rows.head, rows.first[ahead.vertex] as usize);
                prefetch(twins, ahead.down.dart().index());
            }
            let Visit { vertex, mut up, parent, down } = slots[rank];
            let darts = rows.span(vertex);
            if Mark::load(&marks[vertex]).has_open_corner() || chords.len() <= chord_count + darts.len() {
                break;
            }
            if up == Exit::UNKNOWN {
                up = Exit::along(twins[down.dart()]);
                slots[rank].up = up;
            }
            let far = far_ranks(parent, rank);
            let (mut dart, mut steps) = (up.dart().index(), darts.len() - usize::from(!up.crosses_face()));
            if !plane.has_crossed_cells && !up.crosses_face() {
                // Both neighbours beside the way up form a triangle with the parent, which has met them.
                dart = select_unpredictable(dart + 1 == darts.end, darts.start, dart + 1);
                steps = steps.saturating_sub(2);
            }
            for _ in 0..steps {
                dart = select_unpredictable(dart + 1 == darts.end, darts.start, dart + 1);
                let (next, down) = (rows.head[dart], Exit::along(Dart(dart as u32)));
                let mark = Mark::load(&marks[next]);
                let is_new = !mark.bears(stamp);
                select_unpredictable(is_new, mark.met(len, stamp), mark).store(&marks[next]);
                slots[len] = Visit { vertex: next, parent: rank as u32, up: Exit::UNKNOWN, down };
                if mark.is_among(far.start, far.len(), stamp) {
                    chords[chord_count] = Chord {
                        from: rank as u32,
                        next_child: len as u32,
                        to: mark.rank(),
                        back: Exit::along(twins[dart]),
                    };
                    chord_count += 1;
                }
                len += usize::from(is_new);
            }
            rank += 1;
        }
        (self.visit_count, self.chord_count) = (len, chord_count);
        rank
    }

    /// Takes each edge of a visit, or else crosses the face after it.
    #[inline(always)]
    fn expand(&mut self, plane: &Plane, rank: usize, visit: Visit, stamp: Stamp) {
        let darts = plane.graph.rows().span(visit.vertex);
        let far = far_ranks(visit.parent, rank);
        self.make_room_for_chords(darts.len());
        let mut index = visit.up.dart().index();
        for _ in usize::from(!visit.up.crosses_face())..darts.len() {
            index = select_unpredictable(index + 1 == darts.end, darts.start, index + 1);
            let dart = Dart(index as u32);
            if plane.awaits(dart, stamp) {
                self.cross(plane, rank, dart, stamp);
                continue;
            } else if plane.is_open(dart) && self.meets_whole_faces {
                // Crossing that face has met the neighbour.
                continue;
            }
            let next = plane.graph.head(dart);
            let (mark, len) = (plane.mark(next), self.visit_count);
            if !mark.bears(stamp) {
                mark.met(len, stamp).store(&plane.marks[next]);
                self.slots[len] =
                    Visit { vertex: next, parent: rank as u32, up: Exit::UNKNOWN, down: Exit::along(dart) };
                self.visit_count += 1;
            } else if mark.is_among(far.start, far.len(), stamp) & !plane.is_open(dart) {
                self.add_chord(rank as u32, mark.rank(), Exit::along(plane.graph.twin(dart)));
            }
        }
    }

    /// Steps from the visit `from` to every open corner of the face at `start`. Returns how many there are.
    #[inline]
    fn cross(&mut self, plane: &Plane, from: usize, start: Dart, stamp: Stamp) -> usize {
        let (mut corner, mut count) = (start, 0);
        plane.stamp(start, stamp);
        loop {
            let (v, next) = plane.next_corner(corner);
            if next == start && from > 0 {
                return count;
            }
            if plane.is_open(next) {
                plane.stamp(next, stamp);
                self.meet(plane, from, Exit::across(start), v, next, stamp);
                count += 1;
            } else if corner == start && from > 0 {
                // The dart itself leads there.
                self.meet(plane, from, Exit::across(start), v, next, stamp);
            }
            if next == start {
                return count;
            }
            corner = next;
        }
    }

    /// Makes a child or a chord of the step from the visit `from` to `v` at `corner`.
    #[inline(always)]
    fn meet(&mut self, plane: &Plane, from: usize, down: Exit, v: Vertex, corner: Dart, stamp: Stamp) {
        let (cell, len) = (&plane.marks[v], self.visit_count);
        let mark = Mark::load(cell);
        let is_new = !mark.bears(stamp);
        self.make_room_for_chords(1);
        self.slots[len] = Visit { vertex: v, parent: from as u32, up: Exit::across(corner), down };
        select_unpredictable(is_new, mark.met(len, stamp), mark).store(cell);
        let to = mark.rank();
        self.chord_slots[self.chord_count] =
            Chord { from: from as u32, next_child: len as u32, to, back: Exit::across(corner) };
        let is_far = (to + 1 != len as u32) & (to.wrapping_sub(from as u32) != 1) | (from == 0);
        self.chord_count += usize::from(!is_new & is_far);
        self.visit_count += usize::from(is_new);
    }

    fn add_chord(&mut self, from: u32, to: u32, back: Exit) {
        self.make_room_for_chords(1);
        self.chord_slots[self.chord_count] = Chord { from, next_child: self.visit_count as u32, to, back };
        self.chord_count += 1;
    }

    #[inline(always)]
    fn make_room_for_chords(&mut self, more: usize) {
        if self.chord_slots.len() <= self.chord_count + more {
            self.grow_chords(more);
        }
    }

    #[cold]
    fn grow_chords(&mut self, more: usize) {
        self.chord_slots.resize(self.chord_count + more + 1024, Chord::default());
    }
}

/// The ranks to which a visit's edges count as chords. One to a neighbour in the queue, or to the parent's,
/// seldom encloses much, and later ranks see the edge themselves.
#[inline(always)]
fn far_ranks(parent: u32, rank: usize) -> std::ops::Range<usize> {
    parent as usize + 2..rank - 1
}
