//! A separator with its two sides.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::goal::{Goal, Rating};
use crate::graph::Weighted;
use crate::{Side, Vertex};

/// The sides, by their index in [`Cut::loads`].
pub(crate) const SIDES: [Side; 2] = [Side::First, Side::Second];

/// No edge joins the two sides.
#[derive(Clone)]
pub(crate) struct Cut {
    pub sides: Vec<Side>,
    /// In no order.
    pub separator: Vec<Vertex>,
    /// Of the two sides.
    pub loads: [u64; 2],
    /// Of the separator.
    pub cost: u32,
}

impl Cut {
    pub fn new(graph: Weighted, sides: Vec<Side>) -> Self {
        let separator = in_separator(&sides);
        let second: u64 = match graph.loads {
            None => sides.iter().map(|&side| u32::from(side == Side::Second)).sum::<u32>().into(),
            Some(loads) => {
                sides.iter().zip(loads).map(|(&side, load)| load * u64::from(side == Side::Second)).sum()
            }
        };
        let within: u64 = separator.iter().map(|&v| graph.load(v)).sum();
        let cost = separator.iter().map(|&v| graph.cost(v)).sum();
        Self { sides, separator, loads: [graph.total_load() - second - within, second], cost }
    }

    /// Shares out the components that `separator` leaves: each, heaviest first, to the side with more room. With
    /// equal limits, no side gets more than the greater of the heaviest component and 2/3 of the load.
    pub fn around(graph: Weighted, separator: &[Vertex], goal: Goal) -> Self {
        const UNMET: Side = Side::Third;
        let mut sides = vec![UNMET; graph.vertex_count()];
        separator.iter().for_each(|&v| sides[v] = Side::Separator);
        let (mut queue, mut len) = (vec![Vertex(0); graph.vertex_count() + 1], 0);
        let mut is_met: Vec<bool> = sides.iter().map(|&side| side != UNMET).collect();
        let mut components = Vec::new();
        for start in graph.rows.vertices() {
            if std::mem::replace(&mut is_met[start], true) {
                continue;
            }
            let first = len;
            queue[first] = start;
            len = graph.rows.flood(&mut queue, first, &mut is_met);
            components.push((queue[first..len].iter().map(|&v| graph.load(v)).sum::<u64>(), first..len));
        }
        components.sort_by_key(|&(load, _)| Reverse(load));
        let mut rooms = goal.limits_for([1, 0]).map(i128::from);
        for (load, members) in components {
            let side = usize::from(rooms[1] > rooms[0]);
            rooms[side] -= i128::from(load);
            queue[members].iter().for_each(|&v| sides[v] = SIDES[side]);
        }
        Self::new(graph, sides)
    }

    pub fn rating(&self, goal: Goal) -> Rating {
        goal.rate(self.cost, self.loads)
    }

    /// The better of the two; of equals, this one.
    pub fn or_better(self, other: Self, goal: Goal) -> Self {
        if other.rating(goal) < self.rating(goal) { other } else { self }
    }

    pub fn swap_sides(&mut self) {
        self.loads.reverse();
        let swapped = [Side::Second, Side::First, Side::Separator, Side::Third];
        self.sides.iter_mut().for_each(|side| *side = swapped[*side as usize]);
    }

    /// Pushes the separator, breadth first, into a side that is over its limit. Afterwards none is.
    pub fn enforce_limits(&mut self, graph: Weighted, goal: Goal) {
        let limits = goal.limits_for(self.loads);
        for (over, other) in [(0, 1), (1, 0)] {
            let mut waiting = VecDeque::from(std::mem::take(&mut self.separator));
            let mut unvisited = graph.rows.vertices();
            while self.loads[over] > limits[over] {
                crate::cancel::checkpoint();
                let Some(u) = waiting.pop_front() else {
                    // The other side has no room for any vertex of the separator.
                    let v = unvisited.find(|&v| self.sides[v] == SIDES[over]).expect("the side has load");
                    self.shift(graph, v, Side::Separator);
                    waiting.push_back(v);
                    continue;
                };
                if self.loads[other] + graph.load(u) > limits[other] {
                    self.separator.push(u);
                    continue;
                }
                self.shift(graph, u, SIDES[other]);
                for &v in graph.rows.neighbours(u) {
                    if self.sides[v] == SIDES[over] {
                        self.shift(graph, v, Side::Separator);
                        waiting.push_back(v);
                    }
                }
            }
            self.separator.extend(waiting);
        }
        debug_assert!(self.is_sound(graph) && self.rating(goal).keeps_limits());
    }

    /// Moves one vertex, and keeps the sums. The caller keeps the list of the separator.
    #[inline]
    pub fn shift(&mut self, graph: Weighted, v: Vertex, to: Side) {
        match std::mem::replace(&mut self.sides[v], to) {
            Side::Separator => self.cost -= graph.cost(v),
            from => self.loads[from as usize] -= graph.load(v),
        }
        match to {
            Side::Separator => self.cost += graph.cost(v),
            _ => self.loads[to as usize] += graph.load(v),
        }
    }

    /// Whether no edge joins the sides, and the sums and the list are right. It is for assertions.
    pub fn is_sound(&self, graph: Weighted) -> bool {
        let mut listed = self.separator.clone();
        listed.sort_unstable();
        let counted = Self::new(graph, self.sides.clone());
        let touches_second = |v| graph.rows.neighbours(v).iter().any(|&u| self.sides[u] == Side::Second);
        (listed, self.loads, self.cost) == (counted.separator, counted.loads, counted.cost)
            && !graph.rows.vertices().any(|v| self.sides[v] == Side::First && touches_second(v))
    }
}

/// The vertices on no side, sorted.
pub(crate) fn in_separator(sides: &[Side]) -> Vec<Vertex> {
    // Most blocks have none, which vector instructions see at once.
    const BLOCK: usize = 32;
    let mut separator = Vec::new();
    for (block, start) in sides.chunks(BLOCK).zip((0..).step_by(BLOCK)) {
        if block.iter().fold(false, |any, &side| any | (side == Side::Separator)) {
            let members = (start..).zip(block).filter(|&(_, &side)| side == Side::Separator);
            separator.extend(members.map(|(v, _)| Vertex(v)));
        }
    }
    separator
}
