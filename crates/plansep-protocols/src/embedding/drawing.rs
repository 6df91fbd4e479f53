//! The small graph that a leader builds from its parcels.
//!
//! It has the core and the children's stand-ins. Each edge of the core and each bundle of a child gets a
//! *midpoint*, which keeps the graph simple. A midpoint whose target is not in the core *leaves*, and has
//! one neighbour.

use std::collections::BTreeMap;

use plansep_congest::Id;

use super::parcels::{Item, Parcel};

/// The end of an edge or of a bundle at a vertex of the network.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub midpoint: usize,
    /// That vertex in the drawing, if it is in the core.
    pub core: Option<usize>,
}

/// The ends that a parcel's reply must place.
pub(super) enum Asked {
    /// By the ID at the far end.
    Edges(Vec<End>),
    /// By the bundle's number, and so by midpoint.
    Bundles(Vec<End>),
}

#[derive(Clone, Copy)]
pub(super) struct Leaving {
    pub midpoint: usize,
    pub target: Id,
}

#[derive(Default)]
pub(super) struct Drawing {
    /// The neighbours. The first of a midpoint is the core's vertex or the child that it belongs to.
    pub lists: Vec<Vec<usize>>,
    /// Sorted by midpoint.
    pub leaving: Vec<Leaving>,
    /// By parcel.
    pub asked: Vec<Asked>,
    core: BTreeMap<Id, usize>,
}

impl Drawing {
    pub fn new(parcels: &[Parcel]) -> Self {
        let mut drawing = Self::default();
        let core = || {
            parcels.iter().filter_map(|parcel| match parcel {
                Parcel::Core { id, neighbours } => Some((*id, neighbours)),
                _ => None,
            })
        };
        for (id, _) in core() {
            let vertex = drawing.add_vertex();
            drawing.core.insert(id, vertex);
        }
        // By each end and then the other.
        let mut edges: BTreeMap<[Id; 2], End> = BTreeMap::new();
        for (id, neighbours) in core() {
            let vertex = drawing.core[&id];
            for &neighbour in neighbours {
                if !edges.contains_key(&[id, neighbour]) {
                    let midpoint = drawing.add_neighbour(vertex);
                    edges.insert([id, neighbour], End { midpoint, core: Some(vertex) });
                    edges.insert([neighbour, id], drawing.attach(midpoint, neighbour));
                }
            }
        }
        for parcel in parcels {
            let asked = match *parcel {
                Parcel::Core { id, .. } | Parcel::Target { id } => {
                    Asked::Edges(edges.range([id, 0]..=[id, Id::MAX]).map(|(_, &end)| end).collect())
                }
                Parcel::Child(ref stand_in) => Asked::Bundles(drawing.add_child(stand_in)),
            };
            drawing.asked.push(asked);
        }
        drawing
    }

    pub fn add_vertex(&mut self) -> usize {
        self.lists.push(Vec::new());
        self.lists.len() - 1
    }

    pub fn add_neighbour(&mut self, old: usize) -> usize {
        let new = self.add_vertex();
        self.join(old, new);
        new
    }

    pub fn join(&mut self, u: usize, v: usize) {
        self.lists[u].push(v);
        self.lists[v].push(u);
    }

    /// `vertices` are three or more.
    pub fn join_in_cycle(&mut self, vertices: &[usize]) {
        for (&u, &v) in vertices.iter().zip(vertices.iter().cycle().skip(1)) {
            self.join(u, v);
        }
    }

    fn attach(&mut self, midpoint: usize, target: Id) -> End {
        let core = self.core.get(&target).copied();
        match core {
            Some(vertex) => self.join(midpoint, vertex),
            None => self.leaving.push(Leaving { midpoint, target }),
        }
        End { midpoint, core }
    }

    /// A free node is a vertex. A rigid node is a wheel, whose embedding is unique but for its mirror image.
    fn add_child(&mut self, stand_in: &[Item]) -> Vec<End> {
        // The vertices at which the coming items hang, the next one last.
        let mut above: Vec<usize> = Vec::new();
        let mut bundles = Vec::new();
        for &item in stand_in {
            let vertex = self.add_vertex();
            match above.pop() {
                Some(parent) => self.join(parent, vertex),
                None => above.push(vertex),
            }
            match item {
                Item::Bundle { target } => bundles.push((vertex, target)),
                Item::Node { is_rigid: true, parts } if parts > 2 => {
                    let hub = self.add_neighbour(vertex);
                    let mut rim: Vec<usize> = (0..parts).map(|_| self.add_neighbour(hub)).collect();
                    above.extend(&rim);
                    rim.push(vertex);
                    self.join_in_cycle(&rim);
                }
                Item::Node { parts, .. } => above.extend(std::iter::repeat_n(vertex, parts)),
            }
        }
        bundles.into_iter().map(|(midpoint, target)| self.attach(midpoint, target)).collect()
    }
}

/// Clockwise neighbour lists, with the place of each entry.
pub(super) struct Rotations {
    lists: Vec<Vec<usize>>,
    /// By vertex: the indices of its list, sorted by neighbour.
    places: Vec<Vec<usize>>,
}

impl Rotations {
    pub fn new(lists: Vec<Vec<usize>>) -> Self {
        let sorted = |list: &Vec<usize>| {
            let mut places: Vec<usize> = (0..list.len()).collect();
            places.sort_unstable_by_key(|&place| list[place]);
            places
        };
        Self { places: lists.iter().map(sorted).collect(), lists }
    }

    /// The index of `neighbour` in the list of `vertex`.
    pub fn place(&self, vertex: usize, neighbour: usize) -> usize {
        let places = &self.places[vertex];
        places[places.partition_point(|&place| self.lists[vertex][place] < neighbour)]
    }

    /// The number of clockwise steps round `vertex` from one neighbour to another.
    pub fn steps(&self, vertex: usize, from: usize, to: usize) -> usize {
        let degree = self.lists[vertex].len();
        (self.place(vertex, to) + degree - self.place(vertex, from)) % degree
    }

    /// Walks clockwise round the subgraph that the vertices with `is_border` cut off: from the border at
    /// `start` in to `inner`, turning back at each border, until just before `start` comes again.
    pub fn walk_round(&self, start: usize, inner: usize, is_border: impl Fn(usize) -> bool) -> Vec<usize> {
        let (mut walk, mut from, mut at) = (vec![start], start, inner);
        while at != start {
            walk.push(at);
            let list = &self.lists[at];
            let next = if is_border(at) { from } else { list[(self.place(at, from) + 1) % list.len()] };
            (from, at) = (at, next);
        }
        walk
    }
}
