//! Reads a [`Separator`] off the vertices' outputs. Nothing is decided here.

use std::cmp::Reverse;

use plansep::{ClosingEdge, Method, Separator, Side, SpanningTree, Vertex, Weights, unstable};
use plansep_congest::{Id, wire};
use plansep_protocols::separator::Output;

use crate::{Error, Net};

wire! {
    /// A vertex's [`Output`] with IDs for ports, and small, since one process collects them all.
    pub(crate) struct Learnt {
        pub(crate) side: u8,
        too_heavy: bool,
        /// The root is its own.
        parent: Id,
        /// The congestion and the dilation.
        pub(crate) shortcuts: Option<[u32; 2]>,
        on_path: Option<Box<OnPath>>,
    }

    struct OnPath { neighbours: Vec<Id>, end: Option<End> }

    struct End { is_first: bool, other: Id, after: Id, is_virtual: bool }
}

impl Learnt {
    pub(crate) fn new(net: Net, v: Vertex, output: Output) -> Self {
        let across = |port| net.across(v, port);
        let on_path = (!output.path_ports.is_empty() || output.end.is_some()).then(|| OnPath {
            neighbours: output.path_ports.into_iter().map(across).collect(),
            end: output.end.map(|end| End {
                is_first: end.is_first,
                other: end.other,
                after: across(end.after),
                is_virtual: end.is_virtual,
            }),
        });
        Self {
            side: output.side,
            too_heavy: output.too_heavy,
            parent: output.parent.map_or(v.number(), across),
            shortcuts: output.by_shortcuts.then_some([output.quality.congestion, output.quality.dilation]),
            on_path: on_path.map(Box::new),
        }
    }
}

/// The whole graph, or a part in which vertex `i` stands for `members[i]`.
pub(crate) struct Piece<'a> {
    pub(crate) outputs: &'a [Learnt],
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
        let mut separator = unstable::separator(sides, weights, method);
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

    fn output(&self, v: Vertex) -> &Learnt {
        &self.outputs[self.global(v)]
    }

    fn local(&self, id: Id) -> Result<Vertex, Error> {
        let global = Vertex::new(id);
        let Some(members) = self.members else { return Ok(global) };
        let index =
            members.binary_search(&global).map_err(|_| Error::Inconsistent("an edge leaves its part"))?;
        Ok(Vertex::new(index as u32))
    }

    fn tree(&self) -> Result<Option<SpanningTree>, Error> {
        let parent_of = |v| self.local(self.output(v).parent);
        let parent: Vec<Vertex> = self.vertices().map(parent_of).collect::<Result<_, _>>()?;
        if parent.is_empty() {
            return Ok(None);
        }
        let root = self.vertices().find(|&v| parent[v] == v);
        let measured = root.and_then(|root| Some((root, depth(&parent, root)?)));
        let (root, depth) = measured.ok_or(Error::Inconsistent("the parents form no tree"))?;
        Ok(Some(unstable::spanning_tree(root, depth, parent)))
    }

    fn closing_edge(&self, path: &[Vertex]) -> Result<ClosingEdge, Error> {
        let mut ends: Vec<_> =
            path.iter().filter_map(|&v| Some((v, self.output(v).on_path.as_ref()?.end.as_ref()?))).collect();
        ends.sort_by_key(|(_, end)| !end.is_first);
        match ends[..] {
            [(u, first), (v, last)]
                if (first.is_first, last.is_first) == (true, false)
                    && [last.other, first.other] == [u, v].map(|end| self.global(end).number())
                    && first.is_virtual == last.is_virtual =>
            {
                let after = [self.local(first.after)?, self.local(last.after)?];
                Ok(unstable::closing_edge([u, v], first.is_virtual, after))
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
            let marked = &self.output(v).on_path.as_ref().ok_or_else(broken)?.neighbours;
            let fits = marked.len() == if v == first || v == last { 1 } else { 2 };
            if !fits || separator.sides[v] != Side::Separator || path.len() == separator.vertices.len() {
                return Err(broken());
            }
            for &id in marked {
                next = Some(self.local(id)?).filter(|&u| Some(u) != previous).or(next);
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
