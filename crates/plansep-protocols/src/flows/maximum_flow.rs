//! A maximum flow in one sweep up and one down.
//!
//! Send a value λ along the backbone from the source to the sink, regardless of capacity. A circulation can
//! mend that exactly if the residual dual has no negative cycle, and potentials there are such a circulation.
//! Only the arcs across the path depend on λ. So they stay out of the sweep, and the faces beside them are
//! pinned. The root's leader then has all that it needs to find the greatest λ alone.

use plansep_congest::{Node, Port};

use super::{Capacities, Output, Role};
use crate::decomposition::{BagName, Decomposition};
use crate::paths::is_reached;
use crate::streams::Parcels;
use crate::sweep::digraph::{Arc, Digraph};
use crate::sweep::summary::Summary;
use crate::sweep::{Measure, PINNED, Sweep, Union, length};
use crate::tree::Tree;

/// `dual` has this vertex's edges.
pub(super) async fn flow(
    node: &Node,
    decomposition: &Decomposition,
    mut dual: Vec<Summary>,
    capacities: &Capacities,
    role: Role,
) -> Output {
    node.phase("path");
    let direction = path(node, &decomposition.backbone, role).await;
    let mut crossings = Parcels::default();
    for port in node.ports().filter(|&port| direction[port] != 0) {
        if direction[port] > 0 {
            crossings.push(&dual[port].encode());
        }
        dual[port].arcs.clear();
        for face in &mut dual[port].terminals {
            face.level = PINNED;
        }
    }
    let (crossings, _) = decomposition.root_tree().gather(node, vec![crossings]).await;

    let sweep = Sweep::up(node, decomposition, Measure::Distances, dual).await;
    let residual = sweep.led.get(&BagName::ROOT).map(|root| Residual::new(&root.union, &crossings[0]));
    let mut value = [Some(residual.as_ref().map_or(0, Residual::greatest_value))];
    decomposition.root_tree().downcast(node, &mut value).await;
    let value = value[0].unwrap_or(0);

    let potentials = residual.map_or_else(Vec::new, |residual| residual.at(value).potential().to_vec());
    let faces = sweep.distances(node, &|_| potentials.iter().copied().map(Some).collect()).await;
    let flow = |port: Port| {
        let [left, right] = faces[port].map(|potential| potential.map_or(0, length::weight));
        (right - left + i128::from(value) * direction[port]) as i64
    };
    let flows: Vec<i64> = node.ports().map(flow).collect();

    let has_room = |port: Port| i128::from(flows[port]) < i128::from(capacities[port]);
    let open = node.ports().map(|port| has_room(port).then_some(0)).collect();
    let on_source_side = is_reached(node, decomposition, &open, role == Role::Source).await;
    Output { value, flows, on_source_side }
}

/// By port: 1 if the tree's path from the source to the sink leaves by it, -1 if it enters, and else 0.
async fn path(node: &Node, tree: &Tree, role: Role) -> Vec<i128> {
    let mut direction = vec![0; node.degree()];
    let mut surplus = i128::from(role == Role::Source) - i128::from(role == Role::Sink);
    let absorb = |surplus: &mut i128, child: Port, below: i128| {
        *surplus += below;
        direction[child] = -below;
    };
    tree.gather(node, &mut surplus, absorb).await;
    if let Some(parent) = tree.parent() {
        direction[parent] = surplus;
    }
    direction
}

/// The residual dual, as the root's leader knows it.
struct Residual<'a> {
    summaries: &'a Digraph,
    /// The arcs across the path, each with the direction of its dart.
    crossings: Vec<(Arc, i128)>,
}

impl<'a> Residual<'a> {
    /// `path` has the summaries of its edges, each as seen from the end nearer the source.
    fn new(root: &'a Union, path: &Parcels) -> Self {
        let (mut input, mut crossings) = (path.bits.reader(), Vec::new());
        for _ in 0..path.count {
            let edge = Summary::read(&mut input);
            let face = |end: usize| root.index(edge.terminals[end].name);
            for (arc, direction) in edge.arcs.iter().zip([1, -1]) {
                crossings.push((Arc { from: face(arc.from), to: face(arc.to), ..*arc }, direction));
            }
        }
        Self { summaries: &root.digraph, crossings }
    }

    fn at(&self, value: u64) -> Digraph {
        let sent = length::from_weight(value.into());
        let residual = |&(arc, direction): &(Arc, i128)| Arc { length: arc.length - direction * sent, ..arc };
        let arcs = self.summaries.arcs().iter().copied().chain(self.crossings.iter().map(residual));
        Digraph::new(self.summaries.size(), arcs.collect())
    }

    /// By bisection.
    fn greatest_value(&self) -> u64 {
        let (mut possible, mut most) = (0, i64::MAX.unsigned_abs());
        while possible < most {
            let tried = possible + (most - possible).div_ceil(2);
            match self.at(tried).negative_cycle() {
                None => possible = tried,
                Some(_) => most = tried - 1,
            }
        }
        possible
    }
}
