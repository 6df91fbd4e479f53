//! Folds over faces along a spanning tree, in rounds linear in its depth.
//!
//! The edges outside the tree are chords of its tour, and nest like brackets. A corner's *level* is the
//! number of chords over it. Two corners share a face if they have one level, and none between is lower.
//!
//! ```text
//!          ┌───────────────────┐
//!          │   ┌───┐   ┌───┐   │
//! face   a │ b │ c │ b │ d │ b │ a
//! level  0   1   2   1   2   1   0
//! ```
//!
//! A subtree is a stretch of the tour, so its lowest corners lie in one face, and can act as one. A vertex
//! lines up its own corners and its children, and groups them by face. The lowest group goes to its parent.
//! Any other sends a request down the tree, to an end of the chord just over its face. The two ends of that
//! chord swap what they were sent, and the result goes back the same way.

mod stretch;

use plansep_congest::{Node, Port, Wire};

use crate::exchange::{Owed, receive};
use crate::faces::FaceFolds;
use crate::plane::Plane;
use crate::tree::Tree;
use stretch::{Levels, Place, Step, Stretch, Target};

/// Faces as a tree reaches them. A fold takes four passes over the tree, in two of which an edge carries up to
/// twice its depth in messages.
#[derive(Debug)]
pub(crate) struct TourFaces<'a> {
    tree: &'a Tree,
    plane: &'a Plane,
    /// By dart.
    steps: Vec<Step>,
    positions: Vec<u64>,
}

/// Who waits for the answer to a request.
#[derive(Clone, Copy)]
enum Asker {
    Group(usize),
    /// With the number of its requests before this one.
    Parent(usize),
}

/// The requests that a vertex has dealt with.
struct Requests {
    /// By child, in the order sent.
    forwarded: Vec<Vec<Asker>>,
    /// Those that ended here, with their darts.
    arrived: Vec<(Asker, usize)>,
}

impl FaceFolds for TourFaces<'_> {
    async fn names(&self, node: &Node) -> Vec<u64> {
        let first = self.aggregate(node, |corner| Some(self.positions[corner]), Ord::min).await;
        first.into_iter().flatten().collect()
    }

    async fn aggregate<T: Wire + Clone>(
        &self,
        node: &Node,
        value: impl Fn(usize) -> Option<T>,
        op: impl Fn(T, T) -> T,
    ) -> Vec<Option<T>> {
        if self.steps.is_empty() {
            return Vec::new();
        }
        let absorb = |fold: &mut Option<T>, value: Option<T>| {
            *fold = match (fold.take(), value) {
                (Some(a), Some(b)) => Some(op(a, b)),
                (a, b) => a.or(b),
            }
        };
        let (stretch, mut folds) = self.gather_groups(node, value, absorb).await;
        let (requests, mut by_dart) = self.send_requests(node, &stretch, &folds, absorb).await;
        let across = self.plane.exchange(node, |dart| by_dart[dart].clone(), |_, _| ()).await;
        for (fold, theirs) in by_dart.iter_mut().zip(across) {
            absorb(fold, theirs);
        }
        self.return_answers(node, requests, &by_dart, &mut folds).await;
        self.spread(node, &stretch, folds).await
    }
}

impl<'a> TourFaces<'a> {
    /// `tree` spans the plane by real edges. `positions`, by dart, tell which end of a chord the tour meets
    /// first. Takes O(1) rounds.
    pub async fn new(node: &Node, tree: &'a Tree, plane: &'a Plane, positions: &[u64]) -> Self {
        let twins = plane.exchange(node, |dart| positions[dart], |_, _| ()).await;
        let mut steps = Vec::with_capacity(twins.len());
        for (dart, &(port, lane)) in plane.darts.iter().enumerate() {
            steps.push(match tree.children().binary_search(&port) {
                Ok(index) if lane == 0 => Step::Descend(index),
                _ if lane == 0 && tree.parent() == Some(port) => Step::Ascend,
                _ if positions[dart] < twins[dart] => Step::OpenChord,
                _ => Step::CloseChord,
            });
        }
        Self { tree, plane, steps, positions: positions.to_vec() }
    }

    /// The first pass up. Returns the fold of each group.
    async fn gather_groups<T: Wire + Clone>(
        &self,
        node: &Node,
        value: impl Fn(usize) -> Option<T>,
        absorb: impl Fn(&mut Option<T>, Option<T>),
    ) -> (Stretch, Vec<Option<T>>) {
        let children = self.tree.children();
        let mut levels = vec![Levels::default(); children.len()];
        let mut values = vec![None; children.len()];
        let mut owed = Owed::new(node, children.iter().copied());
        while let Some((port, report)) = owed.next().await {
            let index = self.child_index(port);
            (levels[index], values[index]) = report;
        }
        let stretch = Stretch::new(&self.steps, &levels);
        let mut folds = vec![None; stretch.groups.len()];
        for (item, &group) in stretch.items.iter().zip(&stretch.group_of) {
            match item.place {
                Place::Corner(corner) => absorb(&mut folds[group], value(corner)),
                Place::Child { index, .. } => absorb(&mut folds[group], values[index].take()),
            }
        }
        if let Some(parent) = self.tree.parent() {
            node.post(parent, &(stretch.levels, folds[stretch.lowest_group].clone()));
        }
        (stretch, folds)
    }

    /// The first pass down. Returns, by dart, the fold of all that was sent to it.
    async fn send_requests<T: Wire + Clone>(
        &self,
        node: &Node,
        stretch: &Stretch,
        folds: &[Option<T>],
        absorb: impl Fn(&mut Option<T>, Option<T>),
    ) -> (Requests, Vec<Option<T>>) {
        let (children, count) = (self.tree.children(), self.steps.len());
        let mut requests = Requests { forwarded: vec![Vec::new(); children.len()], arrived: Vec::new() };
        let mut by_dart = vec![None; count];
        let mut send =
            |asker: Asker, item: usize, target: Target, value: Option<T>| match stretch.items[item].place {
                Place::Corner(corner) => {
                    let dart = if target.from_right { corner } else { (corner + count - 1) % count };
                    absorb(&mut by_dart[dart], value);
                    requests.arrived.push((asker, dart));
                }
                Place::Child { index, first_level } => {
                    let target = Target { level: target.level - first_level, ..target };
                    node.post(children[index], &Some((target, value)));
                    requests.forwarded[index].push(asker);
                }
            };
        for (group, fold) in folds.iter().enumerate() {
            if let Some((item, target)) = stretch.request_of(group) {
                send(Asker::Group(group), item, target, fold.clone());
            }
        }
        if let Some(parent) = self.tree.parent() {
            let (mut inbox, mut number) = (node.inbox(), 0);
            while let (_, Some((target, value))) = inbox.next(|port| port == parent).await {
                send(Asker::Parent(number), stretch.item_with(target), target, value);
                number += 1;
            }
        }
        for &child in children {
            node.post(child, &None::<(Target, Option<T>)>);
        }
        (requests, by_dart)
    }

    /// The second pass up. It gives every group but the lowest the fold of its whole face.
    async fn return_answers<T: Wire + Clone>(
        &self,
        node: &Node,
        requests: Requests,
        by_dart: &[Option<T>],
        folds: &mut [Option<T>],
    ) {
        let mut answer = |asker: Asker, fold: Option<T>| match asker {
            Asker::Group(group) => folds[group] = fold,
            Asker::Parent(number) => node.post(self.tree.parent().expect("it has asked"), &(number, fold)),
        };
        for (asker, dart) in requests.arrived {
            answer(asker, by_dart[dart].clone());
        }
        let asked = self.tree.children().iter().zip(&requests.forwarded);
        let mut owed = Owed::new(node, asked.flat_map(|(&port, askers)| askers.iter().map(move |_| port)));
        while let Some((port, (number, fold))) = owed.next::<(usize, _)>().await {
            answer(requests.forwarded[self.child_index(port)][number], fold);
        }
    }

    /// The second pass down, which settles the lowest groups. Returns the folds by corner.
    async fn spread<T: Wire + Clone>(
        &self,
        node: &Node,
        stretch: &Stretch,
        mut folds: Vec<Option<T>>,
    ) -> Vec<Option<T>> {
        if let Some(parent) = self.tree.parent() {
            folds[stretch.lowest_group] = receive(node, parent).await;
        }
        let mut by_corner = vec![None; self.steps.len()];
        for (item, &group) in stretch.items.iter().zip(&stretch.group_of) {
            match item.place {
                Place::Corner(corner) => by_corner[corner] = folds[group].clone(),
                Place::Child { index, .. } => node.post(self.tree.children()[index], &folds[group]),
            }
        }
        by_corner
    }

    fn child_index(&self, port: Port) -> usize {
        self.tree.children().partition_point(|&child| child < port)
    }
}
