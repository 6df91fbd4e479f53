//! Either answer of a planarity test comes with a proof, so checking it needs no second test.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use plansep::{Embedding, Error, Graph, Vertex};

use super::{Lists, component_count, lists, sorted};

/// Whether `graph` is planar, with the embedding or the witness checked.
pub fn planarity(graph: &Graph) -> bool {
    let planar = plansep::is_planar(graph);
    match (plansep::embed(graph), plansep::kuratowski(graph)) {
        (Ok(found), None) if planar => embedding(graph, &found),
        (Err(Error::NotPlanar), Some(edges)) if !planar => witness(graph, &edges),
        _ => panic!("is_planar, embed and kuratowski disagree on {:?}", lists(graph)),
    }
    planar
}

/// The embedding has the edges of `graph`, and its faces satisfy Euler's formula.
pub fn embedding(graph: &Graph, embedding: &Embedding) {
    let (given, rotation) = (lists(graph), lists(embedding.graph()));
    assert!(given.iter().map(sorted).eq(rotation.iter().map(sorted)), "the edges changed");

    let mut next = HashMap::new();
    for (v, around) in rotation.iter().enumerate() {
        for (i, &u) in around.iter().enumerate() {
            next.insert((u, v), (v, around[(i + 1) % around.len()]));
        }
    }
    let (edges, mut boundaries) = (next.len() / 2, 0);
    for mut dart in next.keys().copied().collect::<Vec<_>>() {
        boundaries += usize::from(next.contains_key(&dart));
        while let Some(following) = next.remove(&dart) {
            dart = following;
        }
    }
    let (pieces, isolated) = (component_count(&given), given.iter().filter(|list| list.is_empty()).count());
    assert_eq!(given.len() + boundaries + isolated, edges + 2 * pieces, "edges cross in {rotation:?}");
    assert_eq!((embedding.component_count(), embedding.faces().count()), (pieces, boundaries));
    assert_eq!(embedding.face_count(), boundaries + isolated + 1 - pieces);
}

/// The edges belong to `graph`, and are exactly a subdivision of K5 or K3,3.
fn witness(graph: &Graph, edges: &[[Vertex; 2]]) {
    let mut around: Lists = vec![Vec::new(); graph.vertex_count()];
    for &[u, v] in edges {
        assert!(graph.neighbours(u).contains(&v), "the witness invents an edge");
        around[u].push(v.index());
        around[v].push(u.index());
    }
    assert!(around.iter().all(|list| list.len() != 1), "the witness has a loose end");

    // Each branch vertex, with the branch vertices at the far ends of its paths.
    let (mut core, mut walked) = (BTreeMap::new(), 0);
    for branch in (0..around.len()).filter(|&v| around[v].len() > 2) {
        let far_end = |&first: &usize| {
            let (mut from, mut at) = (branch, first);
            walked += 1;
            while let [a, b] = around[at][..] {
                (from, at) = (at, if a == from { b } else { a });
                walked += 1;
            }
            at
        };
        core.insert(branch, sorted(around[branch].iter().map(far_end)));
    }
    assert_eq!(walked, 2 * edges.len(), "the witness has a stray cycle");

    let all_but = |these: &[usize]| core.keys().copied().filter(|v| !these.contains(v)).collect::<Vec<_>>();
    let is_k5 = core.len() == 5 && core.iter().all(|(&v, ends)| *ends == all_but(&[v]));
    let halves: BTreeSet<_> = core.values().collect();
    let is_k33 = core.len() == 6
        && halves.len() == 2
        && core
            .iter()
            .all(|(v, ends)| ends.len() == 3 && !ends.contains(v) && halves.contains(&all_but(ends)));
    assert!(is_k5 || is_k33, "the witness contracts to {core:?}");
}
