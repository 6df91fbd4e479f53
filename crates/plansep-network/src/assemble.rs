//! Reads a [`Separator`] off the vertices' outputs. Nothing is decided here.

use std::cmp::Reverse;

use plansep::{ClosingEdge, Graph, Method, Separator, Side, SpanningTree, Vertex, Weights, handover};
use plansep_congest::Port;
use plansep_protocols::separator::Output;

use crate::Error;

/// The whole graph, or a part in which vertex `i` stands for `members[i]`.
pub(crate) struct Piece<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) outputs: &'a [Output],
    pub(crate) members: Option<&'a [Vertex]>,
}

/// The side with this label of a sides file.
pub(crate) fn side(label: u64) -> Result<Side, Error> {
    let sides = [Side::First, Side::Second, Side::Separator, Side::Third];
    sides
        .into_iter()
        .find(|&side| side as u64 == label)
        .ok_or(Error::Inconsistent("a side has no such label"))
}

impl Piece<'_> {
    /// `weights` are the piece's own.
    pub(crate) fn separator(&self, weights: &Weights, method: Method) -> Result<Separator, Error> {
        let sides = self.vertices().map(|v| side(self.output(v).side.into())).collect::<Result<_, _>>()?;
        let mut separator = handover::separator(sides, weights, method);
        separator.tree = self.tree()?;
        if method == Method::Paper {
            let heavy = self.vertices().filter(|&v| self.output(v).too_heavy);
            separator.too_heavy = heavy.min_by_key(|&v| Reverse(weights.of(v)));
        }
        if method != Method::Tripod && separator.vertices.len() > 1 {
            let edge = self.closing_edge(&separator.vertices)?;
            separator.vertices = self.path(edge.ends, &separator)?;
            separator.closing_edge = Some(edge);
        }
        Ok(separator)
    }

    fn vertices(&self) -> impl Iterator<Item = Vertex> + use<> {
        (0..self.members.map_or(self.outputs.len(), <[_]>::len) as u32).map(Vertex::new)
    }

    fn global(&self, v: Vertex) -> Vertex {
        self.members.map_or(v, |members| members[v])
    }

    fn output(&self, v: Vertex) -> &Output {
        &self.outputs[self.global(v)]
    }

    fn local(&self, global: Vertex) -> Result<Vertex, Error> {
        let Some(members) = self.members else { return Ok(global) };
        let index =
            members.binary_search(&global).map_err(|_| Error::Inconsistent("an edge leaves its part"))?;
        Ok(Vertex::new(index as u32))
    }

    fn across(&self, v: Vertex, port: Port) -> Result<Vertex, Error> {
        self.local(self.graph.neighbours(self.global(v))[port])
    }

    fn tree(&self) -> Result<Option<SpanningTree>, Error> {
        let parent_of = |v| self.output(v).parent.map_or(Ok(v), |port| self.across(v, port));
        let parent: Vec<Vertex> = self.vertices().map(parent_of).collect::<Result<_, _>>()?;
        if parent.is_empty() {
            return Ok(None);
        }
        let root = self.vertices().find(|&v| parent[v] == v);
        let measured = root.and_then(|root| Some((root, depth(&parent, root)?)));
        let (root, depth) = measured.ok_or(Error::Inconsistent("the parents form no tree"))?;
        Ok(Some(handover::spanning_tree(root, depth, parent)))
    }

    fn closing_edge(&self, path: &[Vertex]) -> Result<ClosingEdge, Error> {
        let mut ends: Vec<_> = path.iter().filter_map(|&v| Some((v, self.output(v).end.as_ref()?))).collect();
        ends.sort_by_key(|(_, end)| !end.is_first);
        match ends[..] {
            [(u, first), (v, last)]
                if (first.is_first, last.is_first) == (true, false)
                    && [last.other, first.other] == [u, v].map(|end| self.global(end).number())
                    && first.is_virtual == last.is_virtual =>
            {
                let after = [self.across(u, first.after)?, self.across(v, last.after)?];
                Ok(handover::closing_edge([u, v], first.is_virtual, after))
            }
            _ => Err(Error::Inconsistent("the path lacks two ends that know each other")),
        }
    }

    /// Follows the edges that the vertices marked, which must lead through the whole separator.
    fn path(&self, [first, last]: [Vertex; 2], separator: &Separator) -> Result<Vec<Vertex>, Error> {
        let broken = || Error::Inconsistent("the marked edges are not the separator's path");
        let (mut path, mut previous) = (Vec::with_capacity(separator.vertices.len()), None);
        let mut next = Some(first);
        while let Some(v) = next.take() {
            let ports = &self.output(v).path_ports;
            let fits = ports.len() == if v == first || v == last { 1 } else { 2 };
            if !fits || separator.sides[v] != Side::Separator || path.len() == separator.vertices.len() {
                return Err(broken());
            }
            for &port in ports {
                next = Some(self.across(v, port)?).filter(|&u| Some(u) != previous).or(next);
            }
            path.push(v);
            previous = Some(v);
        }
        if previous == Some(last) && path.len() == separator.vertices.len() {
            Ok(path)
        } else {
            Err(broken())
        }
    }
}

/// The most steps from a vertex up to `root`, if all lead there. Takes O(n) time.
fn depth(parent: &[Vertex], root: Vertex) -> Option<usize> {
    const UNKNOWN: u32 = u32::MAX;
    let (mut depth, mut climbed) = (vec![UNKNOWN; parent.len()], Vec::new());
    depth[root] = 0;
    for mut v in (0..parent.len() as u32).map(Vertex::new) {
        while depth[v] == UNKNOWN {
            if climbed.len() == parent.len() {
                return None;
            }
            climbed.push(v);
            v = parent[v];
        }
        climbed.drain(..).rev().for_each(|v| depth[v] = depth[parent[v]] + 1);
    }
    depth.into_iter().max().map(|deepest| deepest as usize)
}
