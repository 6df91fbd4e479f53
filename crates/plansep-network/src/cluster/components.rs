//! The components of a graph whose edges are spread over a cluster, by random contraction.

use plansep_cluster::unstable::Collective;
use plansep_cluster::{Cluster, Error};

/// An edge between two names.
pub(crate) type Link = [u64; 2];

/// The finaliser of SplitMix64.
fn mixed(name: u64, salt: u64) -> u64 {
    let mixed = name.wrapping_add(salt.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let mixed = (mixed ^ mixed >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ mixed >> 31
}

/// Sends each link to the process that looks after its first name. They arrive sorted, without repeats.
fn route(links: impl Iterator<Item = Link>, cluster: &mut Cluster) -> Result<Vec<Link>, Error> {
    let mut batches = vec![Vec::new(); cluster.process_count()];
    links.for_each(|link| batches[mixed(link[0], 0) as usize % cluster.process_count()].push(link));
    let mut arrived = cluster.exchange("links", batches)?.concat();
    arrived.sort_unstable();
    arrived.dedup();
    Ok(arrived)
}

/// The names in all processes' `links`, less the components that they form.
///
/// In each step every name tosses a coin, and one with tails merges into a neighbour with heads. A quarter
/// of the linked names go on average, so there are O(log n) steps. The coins are a fixed hash.
pub(crate) fn count_merges(links: Vec<Link>, cluster: &mut Cluster) -> Result<u64, Error> {
    let both_ways = links.into_iter().filter(|[a, b]| a != b).flat_map(|[a, b]| [[a, b], [b, a]]);
    let (mut links, mut merges) = (route(both_ways, cluster)?, 0);
    for step in 1.. {
        if cluster.share("settled", links.is_empty())?.iter().all(|&is| is) {
            break;
        }
        let heads = |name: u64| mixed(name, step) & 1 == 1;
        let (mut renamed, mut reversed) = (Vec::new(), Vec::with_capacity(links.len()));
        for group in links.chunk_by(|a, b| a[0] == b[0]) {
            let name = group[0][0];
            let into = group.iter().map(|link| link[1]).find(|&other| !heads(name) && heads(other));
            renamed.extend(into.map(|into| (name, into)));
            reversed.extend(group.iter().map(|link| [link[1], into.unwrap_or(name)]));
        }
        merges += renamed.len() as u64;
        let new = |name| renamed.binary_search_by_key(&name, |old| old.0).map_or(name, |at| renamed[at].1);
        let reversed = route(reversed.into_iter(), cluster)?;
        links = route(reversed.into_iter().map(|[a, b]| [new(a), b]).filter(|[a, b]| a != b), cluster)?;
    }
    Ok(cluster.share("merges", merges)?.iter().sum())
}
