//! Part-wise aggregation: up and down every part's tree at once.

use plansep_congest::{Node, Port, Wire};

use super::{PartId, Quality};
use crate::Few;
use crate::exchange::Owed;

/// An edge of a part's tree.
#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub port: Port,
    /// How long before its deadline the flood crossed it. The flood is a schedule that works, forwards
    /// and backwards, and sending by earliest deadline is never slower than a schedule that works.
    pub slack: u64,
}

#[derive(Clone, Debug)]
pub(super) struct Route {
    pub part: PartId,
    pub parent: Option<Branch>,
    pub children: Few<Branch>,
    pub depth: u32,
}

/// The trees of the parts that a vertex belongs to or relays for, sorted by part.
#[derive(Clone, Debug, Default)]
pub struct Routes(pub(super) Vec<Route>);

/// The results of one aggregation at one vertex.
#[derive(Clone, Debug)]
pub struct Answers<T>(Vec<(PartId, Option<T>)>);

impl<T: Clone> Answers<T> {
    /// The result for one of this vertex's parts; `None` if no member gave a value.
    pub fn of(&self, part: PartId) -> Option<T> {
        self.0.binary_search_by_key(&part, |answer| answer.0).ok().and_then(|at| self.0[at].1.clone())
    }
}

impl Routes {
    /// Folds each part's `values` by the associative and commutative `op`, and tells all its members.
    /// A vertex gives values only for its own parts.
    ///
    /// Takes about twice the rounds of the flood that built the trees, and two messages a tree edge.
    pub async fn aggregate<T: Wire + Clone>(
        &self,
        node: &Node,
        values: impl IntoIterator<Item = (PartId, T)>,
        op: impl Fn(T, T) -> T,
    ) -> Answers<T> {
        let mut sums: Vec<(PartId, Option<T>)> = self.0.iter().map(|route| (route.part, None)).collect();
        let add = |sum: &mut Option<T>, value: Option<T>| {
            *sum = match (sum.take(), value) {
                (Some(a), Some(b)) => Some(op(a, b)),
                (a, b) => a.or(b),
            }
        };
        values.into_iter().for_each(|(part, value)| add(&mut sums[self.index(part)].1, Some(value)));
        let down = |route: &Route, sum: &(PartId, Option<T>)| {
            route
                .children
                .iter()
                .for_each(|child| node.post_ranked(child.port, u128::MAX - u128::from(child.slack), sum));
        };
        let up = |route: &Route, sum: &(PartId, Option<T>)| match route.parent {
            Some(parent) => node.post_ranked(parent.port, parent.slack.into(), sum),
            None => down(route, sum),
        };

        node.fence();
        let mut awaited: Few<u32> = self.0.iter().map(|route| route.children.len() as u32).collect();
        self.0
            .iter()
            .zip(&sums)
            .filter(|(route, _)| route.children.is_empty())
            .for_each(|(route, sum)| up(route, sum));
        let mut owed = Owed::new(node, self.0.iter().flat_map(Route::ports));
        while let Some((_, (part, value))) = owed.next().await {
            let at = self.index(part);
            if awaited[at] == 0 {
                sums[at].1 = value;
                down(&self.0[at], &sums[at]);
            } else {
                add(&mut sums[at].1, value);
                awaited[at] -= 1;
                if awaited[at] == 0 {
                    up(&self.0[at], &sums[at]);
                }
            }
        }
        Answers(sums)
    }

    pub(super) fn index(&self, part: PartId) -> usize {
        self.0.partition_point(|route| route.part < part)
    }

    /// Splits off some parts. All vertices on a part's tree must decide alike.
    pub(crate) fn take_where(&mut self, taken: impl Fn(PartId) -> bool) -> Self {
        Self(self.0.extract_if(.., |route| taken(route.part)).collect())
    }

    /// Adds the trees of other parts.
    pub(crate) fn absorb(&mut self, others: Self) {
        self.0.extend(others.0);
        self.0.sort_by_key(|route| route.part);
    }

    pub(super) fn quality(&self, node: &Node) -> Quality {
        let owed = Owed::new(node, self.0.iter().flat_map(Route::ports));
        let congestion = node.ports().map(|port| owed.on(port) as u32).max().unwrap_or(0);
        Quality { congestion, dilation: self.0.iter().map(|route| route.depth).max().unwrap_or(0) }
    }
}

impl Route {
    fn ports(&self) -> impl Iterator<Item = Port> + '_ {
        self.parent.iter().chain(&self.children).map(|branch| branch.port)
    }
}
