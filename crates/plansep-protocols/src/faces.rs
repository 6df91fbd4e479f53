//! Faces as parts: their names, aggregation on them, and sums along them.

use plansep_congest::{Node, Port, Wire};

use crate::boruvka::{Forest, Link};
use crate::plane::Plane;
use crate::shortcuts::{Backbone, PartId};

/// What a vertex knows of the faces of a [`Plane`] round it. Corner i lies just before its dart i.
pub(crate) trait FaceFolds {
    /// For each own corner, a name of its face.
    async fn names(&self, node: &Node) -> Vec<u64>;

    /// For each own corner, the fold of the values of its face's corners.
    async fn aggregate<T: Wire + Clone>(
        &self,
        node: &Node,
        value: impl Fn(usize) -> Option<T>,
        op: impl Fn(T, T) -> T,
    ) -> Vec<Option<T>>;
}

/// Faces with shortcuts of their own. A fold is one part-wise aggregation.
#[derive(Debug)]
pub(crate) struct Faces {
    /// Of the corner graph: each corner is linked to the next one of its face, across its dart.
    forest: Forest,
    corners: usize,
    /// By link: the corner that it leads on from, unless it arrives here.
    leaves: Vec<Option<usize>>,
}

impl Faces {
    /// Finds the faces of the subgraph whose edges are `ports`, in Õ(D) rounds.
    pub async fn find(node: &Node, backbone: &Backbone, ports: &[Port]) -> Self {
        Self::of(node, backbone, &Plane::real(ports)).await
    }

    pub async fn of(node: &Node, backbone: &Backbone, plane: &Plane) -> Self {
        let mut links = Vec::new();
        for (end, lane) in plane.ends().enumerate() {
            let rising = node.id() < node.neighbour(lane.0);
            links.extend([((lane, rising), end, true), ((lane, !rising), plane.next(end), false)]);
        }
        links.sort_unstable();
        let leaves = links.iter().map(|&(_, corner, leaves)| leaves.then_some(corner)).collect();
        let links: Vec<Link> =
            links.iter().map(|&(((port, _), _), corner, _)| Link::new(corner, port, 0)).collect();
        let forest = Forest::grow(node, backbone, links.len() / 2, links).await;
        Self { forest, corners: plane.darts.len(), leaves }
    }

    /// A name of the face of `corner`, the same at all its corners.
    pub fn name(&self, corner: usize) -> PartId {
        self.forest.leader(corner)
    }

    /// For each own corner, the sum of the values before it on its face, cut open somewhere, plus a
    /// constant of that face. O(log n) part-wise aggregations.
    pub async fn running_sums<const K: usize>(&self, node: &Node, values: &[[i128; K]]) -> Vec<[i128; K]> {
        let offset =
            |link: usize| self.leaves[link].and_then(|corner| values.get(corner).copied()).unwrap_or([0; K]);
        self.forest.potentials(node, offset).await
    }
}

impl FaceFolds for Faces {
    async fn names(&self, _: &Node) -> Vec<u64> {
        let leaders = (0..self.corners).map(|corner| self.name(corner));
        leaders.map(|(vertex, item)| u64::from(vertex) << u32::BITS | u64::from(item)).collect()
    }

    async fn aggregate<T: Wire + Clone>(
        &self,
        node: &Node,
        value: impl Fn(usize) -> Option<T>,
        op: impl Fn(T, T) -> T,
    ) -> Vec<Option<T>> {
        let values = (0..self.corners).filter_map(|corner| Some((self.name(corner), value(corner)?)));
        let answers = self.forest.routes().aggregate(node, values, op).await;
        (0..self.corners).map(|corner| answers.of(self.name(corner))).collect()
    }
}
