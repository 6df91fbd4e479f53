//! Gathering for a separator. Beside its edges, a vertex sends their clockwise order, its weight, and what it
//! was told of a tree and of parts. The leader so returns the very separator of the local engine.

use plansep::{Embedding, Graph, Method, SeparateOptions, Separator, Side, TreeChoice, Vertex, Weights};
use plansep_congest::{Node, Port};
use plansep_protocols::separator::{End, Output};
use plansep_protocols::unstable::{Answer, Code, Leader, Reader, Writer};

use super::records::{Edge, Layout, Reads, ports_by_rank, read_port, write_neighbour};
use super::task::LEADER_FAILED;
use crate::ProtocolChoice;
use crate::assemble::{self, Learnt};
use crate::engine::Protocol;
use crate::{Engine, Error, Net, Outcome};

/// The labels of a sides file run from 0 to 3.
const SIDE_LABELS: usize = 4;

/// What one vertex is told. All or none have a tree, and likewise a part.
struct Input {
    /// Without a tree.
    options: SeparateOptions,
    /// The port to its parent in a given tree; none at a root.
    parent: Option<Option<Port>>,
    part: Option<u64>,
}

/// What the leader learns of one vertex. A neighbour goes by its rank.
struct Record {
    edges: Vec<Edge>,
    clockwise: Vec<usize>,
    weight: u64,
    parent: Option<usize>,
    part: Option<u64>,
}

impl Engine<'_> {
    /// The sides of [`separate`](Self::separate) by [`Method::Path`] and [`ProtocolChoice::Gather`], whatever
    /// this engine's protocol is.
    pub fn separate_by_gathering(
        &mut self,
        embedding: &Embedding,
        weights: &Weights,
    ) -> Result<Outcome<Vec<Side>>, Error> {
        let mut options = SeparateOptions::default();
        options.method = Method::Path;
        let side = |learnt: &Learnt| assemble::side(learnt.side.into());
        self.separate_at_leader(embedding.into(), weights, &options, None, None)?
            .try_map(|held| held.iter().map(side).collect())
    }

    /// `tree` has each vertex's parent, unless the tree is to be breadth-first.
    pub(crate) fn separate_at_leader(
        &mut self,
        net: Net,
        weights: &Weights,
        options: &SeparateOptions,
        tree: Option<&[Vertex]>,
        parts: Option<&[u64]>,
    ) -> Result<Outcome<Vec<Learnt>>, Error> {
        let mut options = options.clone();
        options.tree = TreeChoice::Bfs;
        let input = &|v| Input {
            options: options.clone(),
            parent: tree.map(|parent| net.neighbours(v).iter().position(|&u| u == parent[v])),
            part: parts.map(|parts| parts[v]),
        };
        let keep = &|v, output: Option<Output>| output.map(|output| Learnt::new(net, v, output));
        let protocol = Protocol { parameters: (format!("{options:?}"), tree, parts), input, program, keep };
        self.run_as(ProtocolChoice::Gather, net, Some(weights), protocol)?
            .try_map(|held| held.into_iter().collect::<Option<_>>().ok_or(LEADER_FAILED))
    }
}

async fn program(node: Node, input: Input) -> Option<Output> {
    let node = &node;
    let layout = Layout::new(Reads::Edges, false);
    let edges = layout.edges(node, vec![None; node.degree()]).await;
    let numbers = input.part.into_iter().chain([node.weight()]).map(i128::from);
    let leader = Leader::choose(node, edges.len() as u64 + 1, numbers).await;
    let code = leader.code();

    let mut record = leader.writer();
    layout.write(&mut record, code, &edges);
    write_rest(&mut record, code, node, &input);
    let read = |_, record: &mut Reader| read_record(record, code, layout, &input);
    let lead = |records: Vec<Record>, answer: &mut Answer| {
        let is_solved = solve(&records, layout, &input, answer).is_ok();
        answer.common.flag(is_solved);
    };
    let mut share = leader.ask(node, record, read, lead).await;
    share.common.flag().then(|| read_share(&mut share.own, node))
}

fn write_rest(out: &mut Writer, code: Code, node: &Node, input: &Input) {
    let mut rank_of = vec![0; node.degree()];
    for (rank, port) in ports_by_rank(node).into_iter().enumerate() {
        rank_of[port] = rank;
    }
    out.count(node.degree());
    for &rank in &rank_of {
        out.index(rank, node.degree());
    }
    out.number(code, node.weight().into());
    if let Some(parent) = input.parent {
        out.index(parent.map_or(node.degree(), |port| rank_of[port]), node.degree() + 1);
    }
    if let Some(part) = input.part {
        out.number(code, part.into());
    }
}

/// The leader's own `input` tells which fields there are.
fn read_record(record: &mut Reader, code: Code, layout: Layout, input: &Input) -> Record {
    let edges = layout.read(record, code);
    let degree = record.count();
    Record {
        edges,
        clockwise: (0..degree).map(|_| record.index(degree)).collect(),
        weight: record.number(code) as u64,
        parent: input.parent.map(|_| record.index(degree + 1)).filter(|&rank| rank < degree),
        part: input.part.map(|_| record.number(code) as u64),
    }
}

fn solve(
    records: &[Record],
    layout: Layout,
    input: &Input,
    answer: &mut Answer,
) -> Result<(), plansep::Error> {
    let digraph = layout.digraph(records.iter().map(|record| &record.edges[..]))?;
    let sorted = digraph.graph();
    let (mut offsets, mut heads, mut tree) = (vec![0], Vec::new(), Vec::new());
    for (v, record) in sorted.vertices().zip(records) {
        heads.extend(record.clockwise.iter().map(|&rank| sorted.neighbours(v)[rank]));
        offsets.push(heads.len() as u32);
        if let Some(rank) = record.parent {
            tree.push([v, sorted.neighbours(v)[rank]]);
        }
    }
    let embedding = plansep::embed(&Graph::from_adjacency(offsets, heads)?.0)?;
    let weights = Weights::new(records.iter().map(|record| record.weight).collect())?;
    let mut options = input.options.clone();
    if input.parent.is_some() {
        options.tree = TreeChoice::Edges(tree);
    }

    match records.iter().map(|record| record.part).collect::<Option<Vec<u64>>>() {
        None => {
            let separator = plansep::separate(&embedding, &weights, &options)?;
            write_shares(answer, sorted, &Vec::from_iter(sorted.vertices()), &separator);
        }
        Some(parts) => {
            for part in plansep::separate_parts(&embedding, &weights, &parts, &options)? {
                write_shares(answer, sorted, &part.members, &part.separator);
            }
        }
    }
    Ok(())
}

/// In `separator`, vertex `i` stands for `members[i]`.
fn write_shares(answer: &mut Answer, graph: &Graph, members: &[Vertex], separator: &Separator) {
    for (v, &member) in (0..).map(Vertex::new).zip(members) {
        let out = &mut answer.own[member];
        let parent = separator.tree.as_ref().map(|tree| tree.parent[v]).filter(|&parent| parent != v);
        out.index(separator.sides[v] as usize, SIDE_LABELS);
        out.flag(separator.too_heavy == Some(v));
        write_neighbour(out, graph, member, parent.map(|parent| members[parent]));
    }

    // Only a path has a closing edge.
    let path: Vec<Vertex> = separator.vertices.iter().map(|&v| members[v]).collect();
    for (index, &v) in path.iter().enumerate() {
        let out = &mut answer.own[v];
        out.flag(separator.closing_edge.is_some());
        let Some(edge) = separator.closing_edge else { continue };
        write_neighbour(out, graph, v, index.checked_sub(1).map(|before| path[before]));
        write_neighbour(out, graph, v, path.get(index + 1).copied());
        if let Some(end) = edge.ends.iter().position(|&end| members[end] == v) {
            out.id(members[edge.ends[1 - end]].number());
            out.flag(edge.is_virtual);
            write_neighbour(out, graph, v, Some(members[edge.after[end]]));
        }
    }
}

fn read_share(share: &mut Reader, node: &Node) -> Output {
    let mut output = Output::default();
    output.side = share.index(SIDE_LABELS) as u8;
    output.too_heavy = share.flag();
    output.parent = read_port(share, node);
    if output.side != Side::Separator as u8 || !share.flag() {
        return output;
    }
    let before = read_port(share, node);
    let next = read_port(share, node);
    output.path_ports = before.into_iter().chain(next).collect();
    if before.is_none() || next.is_none() {
        let mut end = End::default();
        end.is_first = before.is_none();
        end.other = share.id();
        end.is_virtual = share.flag();
        end.after = read_port(share, node).unwrap_or_default();
        output.end = Some(end);
    }
    output
}
