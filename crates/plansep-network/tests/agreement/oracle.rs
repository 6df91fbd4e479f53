//! Slow, plain answers on a matrix of lengths, and the definitions of the structures.

use std::collections::{BTreeMap, BTreeSet};

use plansep::paths::{Decomposition, DfsTree};
use plansep::{Graph, Vertex};

#[derive(Clone, Debug)]
pub struct Matrix(pub Vec<Vec<Option<i64>>>);

impl Matrix {
    /// By Floyd and Warshall; `None` if a cycle is negative.
    pub fn distances(&self) -> Option<Vec<Vec<Option<i64>>>> {
        let (mut d, n) = (self.0.clone(), self.0.len());
        (0..n).for_each(|v| d[v][v] = Some(d[v][v].unwrap_or(0).min(0)));
        for k in 0..n {
            if d[k][k] < Some(0) {
                return None;
            }
            for (u, v) in (0..n).flat_map(|u| (0..n).map(move |v| (u, v))) {
                let through = d[u][k].zip(d[k][v]).map(|(a, b)| a + b);
                d[u][v] = d[u][v].into_iter().chain(through).min();
            }
        }
        Some(d)
    }

    pub fn reaches(&self) -> Vec<Vec<bool>> {
        let free = Self(self.0.iter().map(|row| row.iter().map(|arc| arc.map(|_| 0)).collect()).collect());
        free.distances().unwrap().iter().map(|row| row.iter().map(Option::is_some).collect()).collect()
    }

    /// Closes each arc by Bellman and Ford; an undirected edge may not be its own way back.
    pub fn girth(&self, directed: bool) -> Option<i64> {
        let n = self.0.len();
        let pairs = (0..n).flat_map(|u| (0..n).map(move |v| (u, v))).filter(|(u, v)| u != v);
        let arcs: Vec<_> = pairs.filter_map(|(u, v)| Some((u, v, self.0[u][v]?))).collect();
        let closed = |&(u, v, length): &(usize, usize, i64)| {
            let (mut d, mut changed) = (vec![i64::MAX; n], true);
            d[v] = length;
            while std::mem::take(&mut changed) {
                for &(a, b, step) in arcs.iter().filter(|arc| directed || (arc.0, arc.1) != (v, u)) {
                    if d[a] != i64::MAX && d[a] + step < d[b] {
                        (d[b], changed) = (d[a] + step, true);
                    }
                }
            }
            (d[u] != i64::MAX).then_some(d[u])
        };
        arcs.iter().filter_map(closed).min()
    }

    /// The length of what must be a simple cycle.
    pub fn cycle(&self, cycle: &[Vertex]) -> i64 {
        assert_eq!(cycle.iter().collect::<BTreeSet<_>>().len(), cycle.len(), "{cycle:?} repeats a vertex");
        let next = cycle.iter().cycle().skip(1);
        cycle.iter().zip(next).map(|(&u, &v)| self.0[u][v].expect("the cycle follows arcs")).sum()
    }
}

/// `v` and all above it, which must end.
pub fn ancestors(v: Vertex, n: usize, parent: impl Fn(Vertex) -> Option<Vertex>) -> Vec<Vertex> {
    let line: Vec<_> = std::iter::successors(Some(v), |&u| parent(u)).take(n + 1).collect();
    assert!(line.len() <= n, "the parents run in a circle");
    line
}

pub fn check_dfs(graph: &Graph, root: Vertex, tree: &DfsTree) {
    let parent = |v: Vertex| Some(tree.parent[v]).filter(|&u| u != v);
    let lines: Vec<_> = graph.vertices().map(|v| ancestors(v, graph.vertex_count(), parent)).collect();
    assert!(lines.iter().all(|line| line.last() == Some(&root)));
    assert!(graph.vertices().all(|v| parent(v).is_none_or(|u| graph.neighbours(v).contains(&u))));
    assert!(graph.edges().all(|[u, v]| lines[u].contains(&v) || lines[v].contains(&u)));
    assert_eq!(Some(tree.depth + 1), lines.iter().map(Vec::len).max());
}

pub fn check_decomposition(graph: &Graph, decomposition: &Decomposition) {
    let set =
        |edges: &[[Vertex; 2]]| edges.iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect::<BTreeSet<_>>();
    let (bags, mut levels, mut uses) = (&decomposition.bags, Vec::new(), BTreeMap::new());
    assert_eq!(bags.iter().filter(|bag| bag.parent.is_none()).count(), 1);
    assert_eq!(set(&bags[0].edges), set(&graph.edges().collect::<Vec<_>>()));
    for (id, bag) in bags.iter().enumerate() {
        levels.push(bag.parent.map_or(0, |parent| levels[parent] + 1));
        bag.edges.iter().for_each(|&[u, v]| *uses.entry((levels[id], u.min(v), u.max(v))).or_insert(0) += 1);
        let children: Vec<_> = bags.iter().filter(|child| child.parent == Some(id)).collect();
        if !children.is_empty() {
            assert_eq!(
                children.iter().flat_map(|child| set(&child.edges)).collect::<BTreeSet<_>>(),
                set(&bag.edges)
            );
        }
        for v in graph.vertices().filter(|v| !bag.separator.contains(v)) {
            assert!(children.iter().filter(|child| child.edges.as_flattened().contains(&v)).count() <= 1);
        }
    }
    assert!(uses.values().all(|&count| count <= 2), "an edge is in three bags of a level");
    assert_eq!(levels.into_iter().max(), Some(decomposition.depth));
    assert!(decomposition.depth as f64 <= 3.0 * (graph.vertex_count() as f64).log2());
}
