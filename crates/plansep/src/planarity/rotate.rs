//! The third pass: turns the arcs' sides into clockwise neighbour lists.
//!
//! Round a vertex come its parent, its left arcs from the innermost out, and its right arcs from the
//! outermost in. Each tree arc is flanked by the back arcs that return from its subtree.

use super::orient::{Arc, Node, Palm};
use crate::ids::NONE;
use crate::{Dart, Graph, Vertex};

struct Frame {
    vertex: Vertex,
    /// The next free dart of `vertex`.
    free: Dart,
    /// Where this vertex's arcs begin on the agenda.
    agenda: u32,
    /// The dart to the parent.
    up: Dart,
    /// The back darts that have returned from the current child, on the right and on the left, as
    /// the heads of two lists in `Returns`.
    returned: [u32; 2],
}

/// Back darts that wait for their twins, in linked lists. Spent entries are reused, which keeps the
/// lists in the cache and the scattered output write-only.
struct Returns {
    entries: Vec<(Dart, Vertex, u32)>,
    spent: u32,
}

impl Returns {
    #[inline]
    fn add(&mut self, list: &mut u32, dart: Dart, tail: Vertex) {
        if self.spent == NONE {
            self.spent = self.entries.len() as u32;
            self.entries.push((dart, tail, NONE));
        }
        let entry = (dart, tail, std::mem::replace(list, self.spent));
        self.spent = std::mem::replace(&mut self.entries[*list as usize], entry).2;
    }
}

impl Frame {
    #[inline]
    fn take(&mut self) -> Dart {
        self.free.0 += 1;
        Dart(self.free.0 - 1)
    }

    /// Gives twins to a list of darts that end here.
    #[inline]
    fn flush(&mut self, mut list: u32, returns: &mut Returns, out: &mut Graph) {
        while list != NONE {
            let (dart, tail, next) = &mut returns.entries[list as usize];
            let back = self.take();
            (out.head[back], out.twin[back]) = (*tail, *dart);
            (out.head[*dart], out.twin[*dart]) = (self.vertex, back);
            list = std::mem::replace(next, std::mem::replace(&mut returns.spent, list));
        }
    }
}

pub(super) fn rotate(first: Vec<u32>, palm: &Palm, is_left: &[bool]) -> Graph {
    let darts = 2 * palm.arcs.len();
    let mut out = Graph { first, head: vec![Vertex(0); darts], twin: vec![Dart(0); darts] };
    let (mut path, mut agenda) = (Vec::<Frame>::new(), Vec::<u32>::new());
    let enter = |arc: Arc, has_parent: bool, agenda: &mut Vec<u32>| {
        let start = agenda.len() as u32;
        agenda.extend(palm.next(arc).rev().filter(|&next| !is_left[next as usize]));
        agenda.extend(palm.next(arc).filter(|&next| is_left[next as usize]));
        let Node { vertex, first, .. } = palm.head(arc);
        let free = Dart(first.0 + u32::from(has_parent));
        Frame { vertex, free, agenda: start, up: first, returned: [NONE; 2] }
    };
    let mut returns = Returns { entries: Vec::new(), spent: NONE };
    for &root in &palm.roots {
        let mut top = enter(root, false, &mut agenda);
        loop {
            crate::cancel::checkpoint();
            if agenda.len() > top.agenda as usize
                && let Some(id) = agenda.pop()
            {
                let arc = palm.arcs[id as usize];
                if arc.is_back() {
                    let dart = top.take();
                    let list = &mut path[arc.lowpoint() as usize].returned[usize::from(is_left[id as usize])];
                    returns.add(list, dart, top.vertex);
                } else {
                    path.push(std::mem::replace(&mut top, enter(arc, true, &mut agenda)));
                }
                continue;
            }
            let Some(parent) = path.pop() else { break };
            let Frame { vertex: child, up, .. } = std::mem::replace(&mut top, parent);
            let [right, left] = std::mem::replace(&mut top.returned, [NONE; 2]);
            top.flush(left, &mut returns, &mut out);
            let down = top.take();
            (out.head[down], out.twin[down]) = (child, up);
            (out.head[up], out.twin[up]) = (top.vertex, down);
            top.flush(right, &mut returns, &mut out);
        }
    }
    out
}
