//! Reads a closed walk off the vertices, each of which holds only its own successors.

use plansep::Vertex;
use plansep::paths::Digraph;
use plansep_protocols::paths::Trail;

use crate::Error;

/// The walk's vertices in order, the first not repeated. `trails` are by vertex.
pub(crate) fn walk(trails: &[Trail]) -> Result<Vec<Vertex>, Error> {
    let mut walk = Vec::new();
    for (index, leg) in trails.first().into_iter().flatten().enumerate() {
        let (start, mut at) = (walk.len(), leg.from);
        walk.push(Vertex::new(at));
        while at != leg.to {
            let next = trails.get(at as usize).and_then(|trail| trail.get(index)?.next);
            at = next
                .filter(|_| walk.len() - start < trails.len())
                .ok_or(Error::Inconsistent("the successors do not lead along the cycle"))?;
            walk.push(Vertex::new(at));
        }
        if leg.reversed {
            walk[start..].reverse();
        }
    }
    walk.dedup();
    if walk.first() == walk.last() {
        walk.pop();
    }
    Ok(walk)
}

/// A simple cycle of negative length within a closed walk of negative length. Cutting out a cycle that is
/// not negative leaves the rest negative, so one is found.
pub(crate) fn negative_cycle(digraph: &Digraph, walk: &[Vertex]) -> Result<Vec<Vertex>, Error> {
    let graph = digraph.graph();
    // A simple path, with the length up to each vertex.
    let mut path: Vec<(Vertex, i64)> = Vec::new();
    let mut position = vec![None; graph.vertex_count()];
    for &v in walk.iter().chain(walk.first()) {
        let step = |&(u, before): &(Vertex, i64)| Some(before + digraph.length(graph.dart_between(u, v)?)?);
        let length = path.last().map_or(Some(0), step).ok_or(Error::Inconsistent("a cycle lacks an arc"))?;
        let Some(first) = position[v] else {
            position[v] = Some(path.len());
            path.push((v, length));
            continue;
        };
        if length < path[first].1 {
            return Ok(path[first..].iter().map(|&(u, _)| u).collect());
        }
        path.drain(first + 1..).for_each(|(u, _)| position[u] = None);
    }
    Err(Error::Inconsistent("the cycle is not negative"))
}
