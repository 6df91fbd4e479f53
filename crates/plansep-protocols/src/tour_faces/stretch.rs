//! A vertex's stretch of the tour: its own corners and its children's subtrees, grouped by face.

use plansep_congest::wire;

/// What the tour does at a dart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Ascend,
    /// To the child of this index in [`Tree::children`].
    Descend(usize),
    OpenChord,
    CloseChord,
}

wire! {
    /// A subtree's levels, counted from that of its first corner.
    #[derive(Clone, Copy, Default)]
    pub(super) struct Levels { lowest: i64, last: i64 }

    /// Names a chord's end in a subtree: the first place, seen from one side, where the tour drops below `level`.
    #[derive(Clone, Copy)]
    pub(super) struct Target { pub level: i64, pub from_right: bool }
}

/// An own corner, or a child's subtree.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub place: Place,
    lowest: i64,
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Corner(usize),
    Child { index: usize, first_level: i64 },
}

/// Items whose lowest corners share a face.
pub(super) struct Group {
    level: i64,
    /// The nearest lower item before them.
    left: Option<usize>,
    /// The nearest lower item after them.
    right: Option<usize>,
}

/// A vertex's stretch of the tour. Levels count from that of its first corner.
pub(super) struct Stretch {
    pub items: Vec<Item>,
    /// By item: the lowest level up to it, and from it on.
    lowest_before: Vec<i64>,
    lowest_after: Vec<i64>,
    pub group_of: Vec<usize>,
    pub groups: Vec<Group>,
    pub lowest_group: usize,
    pub levels: Levels,
}

impl Stretch {
    /// `steps` is not empty.
    pub fn new(steps: &[Step], children: &[Levels]) -> Self {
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
    pub fn request_of(&self, group: usize) -> Option<(usize, Target)> {
        let Group { level, left, right } = self.groups[group];
        let item = left.into_iter().chain(right).max_by_key(|&item| self.items[item].lowest)?;
        Some((item, Target { level, from_right: Some(item) == left }))
    }

    pub fn item_with(&self, target: Target) -> usize {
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
