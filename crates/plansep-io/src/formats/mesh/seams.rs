//! Exporters repeat a point where textures, normals or pieces meet, which cuts the mesh apart.

use foldhash::HashMap;
use plansep::Graph;

use super::Point;

/// A note, if joining equal points would leave fewer components.
pub(super) fn note(graph: &Graph, points: &[Point]) -> Option<String> {
    let components = graph.components();
    if components.count < 2 {
        return None;
    }
    let mut first_component = HashMap::default();
    let mut repeated = 0usize;
    for (point, &component) in points.iter().zip(&components.of) {
        // Adding zero turns -0 into 0.
        let place = point.map(|value| (value + 0.0).to_bits());
        repeated += usize::from(*first_component.entry(place).or_insert(component) != component);
    }
    let pieces = components.count;
    (repeated > 0).then(|| {
        format!(
            "the mesh falls into {pieces} pieces at seams, where equal points are listed apart \
            ({repeated} repeats); to join them, merge duplicate vertices in the mesh's program, or save it as STL"
        )
    })
}
