//! Paints the top levels of a recursive separation.

use std::io;

use plansep::paths::Decomposition;
use plansep::{Dissection, Graph, Vertex};

use crate::paint::{BLACK, BLUE, GREEN, PLAIN, Paint, VERMILION};
use crate::{colouring, require, text};

/// The colour and size of each level's marks.
const LEVELS: [(u32, f64); 4] = [(BLACK, 1.0), (VERMILION, 0.85), (BLUE, 0.72), (GREEN, 0.62)];
/// Pale, so that the separators stand out. They only tell neighbouring pieces apart, and fill the palette.
const PIECES: [u32; 11] = [
    0x8fb8de, 0xe8c170, 0x8fcfb8, 0xdba6c4, 0xb5bd77, 0xaaa6dc, 0xeba98c, 0x9fd8e6, 0xc9b39b, 0xf0dc8c,
    0xa3b8a8,
];

/// The separators of the top levels, and the pieces that they leave. What a vertex is given first stays.
struct Levels<'a> {
    graph: &'a Graph,
    level_of: Vec<Option<u8>>,
    piece_of: Vec<Option<usize>>,
    pieces: usize,
}

impl<'a> Levels<'a> {
    fn new(graph: &'a Graph) -> Self {
        let n = graph.vertex_count();
        Self { graph, level_of: vec![None; n], piece_of: vec![None; n], pieces: 0 }
    }

    fn is_free(&self, v: Vertex) -> bool {
        self.level_of[v].is_none() && self.piece_of[v].is_none()
    }

    fn separator(&mut self, vertices: &[Vertex], level: usize) {
        for &v in vertices {
            if self.is_free(v) {
                self.level_of[v] = Some(level as u8);
            }
        }
    }

    fn piece<'v>(&mut self, vertices: impl IntoIterator<Item = &'v Vertex>) {
        for &v in vertices {
            if self.is_free(v) {
                self.piece_of[v] = Some(self.pieces);
            }
        }
        self.pieces += 1;
    }

    fn paint(&self, deepest: usize, pieces: &str) -> Paint {
        let mut paint = Paint::plain(self.graph.vertex_count());
        let piece_inks = PIECES.map(|colour| paint.add(colour, "", None, None));
        let mut level_inks = Vec::new();
        for (level, &(colour, size)) in (0..).zip(&LEVELS) {
            let count = self.level_of.iter().filter(|&&own| own == Some(level)).count();
            let figure = (count > 0).then(|| text::vertices(count));
            level_inks.push(paint.add(colour, &format!("Level {level}"), figure, Some(size)));
        }
        let colour_of = colouring::colours(self.graph, &self.piece_of, self.pieces);
        for v in self.graph.vertices() {
            let level_ink = self.level_of[v].map(|level| level_inks[usize::from(level)]);
            let piece_ink = self.piece_of[v].and_then(|piece| piece_inks.get(colour_of[piece]).copied());
            paint.ink_of[v] = level_ink.or(piece_ink).unwrap_or(PLAIN);
        }
        paint.notes.push(match deepest {
            0 => format!("No separators: the {pieces} are too small to cut."),
            _ => format!(
                "The separators of the top {} of {deepest} levels. Pale colours tell the {pieces} below them apart.",
                deepest.min(LEVELS.len())
            ),
        });
        if colour_of.iter().any(|&colour| colour >= PIECES.len()) {
            paint.notes.push(format!("Some {pieces} touch every colour, and are grey."));
        }
        paint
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
    let mut levels = Levels::new(graph);
    for (piece, &depth) in pieces.iter().zip(&depths) {
        if depth < LEVELS.len() && piece.own != piece.positions {
            levels.separator(&vertex_at[piece.own.clone()], depth);
        } else if depth <= LEVELS.len() {
            levels.piece(&vertex_at[piece.positions.clone()]);
        }
    }
    // What was eliminated beforehand is in no piece, and takes the colour of the nearest.
    colouring::spread(graph, &mut levels.piece_of, |v| levels.level_of[v].is_none());
    Ok(levels.paint(deepest, "pieces"))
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

pub(crate) fn decomposition(graph: &Graph, decomposition: &Decomposition) -> io::Result<Paint> {
    let (n, bags, what) = (graph.vertex_count(), &decomposition.bags, "the decomposition");
    let depths = depths(bags.iter().map(|bag| bag.parent), what)?;
    let mut is_cut = vec![false; bags.len()];
    bags.iter().filter_map(|bag| bag.parent).for_each(|parent| is_cut[parent] = true);
    let mut levels = Levels::new(graph);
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
    require(!graph.vertices().any(|v| levels.is_free(v)), what)?;
    Ok(levels.paint(depths.into_iter().max().unwrap_or(0), "bags"))
}
