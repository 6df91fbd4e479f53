//! Neighbour lists with two numbers for each vertex: its *load*, which counts towards the balance of the sides, and
//! its *cost*, which counts if it lies in a separator.

use super::{Lists, Rows};
use crate::Vertex;
use crate::tuning::ALIKE;

/// A borrowed graph. Its loads sum to at most 64 bits, and its costs to at most 31. `None` stands for all ones.
#[derive(Clone, Copy)]
pub(crate) struct Weighted<'a> {
    pub rows: Rows<'a>,
    pub loads: Option<&'a [u64]>,
    pub costs: Option<&'a [u32]>,
}

/// An owned [`Weighted`].
pub(crate) struct WeightedLists {
    pub lists: Lists,
    pub loads: Option<Vec<u64>>,
    pub costs: Option<Vec<u32>>,
}

impl WeightedLists {
    #[inline]
    pub fn view(&self) -> Weighted<'_> {
        Weighted { rows: self.lists.rows(), loads: self.loads.as_deref(), costs: self.costs.as_deref() }
    }
}

impl<'a> Weighted<'a> {
    pub fn unit(rows: Rows<'a>) -> Self {
        Self { rows, loads: None, costs: None }
    }

    #[inline]
    pub fn vertex_count(self) -> usize {
        self.rows.vertex_count()
    }

    #[inline]
    pub fn load(self, v: Vertex) -> u64 {
        self.loads.map_or(1, |loads| loads[v])
    }

    #[inline]
    pub fn cost(self, v: Vertex) -> u32 {
        self.costs.map_or(1, |costs| costs[v])
    }

    pub fn total_load(self) -> u64 {
        self.loads.map_or(self.vertex_count() as u64, |loads| loads.iter().sum())
    }

    pub fn total_cost(self) -> u32 {
        self.costs.map_or(self.vertex_count() as u32, |costs| costs.iter().sum())
    }

    pub fn has_alike_costs(self) -> bool {
        self.costs.is_none_or(|costs| {
            let total = f64::from(self.total_cost());
            let mean = total / costs.len() as f64;
            let squares: f64 = costs.iter().map(|&cost| (f64::from(cost) - mean).powi(2)).sum();
            costs.is_empty() || squares <= ALIKE * ALIKE * mean * total
        })
    }

    /// Whether they are alike, and none is under half the mean. A thin line of cheap vertices hardly moves the
    /// deviation, but may be the best cut.
    pub fn has_even_costs(self) -> bool {
        let cheapest = self.costs.and_then(|costs| costs.iter().min()).map_or(1, |&cost| u64::from(cost));
        2 * cheapest * self.vertex_count() as u64 >= u64::from(self.total_cost()) && self.has_alike_costs()
    }

    /// The subgraph on distinct `vertices`, in which `vertices[i]` becomes vertex `i`.
    pub fn induced(self, vertices: &[Vertex]) -> WeightedLists {
        self.carried_to(self.rows.induced(vertices), vertices)
    }

    /// Gives vertex `i` of `lists` the load and the cost of `names[i]`.
    pub fn carried_to(self, lists: Lists, names: &[Vertex]) -> WeightedLists {
        WeightedLists {
            lists,
            loads: self.loads.map(|loads| names.iter().map(|&v| loads[v]).collect()),
            costs: self.costs.map(|costs| names.iter().map(|&v| costs[v]).collect()),
        }
    }
}
