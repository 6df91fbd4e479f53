//! A mesh's elements in the order of its file, for the stiffness matrix and the graph of the cells.

use plansep::Vertex;

/// Where an element's corners are kept.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// The next of the `spots`.
    Point,
    /// The next of the `lines`.
    Line,
    /// The next face of the `corners`.
    Face,
    /// The next `edges` of the `lines`.
    Solid { corners: usize, edges: usize },
}

/// The kind of each element. Like elements in a row take one entry, so that a command which has no use for them does
/// not pay for them.
#[derive(Clone, Debug, Default)]
pub(super) struct Kinds(Vec<(Kind, usize)>);

impl Kinds {
    #[inline]
    pub(super) fn push(&mut self, kind: Kind) {
        match self.0.last_mut() {
            Some((last, count)) if *last == kind => *count += 1,
            _ => self.0.push((kind, 1)),
        }
    }
}

/// The arrays that a mesh's reader filled, moved and not copied.
#[derive(Clone, Debug)]
pub(crate) struct Elements {
    pub(super) corners: Vec<Vertex>,
    pub(super) ends: Vec<usize>,
    pub(super) lines: Vec<[Vertex; 2]>,
    pub(super) spots: Vec<Option<Vertex>>,
    pub(super) kinds: Kinds,
}

/// One of the [`Elements`].
#[derive(Clone, Copy)]
pub(super) enum Element<'a> {
    /// With its vertex, if the graph has that.
    Point(&'a [Vertex]),
    Line(&'a [Vertex; 2]),
    /// With its corners in order.
    Face(&'a [Vertex]),
    Solid {
        corners: usize,
        edges: &'a [[Vertex; 2]],
    },
}

impl<'a> Element<'a> {
    pub(super) fn dimension(self) -> usize {
        match self {
            Self::Point(_) => 0,
            Self::Line(_) => 1,
            Self::Face(_) => 2,
            Self::Solid { .. } => 3,
        }
    }

    /// They may repeat.
    pub(super) fn corners(self) -> &'a [Vertex] {
        match self {
            Self::Point(corners) | Self::Face(corners) => corners,
            Self::Line(ends) => ends,
            Self::Solid { edges, .. } => edges.as_flattened(),
        }
    }
}

impl Elements {
    pub(super) fn iter(&self) -> impl Iterator<Item = Element<'_>> {
        let (mut spots, mut lines, mut faces, mut corners) = (0, 0, 0, 0);
        let kinds = self.kinds.0.iter().flat_map(|&(kind, count)| std::iter::repeat_n(kind, count));
        kinds.map(move |kind| match kind {
            Kind::Point => {
                spots += 1;
                Element::Point(self.spots[spots - 1].as_slice())
            }
            Kind::Line => {
                lines += 1;
                Element::Line(&self.lines[lines - 1])
            }
            Kind::Face => {
                let start = std::mem::replace(&mut corners, self.ends[faces]);
                faces += 1;
                Element::Face(&self.corners[start..corners])
            }
            Kind::Solid { corners, edges } => {
                lines += edges;
                Element::Solid { corners, edges: &self.lines[lines - edges..lines] }
            }
        })
    }
}
