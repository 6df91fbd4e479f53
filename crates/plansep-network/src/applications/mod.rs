//! A file for each application. It has the method of [`Engine`](crate::Engine), which hands each vertex its own
//! arcs or edges and no others, and the [`Task`](crate::baseline::Task) by which the baselines solve the same problem.

mod decompose;
mod dfs;
mod diameter;
mod embed;
mod girth;
mod labels;
mod maximum_flow;
mod minimum_cut;
mod reach;
mod routes;
mod scc;
mod sssp;

use crate::Error;

/// Fails with `complaint` unless all vertices hold the same.
fn check_equal<T: PartialEq>(
    held: impl IntoIterator<Item = T>,
    complaint: &'static str,
) -> Result<(), Error> {
    let mut held = held.into_iter();
    let first = held.next();
    if held.all(|own| Some(own) == first) { Ok(()) } else { Err(Error::Inconsistent(complaint)) }
}
