//! Graphs so deep or so wide that a recursion over them would overflow a small stack.

use plansep::generate::Family;
use plansep::{Method, TreeChoice, embed};

use crate::check;
use crate::inputs::{METHODS, Random, edges, member, method};

const VERTICES: usize = 60_000;
/// Under five bytes a vertex.
const STACK_BYTES: usize = 256 * 1024;

#[test]
fn deep_and_wide_graphs_fit_a_small_stack() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).stack_size(STACK_BYTES).build().unwrap();
    pool.install(|| {
        for family in [Family::Path, Family::Star, Family::Fan, Family::Tube, Family::TwoHubs] {
            let graph = Random::new(1).scrambled(VERTICES, &edges(&member(family, VERTICES)));
            let embedding = embed(&graph).unwrap();
            check::embedding(&graph, &embedding);
            let mut deep = method(Method::Path);
            deep.tree = TreeChoice::Dfs;
            for options in METHODS.map(method).iter().chain([&deep]) {
                check::separator(&embedding, &vec![1; VERTICES], options);
            }
        }
    });
}
