//! The third pass: turns the arcs' sides into clockwise neighbour lists.
//!
//! Round a vertex come its parent, its left arcs from the innermost out, and its right arcs from the
//! outermost in. Each tree arc is flanked by the back arcs that return from its subtree.

use super::orient::{Arc, Palm};
use crate::{Dart, Graph, Vertex};

struct Frame {
    vertex: Vertex,
    /// The next free dart of `vertex`.
    free: Dart,
    /// Where this vertex's arcs begin on the agenda.
    agenda: u32,
    /// The back darts that have returned from the current child, on the right and on the left.
    /// Until it is flushed, a listed dart keeps its tail in `head` and the next one in `twin`.
    returned: [Dart; 2],
}

impl Frame {
    #[inline]
    fn take(&mut self) -> Dart {
        self.free.0 += 1;
        Dart(self.free.0 - 1)
    }

    /// Gives twins to a list of darts that end here.
    #[inline]
    fn flush(&mut self, mut dart: Dart, out: &mut Graph) {
        while dart != Dart::NONE {
            let back = self.take();
            out.head[back] = std::mem::replace(&mut out.head[dart], self.vertex);
            out.twin[back] = dart;
            dart = std::mem::replace(&mut out.twin[dart], back);
        }
    }
}

pub(super) fn rotate(graph: &Graph, palm: &Palm, is_left: &[bool]) -> Graph {
    let darts = graph.dart_count();
    let mut out =
        Graph { first: graph.first.clone(), head: vec![Vertex(0); darts], twin: vec![Dart(0); darts] };
    let (mut path, mut agenda) = (Vec::<Frame>::new(), Vec::<u32>::new());
    let enter = |arc: &Arc, has_parent: bool, agenda: &mut Vec<u32>| {
        let start = agenda.len() as u32;
        agenda.extend(arc.next().rev().filter(|&next| !is_left[next as usize]));
        agenda.extend(arc.next().filter(|&next| is_left[next as usize]));
        let free = Dart(graph.first[arc.child] + u32::from(has_parent));
        Frame { vertex: arc.child, free, agenda: start, returned: [Dart::NONE; 2] }
    };
    for root in &palm.roots {
        let mut top = enter(root, false, &mut agenda);
        loop {
            if agenda.len() > top.agenda as usize
                && let Some(id) = agenda.pop()
            {
                let arc = &palm.arcs[id as usize];
                if arc.is_back() {
                    let dart = top.take();
                    let list = &mut path[arc.lowpoint() as usize].returned[usize::from(is_left[id as usize])];
                    (out.head[dart], out.twin[dart]) = (top.vertex, std::mem::replace(list, dart));
                } else {
                    path.push(std::mem::replace(&mut top, enter(arc, true, &mut agenda)));
                }
                continue;
            }
            let Some(parent) = path.pop() else { break };
            let child = std::mem::replace(&mut top, parent).vertex;
            let [right, left] = std::mem::replace(&mut top.returned, [Dart::NONE; 2]);
            top.flush(left, &mut out);
            let (down, up) = (top.take(), Dart(graph.first[child]));
            (out.head[down], out.twin[down]) = (child, up);
            (out.head[up], out.twin[up]) = (top.vertex, down);
            top.flush(right, &mut out);
        }
    }
    out
}
