//! One preset for each effort. A greater effort does all that the lesser one does, and then more: the rounds of `fast`
//! are the first of the default's, and `best` runs the default's plans beside its own.

use super::{Descent, Dissecting, Flows, Guide, Model, Partitioning, Plan, Preset, Round, Tiers};

pub(super) const FAST: Preset = Preset {
    separator: &[Plan {
        planar: Tiers(&[(0.0, &[CYCLES])]),
        general: Tiers(&[(SPARSE, &[FIRST]), (0.0, &[FIRST_SPARSE])]),
        ..SEPARATOR
    }],
    fill: &[Dissecting {
        further_roots: [FIRST_ONLY, FIRST_ONLY],
        plans: Tiers(&[(0.0, LATE_PIECE)]),
        ..FILL
    }],
    height: &[Dissecting {
        further_roots: [FIRST_ONLY, FIRST_ONLY],
        plans: Tiers(&[(0.0, LOW_PIECE)]),
        ..HEIGHT
    }],
    partition: FAST_PARTS,
    folded_partition: FAST_PARTS,
};

pub(super) const DEFAULT: Preset = Preset {
    separator: &[SEPARATOR],
    fill: &[FILL],
    height: &[HEIGHT],
    partition: PARTS,
    folded_partition: FOLDED_PARTS,
};

pub(super) const BEST: Preset = Preset {
    separator: &[
        SEPARATOR,
        Plan { model: Model::Balls { usual: 8, share: 84 }, ..THOROUGH },
        Plan { model: Model::Whole, general: Tiers(&[(0.0, &[ALL_SLACKS])]), ..THOROUGH },
    ],
    fill: &[
        FILL,
        Dissecting { further_roots: [ALWAYS, ALWAYS], plans: BEST_PIECES, always_compares: true, ..FILL },
        // Flows find cuts that no cycle of a search shows.
        Dissecting {
            plane_share: 0.03,
            plane_leaf: [32, 32],
            general_limit: 0.7,
            plans: BEST_PIECES,
            ..FILL
        },
    ],
    height: &[HEIGHT, Dissecting { further_roots: [ALWAYS, ALWAYS], plans: BEST_PIECES, ..HEIGHT }],
    partition: BEST_PARTS,
    folded_partition: BEST_PARTS,
};

/// Up to this mean degree a graph is like a road network, which has 2.4 to 3.3. Its cheap cuts are few and far apart,
/// so more tries pay; and its flows are quick.
const SPARSE: f32 = 3.6;
/// Beyond this mean degree, one layer of a band is a large part of the graph.
const DENSE: f32 = 128.0;

/// The band of a solid with more vertices a side falls out of the cache, and takes several times as long for each.
const CACHED_REACH: usize = 8000;

// Separators

const SEPARATOR: Plan = Plan {
    // Smaller balls only cost time: it is the flows that find the last vertices.
    model: Model::Balls { usual: 24, share: 28 },
    planar: Tiers(&[
        (SPARSE, &[CYCLES, MORE_CYCLES]),
        (0.0, &[Round { best: WIDE, ..CYCLES }, MORE_CYCLES_SPARSE]),
    ]),
    general: Tiers(&[
        (
            DENSE,
            &[
                FIRST,
                Round { best: Flows { width: 1.0, shares: [0.0, 0.04], moves: 1, ..Flows::NONE }, ..NOTHING },
            ],
        ),
        (SPARSE, &[FIRST, SECOND]),
        (0.0, &[FIRST_SPARSE, SECOND_SPARSE]),
    ]),
};

/// A lifted separator is a row of balls, so half its size on each side is already a wide band.
const CYCLES: Round = Round { roots: 5, each: Flows { width: 0.5, ..SLIM }, ..NOTHING };
/// No single cycle cuts off a region and a peninsula, but a bisection of the model does.
const MORE_CYCLES: Round = Round {
    descents: &[Descent { coarsest: 60, starts: 4, ..OF_MODEL }],
    best: Flows { width: 19.0, moves: 1, ..WIDE },
    ..CYCLES
};
const MORE_CYCLES_SPARSE: Round = Round {
    descents: &[Descent { tries: 3, starts: 5, ..OF_MODEL }, Descent { starts: 4, slack: 0.15, ..OF_MODEL }],
    best: WIDE,
    ..CYCLES
};
const OF_MODEL: Descent = Descent { beam: 0.2, ..EDGES };

const FIRST: Round = Round { descents: &[EDGES], ..NOTHING };
/// Flows gain about 5% in a solid. With a band of over a sixth of the graph, they would take most of the time.
const SECOND: Round = Round {
    descents: &[Descent { tries: 2, ..VERTICES }],
    frontier: true,
    best: Flows { width: 6.0, shares: [1.0 / 64.0, 0.08], most: CACHED_REACH, moves: 1 },
    ..NOTHING
};

const FIRST_SPARSE: Round = Round { each: Flows { width: 4.0, ..SLIM }, ..FIRST };
const SECOND_SPARSE: Round = Round {
    descents: &[VERTICES, Descent { tries: 3, slack: 0.15, kept: 2, ..EDGES }],
    frontier: true,
    best: Flows { width: 6.0, shares: [0.04, 0.08], moves: 2, ..Flows::NONE },
    ..FIRST_SPARSE
};

const THOROUGH: Plan = Plan {
    model: Model::None,
    planar: Tiers(&[(0.0, &[MANY_CYCLES, MANY_CYCLES, Round { descents: &[MANY_EDGES], ..MANY_CYCLES }])]),
    general: Tiers(&[(0.0, &[MANY_DESCENTS, MANY_DESCENTS])]),
};

const MANY_CYCLES: Round = Round { roots: 12, each: WIDE, best: WIDEST, ..NOTHING };
const MANY_DESCENTS: Round =
    Round { descents: &[MANY_EDGES, MANY_VERTICES], frontier: true, each: SLIM, best: WIDEST, ..NOTHING };
const ALL_SLACKS: Round = Round {
    descents: &[
        Descent { slack: 0.1, ..MANY_EDGES },
        Descent { slack: 0.5, ..MANY_EDGES },
        Descent { slack: 0.5, ..MANY_VERTICES },
    ],
    ..MANY_DESCENTS
};

// Orders

const FILL: Dissecting = Dissecting {
    // Larger leaves save a level of searches, and cost a mesh up to 1% of fill for each doubling.
    plane_leaf: [64, 128],
    // Multilevel cuts cost more, and gain less.
    general_leaf: 128,
    plane_limit: 0.85,
    general_limit: 0.66,
    further_roots: [Tiers(&[(0.6, 2), (0.1, 1), (0.0, 0)]), Tiers(&[(0.3, 1), (0.0, 0)])],
    plane_share: 1.0,
    // Below a fiftieth of the graph, flows gain under 0.5% of the operations.
    plans: Tiers(&[(0.2, EARLY_PIECE), (0.02, MIDDLE_PIECE), (0.0, LATE_PIECE)]),
    always_compares: false,
};

const HEIGHT: Dissecting = Dissecting {
    // A leaf can be as tall as it is large.
    plane_leaf: [12, 12],
    general_leaf: 12,
    general_limit: 0.71,
    // An early cut is on every path to the root.
    further_roots: [Tiers(&[(0.1, 4), (0.0, 0)]), Tiers(&[(0.1, 4), (0.0, 0)])],
    plans: Tiers(&[(0.02, HIGH_PIECE), (0.0, LOW_PIECE)]),
    ..FILL
};

const FIRST_ONLY: Tiers<usize> = Tiers(&[(0.6, 1), (0.0, 0)]);
const ALWAYS: Tiers<usize> = Tiers(&[(0.0, 12)]);
const BEST_PIECES: Tiers<Plan> = Tiers(&[(0.01, piece(&[(0.0, &[MANY_DESCENTS])])), (0.0, HIGH_PIECE)]);

const EARLY_PIECE: Plan = piece(&[(DENSE, &[LATE]), (0.0, &[EARLY])]);
const MIDDLE_PIECE: Plan = piece(&[(DENSE, &[LATE]), (0.0, &[MIDDLE])]);
const LATE_PIECE: Plan = piece(&[(0.0, &[LATE])]);
/// Wide bands find the rivers and ridges that contraction blurs.
const HIGH_PIECE: Plan = piece(&[
    (DENSE, &[LATE]),
    (SPARSE, &[EARLY]),
    (0.0, &[Round { descents: &[Descent { tries: 3, ..EDGES }], best: ROADS, ..EARLY }]),
]);
const LOW_PIECE: Plan =
    piece(&[(SPARSE, &[LATE]), (0.0, &[Round { best: Flows { moves: 1, ..ROADS }, ..LATE }])]);

const EARLY: Round = Round {
    descents: &[
        Descent { coarsest: 100, starts: 4, beam: 0.03, ..EDGES },
        Descent { coarsest: 100, starts: 4, beam: 0.03, ..VERTICES },
    ],
    ..MIDDLE
};
const MIDDLE: Round =
    Round { best: Flows { width: 4.0, shares: [0.0, 0.08], most: 2 * CACHED_REACH, moves: 1 }, ..LATE };
const LATE: Round =
    Round { descents: &[Descent { coarsest: 40, starts: 2, beam: 0.0, ..EDGES }], frontier: true, ..NOTHING };

/// A dissection tests each piece for planarity itself, as a plane one needs no copies.
const fn piece(by_degree: &'static [(f32, &'static [Round])]) -> Plan {
    Plan { model: Model::None, planar: Tiers(&[]), general: Tiers(by_degree) }
}

// Partitions

/// On meshes, wider bands and more sweeps each gain up to 1% of the cut for a tenth more time. More tries gain less.
const PARTS: Partitioning = Partitioning {
    pool: 1,
    combinations: 0,
    tries: 3,
    sweeps: 13,
    annealing: 0.35,
    flows_from: 40,
    flows_in_tries: false,
    band: 0.13,
    depth: 12,
};
const FOLDED_PARTS: Partitioning = Partitioning {
    tries: 4,
    annealing: 0.6,
    flows_from: 0,
    flows_in_tries: true,
    band: 0.18,
    depth: 24,
    ..PARTS
};
const FAST_PARTS: Partitioning =
    Partitioning { sweeps: 5, annealing: 0.1, flows_from: usize::MAX, band: 0.04, ..PARTS };
const BEST_PARTS: Partitioning =
    Partitioning { pool: 3, combinations: 5, tries: 8, sweeps: 50, annealing: 1.0, ..FOLDED_PARTS };

// What separators and orders are made of

const NOTHING: Round =
    Round { roots: 0, descents: &[], frontier: false, each: Flows::NONE, best: Flows::NONE };

/// On fewer than about 100 clusters, all first cuts end as the same one.
const EDGES: Descent =
    Descent { guide: Guide::Edges, tries: 1, coarsest: 120, starts: 8, beam: 0.06, kept: 1, slack: 1.0 };
const VERTICES: Descent = Descent { guide: Guide::Vertices, ..EDGES };
const MANY_EDGES: Descent = Descent { tries: 4, beam: 0.3, kept: 2, ..EDGES };
const MANY_VERTICES: Descent = Descent { guide: Guide::Vertices, ..MANY_EDGES };

const SLIM: Flows = Flows { width: 2.0, shares: [1.0 / 256.0, 1.0], moves: 1, ..Flows::NONE };
const WIDE: Flows = Flows { width: 11.0, shares: [1.0 / 64.0, 1.0], moves: 2, ..Flows::NONE };
const ROADS: Flows = Flows { width: 8.0, shares: [0.08, 0.15], moves: 2, ..Flows::NONE };
const WIDEST: Flows = Flows { width: 24.0, shares: [0.1, 0.25], moves: 6, ..Flows::NONE };
