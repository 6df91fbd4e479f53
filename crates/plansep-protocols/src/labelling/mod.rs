//! Distance labels over the decomposition, for vertices and for faces alike.
//!
//! The *points* are vertices or faces. Some of a bag's points *separate* it: every walk from one child
//! to the other meets one. A bag's *terminals* are its points that separate it or a bag around it.
//! From the leaves up, every point learns its distances, within the bag, to and from the terminals:
//!
//! 1. The leader of each child sends the distances between that child's terminals to the bag's leader.
//! 2. That leader closes their union, and broadcasts the rows and columns of the separating points.
//! 3. Each point extends its distances in its child through those points.
//!
//! A bag has Õ(D) terminals, so a level takes Õ(D²) rounds; or Õ(D) where only reachability is wanted.

mod census;
mod matrix;
mod runs;
mod transport;

use plansep_congest::{Id, Node, Wire, wire};

use crate::decomposition::{Bag, Decomposition};
use crate::shortcuts::PartId;
use census::Census;
pub(crate) use census::Member;
pub(crate) use matrix::{INFINITE, Matrix, finite, sum};
pub(crate) use transport::Coding;
use transport::Record;

/// Names a point: a vertex with 0, or a face.
pub(crate) type Point = PartId;

wire! {
    /// An arc that is in a bag and in neither child.
    #[derive(Clone, Copy)]
    pub(crate) struct Arc {
        pub ends: [Point; 2],
        pub length: i128,
        /// Between faces: the dart that it crosses.
        pub dart: Option<(Id, Id)>,
    }
}

/// A point's distances to and from another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub hub: Point,
    pub to: i128,
    pub from: i128,
}

/// A point's entries, sorted by hub.
pub(crate) type Label = Vec<Entry>;

/// The distance from the point of one label to that of another.
pub(crate) fn decode(from: &[Entry], to: &[Entry]) -> i128 {
    let through = |entry: &Entry| {
        Some(sum(entry.to, to[to.binary_search_by_key(&entry.hub, |other| other.hub).ok()?].from))
    };
    from.iter().filter_map(through).min().unwrap_or(INFINITE)
}

impl Wire for Entry {
    fn encode(&self, out: &mut plansep_congest::Encoder) {
        (self.hub, finite(self.to), finite(self.from)).encode(out);
    }

    fn decode(input: &mut plansep_congest::Decoder) -> Self {
        let (hub, to, from): (Point, Option<i128>, Option<i128>) = Wire::decode(input);
        Self { hub, to: to.unwrap_or(INFINITE), from: from.unwrap_or(INFINITE) }
    }
}

/// The decomposition with its terminals, ready for any lengths.
pub(crate) struct Hierarchy {
    pub decomposition: Decomposition,
    /// By level and bag.
    censuses: Vec<Vec<Census>>,
    /// Whether tables keep the entries of all terminals, and not just those that make up the labels.
    pub keeps_terminals: bool,
}

/// What a bag's leader has gathered: the graph on the bag's terminals, before it is closed.
#[derive(Clone)]
pub(crate) struct Summary {
    pub level: usize,
    pub bag: PartId,
    pub terminals: Vec<Point>,
    /// By child, over all the terminals.
    pub children: [Matrix; 2],
    /// With the indices of their ends.
    pub arcs: Vec<([usize; 2], Arc)>,
}

/// By level and bag: the entries of this vertex's points there, sorted by point.
pub(crate) struct Tables(pub Vec<Vec<Vec<(Point, Label)>>>);

/// A level has found a negative cycle. The tables of the level below still have every terminal.
pub(crate) struct Negative {
    pub level: usize,
    pub bag: PartId,
    pub tables: Tables,
}

impl Hierarchy {
    /// `members` lists this vertex's points in a bag.
    pub async fn new(
        node: &Node,
        decomposition: Decomposition,
        members: impl Fn(&Bag) -> Vec<Member>,
    ) -> Self {
        node.phase("terminals");
        Self {
            censuses: census::take(node, &decomposition, members).await,
            decomposition,
            keeps_terminals: false,
        }
    }

    /// Computes every point's entries. `arcs` lists a bag's own arcs that this vertex is to report, and
    /// `inspect` sees the summary of each bag that it leads.
    pub async fn sweep(
        &self,
        node: &Node,
        coding: Coding,
        arcs: impl Fn(&Bag) -> Vec<Arc>,
        mut inspect: impl FnMut(&Summary),
    ) -> Result<Tables, Negative> {
        node.phase("labels");
        let levels = &self.decomposition.levels;
        let mut tables = Tables(levels.iter().map(|_| Vec::new()).collect());
        // For the bags of the level below that this vertex leads: the distances that their parents need.
        let mut led: Vec<Option<Matrix>> = Vec::new();
        for (depth, (level, censuses)) in levels.iter().zip(&self.censuses).enumerate().rev() {
            let child = |bag: &Bag, side: usize| levels.get(depth + 1)?.find(bag.children[side]?);
            let report = |(bag, census): (&Bag, &Census)| {
                let known = (0..2).filter_map(|side| Some((side, led[child(bag, side)?].as_ref()?)));
                let records = known.flat_map(|(side, matrix)| coding.pack(side, matrix, census));
                records.chain(arcs(bag).into_iter().map(|arc| Record::Arc { arc })).collect()
            };
            let mut records = level
                .routes
                .upcast(node, level.bags.iter().zip(censuses).map(report).collect(), |_, _| true)
                .await;

            let mut failed = None;
            led = vec![None; level.bags.len()];
            for (at, (bag, census)) in
                level.bags.iter().zip(censuses).enumerate().filter(|(_, (bag, _))| bag.name.0 == node.id())
            {
                let summary = coding.summary(depth, bag.name, &records[at], census);
                inspect(&summary);
                let mut matrix = summary.union();
                if !matrix.close(&census.separating) {
                    failed = Some(bag.name);
                }
                led[at] = Some(matrix.restrict(&census.inherited));
                coding.answer(&mut records[at], &matrix, census);
            }
            if coding == Coding::Distances
                && let Some(bag) = self.decomposition.backbone.tree().aggregate(node, failed, Ord::max).await
            {
                return Err(Negative { level: depth, bag, tables });
            }

            let records = level.routes.broadcast(node, records).await;
            for ((bag, census), records) in level.bags.iter().zip(censuses).zip(records) {
                let matrix = coding.understand(&records, census);
                let extend = |member: &Member| {
                    let below = member
                        .sides
                        .iter()
                        .position(|&is_in| is_in)
                        .and_then(|side| tables.find(depth + 1, child(bag, side)?, member.point));
                    (
                        member.point,
                        census.extend(
                            member.point,
                            below.unwrap_or_default(),
                            &matrix,
                            coding == Coding::Distances,
                        ),
                    )
                };
                let table = census.members.iter().map(extend).collect();
                tables.0[depth].push(table);
            }
            if self.keeps_terminals {
                continue;
            }
            // The other terminals' entries live on in the bags that they separate.
            for (table, census) in tables
                .0
                .get_mut(depth + 1)
                .into_iter()
                .flatten()
                .zip(self.censuses.get(depth + 1).into_iter().flatten())
            {
                table
                    .iter_mut()
                    .for_each(|(_, label)| *label = census.separating.iter().map(|&at| label[at]).collect());
            }
        }
        Ok(tables)
    }
}

impl Tables {
    pub fn find(&self, level: usize, bag: usize, point: Point) -> Option<&[Entry]> {
        let table = &self.0[level][bag];
        table.binary_search_by_key(&point, |row| row.0).ok().map(|at| &table[at].1[..])
    }

    /// The label of one of this vertex's points. It needs no bag below the first that the point separates.
    pub fn label(&self, point: Point) -> Label {
        let mut label = Label::new();
        for (level, bags) in self.0.iter().enumerate() {
            label.extend((0..bags.len()).filter_map(|bag| self.find(level, bag, point)).flatten());
            if label.iter().any(|entry| entry.hub == point) {
                break;
            }
        }
        // The outermost bag's distances are the shortest.
        label.sort_by_key(|entry| entry.hub);
        label.dedup_by_key(|entry| entry.hub);
        label.retain(|entry| entry.to.min(entry.from) < INFINITE);
        label
    }
}

impl Summary {
    pub fn union(&self) -> Matrix {
        let mut matrix = Matrix::new(self.terminals.len());
        self.children
            .iter()
            .for_each(|child| child.entries().for_each(|(from, to, length)| matrix.lower(from, to, length)));
        self.arcs.iter().for_each(|&([from, to], arc)| matrix.lower(from, to, arc.length));
        matrix
    }
}
