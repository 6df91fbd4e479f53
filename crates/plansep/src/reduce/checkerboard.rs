//! Red-black reduction of a five-point stencil.
//!
//! The best cuts of a grid run along its diagonals, and meet without a gap only if all are of one colour.
//! Eliminating the other colour first makes sure of that. It leaves a mesh of quadrilaterals, half the size.

use super::Reduction;
use crate::Vertex;
use crate::graph::{Lists, Rows, Weighted};
use crate::ids::NONE;
use crate::route::Step;

const DEGREE: usize = 4;

/// Eliminates the red vertices. `None` unless the graph is bipartite, no vertex has over four neighbours, and most
/// have that many.
pub(crate) fn of(graph: Weighted) -> Option<Reduction> {
    let (rows, n) = (graph.rows, graph.vertex_count());
    if n == 0 || 8 * rows.head.len() < 7 * DEGREE * n || rows.vertices().any(|v| rows.degree(v) > DEGREE) {
        return None;
    }
    let is_red = colours(rows)?;
    let (red, black): (Vec<_>, Vec<_>) = rows.vertices().partition(|&v| is_red[v]);
    let mut number = vec![NONE; n];
    black.iter().zip(0..).for_each(|(&v, i)| number[v] = i);
    let mut lists = Lists { first: vec![0], head: Vec::with_capacity(2 * DEGREE * black.len()) };
    let mut met_by = vec![NONE; black.len()];
    for (&v, own) in black.iter().zip(0..) {
        met_by[own as usize] = own;
        for &between in rows.neighbours(v) {
            let beyond = rows.neighbours(between).iter().map(|&u| Vertex(number[u]));
            lists.head.extend(beyond.filter(|&u| std::mem::replace(&mut met_by[u], own) != own));
        }
        lists.first.push(lists.head.len() as u32);
    }
    Some(Reduction::eliminating(Step::Checkerboard, graph, lists, black, red))
}

/// Whether each vertex is red, unless there is an odd cycle.
fn colours(graph: Rows) -> Option<Vec<bool>> {
    let (mut colours, mut stack) = (vec![None; graph.vertex_count()], Vec::new());
    for start in graph.vertices() {
        if colours[start].is_none() {
            colours[start] = Some(true);
            stack.push(start);
        }
        while let Some(u) = stack.pop() {
            for &v in graph.neighbours(u) {
                if colours[v].is_none() {
                    colours[v] = colours[u].map(|is_red| !is_red);
                    stack.push(v);
                } else if colours[v] == colours[u] {
                    return None;
                }
            }
        }
    }
    colours.into_iter().collect()
}
