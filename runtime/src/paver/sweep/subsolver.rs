//! Branch and prune over the common point alone, with HC4.

use std::collections::VecDeque;

use nonoverlap_arithmetic::Interval;
use nonoverlap_boundary::Extent;

use super::faces::corners;
use super::memo::{Memo, Outcome};
use super::placed::{Placed, Region, Witness, turn_back};
use crate::paver::Problem;
use crate::paver::watch::Interrupt;
use crate::{PoseBox, Turn};

/// The outer test's smallest cell, as a share of the box. The paper stops at 1, but a finer test
/// frees boxes nearer the frontier, which saves more than it costs.
const FINEST_SHARE: f64 = 1.0 / 32.0;

/// In a cell under this many times that size, the outer test looks for a point that ends it early.
const NEAR: f64 = 64.0;

/// The cells that the search for a witness may visit, for each halving down to its smallest.
const CELLS_A_HALVING: i32 = 12;

/// How far a tried point may be from its cell's middle, as a share of the cell.
const SCATTER: f64 = 0.05;

/// The most cells of one outer test. Long parallel edges need as many as the box is short.
const MOST_CELLS: u32 = 1 << 16;

pub(super) struct Subsolver<'a> {
    problem: &'a Problem<'a>,
    interrupt: Interrupt<'a>,
    /// The smallest cell in which a witness is sought, as a share of the box.
    witness_share: f64,
    cells: VecDeque<Region>,
    /// The angles that were last asked about, one and several, as their sines are dear.
    turns: [(Interval, Option<Turn>); 2],
    memo: Memo,
    random: u64,
    visits: u64,
}

impl<'a> Subsolver<'a> {
    pub(super) fn new(
        problem: &'a Problem<'a>,
        start: &[PoseBox],
        interrupt: Interrupt<'a>,
    ) -> Self {
        // A shape that is dwarfed by the domain is searched at its own scale.
        let widest = start.iter().map(|poses| span([poses.x(), poses.y()])).fold(0.0, f64::max);
        Self {
            problem,
            interrupt,
            witness_share: (4.0 * span(problem.region) / widest).min(1.0),
            cells: VecDeque::new(),
            turns: [(Interval::point(0.0), None); 2],
            memo: Memo::default(),
            random: 0,
            visits: 0,
        }
    }

    /// The number of cells visited so far, which measures work the same way on every run.
    pub(super) fn visits(&self) -> u64 {
        self.visits
    }

    /// How far each side of the box lets a common point move.
    pub(super) fn sizes(&self, poses: PoseBox) -> [f64; 3] {
        let radius = |[x, y]: Region| libm::sqrt(x.square().hi() + y.square().hi());
        let lever = match self.problem.extents {
            [_, Extent::Within(moving)] => radius(moving),
            _ => radius([self.problem.region[0] - poses.x(), self.problem.region[1] - poses.y()]),
        };
        [poses.x().width(), poses.y().width(), poses.angle().width() * lever]
    }

    /// The shapes at these poses.
    pub(super) fn place(&mut self, poses: PoseBox) -> Placed<'a> {
        let angle = poses.angle();
        let last = &mut self.turns[usize::from(angle.width() > 0.0)];
        if last.0 != angle {
            *last = (angle, turn_back(angle));
        }
        Placed::new(self.problem, poses, last.1)
    }

    /// The outer test: whether every cell is rejected before it is much smaller than the box.
    pub(super) fn proves_free(&mut self, poses: PoseBox) -> bool {
        if corners(poses).any(|pose| matches!(self.memo.get(pose), Some(Outcome::Found(_)))) {
            return false;
        }
        let [x, y, angle] = self.sizes(poses);
        let finest = x.max(y).max(angle) * FINEST_SHARE;
        let placed = self.place(poses);
        self.start(&placed);
        for count in 1..MOST_CELLS {
            // Depth first, as one survivor ends the test.
            let Some(cell) = self.cells.pop_back() else {
                corners(poses).for_each(|pose| self.memo.put(pose, Outcome::Failed { until: 0.0 }));
                return true;
            };
            self.visits += 1;
            let mut survives = |cell| {
                (span(cell) < NEAR * finest && placed.may_meet(cell)) || !self.split(cell, finest)
            };
            if placed.contract(cell).is_some_and(&mut survives)
                || (count % 256 == 0 && self.interrupt.is_due())
            {
                break;
            }
        }
        false
    }

    /// Looks for a common point at one pose, on behalf of a box whose longest side is `size`.
    pub(super) fn witness(&mut self, pose: PoseBox, size: f64) -> Option<Witness> {
        let outcome = self.recall(pose, size).unwrap_or_else(|| {
            let outcome = self.search(pose, size);
            self.memo.put(pose, outcome);
            outcome
        });
        match outcome {
            Outcome::Found(witness) => Some(witness),
            Outcome::Failed { .. } => None,
        }
    }

    /// Whether [`Self::witness`] is known to fail.
    pub(super) fn has_failed(&self, pose: PoseBox, size: f64) -> bool {
        matches!(self.recall(pose, size), Some(Outcome::Failed { .. }))
    }

    fn recall(&self, pose: PoseBox, size: f64) -> Option<Outcome> {
        self.memo
            .get(pose)
            .filter(|outcome| !matches!(outcome, Outcome::Failed { until } if size < *until))
    }

    fn search(&mut self, pose: PoseBox, size: f64) -> Outcome {
        let placed = self.place(pose);
        let span = span(self.problem.region);
        let finest = (size * self.witness_share).min(span / 8.0);
        let halvings = libm::ilogb(span / finest).clamp(1, 64);
        self.start(&placed);
        let mut exhaustive = true;
        for _ in 0..halvings * CELLS_A_HALVING {
            // Breadth first, as a point that is found in a large cell inflates further.
            let Some(cell) = self.cells.pop_front() else { break };
            self.visits += 1;
            let Some(cell) = placed.contract(cell) else { continue };
            let point = cell.map(|side| self.pick(side));
            if placed.is_witness(point) {
                return Outcome::Found(point);
            }
            exhaustive &= self.split(cell, finest);
        }
        let disproved = exhaustive && self.cells.is_empty();
        Outcome::Failed { until: if disproved { 0.0 } else { size / 3.0 } }
    }

    fn start(&mut self, placed: &Placed) {
        self.visits += 1;
        self.cells.clear();
        self.cells.extend(placed.root());
    }

    /// Queues the halves of a cell, unless it is no wider than `finest` or cannot be halved.
    fn split(&mut self, cell: Region, finest: f64) -> bool {
        let axis = usize::from(cell[1].width() > cell[0].width());
        let (side, mid) = (cell[axis], cell[axis].mid());
        let splits = side.width() > finest && side.lo() < mid && mid < side.hi();
        if splits {
            for half in [Interval::between(side.lo(), mid), Interval::between(mid, side.hi())] {
                let mut part = cell;
                part[axis] = half;
                self.cells.push_back(part);
            }
        }
        splits
    }

    /// A pseudo-random number in the interval, from a linear congruential generator with a fixed seed.
    fn pick(&mut self, side: Interval) -> f64 {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let share = (self.random >> 11) as f64 / (1u64 << 53) as f64;
        side.mid() + (2.0 * share - 1.0) * SCATTER * side.width()
    }
}

fn span([x, y]: Region) -> f64 {
    x.width().max(y.width())
}
