//! Positions for a graph that has none. Each component is drawn alone, and the drawings are shelved.

mod grid;
mod mesh;
mod relax;
mod stress;
#[cfg(test)]
mod tests;
mod triangulate;
mod unfold;

use plansep::unstable::BreadthFirst;
use plansep::{Embedding, Graph, Vertex};

use crate::geometry::{Point, bounds};

const NONE: u32 = u32::MAX;

/// Straight edges of length about 1, with y upwards.
pub(crate) struct Layout {
    pub(crate) at: Vec<Point>,
    /// Moving each vertex by a quarter of this makes no new crossing.
    pub(crate) clearance: f64,
    /// If so, no edges cross.
    pub(crate) is_planar: bool,
}

impl Layout {
    /// Takes near-linear time, and linear space.
    pub(crate) fn of(graph: &Graph) -> Self {
        // A graph and its embedding are then drawn alike, whichever a caller has.
        let embedding = plansep::embed(graph);
        let graph = embedding.as_ref().map_or(graph, Embedding::graph);
        let n = graph.vertex_count();
        let mut search = BreadthFirst::new(n);
        let mut whole = Self { at: vec![Point::default(); n], clearance: 1.0, is_planar: true };
        let (mut number, mut order, mut boxes) = (vec![NONE; n], Vec::with_capacity(n), Vec::new());
        for root in graph.vertices() {
            if number[root] != NONE {
                continue;
            }
            let start = order.len();
            // This order keeps neighbours close in memory.
            search.run(graph, &[root], |_, _| true);
            let members = search.reached();
            order.extend_from_slice(members);
            for (&v, index) in members.iter().zip(0..) {
                number[v] = index;
            }
            if members.len() <= 2 {
                members.iter().skip(1).for_each(|&v| whole.at[v].x = 1.0);
            } else {
                let mut part =
                    Self::connected(&renumbered(graph, members, &number), members.len() as f64 / n as f64);
                level(&mut part.at);
                members.iter().zip(part.at).for_each(|(&v, p)| whole.at[v] = p);
                whole.clearance = whole.clearance.min(part.clearance);
                whole.is_planar &= part.is_planar;
            }
            boxes.push((start..order.len(), bounds(members.iter().map(|&v| whole.at[v]))));
        }

        boxes.sort_by(|(_, (_, a)), (_, (_, b))| b.y.total_cmp(&a.y));
        let padded = |size: Point| size + Point::new(1.0, 1.0) * (1.5 + 0.03 * size.y);
        let sizes = || boxes.iter().map(|&(_, (_, size))| padded(size));
        let area: f64 = sizes().map(|size| size.x * size.y).sum();
        let width = sizes().map(|size| size.x).fold((1.5 * area).sqrt(), f64::max);
        let (mut corner, mut shelf) = (Point::default(), 0.0);
        for (members, (low, size)) in boxes {
            if corner.x + padded(size).x > width {
                corner = Point::new(0.0, corner.y - std::mem::take(&mut shelf));
            }
            order[members].iter().for_each(|&v| whole.at[v] += corner - low - Point::new(0.0, size.y));
            corner.x += padded(size).x;
            shelf = padded(size).y.max(shelf);
        }
        whole
    }

    /// For three vertices or more, with this `share` of the time that a whole graph gets.
    fn connected(graph: &Graph, share: f64) -> Self {
        let Ok(embedding) = plansep::embed(graph) else {
            return Self { at: stress::draw(graph, share), clearance: 0.2, is_planar: false };
        };
        let mesh = || triangulate::triangulate(&embedding);
        let (mut at, clearance) = unfold::draw(mesh(), share).unwrap_or_else(|| grid::draw(&mesh()));
        at.truncate(graph.vertex_count());
        Self { at, clearance, is_planar: true }
    }
}

/// Unlike [`Graph::induced`], this takes time in the size of the component alone.
fn renumbered(graph: &Graph, members: &[Vertex], number: &[u32]) -> Graph {
    let (mut offsets, mut heads) = (vec![0], Vec::new());
    for &u in members {
        heads.extend(graph.neighbours(u).iter().map(|&v| Vertex::new(number[v])));
        offsets.push(heads.len() as u32);
    }
    Graph::from_adjacency(offsets, heads).expect("a component of a graph is a graph").0
}

/// Turns a drawing so that the box round it is small, and wider than tall.
fn level(at: &mut [Point]) {
    let steps = (2 * at.len() as i32).min(48);
    let size = |axis| bounds(at.iter().step_by(1 + at.len() / 4096).map(|p| p.along(axis))).1;
    let axes = (-steps..steps).map(|step| Point::new(steps.into(), step.into()).unit());
    let boxes = axes.map(|axis| (axis, size(axis)));
    if let Some((axis, size)) = boxes.min_by(|(_, a), (_, b)| (a.x * a.y).total_cmp(&(b.x * b.y))) {
        let axis = if size.y > size.x { axis.left() } else { axis };
        at.iter_mut().for_each(|p| *p = p.along(axis));
    }
}
