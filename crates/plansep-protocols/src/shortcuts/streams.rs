//! Pipelined lists up and down every part's tree at once: k entries take O(k + depth) rounds.
//!
//! Lists are given and returned by the place of their part among the routes.

use plansep_congest::{Node, Wire};

use super::{PartId, Routes};
use crate::exchange::Owed;

/// An entry, or the end of a list.
type Entry<T> = (PartId, Option<T>);

impl Routes {
    /// Brings each part's entries to its leader; other vertices get empty lists. Each vertex passes
    /// on only what `admit` lets through. Entries from one vertex keep their order.
    pub(crate) async fn upcast<T: Wire>(
        &self,
        node: &Node,
        own: Vec<Vec<T>>,
        mut admit: impl FnMut(usize, &T) -> bool,
    ) -> Vec<Vec<T>> {
        let mut lists: Vec<Vec<T>> = self.0.iter().map(|_| Vec::new()).collect();
        let mut open: Vec<usize> = self.0.iter().map(|route| route.children.len() + 1).collect();
        let mut take = |at: usize, entry: Option<T>| {
            open[at] -= usize::from(entry.is_none());
            if entry.as_ref().map_or(open[at] == 0, |entry| admit(at, entry)) {
                match self.0[at].parent {
                    Some(parent) => node.post(parent.port, &(self.0[at].part, entry)),
                    None => lists[at].extend(entry),
                }
            }
        };
        for (at, entries) in own.into_iter().enumerate() {
            entries.into_iter().map(Some).chain([None]).for_each(|entry| take(at, entry));
        }
        let mut owed =
            Owed::new(node, self.0.iter().flat_map(|route| &route.children).map(|child| child.port));
        while let Some((port, (part, entry))) = owed.next_unsettled::<Entry<T>>().await {
            if entry.is_none() {
                owed.settle(port);
            }
            take(self.index(part), entry);
        }
        lists
    }

    /// Gives every vertex the lists of its parts' leaders. The others' lists are empty at first.
    pub(crate) async fn broadcast<T: Wire>(&self, node: &Node, mut lists: Vec<Vec<T>>) -> Vec<Vec<T>> {
        let pass_on = |at: usize, entry: Entry<T>, list: &mut Vec<T>| {
            self.0[at].children.iter().for_each(|child| node.post(child.port, &entry));
            list.extend(entry.1);
        };
        for (at, route) in self.0.iter().enumerate().filter(|(_, route)| route.parent.is_none()) {
            let entries = std::mem::take(&mut lists[at]).into_iter().map(Some).chain([None]);
            entries.for_each(|entry| pass_on(at, (route.part, entry), &mut lists[at]));
        }
        let mut owed = Owed::new(node, self.0.iter().filter_map(|route| Some(route.parent?.port)));
        while let Some((port, entry)) = owed.next_unsettled::<Entry<T>>().await {
            if entry.1.is_none() {
                owed.settle(port);
            }
            let at = self.index(entry.0);
            pass_on(at, entry, &mut lists[at]);
        }
        lists
    }
}
