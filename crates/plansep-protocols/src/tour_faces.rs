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

use plansep_congest::{Node, Port, Wire, wire};

use crate::exchange::{Owed, receive};
use crate::plane::Plane;
use crate::sums::{AlongTree, TreeSums};
use crate::tree::Tree;

/// By port, a name of the face that holds the corner before it: the tour position of that face's first
/// corner. `tree` spans the network. Takes O(depth) rounds, whenever each vertex begins.
pub(crate) async fn names(node: &Node, tree: &Tree) -> Vec<u64> {
    let ports: Vec<Port> = node.ports().collect();
    let counts = AlongTree::new(&ports, tree).prefixes(node, |_| [1]).await.at;
    let positions: Vec<u64> = counts.iter().map(|[count]| count - 1).collect();
    let plane = Plane::real(&ports);
    let faces = TourFaces::new(node, tree, &plane, &positions).await;
    let first = faces.aggregate(node, |corner| Some(positions[corner]), Ord::min).await;
    first.into_iter().flatten().collect()
}

/// What a vertex knows of the faces of a [`Plane`] round it. Corner i lies just before its dart i.
#[derive(Debug)]
pub(crate) struct TourFaces<'a> {
    tree: &'a Tree,
    plane: &'a Plane,
    /// By dart.
    steps: Vec<Step>,
}

/// What the tour does at a dart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
    Ascend,
    /// To the child of this index in [`Tree::children`].
    Descend(usize),
    OpenChord,
    CloseChord,
}

wire! {
    /// A subtree's levels, counted from that of its first corner.
    #[derive(Clone, Copy, Default)]
    struct Levels { lowest: i64, last: i64 }

    /// Names a chord's end in a subtree: the first place, seen from one side, where the tour drops below `level`.
    #[derive(Clone, Copy)]
    struct Target { level: i64, from_right: bool }
}

/// An own corner, or a child's subtree.
#[derive(Clone, Copy)]
struct Item {
    place: Place,
    lowest: i64,
}

#[derive(Clone, Copy)]
enum Place {
    Corner(usize),
    Child { index: usize, first_level: i64 },
}

/// Items whose lowest corners share a face.
struct Group {
    level: i64,
    /// The nearest lower item before them.
    left: Option<usize>,
    /// The nearest lower item after them.
    right: Option<usize>,
}

/// Who waits for the answer to a request.
#[derive(Clone, Copy)]
enum Asker {
    Group(usize),
    /// With the number of its requests before this one.
    Parent(usize),
}

/// A vertex's stretch of the tour. Levels count from that of its first corner.
struct Stretch {
    items: Vec<Item>,
    /// By item: the lowest level up to it, and from it on.
    lowest_before: Vec<i64>,
    lowest_after: Vec<i64>,
    group_of: Vec<usize>,
    groups: Vec<Group>,
    lowest_group: usize,
    levels: Levels,
}

/// The requests that a vertex has dealt with.
struct Requests {
    /// By child, in the order sent.
    forwarded: Vec<Vec<Asker>>,
    /// Those that ended here, with their darts.
    arrived: Vec<(Asker, usize)>,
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
        Self { tree, plane, steps }
    }

    /// For each own corner, the fold of the values of its face's corners. It takes four passes over the tree,
    /// in two of which an edge carries up to twice its depth in messages.
    pub async fn aggregate<T: Wire + Clone>(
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

impl Stretch {
    /// `steps` is not empty.
    fn new(steps: &[Step], children: &[Levels]) -> Self {
        let first = steps.iter().position(|&step| step == Step::Ascend).map_or(0, |up| up + 1);
        let (mut items, mut level) = (Vec::new(), 0);
        for dart in (first..steps.len()).chain(0..first) {
            items.push(Item { place: Place::Corner(dart), lowest: level });
            match steps[dart] {
                Step::Ascend => {}
                Step::OpenChord => level += 1,
                Step::CloseChord => level -= 1,
                Step::Descend(index) => {
                    let place = Place::Child { index, first_level: level };
                    items.push(Item { place, lowest: level + children[index].lowest });
                    level += children[index].last;
                }
            }
        }
        let lowest_before = running_minima(items.iter());
        let mut lowest_after = running_minima(items.iter().rev());
        lowest_after.reverse();
        let levels = Levels { lowest: lowest_after[0], last: level };
        let (group_of, groups) = group_by_face(&items);
        let lowest_group = group_of[lowest_before.partition_point(|&lowest| lowest > levels.lowest)];
        Self { items, lowest_before, lowest_after, group_of, groups, lowest_group, levels }
    }

    /// The item that holds an end of the chord over a group's face; none for the lowest group. Choosing the
    /// higher of the two candidates means that no item is asked twice from one side.
    fn request_of(&self, group: usize) -> Option<(usize, Target)> {
        let Group { level, left, right } = self.groups[group];
        let item = left.into_iter().chain(right).max_by_key(|&item| self.items[item].lowest)?;
        Some((item, Target { level, from_right: Some(item) == left }))
    }

    fn item_with(&self, target: Target) -> usize {
        if target.from_right {
            self.lowest_after.partition_point(|&lowest| lowest < target.level) - 1
        } else {
            self.lowest_before.partition_point(|&lowest| lowest >= target.level)
        }
    }
}

fn running_minima<'a>(items: impl Iterator<Item = &'a Item>) -> Vec<i64> {
    let (mut minima, mut lowest) = (Vec::new(), i64::MAX);
    for item in items {
        lowest = lowest.min(item.lowest);
        minima.push(lowest);
    }
    minima
}

/// Each item's group, and the groups.
fn group_by_face(items: &[Item]) -> (Vec<usize>, Vec<Group>) {
    let (mut group_of, mut groups) = (Vec::new(), Vec::<Group>::new());
    // The latest item of each group that nothing lower has followed, lowest first.
    let mut open: Vec<usize> = Vec::new();
    for (at, item) in items.iter().enumerate() {
        while let Some(higher) = open.pop_if(|&mut last| items[last].lowest > item.lowest) {
            let group: usize = group_of[higher];
            groups[group].right = Some(at);
        }
        if let Some(equal) = open.pop_if(|&mut last| items[last].lowest == item.lowest) {
            group_of.push(group_of[equal]);
        } else {
            group_of.push(groups.len());
            groups.push(Group { level: item.lowest, left: open.last().copied(), right: None });
        }
        open.push(at);
    }
    (group_of, groups)
}
