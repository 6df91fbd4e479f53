//! The pattern of a symmetric matrix, while it is being put together.

use plansep::{Error, Graph, Vertex};

use super::Random;

#[derive(Clone)]
pub struct Pattern {
    n: usize,
    /// Each with its lesser end first. An edge may occur several times.
    edges: Vec<[Vertex; 2]>,
    pub(super) weights: Option<Vec<u64>>,
}

impl Pattern {
    pub fn empty(n: usize) -> Self {
        Self { n, edges: Vec::new(), weights: None }
    }

    /// Joins each point of a box to the next along every axis. The first axis is numbered fastest.
    pub fn grid(shape: &[usize]) -> Self {
        let n = shape.iter().product();
        let mut grid = Self::empty(n);
        let mut stride = 1;
        for &length in shape {
            for v in (0..n).filter(|v| v / stride % length > 0) {
                grid.join(v - stride, v);
            }
            stride *= length;
        }
        grid
    }

    /// Couples the unknowns of each element.
    pub(super) fn assembled(elements: &[Vec<usize>]) -> Self {
        let mut matrix = Self::empty(0);
        elements.iter().for_each(|unknowns| matrix.couple(unknowns));
        matrix
    }

    /// Joins each of `n` random points in a square or a cube to the `count` that are nearest to it.
    pub(super) fn nearest<const D: usize>(n: usize, count: usize, random: &mut Random) -> Self {
        let points: Vec<[f64; D]> = (0..n).map(|_| std::array::from_fn(|_| random.fraction())).collect();
        let mut by_x: Vec<_> = (0..n).collect();
        by_x.sort_by(|&u, &v| points[u][0].total_cmp(&points[v][0]));
        let mut matrix = Self::empty(n);
        for (place, &u) in by_x.iter().enumerate() {
            // With their squared distances, the nearest first.
            let mut nearest: Vec<(f64, usize)> = Vec::new();
            // Offers `v`, and says whether a point that is further along the first axis could still be near enough.
            let mut offer = |v: usize| {
                let gaps: [f64; D] = std::array::from_fn(|axis| (points[u][axis] - points[v][axis]).powi(2));
                let distance = gaps.iter().sum();
                let limit = nearest.get(count - 1).map_or(f64::INFINITY, |furthest| furthest.0);
                if distance < limit {
                    nearest.insert(nearest.partition_point(|other| other.0 < distance), (distance, v));
                    nearest.truncate(count);
                }
                gaps[0] < limit
            };
            for step in 1.. {
                let goes_on_left = step <= place && offer(by_x[place - step]);
                let goes_on_right = place + step < n && offer(by_x[place + step]);
                if !goes_on_left && !goes_on_right {
                    break;
                }
            }
            nearest.iter().for_each(|&(_, v)| matrix.join(u, v));
        }
        matrix
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.n
    }

    /// Adds an edge, and the vertices up to its ends. A loop is left out.
    pub(super) fn join(&mut self, u: usize, v: usize) {
        self.n = self.n.max(u + 1).max(v + 1);
        if u != v {
            self.edges.push([u.min(v), u.max(v)].map(|end| Vertex::new(end as u32)));
        }
    }

    /// Joins every two of `unknowns`.
    pub fn couple(&mut self, unknowns: &[usize]) {
        for (count, &u) in unknowns.iter().enumerate() {
            unknowns[..count].iter().for_each(|&v| self.join(u, v));
        }
    }

    /// Adds a vertex with these neighbours, and returns its number.
    pub(super) fn add_vertex(&mut self, neighbours: impl IntoIterator<Item = usize>) -> usize {
        let added = self.n;
        self.n += 1;
        neighbours.into_iter().for_each(|v| self.join(added, v));
        added
    }

    /// With `other` as a further block on the diagonal.
    pub(super) fn beside(mut self, other: &Self) -> Self {
        let start = self.n;
        self.n += other.n;
        other.edges.iter().for_each(|[u, v]| self.join(start + u.index(), start + v.index()));
        self
    }

    /// With `count` more edges, whose ends are anywhere.
    pub(super) fn with_long_edges(mut self, count: usize, random: &mut Random) -> Self {
        for _ in 0..count {
            self.join(random.below(self.n), random.below(self.n));
        }
        self
    }

    /// With `count` more vertices, each joined to about `degree` of the old ones.
    pub(super) fn with_hubs(mut self, count: usize, degree: usize, random: &mut Random) -> Self {
        let n = self.n;
        for _ in 0..count {
            self.add_vertex((0..degree).map(|_| random.below(n)));
        }
        self
    }

    pub(super) fn with_weights(mut self, weight: impl FnMut(usize) -> u64) -> Self {
        self.weights = Some((0..self.n).map(weight).collect());
        self
    }

    /// Keeps each edge with this probability.
    pub(super) fn thinned(mut self, probability: f64, random: &mut Random) -> Self {
        self.sort();
        self.edges.retain(|_| random.chance(probability));
        self
    }

    /// The subgraph on the vertices that are kept, in their old order.
    pub(super) fn restricted(&self, is_kept: impl Fn(usize) -> bool) -> Self {
        let mut smaller = Self::empty(0);
        let renamed: Vec<_> = (0..self.n).map(|v| is_kept(v).then(|| smaller.add_vertex([]))).collect();
        for [u, v] in &self.edges {
            if let (Some(u), Some(v)) = (renamed[u.index()], renamed[v.index()]) {
                smaller.join(u, v);
            }
        }
        smaller
    }

    /// Each vertex's neighbours, in order.
    pub(super) fn neighbours(&mut self) -> Vec<Vec<usize>> {
        self.sort();
        let mut lists = vec![Vec::new(); self.n];
        for [u, v] in &self.edges {
            lists[u.index()].push(v.index());
            lists[v.index()].push(u.index());
        }
        lists
    }

    /// Its neighbour lists are sorted.
    pub fn into_graph(mut self) -> Result<Graph, Error> {
        self.sort();
        Ok(Graph::from_edges(self.n, &self.edges)?.0)
    }

    /// Also drops the repeated edges.
    fn sort(&mut self) {
        self.edges.sort_unstable();
        self.edges.dedup();
    }
}
