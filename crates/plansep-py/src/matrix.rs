//! A sparse matrix as bare neighbour lists, which is all that the method `small` needs.

use std::sync::OnceLock;

use plansep::{Adjacency, Error, Graph, Vertex};

self_cell::self_cell! {
    /// Offsets and neighbours, kept with the `Adjacency` that borrows them, so that they are checked only once.
    struct Checked {
        owner: (Vec<u32>, Vec<Vertex>),
        #[covariant]
        dependent: Adjacency,
    }
}

pub(crate) struct Matrix {
    lists: Checked,
    /// For the planarity test and the picture.
    graph: OnceLock<Graph>,
}

impl Matrix {
    /// Fails as [`Graph::from_adjacency`] does.
    pub(crate) fn new(mut offsets: Vec<u32>, mut neighbours: Vec<Vertex>) -> Result<Self, Error> {
        drop_diagonal(&mut offsets, &mut neighbours);
        let lists = Checked::try_new((offsets, neighbours), |(offsets, neighbours)| {
            Adjacency::new(offsets, neighbours)
        })?;
        Ok(Self { lists, graph: OnceLock::new() })
    }

    pub(crate) fn adjacency(&self) -> &Adjacency<'_> {
        self.lists.borrow_dependent()
    }

    /// Pairs the darts when it is first called.
    pub(crate) fn graph(&self) -> &Graph {
        self.graph.get_or_init(|| self.adjacency().to_graph())
    }
}

/// Most matrices have a diagonal, for which `Adjacency` would copy and mend their lists.
fn drop_diagonal(offsets: &mut [u32], neighbours: &mut Vec<Vertex>) {
    let fits =
        offsets.first() == Some(&0) && offsets.last().map(|&end| end as usize) == Some(neighbours.len());
    // Damaged offsets stay as they are, for the library to refuse.
    if !fits || !offsets.is_sorted() {
        return;
    }
    // A matrix without the first entry of its diagonal seldom has the others.
    if offsets.get(1).is_none_or(|&end| !neighbours[..end as usize].contains(&Vertex::new(0))) {
        return;
    }
    let (mut start, mut kept) = (0, 0);
    for (row, end) in offsets[1..].iter_mut().enumerate() {
        for entry in start..*end as usize {
            let column = neighbours[entry];
            neighbours[kept] = column;
            kept += usize::from(column.index() != row);
        }
        start = *end as usize;
        *end = kept as u32;
    }
    neighbours.truncate(kept);
}
