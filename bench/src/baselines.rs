//! The plain distributed ways to solve the applications: gathering the graph, and Bellman-Ford.

use anyhow::{Result, ensure};
use plansep::paths::{self, Digraph, Labels, Parallel};
use plansep::{Graph, Vertex, flows};
use plansep_congest::{Network, Node, Options, Port, Report, wire};
use plansep_protocols::gather::{Record, Solver, gather};

/// The root or source of every run.
pub const SOURCE: Vertex = Vertex::new(0);

pub fn sink(graph: &Graph) -> Vertex {
    graph.vertices().next_back().unwrap_or(SOURCE)
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Task {
    Dfs,
    Decompose,
    ReachLabels,
    Reach,
    Scc,
    DistanceLabels,
    Sssp,
    Girth,
    /// To the last vertex.
    Maxflow,
    Mincut,
}

impl Task {
    fn solver(self) -> Solver {
        match self {
            Self::Dfs => |records| Self::Dfs.solve(records),
            Self::Decompose => |records| Self::Decompose.solve(records),
            Self::ReachLabels => |records| Self::ReachLabels.solve(records),
            Self::Reach => |records| Self::Reach.solve(records),
            Self::Scc => |records| Self::Scc.solve(records),
            Self::DistanceLabels => |records| Self::DistanceLabels.solve(records),
            Self::Sssp => |records| Self::Sssp.solve(records),
            Self::Girth => |records| Self::Girth.solve(records),
            Self::Maxflow => |records| Self::Maxflow.solve(records),
            Self::Mincut => |records| Self::Mincut.solve(records),
        }
    }

    /// A vertex lists the heads of its arcs, each with its length if the task needs that. A task on edges
    /// has each from its lesser end.
    fn record(self, digraph: &Digraph, v: Vertex) -> Vec<u64> {
        let (graph, mut words) = (digraph.graph(), Vec::new());
        for dart in graph.darts(v) {
            let (head, length) = (graph.head(dart), digraph.length(dart));
            let on_edges = matches!(self, Self::Dfs | Self::Decompose);
            let is_listed = if on_edges { v < head } else { length.is_some() };
            if is_listed {
                words.push(head.number().into());
                words.extend(length.filter(|_| self.has_lengths()).map(|length| length as u64));
            }
        }
        words
    }

    fn has_lengths(self) -> bool {
        matches!(self, Self::DistanceLabels | Self::Sssp | Self::Girth | Self::Maxflow | Self::Mincut)
    }

    /// Runs at the leader, on nothing but what it was sent.
    fn solve(self, records: &[Record]) -> Vec<Vec<u64>> {
        let (mut arcs, mut lengths) = (Vec::new(), Vec::new());
        for record in records {
            for arc in record.words.chunks(1 + usize::from(self.has_lengths())) {
                arcs.push([record.id, arc[0] as u32].map(Vertex::new));
                lengths.push(arc.get(1).map_or(1, |&length| length as i64));
            }
        }
        let digraph = Graph::from_edges(records.len(), &arcs)
            .and_then(|(graph, _)| Digraph::new(graph, &arcs, Some(&lengths), true, Parallel::Shortest));
        digraph.and_then(|digraph| self.shares(&digraph)).unwrap_or_default()
    }

    /// Each vertex's own part of the local engine's answer, in a word or more.
    fn shares(self, digraph: &Digraph) -> Result<Vec<Vec<u64>>, plansep::Error> {
        let (graph, id) = (digraph.graph(), |v: Vertex| u64::from(v.number()));
        let each = |share: &dyn Fn(Vertex) -> Vec<u64>| graph.vertices().map(share).collect::<Vec<_>>();
        let word = |length: Option<i64>| length.map_or(0, |length| length as u64 + 1);
        let hubs = |labels: Labels, words: &dyn Fn([u64; 3]) -> Vec<u64>| {
            each(&|v| {
                labels.hubs(v).flat_map(|hub| words([id(hub.hub), word(hub.to), word(hub.from)])).collect()
            })
        };
        Ok(match self {
            Self::Dfs => {
                paths::dfs(graph, SOURCE)?.parent.into_iter().map(|parent| vec![id(parent)]).collect()
            }
            Self::Decompose => {
                // Each bag, and the vertex's neighbours in it.
                let mut shares = each(&|_| Vec::new());
                for (number, bag) in (0..).zip(paths::decompose(&plansep::embed(graph)?).bags) {
                    let mut darts: Vec<_> = bag.edges.iter().flat_map(|&[u, v]| [[u, v], [v, u]]).collect();
                    darts.sort_unstable();
                    for own in darts.chunk_by(|a, b| a[0] == b[0]) {
                        let v = own[0][0];
                        shares[v]
                            .extend([number, 2 * own.len() as u64 + u64::from(bag.separator.contains(&v))]);
                        shares[v].extend(own.iter().map(|dart| id(dart[1])));
                    }
                }
                shares
            }
            Self::ReachLabels => {
                hubs(paths::reach_labels(digraph)?, &|[hub, to, from]| vec![4 * hub + 2 * to + from])
            }
            Self::DistanceLabels => hubs(paths::distance_labels(digraph)?, &Vec::from),
            Self::Reach => {
                let reached = paths::reach(digraph, SOURCE)?;
                each(&|v| vec![reached.binary_search(&v).is_ok().into()])
            }
            Self::Scc => paths::scc(digraph).of.into_iter().map(|component| vec![component.into()]).collect(),
            Self::Sssp => {
                let tree = paths::sssp(digraph, SOURCE)?;
                each(&|v| vec![word(tree.distance[v]), id(tree.parent[v].unwrap_or(v))])
            }
            Self::Maxflow => {
                let flow = flows::maximum_flow(digraph, SOURCE, sink(graph))?;
                let side = |v| u64::from(flow.source_side.binary_search(&v).is_ok());
                each(&|v| {
                    graph.darts(v).map(|dart| flow.flows[dart].max(0) as u64).chain([side(v)]).collect()
                })
            }
            Self::Mincut => {
                let cut = flows::minimum_cut(digraph)?;
                each(&|v| vec![cut.value as u64, cut.side.binary_search(&v).is_ok().into()])
            }
            Self::Girth => {
                let cycle = paths::girth(digraph)?;
                let mut shares = each(&|_| vec![word(cycle.as_ref().map(|cycle| cycle.weight))]);
                let vertices = cycle.map(|cycle| cycle.vertices).unwrap_or_default();
                vertices
                    .iter()
                    .zip(vertices.iter().cycle().skip(1))
                    .for_each(|(&v, &next)| shares[v].push(id(next)));
                shares
            }
        })
    }

    /// What it costs to send the graph to a leader, and each vertex its share of the answer.
    pub fn by_gathering(self, digraph: &Digraph) -> Result<Report> {
        let input = |id| (self.record(digraph, Vertex::new(id)), self.solver());
        let program = |node: Node, (record, solve): (Vec<u64>, Solver)| async move {
            gather(&node, &record, solve).await
        };
        let done = plansep_congest::run(&network(digraph.graph())?, &Options::default(), input, program)?;
        ensure!(done.outputs.iter().any(|share| !share.is_empty()), "the leader found no answer");
        Ok(done.report)
    }
}

fn network(graph: &Graph) -> Result<Network<'static>> {
    let lists = graph.vertices().map(|v| graph.neighbours(v).iter().map(|u| u.number()).collect());
    Ok(Network::from_lists(&lists.collect::<Vec<_>>())?)
}

/// The distances from [`SOURCE`], for lengths that are not negative.
pub fn by_bellman_ford(digraph: &Digraph) -> Result<(Vec<Option<i64>>, Report)> {
    let graph = digraph.graph();
    let lengths = |id| graph.darts(Vertex::new(id)).map(|dart| digraph.length(dart)).collect();
    let done = plansep_congest::run(&network(graph)?, &Options::default(), lengths, bellman_ford)?;
    Ok((done.outputs, done.report))
}

wire! {
    enum Relaxation {
        Offer { distance: u64 },
        Receipt,
        Stop,
    }
}

/// A vertex that improves in a round tells its neighbours in that round. The source learns of the end as
/// Dijkstra and Scholten have it: the offer that wakes a vertex gets its receipt once all that vertex's own have.
async fn bellman_ford(node: Node, lengths: Vec<Option<i64>>) -> Option<i64> {
    let is_source = node.id() == SOURCE.number();
    let (mut best, mut told) = (is_source.then_some(0), None);
    let (mut waker, mut awaited, mut stops) = (None::<Port>, 0, 0);
    let mut inbox = node.inbox();
    while stops == 0 {
        if let Some(own) = best.filter(|_| best != told) {
            for (port, length) in
                lengths.iter().enumerate().filter_map(|(port, &length)| Some((port, length?)))
            {
                node.post(port, &Relaxation::Offer { distance: own + length as u64 });
                awaited += 1;
            }
            told = best;
        }
        if awaited == 0 {
            waker.take().into_iter().for_each(|port| node.post(port, &Relaxation::Receipt));
            if is_source {
                break;
            }
        }
        let mut mail = Some(inbox.next(|_| true).await);
        while let Some((port, message)) = mail {
            match message {
                Relaxation::Offer { distance } => {
                    best = Some(best.unwrap_or(distance).min(distance));
                    if is_source || waker.is_some() {
                        node.post(port, &Relaxation::Receipt);
                    } else {
                        waker = Some(port);
                    }
                }
                Relaxation::Receipt => awaited -= 1,
                Relaxation::Stop => stops += 1,
            }
            mail = inbox.next_before(node.round(), |_| true).await;
        }
    }
    node.ports().for_each(|port| node.post(port, &Relaxation::Stop));
    for _ in stops..node.degree() {
        inbox.next::<Relaxation>(|_| true).await;
    }
    best.map(|distance| distance as i64)
}
