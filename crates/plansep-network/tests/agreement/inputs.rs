//! Seeded inputs.

use plansep::generate::{Family, generate};
use plansep::{Embedding, Graph, Method, SeparateOptions, TreeChoice, Vertex, Weights};
use plansep_network::Routing;
use rand_pcg::Pcg64;
use rand_pcg::rand_core::{Rng, SeedableRng};

pub const PROTOCOLS: [(Method, Routing); 11] = [
    (Method::Path, Routing::Tree),
    (Method::Path, Routing::Shortcuts),
    (Method::Path, Routing::Auto),
    (Method::Tripod, Routing::Tree),
    (Method::Tripod, Routing::Shortcuts),
    (Method::Tripod, Routing::Auto),
    (Method::Paper, Routing::Tree),
    (Method::Paper, Routing::Shortcuts),
    (Method::Paper, Routing::Auto),
    (Method::Sampled, Routing::Tree),
    (Method::Sampled, Routing::Shortcuts),
];

pub fn options(method: Method, root: Option<u32>) -> SeparateOptions {
    let mut options = SeparateOptions::default();
    (options.method, options.root) = (method, root.map(Vertex::new));
    options
}

pub fn embedded(family: Family, size: usize) -> Embedding {
    plansep::embed(&generate(family, size, 1).unwrap().graph).unwrap()
}

pub fn from_edges(n: usize, edges: &[[u32; 2]]) -> Graph {
    let edges: Vec<_> = edges.iter().map(|edge| edge.map(Vertex::new)).collect();
    Graph::from_edges(n, &edges).unwrap().0
}

pub struct Random(Pcg64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Pcg64::seed_from_u64(seed))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.0.next_u64() % limit as u64) as usize
    }

    fn shuffled<T>(&mut self, items: impl Iterator<Item = T>) -> Vec<T> {
        let mut items: Vec<T> = items.collect();
        (1..items.len()).for_each(|i| items.swap(i, self.below(i + 1)));
        items
    }

    /// The same graph with other IDs and, in general, another embedding.
    pub fn scrambled(&mut self, graph: &Graph) -> Embedding {
        let name = self.shuffled(graph.vertices());
        let edges = self.shuffled(graph.edges().map(|edge| edge.map(|v| name[v])));
        plansep::embed(&Graph::from_edges(name.len(), &edges).unwrap().0).unwrap()
    }

    /// Unit, zero, sparse, small, huge or dominated by one vertex.
    pub fn weights(&mut self, n: usize) -> Weights {
        let (kind, chosen) = (self.below(7), self.below(n));
        let weight = |v| match kind {
            0 => 1,
            1 => 0,
            2 => u64::from(self.below(4) == 0),
            3 => self.below(6) as u64,
            4 => u64::MAX / n as u64 - self.below(3) as u64,
            5 if v == chosen => u64::MAX - n as u64,
            6 if v == chosen => self.below(n) as u64,
            _ => 1,
        };
        Weights::new((0..n).map(weight).collect()).unwrap()
    }

    /// Joins groups along the edges that `allowed` passes, in random order: the edges taken, and the groups.
    fn forest(
        &mut self,
        graph: &Graph,
        allowed: impl Fn([Vertex; 2]) -> bool,
        most: usize,
    ) -> (Vec<[Vertex; 2]>, Vec<u64>) {
        let (mut taken, mut group) = (Vec::new(), self.shuffled(0..graph.vertex_count() as u64));
        for [u, v] in self.shuffled(graph.edges().filter(|&edge| allowed(edge))) {
            let (kept, lost) = (group[u], group[v]);
            if kept != lost && taken.len() < most {
                group.iter_mut().filter(|of| **of == lost).for_each(|of| *of = kept);
                taken.push([u, v]);
            }
        }
        (taken, group)
    }

    /// Connected parts, from all singletons to a single one, with small or huge numbers.
    pub fn parts(&mut self, graph: &Graph) -> Vec<u64> {
        let n = graph.vertex_count();
        let joins = if self.below(2) == 0 { self.below(n) } else { n.saturating_sub(1 + self.below(5)) };
        let mask = if self.below(3) == 0 { u64::MAX } else { 0 };
        self.forest(graph, |_| true, joins).1.into_iter().map(|part| part ^ mask).collect()
    }

    pub fn options(&mut self, graph: &Graph, parts: Option<&[u64]>, method: Method) -> SeparateOptions {
        let root = self.below(graph.vertex_count()) as u32;
        let mut options = options(method, (self.below(3) > 0).then_some(root));
        options.seed = self.below(1000) as u64;
        let within = |[u, v]: [Vertex; 2]| parts.is_none_or(|parts| parts[u] == parts[v]);
        options.tree = match self.below(4) {
            0 => TreeChoice::Bfs,
            1 => TreeChoice::Dfs,
            _ => TreeChoice::Edges(self.forest(graph, within, usize::MAX).0),
        };
        options
    }
}
