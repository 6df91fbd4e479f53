//! Seeded random graphs, trees, weights and options.

use plansep::generate::{Family, generate};
use plansep::{Balance, Effort, Embedding, Graph, Method, SeparateOptions, TreeChoice, Vertex};
use proptest::prelude::{ProptestConfig, Strategy, any};
use proptest::test_runner::{RngSeed, TestRunner};
use rand_pcg::Pcg64Mcg;
use rand_pcg::rand_core::{Rng as _, SeedableRng as _};

pub const METHODS: [Method; 5] =
    [Method::Small, Method::Path, Method::Paper, Method::Sampled, Method::Tripod];

pub type Edges = Vec<[usize; 2]>;

pub fn vertex(v: usize) -> Vertex {
    Vertex::new(v as u32)
}

pub fn graph(n: usize, edges: &[[usize; 2]]) -> Graph {
    Graph::from_edges(n, &edges.iter().map(|edge| edge.map(vertex)).collect::<Vec<_>>()).unwrap().0
}

pub fn edges(graph: &Graph) -> Edges {
    graph.edges().map(|edge| edge.map(Vertex::index)).collect()
}

pub fn member(family: Family, size: usize) -> Graph {
    generate(family, size, 1).unwrap().graph
}

pub fn method(method: Method) -> SeparateOptions {
    let mut options = SeparateOptions::default();
    options.method = method;
    options
}

/// Runs `test` on `cases` fixed pairs of a size below `sizes` and a seed. A failure shrinks the size.
pub fn for_random(cases: u32, sizes: usize, test: impl Fn(usize, &mut Random)) {
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    };
    let outcome = TestRunner::new(config).run(&(0..sizes, any::<u64>().no_shrink()), |(size, seed)| {
        test(size, &mut Random::new(seed));
        Ok(())
    });
    outcome.unwrap();
}

pub struct Random(Pcg64Mcg);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Pcg64Mcg::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn shuffled<T>(&mut self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        let mut items: Vec<T> = items.into_iter().collect();
        for i in 1..items.len() {
            items.swap(i, self.below(i + 1));
        }
        items
    }

    /// The graph with its vertices renamed and its neighbour lists in random order.
    pub fn scrambled(&mut self, n: usize, edges: &[[usize; 2]]) -> Graph {
        let name = self.shuffled(0..n);
        graph(n, &self.shuffled(edges.iter().map(|edge| edge.map(|v| name[v]))))
    }

    /// A member of any family; half of them lose some edges, and mostly fall apart.
    pub fn planar(&mut self, size: usize) -> Graph {
        let whole = generate(self.pick(Family::ALL), size, self.0.next_u64()).unwrap().graph;
        let percent_lost = self.pick(&[0, 0, 0, 3, 25, 60]);
        let kept: Edges = edges(&whole).into_iter().filter(|_| self.below(100) >= percent_lost).collect();
        self.scrambled(whole.vertex_count(), &kept)
    }

    pub fn embedding(&mut self, size: usize) -> Embedding {
        plansep::embed(&self.planar(size)).unwrap()
    }

    /// Equal, small, mostly zero, all zero, skewed, dominated by one, or adding up to nearly 2⁶⁴.
    pub fn weights(&mut self, n: usize) -> Vec<u64> {
        let (kind, special, most) = (self.below(9), self.below(n.max(1)), u64::MAX / n.max(1) as u64);
        let weight = |v| match kind {
            0 | 1 => 1,
            2 => self.below(4) as u64,
            3 => u64::from(self.below(10) == 0),
            4 => 0,
            5 => 1 << self.below(30),
            6 if v == special => self.below(3 * n) as u64,
            6 => 1,
            7 => most,
            _ => self.0.next_u64() % most,
        };
        (0..n).map(weight).collect()
    }

    /// A spanning forest of the edges, by Kruskal's rule in random order.
    pub fn forest(&mut self, n: usize, edges: Edges) -> Vec<[Vertex; 2]> {
        let (mut label, mut forest) = ((0..n).collect::<Vec<_>>(), Vec::new());
        for [u, v] in self.shuffled(edges) {
            let (from, to) = (label[u], label[v]);
            if from != to {
                label.iter_mut().filter(|label| **label == from).for_each(|label| *label = to);
                forest.push(self.pick(&[[u, v], [v, u]]).map(vertex));
            }
        }
        forest
    }

    pub fn options(&mut self, graph: &Graph, chosen: Method) -> SeparateOptions {
        let (n, mut options) = (graph.vertex_count(), method(chosen));
        if chosen == Method::Small {
            let any = 50 + self.below(51) as u64;
            let (numerator, denominator) = self.pick(&[(1, 2), (3, 5), (2, 3), (2, 3), (1, 1), (any, 100)]);
            options.balance = Balance::new(numerator, denominator).unwrap();
            options.effort = self.pick(&[Effort::Fast, Effort::Default, Effort::Best]);
        } else {
            options.root = (n > 0 && self.below(4) > 0).then(|| vertex(self.below(n)));
            options.tree = match self.below(4) {
                0 => TreeChoice::Bfs,
                1 => TreeChoice::Dfs,
                _ => TreeChoice::Edges(self.forest(n, edges(graph))),
            };
        }
        if chosen == Method::Sampled {
            options.seed = self.below(1000) as u64;
        }
        options
    }
}
