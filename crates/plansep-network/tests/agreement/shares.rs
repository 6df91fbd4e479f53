//! The check of a graph that no process holds, against the check of the whole graph.

use std::net::TcpListener;

use plansep::generate::Family;
use plansep::{Graph, Method, Repairs, Vertex, Weights};
use plansep_network::{Cluster, Engine, Error, JoinOptions, Routing, Share, ShareBuilder};

use crate::inputs::{Random, embedded, options};

type Lists = Vec<Vec<Vertex>>;

fn on_three_members(work: impl Fn(&mut Cluster) + Sync) {
    let listeners = [(); 3].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    let hosts = listeners.each_ref().map(|listener| listener.local_addr().unwrap().to_string());
    let (hosts, work, key) = (&hosts, &work, &JoinOptions::new("a secret"));
    std::thread::scope(|scope| {
        for (index, listener) in listeners.into_iter().enumerate() {
            scope.spawn(move || work(&mut Cluster::join_on(listener, hosts, index, key).unwrap()));
        }
    });
}

fn lists_of(graph: &Graph) -> Lists {
    graph.vertices().map(|v| graph.neighbours(v).to_vec()).collect()
}

fn share_of(lists: &Lists, cluster: &mut Cluster) -> Result<Share, Error> {
    let mut builder = ShareBuilder::new(cluster, lists.len())?;
    lists.iter().for_each(|list| builder.push(list));
    builder.finish(cluster)
}

fn is_connected_embedding(lists: &Lists) -> bool {
    let ends = lists.iter().scan(0, |end, list| {
        *end += list.len() as u32;
        Some(*end)
    });
    let (graph, repairs) =
        Graph::from_adjacency([0].into_iter().chain(ends).collect(), lists.concat()).unwrap();
    repairs == Repairs::default() && graph.components().count == 1 && plansep::is_embedded(&graph)
}

/// Harms the lists in one of the ways that the check must notice; some of them may leave an embedding.
fn harm(lists: &mut Lists, random: &mut Random) {
    let (n, v) = (lists.len(), random.below(lists.len()));
    let (at, other) = (random.below(lists[v].len()), Vertex::new(random.below(n) as u32));
    match random.below(7) {
        0 => lists[v].swap(0, at),
        1 => _ = lists[v].remove(at),
        2 => lists[v].insert(at, other),
        3 => {
            lists[v].insert(at, other);
            lists[other.index()].push(Vertex::new(v as u32));
        }
        4 => {
            let u = lists[v].remove(at);
            lists[u.index()].retain(|w| w.index() != v);
        }
        // A K4 on the torus beside the plane graph keeps vertices - edges + faces at 2.
        5 => lists
            .extend((0..4).map(|u| (0..4).filter(|&w| w != u).map(|w| Vertex::new(n as u32 + w)).collect())),
        _ => {}
    }
}

#[test]
fn shares_are_accepted_exactly_if_they_make_a_connected_embedding() {
    on_three_members(|cluster| {
        let (mut random, mut accepted) = (Random::new(8), 0);
        for case in 0..200 {
            let family = Family::ALL[case % Family::ALL.len()];
            let mut lists = lists_of(embedded(family, 8 + random.below(80)).graph());
            harm(&mut lists, &mut random);
            let run_length = 1 + random.below(20);
            cluster.set_placement(&(0..lists.len()).map(|v| (v / run_length) as u64).collect::<Vec<_>>());
            let share = share_of(&lists, cluster);
            assert!(matches!(share, Ok(_) | Err(Error::NotEmbedded(_))));
            assert_eq!(share.is_ok(), is_connected_embedding(&lists), "case {case}");
            accepted += usize::from(share.is_ok());
        }
        assert!((40..160).contains(&accepted), "{accepted}");
    });
}

#[test]
fn a_share_runs_only_where_it_was_made() {
    let embedding = embedded(Family::ALL[0], 100);
    let (weights, options) = (Weights::unit(embedding.graph().vertex_count()), options(Method::Path, None));
    let expected = Engine::congest().separate(&embedding, &weights, &options, Routing::Auto).unwrap();
    on_three_members(|cluster| {
        let share = share_of(&lists_of(embedding.graph()), cluster).unwrap();
        match (cluster.index(), Engine::timely(cluster).separate(&share, &weights, &options, Routing::Auto)) {
            (0, Ok(found)) => {
                assert_eq!((&found.answer, &found.report), (&expected.answer, &expected.report))
            }
            (index, other) => assert!(index > 0 && matches!(other, Err(Error::Elsewhere))),
        }
        assert!(matches!(Engine::congest().scc(&share), Err(Error::OtherCluster)));
        assert!(matches!(Engine::timely(&mut Cluster::alone()).scc(&share), Err(Error::OtherCluster)));
    });
}
