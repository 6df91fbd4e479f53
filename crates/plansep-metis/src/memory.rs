//! Finding a shortage of memory beforehand. Once plansep is at work, a failed allocation aborts the process.

use crate::problem::Lists;
use crate::status::Failure;

/// Together, about the peak of an order on a planar mesh. An estimate, and no bound.
const BYTES_PER_VERTEX: usize = 128;
const BYTES_PER_ENTRY: usize = 32;

/// Asks for the memory that the work should need, and returns it untouched.
pub(crate) fn check_room(graph: &Lists) -> Result<(), Failure> {
    let for_vertices = graph.count().saturating_mul(BYTES_PER_VERTEX);
    let for_entries = graph.entries.len().saturating_mul(BYTES_PER_ENTRY);
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(for_vertices.saturating_add(for_entries))?;
    // The compiler may drop an allocation that nothing uses.
    std::hint::black_box(room);
    Ok(())
}

/// `vec![value; length]`, but a shortage is an error.
pub(crate) fn filled<T: Clone>(value: T, length: usize) -> Result<Vec<T>, Failure> {
    let mut values = Vec::new();
    values.try_reserve_exact(length)?;
    values.resize(length, value);
    Ok(values)
}
