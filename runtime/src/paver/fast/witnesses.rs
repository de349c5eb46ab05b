//! Tries witnesses on SIMD lanes, each in a frame of its own.

use nonoverlap_arithmetic::simd::{InstructionSet, Job};
use nonoverlap_arithmetic::{Lanes, Rect};

use super::Search;
use super::cutter::Cutter;
use crate::contact::{Frame, Hold, Role, Transfer};
use crate::paver::rows::{Row, Rows};

#[derive(Default)]
pub(super) struct Witnesses {
    /// The number of each one's look.
    looks: Vec<usize>,
    points: Rows<[Row; 2]>,
    frames: Rows<Frame<Row>>,
    holds: Rows<Hold<Row>>,
    cutter: Cutter,
}

impl Witnesses {
    /// Adds a point that is proven to lie in its shape.
    #[inline]
    pub(super) fn add(&mut self, look: usize, point: [f64; 2], frame: &Frame<f64>) {
        let slot = self.looks.len();
        self.looks.push(look);
        self.points.first(slot + 1);
        self.frames.first(slot + 1);
        self.points.set(slot, &point);
        self.frames.set(slot, frame);
    }

    pub(super) fn len(&self) -> usize {
        self.looks.len()
    }

    /// How the other shape holds each of the witnesses, which are of the shape `from`, after the
    /// number of its look. None is left.
    #[inline]
    pub(super) fn hold(
        &mut self,
        search: &Search,
        from: Role,
    ) -> impl Iterator<Item = (usize, Hold<f64>)> {
        let Self { looks, points, frames, holds, cutter } = self;
        if !looks.is_empty() {
            let count = looks.len();
            cutter.reserve(count);
            InstructionSet::widest().run(Carry { from, count, points, frames, cutter });
            cutter.cut(search, from.other(), count);
            holds.first(count);
            InstructionSet::widest().run(HoldEach { count, cutter, holds });
        }
        looks.drain(..).enumerate().map(|(slot, look)| (look, holds.get(slot)))
    }
}

struct Carry<'a> {
    from: Role,
    count: usize,
    points: &'a Rows<[Row; 2]>,
    frames: &'a Rows<Frame<Row>>,
    cutter: &'a mut Cutter,
}

impl Job for Carry<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        for slot in (0..self.count).step_by(L::COUNT) {
            let rect = Rect { centre: self.points.get(slot), radius: [L::of(0.0); 2] };
            self.cutter.load(slot, &Transfer::new(self.from, rect, self.frames.get(slot)));
        }
    }
}

struct HoldEach<'a> {
    count: usize,
    cutter: &'a Cutter,
    holds: &'a mut Rows<Hold<Row>>,
}

impl Job for HoldEach<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        for slot in (0..self.count).step_by(L::COUNT) {
            let (transfer, cuts) = self.cutter.get::<L>(slot);
            self.holds.set(slot, &transfer.hold(cuts.inner));
        }
    }
}
