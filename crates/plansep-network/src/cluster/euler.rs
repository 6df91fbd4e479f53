//! Checks that the shares of a cluster make a planar embedding: the graph is simple and connected, and
//! vertices − edges + faces = 2.
//!
//! Each process walks the faces and the components within its share. What crosses between shares is left
//! as links, which [`count_merges`] joins up. This prepares the input, so it is outside the counted rounds.

use plansep::Vertex;
use plansep_cluster::Cluster;
use plansep_cluster::unstable::Collective;

use super::components::{Link, count_merges};
use crate::{Error, Share};

/// In place of a dart's successor on its face: it leads to another process, or it has been walked.
const LEAVES: u32 = u32::MAX;
const WALKED: u32 = u32::MAX - 1;

fn key(tail: Vertex, head: Vertex) -> u64 {
    u64::from(tail.number()) << 32 | u64::from(head.number())
}

pub(crate) fn check(share: &Share, cluster: &mut Cluster) -> Result<(), Error> {
    let own: Vec<Vertex> = share.placement.vertices_of(share.process).map(Vertex::new).collect();
    let (successors, crossings_match) = (successors(share, &own), crossings_match(share, &own, cluster)?);
    let all_simple = cluster.share("simple", successors.is_some() && crossings_match)?.iter().all(|&is| is);
    let Some(successors) = successors.filter(|_| all_simple) else {
        return Err(Error::NotEmbedded("an edge is a loop, repeated, or listed at one end only"));
    };
    let mut count = |(pieces, links): (u64, Vec<Link>)| -> Result<u64, Error> {
        let merges = count_merges(links, cluster)?;
        Ok(cluster.share("pieces", pieces)?.iter().sum::<u64>() - merges)
    };
    if count(pieces_of_graph(share, &own))? != 1 {
        return Err(Error::NotEmbedded("the graph is not connected"));
    }
    let faces = count(pieces_of_faces(share, &own, successors))?.max(1) as usize;
    match share.placement.vertex_count() + faces == share.dart_count / 2 + 2 {
        true => Ok(()),
        false => Err(Error::NotEmbedded("the neighbours are not in clockwise order")),
    }
}

fn next_round(share: &Share, slot: usize, dart: usize) -> usize {
    let darts = share.darts(slot);
    if dart + 1 == darts.end { darts.start } else { dart + 1 }
}

/// Each dart's successor on its face, if the share is simple and lists its inner edges at both ends.
fn successors(share: &Share, own: &[Vertex]) -> Option<Vec<u32>> {
    let head = |&dart: &u32| share.heads[dart as usize];
    let mut sorted: Vec<u32> = (0..share.heads.len() as u32).collect();
    for (slot, &v) in own.iter().enumerate() {
        let darts = &mut sorted[share.darts(slot)];
        darts.sort_unstable_by_key(head);
        if darts.iter().any(|dart| head(dart) == v) || !darts.is_sorted_by(|a, b| head(a) < head(b)) {
            return None;
        }
    }
    let mut successors = Vec::with_capacity(sorted.len());
    for (slot, v) in own.iter().enumerate() {
        for &u in &share.heads[share.darts(slot)] {
            successors.push(match share.slot(u) {
                None => LEAVES,
                Some(there) => {
                    let darts = &sorted[share.darts(there)];
                    let twin = darts[darts.binary_search_by_key(v, head).ok()?];
                    next_round(share, there, twin as usize) as u32
                }
            });
        }
    }
    Some(successors)
}

/// The darts that leave the share: each one's slot, number, tail and head.
fn crossings(share: &Share, own: &[Vertex]) -> impl Iterator<Item = (usize, usize, Vertex, Vertex)> {
    let darts =
        own.iter().enumerate().flat_map(|(slot, &v)| share.darts(slot).map(move |dart| (slot, dart, v)));
    darts
        .map(|(slot, dart, v)| (slot, dart, v, share.heads[dart]))
        .filter(|dart| share.slot(dart.3).is_none())
}

/// Whether the others list exactly the edges to this share that it lists to them.
fn crossings_match(share: &Share, own: &[Vertex], cluster: &mut Cluster) -> Result<bool, Error> {
    let (mut sent, mut expected) = (vec![Vec::new(); cluster.process_count()], Vec::new());
    for (_, _, tail, head) in crossings(share, own) {
        sent[share.placement.home(head.number()).shard as usize].push(key(tail, head));
        expected.push(key(head, tail));
    }
    let mut received = cluster.exchange("crossings", sent)?.concat();
    received.sort_unstable();
    expected.sort_unstable();
    Ok(received == expected)
}

/// A piece is a face within the share, or a stretch from the dart by which a face enters, which names it,
/// to the dart by which it leaves.
fn pieces_of_faces(share: &Share, own: &[Vertex], mut successors: Vec<u32>) -> (u64, Vec<Link>) {
    let walk = |successors: &mut [u32], mut dart: usize| loop {
        match std::mem::replace(&mut successors[dart], WALKED) {
            LEAVES | WALKED => return dart,
            next => dart = next as usize,
        }
    };
    let tail = |dart: usize| own[share.offsets.partition_point(|&first| first as usize <= dart) - 1];
    let links: Vec<Link> = crossings(share, own)
        .map(|(slot, dart, inner, outer)| {
            let exit = walk(&mut successors, next_round(share, slot, dart));
            [key(outer, inner), key(tail(exit), share.heads[exit])]
        })
        .collect();
    let mut closed = 0;
    for start in 0..successors.len() {
        closed += u64::from(successors[start] != WALKED);
        walk(&mut successors, start);
    }
    (closed + links.len() as u64, links)
}

/// A piece is a component of the share, named by its first vertex, or another vertex on its border.
fn pieces_of_graph(share: &Share, own: &[Vertex]) -> (u64, Vec<Link>) {
    let (mut seen, mut stack, mut pieces, mut links) = (vec![false; own.len()], Vec::new(), 0, Vec::new());
    for first in 0..own.len() {
        if std::mem::replace(&mut seen[first], true) {
            continue;
        }
        let link = |v: Vertex| [own[first], v].map(|end| u64::from(end.number()));
        pieces += 1;
        stack.push(first);
        while let Some(slot) = stack.pop() {
            let before = links.len();
            for &u in &share.heads[share.darts(slot)] {
                match share.slot(u) {
                    None => links.push(link(u)),
                    Some(next) => stack.extend((!std::mem::replace(&mut seen[next], true)).then_some(next)),
                }
            }
            if links.len() > before && slot != first {
                pieces += 1;
                links.push(link(own[slot]));
            }
        }
    }
    (pieces, links)
}
