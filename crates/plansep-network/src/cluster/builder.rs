//! Making a process's share of a graph, from a stream of its neighbour lists.

use std::hash::{Hash, Hasher};

use plansep::{Graph, Vertex};
use plansep_cluster::Cluster;
use plansep_cluster::unstable::{Collective, Digest};

use super::euler;
use crate::{Error, Share};

/// Sees every vertex's list once, and keeps those of this process.
///
/// ```
/// use plansep::Vertex;
/// use plansep_network::{Cluster, Engine, ShareBuilder};
///
/// let mut cluster = Cluster::alone();
/// let mut builder = ShareBuilder::new(&cluster, 12)?;
/// (0..12).for_each(|v| builder.push(&[(v + 1) % 12, (v + 11) % 12].map(Vertex::new)));
/// let ring = builder.finish(&mut cluster)?;
/// assert_eq!(Engine::timely(&mut cluster).girth(&ring)?.answer.unwrap().weight, 12);
/// # Ok::<(), plansep_network::Error>(())
/// ```
pub struct ShareBuilder {
    share: Share,
    pushed: usize,
    in_range: bool,
    digest: Digest,
}

impl ShareBuilder {
    /// For a graph of so many vertices, placed as `cluster` places them now.
    pub fn new(cluster: &Cluster, vertices: usize) -> Result<Self, Error> {
        if vertices > Graph::MAX_VERTICES {
            return Err(Error::NotEmbedded("the graph has too many vertices"));
        }
        let (placement, process) = (cluster.placement(vertices)?, cluster.index());
        let share = Share { placement, process, offsets: vec![0], heads: Vec::new(), dart_count: 0 };
        Ok(Self { share, pushed: 0, in_range: true, digest: Digest::default() })
    }

    /// Takes the clockwise neighbours of the next vertex.
    pub fn push(&mut self, neighbours: &[Vertex]) {
        let (vertices, share) = (self.share.placement.vertex_count(), &mut self.share);
        neighbours.hash(&mut self.digest);
        share.dart_count += neighbours.len();
        self.in_range &= self.pushed < vertices
            && share.dart_count <= 2 * Graph::MAX_EDGES
            && neighbours.iter().all(|u| u.index() < vertices);
        if self.in_range && share.slot(Vertex::new(self.pushed as u32)).is_some() {
            share.heads.extend_from_slice(neighbours);
            share.offsets.push(share.heads.len() as u32);
        }
        self.pushed += 1;
    }

    /// Together with the other processes, checks that all saw the same lists and that these embed a
    /// connected simple graph in the plane. No process learns more than its share of it.
    ///
    /// # Errors
    /// [`Error::NotEmbedded`] on every process alike, after which the cluster can go on.
    pub fn finish(self, cluster: &mut Cluster) -> Result<Share, Error> {
        let Self { mut share, pushed, in_range, digest } = self;
        cluster.agree_on("graph", (share.placement.vertex_count(), digest.finish()))?;
        cluster.agree_on("placement", &share.placement)?;
        if !in_range || pushed != share.placement.vertex_count() {
            return Err(Error::NotEmbedded("the lists do not fit the number of vertices"));
        }
        share.heads.shrink_to_fit();
        euler::check(&share, cluster)?;
        Ok(share)
    }
}
