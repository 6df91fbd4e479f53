//! VTK's cell types, and lists of cells.

use plansep::Vertex;

use crate::error::Fault;
use crate::formats::mesh::Mesh;
use crate::formats::mesh::cursor::{Cursor, Scalar};
use crate::formats::mesh::shape::Shape;

pub(super) const POLY_VERTEX: u64 = 2;
pub(super) const POLY_LINE: u64 = 4;
pub(super) const STRIP: u64 = 6;
pub(super) const POLYGON: u64 = 7;
const PIXEL: u64 = 8;
const VOXEL: u64 = 11;
const PENTAGONAL_PRISM: u64 = 15;
const HEXAGONAL_PRISM: u64 = 16;
const QUADRATIC_POLYGON: u64 = 36;
pub(super) const POLYHEDRON: u64 = 42;

/// The shape of a type whose corners come first: linear, quadratic, Lagrange or Bézier.
fn shape(kind: u64) -> Option<Shape> {
    Some(match kind {
        0 | 1 | POLY_VERTEX => Shape::Point,
        3 | 21 | 35 | 68 | 75 => Shape::Line,
        5 | 22 | 34 | 69 | 76 => Shape::Triangle,
        9 | 23 | 28 | 30 | 70 | 77 => Shape::Quadrilateral,
        10 | 24 | 71 | 78 => Shape::Tetrahedron,
        12 | 25 | 29 | 33 | 72 | 79 => Shape::Hexahedron,
        13 | 26 | 31 | 32 | 73 | 80 => Shape::Prism,
        14 | 27 | 37 | 74 | 81 => Shape::Pyramid,
        _ => return None,
    })
}

/// Lists of numbers, one after another. `ends` rises to the length of `entries`.
#[derive(Default)]
pub(super) struct Lists {
    pub(super) entries: Vec<u32>,
    pub(super) ends: Vec<usize>,
}

impl Lists {
    /// Reads where each of `count` lists ends.
    pub(super) fn read_ends(&mut self, cursor: &mut Cursor, scalar: Scalar, count: u64) -> Result<(), Fault> {
        for done in 0..count {
            cursor.flow().begin_record(done, count, "offsets")?;
            let least = self.claimed();
            let rising = |end| usize::try_from(end).ok().filter(|&end| end >= least);
            self.ends.push(cursor.such_that(scalar, format_args!("an offset of {least} or more"), rising)?);
        }
        Ok(())
    }

    /// Reads the entries that `ends` asks for and that are still missing.
    pub(super) fn read_entries(&mut self, cursor: &mut Cursor, scalar: Scalar) -> Result<(), Fault> {
        for _ in self.entries.len()..self.claimed() {
            let small = |entry| u32::try_from(entry).ok();
            self.entries.push(cursor.flow().such_that(scalar, "a point of a cell", small)?);
        }
        Ok(())
    }

    pub(super) fn claimed(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    pub(super) fn get(&self, index: usize) -> Option<&[u32]> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(&self.entries[start..end])
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..).map_while(|index| self.get(index))
    }
}

/// Adds the cells of one piece of a file.
pub(super) struct Cells<'a> {
    mesh: &'a mut Mesh,
    /// The piece's first point. Its last is the mesh's last.
    first: usize,
    done: usize,
    nodes: Vec<Vertex>,
}

impl<'a> Cells<'a> {
    pub(super) fn new(mesh: &'a mut Mesh, first: usize) -> Self {
        Self { mesh, first, done: 0, nodes: Vec::new() }
    }

    /// A polyhedron's `entries` are its number of faces, then each face's size and points.
    pub(super) fn add(&mut self, kind: u64, entries: &[u32]) -> Result<(), Fault> {
        let added = if kind == POLYHEDRON { self.polyhedron(entries) } else { self.standard(kind, entries) };
        added.map_err(|cause| Fault::new(format!("cell {} {cause}", self.done)))?;
        self.done += 1;
        Ok(())
    }

    fn look_up(&mut self, points: &[u32]) -> Result<(), String> {
        let count = self.mesh.points.len() - self.first;
        self.nodes.clear();
        for &point in points {
            if point as usize >= count {
                return Err(format!("has the point {point}, but there are {count}, numbered from 0"));
            }
            self.nodes.push(Vertex::new((self.first + point as usize) as u32));
        }
        Ok(())
    }

    fn standard(&mut self, kind: u64, points: &[u32]) -> Result<(), String> {
        self.look_up(points)?;
        let Self { mesh, nodes, .. } = self;
        match (kind, &nodes[..]) {
            (POLY_LINE, path) => path.windows(2).for_each(|ends| mesh.line(ends[0], ends[1])),
            (STRIP, strip) => {
                strip.windows(3).for_each(|three| mesh.strip_triangle(three[0], three[1], three[2]))
            }
            (POLYGON, corners) => mesh.face(corners),
            (QUADRATIC_POLYGON, all) => mesh.face(&all[..all.len() / 2]),
            // These two list their corners row by row.
            (PIXEL, &[a, b, c, d]) => mesh.face(&[a, b, d, c]),
            (VOXEL, &[a, b, c, d, e, f, g, h]) => mesh.element(Shape::Hexahedron, &[a, b, d, c, e, f, h, g]),
            (PENTAGONAL_PRISM, corners) if corners.len() == 10 => mesh.solid(corners, &prism_edges(5)),
            (HEXAGONAL_PRISM, corners) if corners.len() == 12 => mesh.solid(corners, &prism_edges(6)),
            _ => match shape(kind).filter(|shape| shape.corners() <= nodes.len()) {
                Some(shape) => mesh.element(shape, nodes),
                None => {
                    return Err(format!(
                        "has type {kind} and {} points, which is no known cell",
                        nodes.len()
                    ));
                }
            },
        }
        Ok(())
    }

    fn polyhedron(&mut self, entries: &[u32]) -> Result<(), String> {
        let damaged = || "is a polyhedron whose faces do not match their counts".to_owned();
        let (&count, mut rest) = entries.split_first().ok_or_else(damaged)?;
        let mut sides = Vec::new();
        for _ in 0..count {
            let (&size, after) = rest.split_first().ok_or_else(damaged)?;
            let face;
            (face, rest) = after.split_at_checked(size as usize).ok_or_else(damaged)?;
            sides.extend(face.iter().zip(face.iter().cycle().skip(1)).map(|(&u, &v)| [u, v]));
        }
        if !rest.is_empty() {
            return Err(damaged());
        }
        let mut corners: Vec<_> = sides.iter().map(|side| side[0]).collect();
        corners.sort_unstable();
        corners.dedup();
        let position = |point| corners.partition_point(|&corner| corner < point);
        let edges: Vec<_> = sides.iter().map(|side| side.map(position)).collect();
        self.look_up(&corners)?;
        self.mesh.solid(&self.nodes, &edges);
        Ok(())
    }
}

fn prism_edges(sides: usize) -> Vec<[usize; 2]> {
    let at = |corner| {
        let next = (corner + 1) % sides;
        [[corner, next], [corner + sides, next + sides], [corner, corner + sides]]
    };
    (0..sides).flat_map(at).collect()
}
