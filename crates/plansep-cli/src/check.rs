//! What makes a separator right, from the definition. It uses none of the library's algorithms.

use plansep::{Error, Graph, Side, Vertex};
use plansep_io::{ExactWeights, Names};

use crate::input::fraction::Fraction;

/// The components of the edges that were joined so far.
pub(crate) struct Forest {
    leader: Vec<u32>,
}

impl Forest {
    pub(crate) fn new(vertices: usize) -> Self {
        Self { leader: (0..vertices as u32).collect() }
    }

    /// Whether the two were apart.
    pub(crate) fn join(&mut self, u: Vertex, v: Vertex) -> bool {
        let [u, v] = [u, v].map(|end| self.root(end.index()));
        self.leader[u.max(v)] = u.min(v) as u32;
        u != v
    }

    fn root(&mut self, mut at: usize) -> usize {
        while self.leader[at] as usize != at {
            self.leader[at] = self.leader[self.leader[at] as usize];
            at = self.leader[at] as usize;
        }
        at
    }
}

/// Labels that are said to separate a graph, or each of its parts.
pub(crate) struct Claim<'a> {
    pub(crate) names: &'a Names,
    pub(crate) weights: &'a ExactWeights,
    pub(crate) sides: &'a [Side],
    pub(crate) parts: Option<&'a [u64]>,
}

impl Claim<'_> {
    fn part(&self, v: Vertex) -> u64 {
        self.parts.map_or(0, |parts| parts[v.index()])
    }

    fn separates(&self, v: Vertex) -> bool {
        self.sides[v.index()] == Side::Separator
    }

    /// Tests the vertices of each part, and names the part in a complaint.
    fn each_part(&self, test: impl Fn(&[Vertex]) -> Result<(), String>) -> Result<(), String> {
        let mut vertices: Vec<Vertex> = (0..self.sides.len() as u32).map(Vertex::new).collect();
        if self.parts.is_none() {
            return test(&vertices);
        }
        vertices.sort_by_key(|&v| self.part(v));
        vertices.chunk_by(|&u, &v| self.part(u) == self.part(v)).try_for_each(|members| {
            test(members).map_err(|complaint| format!("in part {}, {complaint}", self.part(members[0])))
        })
    }

    /// The weight under each label.
    pub(crate) fn label_weights(&self, vertices: impl Iterator<Item = Vertex>) -> [u64; 4] {
        let mut sums = [0; 4];
        vertices.for_each(|v| sums[self.sides[v.index()] as usize] += self.weights.scaled.of(v));
        sums
    }

    /// No edge joins two sides, and no side is heavier than `balance` allows.
    pub(crate) fn check(&self, graph: &Graph, balance: Fraction) -> Result<(), String> {
        graph.vertices().try_for_each(|u| self.check_edges(u, graph.neighbours(u)))?;
        self.check_balance(balance)
    }

    #[inline]
    pub(crate) fn check_edges(&self, u: Vertex, neighbours: &[Vertex]) -> Result<(), String> {
        let side = |v: Vertex| self.sides[v.index()] as u8;
        let crosses =
            |&&v: &&Vertex| side(v) != side(u) && !self.separates(v) && self.part(u) == self.part(v);
        neighbours.iter().find(crosses).filter(|_| !self.separates(u)).map_or(Ok(()), |&v| {
            let [from, to] = [u, v].map(|end| crate::output::terminal::name(self.names, end));
            Err(format!("the edge {from} {to} joins side {} to side {}", side(u), side(v)))
        })
    }

    pub(crate) fn check_balance(&self, balance: Fraction) -> Result<(), String> {
        self.each_part(|members| {
            let sums = self.label_weights(members.iter().copied());
            let total = sums.iter().sum();
            [0, 1, 3].into_iter().find(|&side| !balance.allows(sums[side], total)).map_or(Ok(()), |side| {
                let [weight, total] = [sums[side], total].map(|sum| self.weights.unscale(sum));
                Err(format!("side {side} weighs {weight} of {total}, which is more than {balance}"))
            })
        })
    }

    /// The edges that lie within parts, if they are a spanning forest of every part.
    pub(crate) fn spanning_forest(
        &self,
        graph: &Graph,
        mut edges: Vec<[Vertex; 2]>,
    ) -> Result<Vec<[Vertex; 2]>, Error> {
        let within = |&[u, v]: &[Vertex; 2]| self.part(u) == self.part(v);
        edges.iter_mut().for_each(|edge| edge.sort_unstable());
        edges.retain(within);
        edges.sort_unstable();
        edges.dedup();
        let mut forest = Forest::new(self.sides.len());
        for &[u, v] in &edges {
            graph.dart_between(u, v).ok_or(Error::TreeEdgeMissing(u, v))?;
            forest.join(u, v).then_some(()).ok_or(Error::TreeHasCycle(u, v))?;
        }
        let apart = graph.edges().filter(within).find(|&[u, v]| forest.join(u, v));
        apart.map_or(Ok(edges), |[u, v]| Err(Error::TreeNotSpanning(u, v)))
    }

    /// The separator is one piece of the forest, with at most `ends` ends.
    pub(crate) fn check_shape(&self, forest: &[[Vertex; 2]], ends: usize) -> Result<(), String> {
        let mut degree = vec![0usize; self.sides.len()];
        let inside = forest.iter().filter(|edge| edge.iter().all(|&v| self.separates(v)));
        inside.flatten().for_each(|v| degree[v.index()] += 1);
        self.each_part(|members| {
            let degrees = || members.iter().filter(|&&v| self.separates(v)).map(|v| degree[v.index()]);
            let pieces = degrees().count() - degrees().sum::<usize>() / 2;
            match degrees().filter(|&degree| degree == 1).count() {
                _ if pieces > 1 => Err(format!("the separator lies in {pieces} pieces of the tree")),
                leaves if leaves > ends => {
                    Err(format!("the separator has {leaves} ends in the tree, not {ends}"))
                }
                _ => Ok(()),
            }
        })
    }
}
