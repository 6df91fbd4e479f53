//! The graph of a mesh's cells, which are neighbours across a facet, a side or the end of a line.
//!
//! An element that lies on one of a higher dimension, as a boundary does, is no cell. It follows that one.

use plansep::unstable::checkpoint;
use plansep::{Graph, Vertex};

use super::elements::{Element, Elements};
use super::incidence::CornerSets;
use crate::error::Fault;
use crate::{Input, Names};

/// Where more cells meet at one side, each is joined to so many of the next, which keeps the graph linear in size.
const MOST_JOINED: usize = 7;
/// A solid's facets are found from the pairs of edges at each corner, so these must be few.
const MOST_EDGES_AT_CORNER: usize = 64;

/// What two neighbours share: a corner and the far ends of two of a solid's edges there. A side repeats its greater
/// end, and the end of a line stands three times.
type Interface = [Vertex; 3];

/// The cells of a mesh, as the vertices of a graph.
pub struct Cells {
    /// Its edges join the neighbours.
    pub graph: Graph,
    /// Each cell's place among the elements.
    pub element_of: Vec<Vertex>,
    /// For each element, the cell that it is or follows.
    pub cell_of: Vec<Vertex>,
}

impl Elements {
    /// For a mesh of so many points. Takes the time of sorting the facets.
    pub(crate) fn cells(&self, points: usize) -> Result<Cells, Fault> {
        let hosts = self.hosts(points);
        let mut element_of = Vec::new();
        // A point that lies on no cell keeps this first one.
        let mut cell_of = vec![Vertex::new(0); hosts.len()];
        let mut interfaces = Vec::new();
        for (place, element) in self.iter().enumerate() {
            checkpoint();
            if hosts[place].is_none() && element.dimension() > 0 {
                let cell = Vertex::new(element_of.len() as u32);
                cell_of[place] = cell;
                element_of.push(Vertex::new(place as u32));
                each_interface(element, |interface| interfaces.push((interface, cell)))?;
            }
        }
        for (place, host) in hosts.into_iter().enumerate() {
            if let Some(host) = host {
                cell_of[place] = cell_of[host as usize];
            }
        }
        let (graph, _) = Graph::from_edges(element_of.len(), &neighbours(interfaces))?;
        Ok(Cells { graph, element_of, cell_of })
    }

    /// For each element, one of the highest dimension that has all its corners, if that is above its own.
    fn hosts(&self, points: usize) -> Vec<Option<u32>> {
        let dimensions: Vec<u8> = self.iter().map(|element| element.dimension() as u8).collect();
        let highest = dimensions.iter().copied().max().unwrap_or(0);
        if dimensions.iter().all(|&dimension| dimension == highest) {
            return vec![None; dimensions.len()];
        }
        let mut sets = CornerSets::default();
        self.iter().for_each(|element| sets.add(element.corners()));
        let incidence = sets.by_vertex(points);
        let host = |place: usize| {
            checkpoint();
            if dimensions[place] == highest {
                return None;
            }
            let corners = sets.get(place);
            let candidates = corners.iter().map(|&v| incidence.at(v)).min_by_key(|others| others.len())?;
            let holds = |&other: &u32| {
                dimensions[other as usize] > dimensions[place]
                    && corners.iter().all(|v| sets.get(other as usize).binary_search(v).is_ok())
            };
            candidates.iter().copied().filter(holds).max_by_key(|&other| dimensions[other as usize])
        };
        (0..dimensions.len()).map(host).collect()
    }
}

fn each_interface(element: Element, mut visit: impl FnMut(Interface)) -> Result<(), Fault> {
    match element {
        Element::Point(_) => {}
        Element::Line(ends) => ends.iter().for_each(|&v| visit([v; 3])),
        Element::Face(corners) => {
            for (&u, &v) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                visit([u.min(v), u.max(v), u.max(v)]);
            }
        }
        // Both solids at a facet have the two edges that lead on from its least corner.
        Element::Solid { edges, .. } => {
            let mut rising: Vec<_> = edges.iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect();
            rising.sort_unstable();
            rising.dedup();
            for fan in rising.chunk_by(|a, b| a[0] == b[0]) {
                if fan.len() > MOST_EDGES_AT_CORNER {
                    let cause = format!("a solid has over {MOST_EDGES_AT_CORNER} edges at one corner");
                    return Err(Fault::new(format!("{cause}; split it, or partition the mesh's points")));
                }
                for (index, &[corner, first]) in fan.iter().enumerate() {
                    fan[index + 1..].iter().for_each(|&[_, second]| visit([corner, first, second]));
                }
            }
        }
    }
    Ok(())
}

/// The pairs of cells that have the same interface.
fn neighbours(mut interfaces: Vec<(Interface, Vertex)>) -> Vec<[Vertex; 2]> {
    interfaces.sort_unstable();
    let mut pairs = Vec::new();
    for sharing in interfaces.chunk_by(|a, b| a.0 == b.0) {
        for (index, &(_, cell)) in sharing.iter().enumerate() {
            pairs.extend(sharing[index + 1..].iter().take(MOST_JOINED).map(|&(_, other)| [cell, other]));
        }
    }
    pairs
}

impl Cells {
    /// What the user is told, if some elements are no cells.
    pub fn note(&self) -> Option<String> {
        let (elements, followers) = (self.cell_of.len(), self.cell_of.len() - self.element_of.len());
        let fate =
            "are points or lie on a cell, as boundaries do; they weigh nothing, and take a cell's part";
        (followers > 0).then(|| format!("{followers} of the {elements} elements {fate}"))
    }
}

impl Input {
    /// The graph of the cells of this mesh. Each is named by its place among the `elements`, from 1.
    pub(crate) fn into_cells(self, elements: &Elements) -> Result<Self, Fault> {
        let cells = elements.cells(self.graph.vertex_count())?;
        let note = cells.note();
        let Cells { graph, element_of, cell_of } = cells;
        let coordinates = self.coordinates.map(|at| centres(elements, &element_of, &at));
        let points = self.points.map(|at| centres(elements, &element_of, &at));
        let mut names = Names::numbered(1, cell_of.len());
        if element_of.len() < cell_of.len() {
            names = names.select(element_of);
        }
        let mut input = Self::new((graph, Default::default()), names);
        input.notes = self.notes.into_iter().chain(note).collect();
        Ok(Self { coordinates, points, cell_of_element: Some(cell_of), ..input })
    }
}

/// The mean of the corners of the elements at these rising `places`.
fn centres<const AXES: usize>(
    elements: &Elements,
    places: &[Vertex],
    at: &[[f64; AXES]],
) -> Vec<[f64; AXES]> {
    let mut places = places.iter().peekable();
    let chosen = elements
        .iter()
        .enumerate()
        .filter(|(place, _)| places.next_if(|next| next.index() == *place).is_some());
    let centre = |(_, element): (usize, Element)| {
        let corners = element.corners();
        std::array::from_fn(|axis| corners.iter().map(|v| at[v.index()][axis] / corners.len() as f64).sum())
    };
    chosen.map(centre).collect()
}
