//! Inputs that no protocol is started on.

use plansep::{Method, TreeChoice, Vertex, Weights};
use plansep_network::{Engine, Error, Routing};

use crate::inputs::{from_edges, options};

fn refusal(edges: &[[u32; 2]], parts: Option<&[u64]>, options: &plansep::SeparateOptions) -> Error {
    let (embedding, weights) = (plansep::embed(&from_edges(4, edges)).unwrap(), Weights::unit(4));
    let mut engine = Engine::congest();
    match parts {
        None => engine.separate(&embedding, &weights, options, Routing::Auto).unwrap_err(),
        Some(parts) => {
            engine.separate_parts(&embedding, &weights, parts, options, Routing::Auto).unwrap_err()
        }
    }
}

const PATH: &[[u32; 2]] = &[[0, 1], [1, 2], [2, 3]];

#[test]
fn a_disconnected_network_or_part() {
    let options = options(Method::Path, None);
    for parts in [None, Some(&[0, 0, 1, 1][..])] {
        let error = refusal(&[[0, 1], [2, 3]], parts, &options);
        assert!(
            matches!(error, Error::Disconnected { components: 2, apart, .. } if apart == [0, 2].map(Vertex::new))
        );
    }
    let error = refusal(PATH, Some(&[1, 9, 4, 9]), &options);
    assert!(
        matches!(error, Error::PartDisconnected { part: 9, apart, .. } if apart == [1, 3].map(Vertex::new))
    );
}

#[test]
fn options_that_do_not_fit() {
    use plansep::Error::{NoSuchVertex, TreeNotSpanning, WrongLength};
    assert!(matches!(refusal(PATH, None, &options(Method::Small, None)), Error::LocalOnly(_)));
    assert!(matches!(refusal(PATH, None, &options(Method::Path, Some(4))), Error::Input(NoSuchVertex(_))));
    let mut options = options(Method::Paper, None);
    assert!(matches!(refusal(PATH, Some(&[0]), &options), Error::Input(WrongLength { .. })));
    options.tree = TreeChoice::Edges(Vec::new());
    assert!(matches!(refusal(PATH, None, &options), Error::Input(TreeNotSpanning(..))));
}

#[test]
fn a_failing_trace_ends_the_run_with_its_cause() {
    let embedding = plansep::embed(&from_edges(4, PATH)).unwrap();
    let full = |_| Err(std::io::ErrorKind::StorageFull.into());
    let mut engine = Engine::congest().with_trace(full);
    let outcome = engine.separate(&embedding, &Weights::unit(4), &options(Method::Path, None), Routing::Auto);
    assert!(matches!(outcome, Err(Error::Trace(cause)) if cause.kind() == std::io::ErrorKind::StorageFull));
}
