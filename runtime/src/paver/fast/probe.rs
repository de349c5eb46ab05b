//! Tries cells against boxes, with a box's cells side by side on SIMD lanes.

use std::ops::Range;

use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};
use nonoverlap_arithmetic::{HalfPlane, Lanes, Rect};
use nonoverlap_boundary::Limits;

use super::Search;
use super::cutter::Cutter;
use crate::contact::{Cell, Frame, Role, Touch, Transfer};
use crate::paver::rows::{Lanewise, Row, Rows};
use crate::paver::tree::Node;

/// The pairs of a cell and a box that are tried together: enough boxes for their witnesses to fill
/// the lanes, and few enough for the cache.
const GROUP: usize = 128;

/// A group of boxes, and their cells.
#[derive(Default)]
pub(super) struct Probe<'t> {
    /// Lists of cells. Each is padded with copies of its last, so that the next starts a set of lanes.
    nodes: Vec<&'t Node>,
    trials: Vec<Trial>,
    /// Of a cell and a box, not counting the padding, which depends on the processor.
    pairs: usize,
    cutter: Cutter,
    touches: Rows<Touch<Row>>,
    summaries: Vec<Summary>,
}

/// One box, and its cells.
struct Trial {
    frame: Frame<f64>,
    /// The slots of the cells, and of their images, cuts and touches.
    cells: Range<usize>,
}

/// What all the cells of a box show. Those that are not ruled out are its *survivors*.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    /// Bounds the poses at which some cell meets the other shape.
    pub(super) reach: Limits<f64>,
    pub(super) survivors: usize,
    /// The numbers of the first survivor, of the one with the deepest spot, and of the one with the
    /// deepest corner.
    pub(super) first: Option<usize>,
    pub(super) spot: Option<usize>,
    pub(super) corner: Option<usize>,
}

impl<'t> Probe<'t> {
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
        self.trials.clear();
        self.pairs = 0;
    }

    pub(super) fn is_full(&self) -> bool {
        self.pairs >= GROUP
    }

    /// Adds a box, with the cells that `list` pushes.
    #[inline]
    pub(super) fn add(&mut self, frame: Frame<f64>, list: impl FnOnce(&mut Vec<&'t Node>)) {
        let start = self.nodes.len();
        list(&mut self.nodes);
        let cells = start..self.nodes.len();
        if let Some(&last) = self.nodes.last() {
            let spare = cells.end.wrapping_neg() & (InstructionSet::widest().lanes() - 1);
            self.nodes.extend([last; WIDEST]);
            self.nodes.truncate(cells.end + spare);
        }
        self.pairs += cells.len();
        self.trials.push(Trial { frame, cells });
    }

    /// Finds how the cells, which are of the shape `from`, meet the other shape over each box.
    pub(super) fn touch(&mut self, search: &Search, from: Role) {
        let Self { nodes, trials, cutter, touches, summaries, .. } = self;
        cutter.reserve(nodes.len());
        InstructionSet::widest().run(Carry { from, nodes, trials, cutter });
        cutter.cut(search, from.other(), nodes.len());
        touches.first(nodes.len());
        summaries.clear();
        InstructionSet::widest().run(TouchEach { nodes, trials, cutter, touches, summaries });
    }

    /// Rules out each cell of a box whose image `misses` a corner, given that corner's half-planes.
    #[inline]
    pub(super) fn rule_out(&mut self, trial: usize, misses: impl Fn([HalfPlane<f64>; 2]) -> bool) {
        let (start, count) = (self.trials[trial].cells.start, self.trials[trial].cells.len());
        let mut has_changed = false;
        for number in 0..count {
            let found = self.found(trial);
            if found.corner(number).is_some_and(&misses) {
                let touch = Touch { limits: Limits::empty(), ..found.touch::<f64>(number) };
                self.touches.set(start + number, &touch);
                has_changed = true;
            }
        }
        if has_changed {
            self.summaries[trial] = Summary::of::<f64>(&self.touches, start, count);
        }
    }

    /// What [`Self::touch`] found of one box.
    #[inline]
    pub(super) fn found(&self, trial: usize) -> Found<'_, 't> {
        let cells = &self.trials[trial].cells;
        Found {
            summary: &self.summaries[trial],
            nodes: &self.nodes[cells.clone()],
            probe: self,
            start: cells.start,
        }
    }
}

/// What the cells of one box show. They are numbered from zero, and read one or several at a time.
#[derive(Clone, Copy)]
pub(super) struct Found<'a, 't> {
    pub(super) summary: &'a Summary,
    pub(super) nodes: &'a [&'t Node],
    probe: &'a Probe<'t>,
    /// The slot of the first cell.
    start: usize,
}

impl<'t> Found<'_, 't> {
    #[inline(always)]
    pub(super) fn touch<L: Lanes<Real = f64>>(self, number: usize) -> Touch<L> {
        self.probe.touches.get(self.start + number)
    }

    /// The other shape's outer half-planes in a cell's image, and the radii of that.
    #[inline]
    pub(super) fn outer(self, number: usize) -> ([HalfPlane<f64>; 2], [f64; 2]) {
        let (transfer, cuts) = self.probe.cutter.get::<f64>(self.start + number);
        (cuts.outer, transfer.image.radius)
    }

    /// Those half-planes, if there are two.
    #[inline]
    pub(super) fn corner(self, number: usize) -> Option<[HalfPlane<f64>; 2]> {
        Some(self.outer(number).0).filter(|outer| !outer[1].is_everything())
    }

    /// The numbers and nodes of the cells that were not ruled out.
    #[inline]
    pub(super) fn survivors(self) -> impl Iterator<Item = (usize, &'t Node)> {
        let cells = self.nodes.iter().copied().enumerate();
        cells.filter(move |&(number, _)| !self.touch::<f64>(number).limits.is_empty())
    }
}

struct Carry<'a> {
    from: Role,
    nodes: &'a [&'a Node],
    trials: &'a [Trial],
    cutter: &'a mut Cutter,
}

impl Job for Carry<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        for Trial { frame, cells } in self.trials {
            let frame = Frame::<L>::splat_one(frame);
            for slot in cells.clone().step_by(L::COUNT) {
                let nodes = &self.nodes[slot..slot + L::COUNT];
                let rect = Rect::gather(|lane| &nodes[lane].cell.rect);
                self.cutter.load(slot, &Transfer::new(self.from, rect, frame));
            }
        }
    }
}

struct TouchEach<'a> {
    nodes: &'a [&'a Node],
    trials: &'a [Trial],
    cutter: &'a Cutter,
    touches: &'a mut Rows<Touch<Row>>,
    summaries: &'a mut Vec<Summary>,
}

impl Job for TouchEach<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        for (set, nodes) in self.nodes.chunks_exact(L::COUNT).enumerate() {
            let cell = Cell::<L>::gather(|lane| &nodes[lane].cell);
            let (transfer, cuts) = self.cutter.get(set * L::COUNT);
            self.touches.set(set * L::COUNT, &transfer.touch(&cell, &cuts));
        }
        for Trial { cells, .. } in self.trials {
            self.summaries.push(Summary::of::<L>(self.touches, cells.start, cells.len()));
        }
    }
}

impl Summary {
    /// Of `count` touches from the slot `start` on. It is the same for any number of lanes.
    #[inline(always)]
    fn of<L: Lanes<Real = f64>>(touches: &Rows<Touch<Row>>, start: usize, count: usize) -> Self {
        let (mut reach, mut survivors) = (Limits::<L>::empty(), L::of(0.0));
        let [mut first, mut spot, mut corner] = [Least::<L>::none(); 3];
        let mut numbers = L::read(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0], 0);
        for slot in (start..start + count).step_by(L::COUNT) {
            let touch: Touch<L> = touches.get(slot);
            let survives = !touch.limits.is_empty() & numbers.below(L::of(count as f64));
            // The padding repeats a cell, and the limits of one that is ruled out add nothing.
            reach = reach.hull(touch.limits);
            survivors = survivors + L::select(survives, L::of(1.0), L::of(0.0));
            first.offer(survives, numbers, numbers);
            spot.offer(survives, touch.spot_depth, numbers);
            corner.offer(survives, touch.corner_depth, numbers);
            numbers = numbers + L::of(L::COUNT as f64);
        }
        let (mut all, mut total) = (Limits::<f64>::empty(), 0.0);
        for lane in 0..L::COUNT {
            all = all.hull(reach.lane_of(lane));
            total += survivors.lane(lane);
        }
        let (first, spot, corner) = (first.number(), spot.number(), corner.number());
        Self { reach: all, survivors: total as usize, first, spot, corner }
    }
}

/// In each lane, the least value that was offered below infinity, and the first number that had it.
#[derive(Clone, Copy)]
struct Least<L> {
    value: L,
    number: L,
}

impl<L: Lanes<Real = f64>> Least<L> {
    #[inline(always)]
    fn none() -> Self {
        Self { value: L::of(f64::INFINITY), number: L::of(f64::INFINITY) }
    }

    #[inline(always)]
    fn offer(&mut self, counts: L::Mask, value: L, number: L) {
        let is_less = counts & value.below(self.value);
        self.value = L::select(is_less, value, self.value);
        self.number = L::select(is_less, number, self.number);
    }

    /// The same over all lanes.
    #[inline(always)]
    fn number(self) -> Option<usize> {
        if !L::any(self.value.below(L::of(f64::INFINITY))) {
            return None;
        }
        let is_least = self.value.at_most(L::splat(least(self.value)));
        Some(least(L::select(is_least, self.number, L::of(f64::INFINITY))) as u32 as usize)
    }
}

#[inline(always)]
fn least<L: Lanes<Real = f64>>(values: L) -> f64 {
    let mut least = values.lane(0);
    for lane in 1..L::COUNT {
        least = Lanes::min(least, values.lane(lane));
    }
    least
}
