//! A raised flag stops every algorithm on the threads that carry it, and no other.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use plansep::generate::Family;
use plansep::paths::{self, Digraph};
use plansep::unstable::{Cancelled, Flag};
use plansep::{Fill, OrderOptions, Vertex, Weights, flows};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::inputs::{METHODS, Random, edges, member, method};

const VERTICES: usize = 400;

fn pool_under(flag: &Arc<Flag>) -> ThreadPool {
    let flag = flag.clone();
    ThreadPoolBuilder::new().num_threads(2).start_handler(move |_| flag.carry()).build().unwrap()
}

#[test]
fn only_the_threads_of_a_raised_flag_stop() {
    let graph = Random::new(1).scrambled(VERTICES, &edges(&member(Family::Delaunay, VERTICES)));
    let embedding = plansep::embed(&graph).unwrap();
    let order = plansep::order(&graph, &OrderOptions::default()).order;
    let (digraph, weights) = (Digraph::unit(embedding.graph().clone()), Weights::unit(VERTICES));
    let [source, sink] = [0, 1].map(Vertex::new);
    let k33: Vec<_> = (0..3).flat_map(|u| (3..6).map(move |v| [u, v].map(Vertex::new))).collect();
    let (k33, _) = plansep::Graph::from_edges(6, &k33).unwrap();

    let (raised, lowered) = (Arc::new(Flag::default()), Arc::new(Flag::default()));
    let (stopped, running) = (pool_under(&raised), pool_under(&lowered));
    raised.raise();
    let check = |name: &str, succeeds: &(dyn Fn() -> bool + Sync)| {
        let outcome = catch_unwind(AssertUnwindSafe(|| stopped.install(succeeds)));
        assert!(outcome.is_err_and(|cause| cause.is::<Cancelled>()), "{name} went on");
        assert!(running.install(succeeds) && succeeds(), "{name} failed");
    };
    check("embed", &|| plansep::embed(&graph).is_ok());
    check("witness", &|| plansep::kuratowski(&k33).is_some());
    for options in METHODS.map(method) {
        let name = format!("{:?}", options.method);
        check(&name, &|| plansep::separate(&embedding, &weights, &options).is_ok());
    }
    check("order", &|| plansep::order(&graph, &OrderOptions::default()).is_planar);
    check("fill", &|| Fill::of(&graph, &order).is_ok());
    check("dfs", &|| paths::dfs(&graph, source).is_ok());
    check("decompose", &|| paths::decompose(&embedding).depth > 0);
    check("labels", &|| paths::distance_labels(&digraph).is_ok());
    check("sssp", &|| paths::sssp(&digraph, source).is_ok());
    check("girth", &|| paths::girth(&digraph).is_ok());
    check("diameter", &|| paths::diameter(&digraph).is_ok());
    check("maximum flow", &|| flows::maximum_flow(&digraph, source, sink).is_ok());
    check("minimum cut", &|| flows::minimum_cut(&digraph).is_ok());
}
