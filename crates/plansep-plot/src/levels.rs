//! Paints the top levels of a recursive separation.

use std::io;

use plansep::paths::Decomposition;
use plansep::{Dissection, Graph, Vertex};

use crate::paint::{BLACK, BLUE, GREEN, PLAIN, Paint, VERMILION};
use crate::{require, text};

/// The colour and size of each level's marks.
const LEVELS: [(u32, f64); 4] = [(BLACK, 1.0), (VERMILION, 0.85), (BLUE, 0.72), (GREEN, 0.62)];
/// Pale, so that the separators stand out. They only tell neighbouring pieces apart.
const PIECES: [u32; 7] = [0x8fb8de, 0xe8c170, 0x8fcfb8, 0xdba6c4, 0xb5bd77, 0xaaa6dc, 0xeba98c];

/// A paint with inks for the pieces and the levels.
struct Levels {
    paint: Paint,
    pieces: usize,
}

impl Levels {
    fn new(n: usize) -> Self {
        let mut paint = Paint::plain(n);
        PIECES.iter().for_each(|&colour| _ = paint.add(colour, "", None, None));
        for (level, &(colour, size)) in LEVELS.iter().enumerate() {
            paint.add(colour, &format!("Level {level}"), None, Some(size));
        }
        Self { paint, pieces: 0 }
    }

    /// What is painted first stays.
    fn fill<'a>(&mut self, vertices: impl IntoIterator<Item = &'a Vertex>, ink: usize) {
        for &v in vertices {
            if self.paint.ink_of[v] == PLAIN {
                self.paint.ink_of[v] = ink as u8;
            }
        }
    }

    fn separator(&mut self, vertices: &[Vertex], level: usize) {
        self.fill(vertices, 1 + PIECES.len() + level);
    }

    fn piece<'a>(&mut self, vertices: impl IntoIterator<Item = &'a Vertex>) {
        self.fill(vertices, 1 + self.pieces % PIECES.len());
        self.pieces += 1;
    }

    fn finish(mut self, deepest: usize, pieces: &str) -> Paint {
        let mut counts = vec![0; self.paint.inks.len()];
        self.paint.ink_of.iter().for_each(|&ink| counts[ink as usize] += 1);
        for (ink, count) in self.paint.inks.iter_mut().zip(counts) {
            ink.figure = (ink.mark.is_some() && count > 0).then(|| text::vertices(count));
        }
        self.paint.notes.push(match deepest {
            0 => format!("No separators: the {pieces} are too small to cut."),
            _ => format!(
                "The separators of the top {} of {deepest} levels. Pale colours tell the {pieces} below them apart.",
                deepest.min(LEVELS.len())
            ),
        });
        self.paint
    }
}

/// The level of each node of a forest that lists parents first.
fn depths(parents: impl Iterator<Item = Option<usize>>, what: &str) -> io::Result<Vec<usize>> {
    let mut depths = Vec::new();
    for parent in parents {
        require(parent.is_none_or(|parent| parent < depths.len()), what)?;
        depths.push(parent.map_or(0, |parent| depths[parent] + 1));
    }
    Ok(depths)
}

pub(crate) fn order(graph: &Graph, dissection: &Dissection) -> io::Result<Paint> {
    let (n, vertex_at, pieces) =
        (graph.vertex_count(), dissection.order.vertices_by_position(), &dissection.pieces);
    let mut ranges = pieces.iter().flat_map(|piece| [&piece.own, &piece.positions]);
    require(vertex_at.len() == n && ranges.all(|range| vertex_at.get(range.clone()).is_some()), "the order")?;
    let depths = depths(pieces.iter().map(|piece| piece.parent), "the order")?;
    let Some(deepest) = depths.iter().copied().max().filter(|&deepest| deepest > 0) else {
        return Ok(by_position(vertex_at));
    };
    let mut levels = Levels::new(n);
    for (piece, &depth) in pieces.iter().zip(&depths) {
        if depth < LEVELS.len() && piece.own != piece.positions {
            levels.separator(&vertex_at[piece.own.clone()], depth);
        } else if depth <= LEVELS.len() {
            levels.piece(&vertex_at[piece.positions.clone()]);
        }
    }
    // What was eliminated beforehand is in no piece, and takes the colour of the nearest.
    let paint = &mut levels.paint;
    let is_piece = |&v: &Vertex| paint.ink_of[v] != PLAIN && !paint.is_marked(paint.ink_of[v]);
    let mut queue: std::collections::VecDeque<_> = graph.vertices().filter(is_piece).collect();
    while let Some(u) = queue.pop_front() {
        for &v in graph.neighbours(u) {
            if paint.ink_of[v] == PLAIN {
                paint.ink_of[v] = paint.ink_of[u];
                queue.push_back(v);
            }
        }
    }
    Ok(levels.finish(deepest, "pieces"))
}

/// For an order without separators.
fn by_position(vertex_at: &[Vertex]) -> Paint {
    const SHADES: [u32; 5] = [0xf0c85a, 0x8fc070, 0x35a08f, 0x2f6a9e, 0x3b1f66];
    let mut paint = Paint::plain(vertex_at.len());
    let (size, mut start) = (vertex_at.len().div_ceil(SHADES.len()).max(1), 0);
    for (run, colour) in vertex_at.chunks(size).zip(SHADES) {
        let label = format!("From position {}", text::grouped(start));
        let ink = paint.add(colour, &label, Some(text::vertices(run.len())), None);
        run.iter().for_each(|&v| paint.ink_of[v] = ink);
        start += run.len();
    }
    paint.notes.push("This order is by least degree, and has no separators. Dark vertices go last.".into());
    paint
}

pub(crate) fn decomposition(n: usize, decomposition: &Decomposition) -> io::Result<Paint> {
    let (bags, what) = (&decomposition.bags, "the decomposition");
    let depths = depths(bags.iter().map(|bag| bag.parent), what)?;
    let mut is_cut = vec![false; bags.len()];
    bags.iter().filter_map(|bag| bag.parent).for_each(|parent| is_cut[parent] = true);
    let mut levels = Levels::new(n);
    for ((bag, &depth), is_cut) in
        bags.iter().zip(&depths).zip(is_cut).filter(|((_, depth), _)| **depth <= LEVELS.len())
    {
        let members = bag.edges.as_flattened().iter().chain(&bag.separator);
        require(members.clone().all(|v| v.index() < n), what)?;
        if depth < LEVELS.len() && is_cut {
            levels.separator(&bag.separator, depth);
        } else {
            levels.piece(members);
        }
    }
    require(!levels.paint.ink_of.contains(&PLAIN), what)?;
    Ok(levels.finish(depths.into_iter().max().unwrap_or(0), "bags"))
}
