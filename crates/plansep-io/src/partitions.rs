//! A partition in the user's terms: the costs of cutting that go in, and the notes that come out.

use plansep::{Adjacency, Graph, Partition, Prefer, Vertex, Weights};

use crate::Decimal;

/// Follows the two ends of the edge that [`weights_by_dart`] refuses.
pub const NEGATIVE_EDGE_WEIGHT: &str = "has a negative weight, but cutting an edge must cost 0 or more";

/// The `weights` of the records with these `ends`, as [`plansep::PartitionOptions`] takes them. Records between the same
/// two vertices add up, whichever way they point, and loops do not count.
///
/// Fails with the ends of a record of negative weight.
pub fn weights_by_dart(
    graph: &Graph,
    ends: &[[Vertex; 2]],
    weights: &[i64],
) -> Result<Vec<u64>, [Vertex; 2]> {
    let mut by_dart = vec![0u64; graph.dart_count()];
    for (&[u, v], &weight) in ends.iter().zip(weights) {
        plansep::unstable::checkpoint();
        let Some(dart) = graph.dart_between(u, v) else { continue };
        let weight = u64::try_from(weight).map_err(|_| [u, v])?;
        by_dart[dart] += weight;
        by_dart[graph.twin(dart)] += weight;
    }
    Ok(by_dart)
}

/// What gave way in `found`, and by how much. The `weights` are the user's times `10^places`.
pub fn partition_notes(
    graph: &Adjacency,
    found: &Partition,
    weights: &Weights,
    places: u32,
    prefer: Prefer,
) -> Vec<String> {
    balance_note(found, weights, places, prefer).into_iter().chain(pieces_note(graph, found)).collect()
}

fn balance_note(found: &Partition, weights: &Weights, places: u32, prefer: Prefer) -> Option<String> {
    let unscaled = |units| Decimal { units, places };
    let excess = |&part: &usize| found.part_weights[part].saturating_sub(found.limits[part]);
    let worst = (0..found.limits.len()).max_by_key(excess).filter(|part| excess(part) > 0)?;
    let heaviest = (0..weights.count() as u32).map(|v| weights.of(Vertex::new(v))).max()?;
    let cause = if found.limits.iter().all(|&limit| heaviest > limit) {
        format!("the weights allow no balance, as one vertex weighs {}", unscaled(heaviest))
    } else if prefer == Prefer::Connected {
        "the balance gave way, as no connected parts were found that keep it".to_owned()
    } else {
        "no balance was found for these weights".to_owned()
    };
    let (weight, limit) = (unscaled(found.part_weights[worst]), unscaled(found.limits[worst]));
    let percent = 100.0 * found.imbalance;
    Some(format!(
        "{cause}: part {worst} weighs {weight} and its limit is {limit}; the imbalance is {percent:.2}%"
    ))
}

fn pieces_note(graph: &Adjacency, found: &Partition) -> Option<String> {
    let (split, parts) = (found.disconnected_parts, found.part_weights.len());
    if split == 0 {
        return None;
    }
    let (component_of, components) = pieces(graph, |_, _| true);
    let (_, pieces) = pieces(graph, |u, v| found.part[u] == found.part[v]);
    // A part needs one piece in each component that it reaches into.
    let mut needed: Vec<_> = found.part.iter().zip(component_of).collect();
    needed.sort_unstable();
    needed.dedup();
    let cause = if pieces > needed.len() {
        "connected parts gave way to the balance".to_owned()
    } else {
        format!("the graph has {components} components, and some share a part")
    };
    let verb = if split == 1 { "is" } else { "are" };
    Some(format!(
        "{cause}: {split} of the {parts} parts {verb} not connected, and there are {pieces} pieces in all"
    ))
}

/// Each vertex's component under the edges that `join`, and how many there are.
fn pieces(graph: &Adjacency, joins: impl Fn(Vertex, Vertex) -> bool) -> (Vec<Option<u32>>, usize) {
    let (mut piece_of, mut count) = (vec![None; graph.vertex_count()], 0);
    let mut stack = Vec::new();
    for root in (0..graph.vertex_count() as u32).map(Vertex::new) {
        if piece_of[root].is_some() {
            continue;
        }
        piece_of[root] = Some(count);
        stack.push(root);
        while let Some(u) = stack.pop() {
            plansep::unstable::checkpoint();
            for &v in graph.neighbours(u) {
                if piece_of[v].is_none() && joins(u, v) {
                    piece_of[v] = Some(count);
                    stack.push(v);
                }
            }
        }
        count += 1;
    }
    (piece_of, count as usize)
}
