//! Mesh formats, and the one builder that turns their faces into a graph.

pub(super) mod abaqus;
pub(crate) mod cells;
mod cursor;
pub(crate) mod elements;
pub(crate) mod faces;
pub(super) mod gmsh;
mod incidence;
pub(super) mod medit;
pub(super) mod obj;
pub(super) mod off;
pub(super) mod ply;
mod rotation;
mod seams;
mod shape;
pub(crate) mod stiffness;
pub(super) mod stl;
pub(super) mod triangle;
pub(super) mod vtk;

use plansep::{Graph, Vertex};

use self::elements::{Elements, Kind, Kinds};
use crate::error::Fault;
use crate::{Input, Names};

type Point = [f64; 3];

/// Points, and the faces and lines between them. Readers check that every corner is a point.
#[derive(Default)]
struct Mesh {
    points: Vec<Point>,
    /// The corners of all faces in a row; no two that follow each other on a face are equal.
    corners: Vec<Vertex>,
    /// Where each face ends in `corners`.
    ends: Vec<usize>,
    lines: Vec<[Vertex; 2]>,
    /// The vertex of each element that is a single point. These add nothing to the graph.
    spots: Vec<Option<Vertex>>,
    kinds: Kinds,
    loops: usize,
    /// Whether the format's writers repeat points where they do not mean a cut.
    may_have_seams: bool,
}

impl Mesh {
    /// Adds a polygon. With two corners it is a line.
    fn face(&mut self, corners: &[Vertex]) {
        let start = self.corners.len();
        let following = corners.iter().cycle().skip(1);
        self.corners.extend(corners.iter().zip(following).filter(|(u, v)| u != v).map(|side| side.0));
        self.loops += corners.len() - (self.corners.len() - start);
        match self.corners[start..] {
            [] => self.spot(corners.first().copied()),
            [u, v] => {
                self.corners.truncate(start);
                self.line(u, v);
            }
            _ => {
                self.ends.push(self.corners.len());
                self.kinds.push(Kind::Face);
            }
        }
    }

    fn line(&mut self, u: Vertex, v: Vertex) {
        if u == v {
            self.loops += 1;
            self.spot(Some(u));
        } else {
            self.lines.push([u, v]);
            self.kinds.push(Kind::Line);
        }
    }

    fn spot(&mut self, v: Option<Vertex>) {
        self.spots.push(v);
        self.kinds.push(Kind::Point);
    }

    /// Adds a triangle of a strip. Those without area only join strips.
    fn strip_triangle(&mut self, u: Vertex, v: Vertex, w: Vertex) {
        if u != v && v != w && u != w {
            self.face(&[u, v, w]);
        }
    }

    /// Adds the edges of a solid element.
    fn solid(&mut self, corners: &[Vertex], edges: &[[usize; 2]]) {
        let start = self.lines.len();
        self.lines.extend(edges.iter().map(|edge| edge.map(|end| corners[end])).filter(|[u, v]| u != v));
        let kept = self.lines.len() - start;
        self.loops += edges.len() - kept;
        match kept {
            0 => self.spot(corners.first().copied()),
            _ => self.kinds.push(Kind::Solid { corners: corners.len(), edges: kept }),
        }
    }

    /// The graph, for a file that numbers its points from `first`.
    fn numbered_from(self, first: u32) -> Result<Input, Fault> {
        let names = Names::numbered(first, self.points.len());
        self.finish(names)
    }

    /// The graph of the corners and sides, in linear time. `names` names every point.
    fn finish(mut self, mut names: Names) -> Result<Input, Fault> {
        let (listed, sides) = (self.points.len(), self.corners.len() + self.lines.len());
        if sides == 0 {
            return Err(Fault::new(format!("expected faces or lines, found only {listed} points")));
        }
        if listed > Graph::MAX_VERTICES || sides > 2 * Graph::MAX_EDGES {
            let (points, sides) = (Graph::MAX_VERTICES, 2 * Graph::MAX_EDGES);
            return Err(Fault::new(format!("a mesh may have {points} points and {sides} sides at most")));
        }
        let kept = self.keep_corners();
        let n = kept.len();
        if n < listed {
            names = names.select(kept);
        }
        let coordinates = self.flat_coordinates();
        let rotation::Lists { offsets, neighbours, patches } = rotation::lists(&self, coordinates.as_deref());
        let (graph, mut repairs) = Graph::from_adjacency(offsets, neighbours)?;
        repairs.loops = self.loops;
        let mut input = Input::new((graph, repairs), names);
        input.coordinates = coordinates;
        if n < listed {
            input.notes.push(format!("kept the points that are corners: {n} of {listed}"));
        }
        // Faces that form one patch are connected, which spares most meshes the search.
        if self.may_have_seams && (patches > 1 || !self.lines.is_empty()) {
            input.notes.extend(seams::note(&input.graph, &self.points));
        }
        let Self { points, corners, ends, lines, spots, kinds, .. } = self;
        if input.coordinates.is_none() && points.as_flattened().iter().all(|value| value.is_finite()) {
            input.points = Some(points);
        }
        input.elements = Some(Elements { corners, ends, lines, spots, kinds });
        Ok(input)
    }

    /// Drops the points that nothing uses, and returns the old numbers of the others.
    fn keep_corners(&mut self) -> Vec<Vertex> {
        let mut number = vec![0; self.points.len()];
        self.corners.iter().chain(self.lines.as_flattened()).for_each(|v| number[v.index()] = 1);
        for spot in &mut self.spots {
            spot.take_if(|v| number.get(v.index()) != Some(&1));
        }
        let kept: Vec<_> = (0..).zip(&number).filter(|v| *v.1 == 1).map(|v| Vertex::new(v.0)).collect();
        if kept.len() < self.points.len() {
            kept.iter().zip(0..).for_each(|(old, new)| number[old.index()] = new);
            let spots = self.spots.iter_mut().flatten();
            for v in self.corners.iter_mut().chain(self.lines.as_flattened_mut()).chain(spots) {
                *v = Vertex::new(number[v.index()]);
            }
            self.points = kept.iter().map(|v| self.points[v.index()]).collect();
        }
        kept
    }

    /// The other two coordinates, if one is the same everywhere.
    fn flat_coordinates(&self) -> Option<Vec<[f64; 2]>> {
        let first = self.points.first()?;
        let is_level = |axis: usize| self.points.iter().all(|point| point[axis] == first[axis]);
        let [_, x, y] = [[2, 0, 1], [1, 0, 2], [0, 1, 2]].into_iter().find(|axes| is_level(axes[0]))?;
        let finite = self.points.as_flattened().iter().all(|value| value.is_finite());
        finite.then(|| self.points.iter().map(|point| [point[x], point[y]]).collect())
    }
}
