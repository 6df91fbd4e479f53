//! A separator in the user's names and units.

use plansep::{Separator, Vertex};
use plansep_io::{ExactWeights, Names};
use serde_json::{Value, json};

use crate::output::json;
use crate::output::report::Report;
use crate::output::terminal;

/// The separator of the whole graph, or of a part with its own numbering.
pub(super) struct Piece<'a> {
    pub(super) separator: &'a Separator,
    pub(super) members: Option<&'a [Vertex]>,
}

impl Piece<'_> {
    /// The graph's vertex for the piece's.
    pub(super) fn global(&self, v: Vertex) -> Vertex {
        self.members.map_or(v, |members| members[v.index()])
    }

    /// The weight of the separator's own vertices.
    pub(super) fn weight(&self) -> u64 {
        self.separator.total_weight - self.separator.side_weights.iter().sum::<u64>()
    }

    /// The edges of the tree, parent first.
    pub(super) fn tree_edges(&self) -> impl Iterator<Item = [Vertex; 2]> {
        let parents = self.separator.tree.iter().flat_map(|tree| tree.parent.iter().zip(0..));
        let edges = parents.map(|(&parent, v)| [parent, Vertex::new(v)]).filter(|[parent, v]| parent != v);
        edges.map(|edge| edge.map(|v| self.global(v)))
    }

    pub(super) fn add_fields(
        &self,
        report: &mut Report,
        method: &str,
        names: &Names,
        weights: &ExactWeights,
    ) {
        let separator = self.separator;
        let name = |v: Vertex| json::name(names, self.global(v));
        let list = |vertices: &[Vertex]| vertices.iter().copied().map(name).collect::<Value>();
        report
            .set("method", method)
            .set("total_weight", json::exact(weights.unscale(separator.total_weight)));
        report.set("separator", list(&separator.vertices));
        report.set("separator_weight", json::exact(weights.unscale(self.weight())));
        report.set(
            "side_weights",
            separator.side_weights.iter().map(|&sum| json::exact(weights.unscale(sum))).collect::<Value>(),
        );
        if matches!(method, "path" | "paper" | "sampled") {
            let edge = separator
                .closing_edge
                .map(|edge| json!({"ends": list(&edge.ends), "virtual": edge.is_virtual, "after": list(&edge.after)}));
            report.set("closing_edge", edge);
        }
        if let Some(tree) = &separator.tree {
            report.set("tree", json!({"root": name(tree.root), "depth": tree.depth}));
        }
    }

    /// The size, the first few vertices and the sides.
    pub(super) fn summary(&self, names: &Names, weights: &ExactWeights) -> String {
        const SHOWN: usize = 12;
        let Separator { vertices, side_weights, total_weight, .. } = self.separator;
        let mut text = format!("separator of size {}", vertices.len());
        if plansep::unstable::has_values(&weights.scaled) {
            text += &format!(" and weight {}", weights.unscale(self.weight()));
        }
        for (index, &v) in vertices.iter().take(SHOWN).enumerate() {
            text +=
                &format!("{} {}", if index == 0 { ":" } else { "," }, terminal::name(names, self.global(v)));
        }
        let more = if vertices.len() > SHOWN { ", ..." } else { "" };
        let side = |&sum: &u64| {
            format!("{} ({:.1}%)", weights.unscale(sum), 100.0 * sum as f64 / (*total_weight).max(1) as f64)
        };
        let sides: Vec<_> = side_weights.iter().map(side).collect();
        format!("{text}{more}\nsides weigh {} of {}", sides.join(" and "), weights.unscale(*total_weight))
    }
}

/// The steps that any piece's route has, each once.
pub(super) fn steps_of(pieces: &[Piece]) -> Vec<&'static str> {
    let mut steps = Vec::new();
    for step in pieces.iter().flat_map(|piece| piece.separator.route.steps()) {
        if !steps.contains(&step) {
            steps.push(step);
        }
    }
    steps
}
