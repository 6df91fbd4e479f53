//! A mesh that a program holds as an array of faces, without points.

use plansep::{Error, Graph, Vertex};

use super::cells::Cells;
use super::elements::Elements;
use super::{Mesh, rotation};
use crate::error::Fault;

/// The graph of the sides of `faces`, on the vertices below `vertices`, in linear time.
///
/// Unlike in a mesh file, a vertex of no face stays, so that the numbers remain those of the caller's points.
/// The lists are an embedding if the faces are a surface of genus 0.
pub fn graph_of_faces<'a>(
    vertices: usize,
    faces: impl IntoIterator<Item = &'a [Vertex]>,
) -> Result<Graph, Error> {
    let mesh = mesh_of(vertices, faces)?;
    let rotation::Lists { offsets, neighbours, .. } = rotation::lists(&mesh, None);
    Ok(Graph::from_adjacency(offsets, neighbours)?.0)
}

/// The `faces` as cells, which are neighbours across a side.
pub fn cells_of_faces<'a>(
    vertices: usize,
    faces: impl IntoIterator<Item = &'a [Vertex]>,
) -> Result<Cells, Fault> {
    let Mesh { corners, ends, lines, spots, kinds, .. } = mesh_of(vertices, faces)?;
    Elements { corners, ends, lines, spots, kinds }.cells(vertices)
}

fn mesh_of<'a>(vertices: usize, faces: impl IntoIterator<Item = &'a [Vertex]>) -> Result<Mesh, Error> {
    check_limit("vertices", vertices, Graph::MAX_VERTICES)?;
    let mut mesh = Mesh { points: vec![[0.0; 3]; vertices], ..Mesh::default() };
    for corners in faces {
        if let Some(&stray) = corners.iter().find(|corner| corner.index() >= vertices) {
            return Err(Error::NoSuchVertex(stray));
        }
        mesh.face(corners);
    }
    check_limit("sides", mesh.corners.len() + mesh.lines.len(), 2 * Graph::MAX_EDGES)?;
    Ok(mesh)
}

fn check_limit(what: &'static str, count: usize, limit: usize) -> Result<(), Error> {
    if count <= limit { Ok(()) } else { Err(Error::TooLarge { what, count, limit }) }
}
