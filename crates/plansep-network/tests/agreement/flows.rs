//! Flows and cuts, on both engines, against plain augmenting paths.

use plansep::flows::{self, MaximumFlow, MinimumCut};
use plansep::generate::{Family, generate};
use plansep::paths::{Digraph, Parallel};
use plansep::{Error, Graph, Vertex};
use plansep_network::{Engine, ProtocolChoice};

use crate::inputs::{Random, from_edges};

/// A network, and its capacities as a matrix.
struct Case {
    network: Digraph,
    matrix: Vec<Vec<i64>>,
}

/// Arcs one way, both ways and in parallel, with zero, small or huge capacities.
fn case(graph: &Graph, random: &mut Random) -> Case {
    let (n, directed) = (graph.vertex_count(), random.below(4) > 0);
    let (least, spread, scale) =
        [(0, 3, 1), (1, 1, 1), (1, 50, 1), (0, 50, 1), (1, 9, 1 << 30)][random.below(5)];
    let (both_ways, mut arcs) = (random.below(3) > 0, Vec::new());
    for [u, v] in graph.edges() {
        let choices = [vec![[u, v]], vec![[v, u]], vec![[u, v], [v, u]], vec![[u, v], [v, u], [u, v]]];
        arcs.extend(&choices[if both_ways { 2 + random.below(2) } else { random.below(4) }]);
    }
    let boosted: Vec<i64> = (0..n).map(|_| if random.below(2) == 0 { 40 } else { 1 }).collect();
    let capacities: Vec<i64> = arcs
        .iter()
        .map(|&[u, v]: &[Vertex; 2]| {
            (least + random.below(spread) as i64) * scale * boosted[u].max(boosted[v])
        })
        .collect();
    let mut matrix = vec![vec![0; n]; n];
    for (&[u, v], capacity) in arcs.iter().zip(&capacities) {
        matrix[u][v] += capacity;
        matrix[v][u] += capacity * i64::from(!directed);
    }
    Case {
        network: Digraph::new(graph.clone(), &arcs, Some(&capacities), directed, Parallel::Sum).unwrap(),
        matrix,
    }
}

impl Case {
    /// Edmonds and Karp.
    fn value(&self, source: usize, sink: usize) -> i64 {
        let (mut room, mut value) = (self.matrix.clone(), 0);
        loop {
            let (mut before, mut queue) =
                (vec![None; room.len()], std::collections::VecDeque::from([source]));
            while let Some(u) = queue.pop_front() {
                for v in (0..room.len()).filter(|&v| v != source && room[u][v] > 0) {
                    queue.extend(before[v].is_none().then_some(v));
                    before[v].get_or_insert(u);
                }
            }
            let path: Vec<usize> = std::iter::successors(Some(sink), |&v| before[v]).collect();
            let Some(amount) = path.windows(2).map(|step| room[step[1]][step[0]]).min() else { return value };
            for step in path.windows(2) {
                room[step[1]][step[0]] -= amount;
                room[step[0]][step[1]] += amount;
            }
            value += amount;
        }
    }

    fn leaving(&self, side: &[Vertex]) -> i64 {
        let outside = self.network.graph().vertices().filter(|v| !side.contains(v));
        outside.flat_map(|v| side.iter().map(move |&u| self.matrix[u][v])).sum()
    }

    fn check_flow(&self, flow: &MaximumFlow, source: Vertex, sink: Vertex) {
        let graph = self.network.graph();
        assert_eq!(flow.value, self.value(source.index(), sink.index()));
        assert!(flow.source_side.contains(&source) && !flow.source_side.contains(&sink));
        assert_eq!(self.leaving(&flow.source_side), flow.value);
        for v in graph.vertices() {
            assert!(graph.darts(v).all(|dart| flow.flows[dart] <= self.matrix[v][graph.head(dart)]
                && flow.flows[dart] == -flow.flows[graph.twin(dart)]));
            assert_eq!(
                graph.darts(v).map(|dart| flow.flows[dart]).sum::<i64>(),
                flow.value * (i64::from(v == source) - i64::from(v == sink))
            );
        }
    }

    fn check_cut(&self, cut: &MinimumCut) {
        let n = self.matrix.len();
        assert_eq!(Some(cut.value), (1..n).flat_map(|v| [self.value(0, v), self.value(v, 0)]).min());
        assert!((1..n).contains(&cut.side.len()) && self.leaving(&cut.side) == cut.value);
    }

    fn terminals(&self, random: &mut Random) -> [Vertex; 2] {
        let (n, source) = (self.matrix.len(), random.below(self.matrix.len()));
        [source, (source + 1 + random.below(n - 1)) % n].map(|v| Vertex::new(v as u32))
    }
}

fn graphs(random: &mut Random, repeats: usize, most: usize) -> Vec<Graph> {
    let mut graphs = vec![from_edges(2, &[[0, 1]]), from_edges(3, &[[0, 1], [1, 2], [2, 0]])];
    for &family in Family::ALL.iter().cycle().take(repeats * Family::ALL.len()) {
        graphs.push(generate(family, 4 + random.below(most), random.below(99) as u64).unwrap().graph);
    }
    graphs
}

#[test]
fn the_protocols_find_maximum_flows_and_minimum_cuts() {
    let random = &mut Random::new(71);
    for graph in graphs(random, 6, 45) {
        let embedding = random.scrambled(&graph);
        let case = case(embedding.graph(), random);
        let [source, sink] = case.terminals(random);
        for protocol in [ProtocolChoice::Separator, ProtocolChoice::Gather] {
            let (mut engine, net) = (Engine::congest().with_protocol(protocol), (&embedding, &case.network));
            case.check_flow(&engine.maximum_flow(net, source, sink).unwrap().answer, source, sink);
            case.check_cut(&engine.minimum_cut(net).unwrap().answer);
        }
    }
}

/// No engine method runs this program, but users' own drivers do.
#[test]
fn the_program_minimum_cut_fills_its_cut_with_a_flow() {
    let random = &mut Random::new(73);
    for graph in graphs(random, 3, 45) {
        let embedding = random.scrambled(&graph);
        let (graph, case) = (embedding.graph(), case(embedding.graph(), random));
        let list = |v| graph.neighbours(v).iter().map(|u| u.number()).collect();
        let lists: Vec<Vec<u32>> = graph.vertices().map(list).collect();
        let capacity = |u: usize, v: u32| case.matrix[u][v as usize];
        let input = |u: u32| lists[u as usize].iter().map(|&v| capacity(u as usize, v) as u64).collect();
        let network = plansep_congest::Network::from_lists(&lists).unwrap();
        let program = plansep_protocols::flows::minimum_cut;
        let held = plansep_congest::run(&network, &Default::default(), input, program).unwrap().outputs;

        let mut cut = MinimumCut::default();
        cut.value = held[0].value as i64;
        cut.side = graph.vertices().filter(|&v| held[v].on_source_side).collect();
        case.check_cut(&cut);
        for (u, own) in held.iter().enumerate() {
            assert_eq!(own.value, held[0].value);
            for (&v, &flow) in lists[u].iter().zip(&own.flows) {
                let leaves_side = own.on_source_side && !held[v as usize].on_source_side;
                assert!(if leaves_side { flow == capacity(u, v) } else { flow <= capacity(u, v) });
            }
        }
    }
}

#[test]
fn the_local_engine_takes_any_graph() {
    let random = &mut Random::new(72);
    for graph in graphs(random, 40, 70) {
        // Sometimes in pieces, and sometimes not planar.
        let (n, dropped, added) =
            (graph.vertex_count(), [0, 0, 3][random.below(3)], [0, 0, 0, 9][random.below(4)]);
        let mut edges: Vec<[u32; 2]> = graph
            .edges()
            .map(|edge| edge.map(Vertex::number))
            .filter(|_| random.below(10) >= dropped)
            .collect();
        edges.extend((0..added).map(|_| [random.below(n) as u32, random.below(n) as u32]));
        let case = case(&from_edges(n, &edges), random);
        for [source, sink] in [case.terminals(random), case.terminals(random)] {
            case.check_flow(&flows::maximum_flow(&case.network, source, sink).unwrap(), source, sink);
        }
        if n < 35 {
            case.check_cut(&flows::minimum_cut(&case.network).unwrap());
        }
    }
}

#[test]
fn what_has_no_flow_is_refused() {
    let (graph, arc @ [u, v]) = (from_edges(2, &[[0, 1]]), [0, 1].map(Vertex::new));
    let network = |capacities: [i64; 2]| {
        Digraph::new(graph.clone(), &[arc, arc], Some(&capacities), true, Parallel::Sum).unwrap()
    };
    assert_eq!(flows::maximum_flow(&network([5, -1]), u, v), Err(Error::NegativeCapacity(u, v)));
    assert_eq!(flows::maximum_flow(&network([5, 1]), v, v), Err(Error::SourceIsSink(v)));
    assert_eq!(flows::minimum_cut(&Digraph::unit(from_edges(1, &[]))), Err(Error::NoCut));
}
