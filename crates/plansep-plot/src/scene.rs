//! A painted graph at its place on the sheet, with the legend: all that both forms of output share.

use std::io;

use plansep::{Graph, Vertex};

use crate::geometry::{Point, bounds};
use crate::layout::Layout;
use crate::paint::{Paint, closing_style};
use crate::projection::Projection;
use crate::{Picture, Subject, levels, partition, require, sides, text};

/// The most room that the drawing takes, in pixels.
const ROOM: Point = Point::new(840.0, 720.0);
/// Up to so many vertices, their names are written beside them.
pub(crate) const MAX_LABELS: usize = 64;
/// How strongly the far half of a projection is drawn.
pub(crate) const FAR_OPACITY: f64 = 0.25;

pub(crate) struct Scene<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) paint: Paint,
    /// In pixels, with y downwards.
    pub(crate) at: Vec<Point>,
    /// By vertex, or empty: whether it is in the far half of a projection.
    pub(crate) is_far: Vec<bool>,
    pub(crate) size: Point,
    /// The usual distance between neighbours, which sets the size of dots and lines.
    pub(crate) spacing: f64,
    /// How many decimal places keep the drawing intact.
    pub(crate) places: i32,
    pub(crate) title: String,
    /// Whether closing edges lie in faces of the drawing.
    pub(crate) has_faces: bool,
    name: &'a dyn Fn(Vertex) -> String,
}

/// A line of the legend.
pub(crate) struct Row {
    /// SVG for a box of 24 by 16 pixels.
    pub(crate) symbol: String,
    pub(crate) label: String,
    pub(crate) figure: String,
}

impl<'a> Scene<'a> {
    pub(crate) fn of(picture: &'a Picture) -> io::Result<Self> {
        let (graph, n) = (picture.graph, picture.graph.vertex_count());
        require(picture.coordinates.is_none_or(|at| at.len() == n), "the coordinates")?;
        require(picture.points.is_none_or(|at| at.len() == n), "the points")?;
        let (mut paint, kind) = match picture.subject {
            Subject::Separator(separator) => {
                (sides::whole(n, separator, picture.weight_places)?, "Separator")
            }
            Subject::Parts(parts) => (sides::parts(n, parts, picture.weight_places)?, "Separators"),
            Subject::Order(dissection) => (levels::order(graph, dissection)?, "Elimination order"),
            Subject::Decomposition(bags) => (levels::decomposition(graph, bags)?, "Decomposition"),
            Subject::Partition(found) => {
                (partition::parts(graph, found, picture.weight_places)?, "Partition")
            }
        };
        let counts = [("Vertices", n), ("Edges", graph.edge_count())];
        paint.figures.splice(..0, counts.map(|(label, count)| [label.into(), text::grouped(count)]));
        for [label, value] in &picture.figures {
            let is_count = value.parse::<u128>().is_ok_and(|count| count.to_string() == *value);
            paint.figures.push([label.clone(), if is_count { text::grouped(value) } else { value.clone() }]);
        }

        let projection = picture.points.map(Projection::of);
        let given = projection.as_ref().map(|projection| &projection.at[..]).or(picture.coordinates);
        let placed = given.and_then(|at| usable(graph, at));
        let was_given = given.is_some();
        let is_far = projection.filter(|_| placed.is_some()).map_or_else(Vec::new, |seen| seen.is_far);
        if !is_far.is_empty() {
            paint.notes.push("A projection of the points in space. The far half is pale.".into());
        }
        let (mut at, clearance) = placed.unwrap_or_else(|| {
            let layout = Layout::of(graph);
            if was_given {
                paint.notes.push("The coordinates are degenerate, and were not used.".into());
            }
            paint.notes.push(match layout.is_planar {
                true => "Drawn from the embedding, without crossings.".into(),
                false => "The graph is not planar, so this drawing has crossings.".into(),
            });
            (layout.at, layout.clearance)
        });
        let (low, extent) = bounds(at.iter().copied());
        let length = edge_length(graph, &at, 0.5).unwrap_or(extent.length() / (n as f64).sqrt()).max(1e-12);
        // A few vertices need not fill the sheet.
        let scale = (ROOM.x / extent.x).min(ROOM.y / extent.y).min(160.0 / length);
        let spacing = (length * scale).min((ROOM.x * ROOM.y / n.max(1) as f64).sqrt());
        let margin = Point::new(if n <= MAX_LABELS { 56.0 } else { 24.0 }, 32.0);
        at.iter_mut().for_each(|p| *p = Point::new(p.x - low.x, extent.y - (p.y - low.y)) * scale + margin);
        Ok(Self {
            graph,
            at,
            size: extent * scale + margin * 2.0,
            spacing,
            places: (1..12).find(|&places| clearance * scale * 10f64.powi(places) >= 4.0).unwrap_or(12),
            title: if picture.title.is_empty() { kind.into() } else { text::shortened(&picture.title, 120) },
            has_faces: paint.part_of.is_empty() && is_far.is_empty(),
            is_far,
            name: &picture.name,
            paint,
        })
    }

    pub(crate) fn lies_far(&self, ends: [Vertex; 2]) -> bool {
        !self.is_far.is_empty() && ends.iter().all(|&v| self.is_far[v])
    }

    pub(crate) fn name(&self, v: Vertex) -> String {
        text::shortened(&(self.name)(v), 200)
    }

    /// Of `vertices`, the first in each cell of a grid with about `count` cells.
    pub(crate) fn thinned(&self, vertices: impl Iterator<Item = Vertex>, count: usize) -> Vec<Vertex> {
        let side = (self.size.x * self.size.y / count as f64).sqrt();
        let cell =
            |p: Point| (p.y / side) as usize * ((self.size.x / side) as usize + 1) + (p.x / side) as usize;
        let mut is_taken = vec![false; cell(self.size) + 1];
        vertices.filter(|&v| !std::mem::replace(&mut is_taken[cell(self.at[v])], true)).collect()
    }

    pub(crate) fn legend(&self) -> Vec<Row> {
        let row = |symbol, label: &str, figure: &str| Row {
            symbol,
            label: text::shortened(label, 40),
            figure: text::shortened(figure, 60),
        };
        let mut rows = Vec::new();
        for ink in &self.paint.inks {
            let (colour, Some(figure)) = (ink.colour, &ink.figure) else { continue };
            let symbol = match ink.mark {
                Some(size) => {
                    format!(r##"<circle cx="12" cy="8" r="{:.1}" fill="#{colour:06x}"/>"##, 6.0 * size)
                }
                None => {
                    format!(r##"<rect x="2" y="2" width="20" height="12" rx="3" fill="#{colour:06x}"/>"##)
                }
            };
            rows.push(row(symbol, &ink.label, figure));
        }
        for (is_virtual, figure) in [(true, "virtual"), (false, "in the graph")] {
            if self.paint.closing_edges.iter().any(|edge| edge.is_virtual == is_virtual) {
                let style = closing_style(is_virtual, 2.5);
                rows.push(row(format!(r#"<path d="M1 8h22" {style}/>"#), "Closing edge", figure));
            }
        }
        rows.extend(self.paint.figures.iter().map(|[label, figure]| row(String::new(), label, figure)));
        rows
    }
}

/// The given coordinates, scaled to about 1, and their clearance. `None` if they would show nothing.
fn usable(graph: &Graph, given: &[[f64; 2]]) -> Option<(Vec<Point>, f64)> {
    if !given.as_flattened().iter().all(|value| value.is_finite()) {
        return None;
    }
    // Halving first keeps the differences finite.
    let halves = || given.iter().map(|&[x, y]| Point::new(x, y) * 0.5);
    let (low, extent) = bounds(halves());
    let longer =
        Some(extent.x.max(extent.y)).filter(|&longer| longer > 0.0).or((given.len() < 2).then_some(1.0))?;
    let at: Vec<_> = halves().map(|p| Point::new((p.x - low.x) / longer, (p.y - low.y) / longer)).collect();
    let clearance = edge_length(graph, &at, 0.05).map_or(1.0, |short| (short / 2.0).max(1e-6));
    edge_length(graph, &at, 0.5).is_none_or(|usual| usual > 1e-7).then_some((at, clearance))
}

/// The length that about this `share` of the edges stay under.
fn edge_length(graph: &Graph, at: &[Point], share: f64) -> Option<f64> {
    let sample = graph.edges().step_by(1 + graph.edge_count() / 10_000);
    let mut lengths: Vec<f64> = sample.map(|[u, v]| (at[u] - at[v]).length()).collect();
    lengths.sort_unstable_by(f64::total_cmp);
    lengths.get((lengths.len() as f64 * share) as usize).copied()
}
