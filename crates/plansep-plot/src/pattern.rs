//! The nonzeros of a Cholesky factor, in the matrix's own order and in another.

use std::io::{self, Write};

use plansep::unstable::{checkpoint, elimination_parents};
use plansep::{EliminationOrder, Fill, Graph};

use crate::paint::{BLUE, ORANGE};
use crate::require;
use crate::text::{self, markup, put};

/// The most cells along a side. A larger matrix has several rows to a cell.
const CELLS: usize = 200;
/// In pixels.
const SIDE: usize = 400;
const MARGIN: usize = 24;
const TOP: usize = 104;
const BOTTOM: usize = 56;

/// The factor's pattern before and after reordering, side by side. It is exact without forming either factor, in
/// O(n) memory and at most 200 n steps.
///
/// ```
/// use plansep::{Graph, OrderOptions, Vertex};
///
/// let star: Vec<_> = (1..9).map(|leaf| [0, leaf].map(Vertex::new)).collect();
/// let (matrix, _) = Graph::from_edges(9, &star)?;
/// let order = plansep::try_order(&matrix, &OrderOptions::default())?.order;
///
/// let mut svg = Vec::new();
/// plansep_plot::FactorPattern::new(&matrix, &order).write_svg(&mut svg)?;
/// let svg = String::from_utf8(svg)?;
/// assert!(svg.contains("Before: 36 nonzeros") && svg.contains("After: 8 nonzeros"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct FactorPattern<'a> {
    matrix: &'a Graph,
    order: &'a EliminationOrder,
    title: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cell {
    Empty,
    /// Only the factor has an entry in it.
    Fill,
    Matrix,
}

impl<'a> FactorPattern<'a> {
    /// `matrix` has a vertex for each row, and an edge for each pair of entries off the diagonal.
    pub fn new(matrix: &'a Graph, order: &'a EliminationOrder) -> Self {
        Self { matrix, order, title: "Cholesky factor".into() }
    }

    /// Heads the picture.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Fails with [`io::ErrorKind::InvalidInput`], before writing anything, if the order does not fit the matrix.
    pub fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let n = self.matrix.vertex_count();
        require(self.order.positions_by_vertex().len() == n, "the order")?;
        let as_given = EliminationOrder::from_vertices_by_position(self.matrix.vertices().collect());
        let before = self.panel("Before", &as_given.map_err(io::Error::other)?, MARGIN)?;
        let after = self.panel("After", self.order, 2 * MARGIN + SIDE)?;
        let title = markup(&text::shortened(&self.title, 70));
        let (width, height) = (2 * SIDE + 3 * MARGIN, TOP + SIDE + BOTTOM);
        let scale = if n > CELLS {
            format!(" A cell is about {} rows wide.", text::grouped(n.div_ceil(CELLS)))
        } else {
            String::new()
        };
        write!(
            out,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="16" role="img">
<title>{title}</title>
<rect width="{width}" height="{height}" rx="12" fill="#fff"/>
<text x="{MARGIN}" y="44" font-size="19" font-weight="bold">{title}</text>
{before}{after}<text x="{MARGIN}" y="{foot}" font-size="13" fill="#555">Blue: entries of the matrix. Orange: fill. The counts leave out the diagonal.{scale}</text>
</svg>
"##,
            foot = height - MARGIN,
        )
    }

    fn panel(&self, name: &str, order: &EliminationOrder, left: usize) -> io::Result<String> {
        let nonzeros = text::grouped(Fill::of(self.matrix, order).map_err(io::Error::other)?.nonzeros);
        let rows = cells(self.matrix, order);
        let (class, scale) = (name.to_lowercase(), SIDE as f64 / rows.len().max(1) as f64);
        let mut svg = format!(r#"<g class="{class}" transform="translate({left} {TOP})">"#);
        put!(svg, r#"<text y="-14">{name}: {nonzeros} nonzeros</text>"#);
        put!(svg, r##"<rect width="{SIDE}" height="{SIDE}" fill="none" stroke="#b4b9c0"/>"##);
        for (kind, class, colour) in [(Cell::Fill, "fill", ORANGE), (Cell::Matrix, "matrix", BLUE)] {
            put!(svg, r##"<path class="{class}" fill="#{colour:06x}" transform="scale({scale})" d=""##);
            for (y, row) in rows.iter().enumerate() {
                let mut x = 0;
                for run in row.chunk_by(PartialEq::eq) {
                    if run[0] == kind {
                        put!(svg, "M{x} {y}h{0}v1h-{0}z", run.len());
                    }
                    x += run.len();
                }
            }
            svg += "\"/>\n";
        }
        Ok(svg + "</g>\n")
    }
}

/// The lower triangle, by row of cells.
///
/// A row of the factor is the union of the elimination tree's paths from its entries in the matrix up to itself.
/// It is enough to visit the first column of a path in each cell, and each column once for a whole row of cells.
fn cells(matrix: &Graph, order: &EliminationOrder) -> Vec<Vec<Cell>> {
    let n = matrix.vertex_count();
    let cell = |position: usize| (position as u64 * n.min(CELLS) as u64 / n as u64) as usize;
    let mut next_cell_ancestor = elimination_parents(matrix, order);
    for column in (0..n).rev() {
        let parent = next_cell_ancestor[column] as usize;
        if parent < n && cell(parent) == cell(column) {
            next_cell_ancestor[column] = next_cell_ancestor[parent];
        }
    }
    let mut rows: Vec<Vec<Cell>> = (0..n.min(CELLS)).map(|y| vec![Cell::Empty; y + 1]).collect();
    let mut visited_for = vec![None; n];
    for (position, &v) in order.vertices_by_position().iter().enumerate() {
        checkpoint();
        let y = cell(position);
        rows[y][y] = Cell::Matrix;
        let columns = matrix.neighbours(v).iter().map(|&u| order.positions_by_vertex()[u] as usize);
        for mut column in columns.filter(|&column| column < position) {
            rows[y][cell(column)] = Cell::Matrix;
            while column < position && visited_for[column].replace(y as u32) != Some(y as u32) {
                rows[y][cell(column)] = rows[y][cell(column)].max(Cell::Fill);
                column = next_cell_ancestor[column] as usize;
            }
        }
    }
    rows
}
