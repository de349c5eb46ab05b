//! Undecided boxes that one thread works on together, with the cells that each has inherited.

use std::iter::Sum;
use std::ops::Range;

use super::slab::Slab;
use super::stairs::claim;
use crate::contact::Role;
use crate::paver::tree::Node;
use crate::paving::Planes;
use crate::{Kind, PoseBox};

/// A box whose planes prove one kind only weighs at least this share of its volume. What they leave
/// may be little, but may lie far from the frontier, where it would spoil a table's slab.
const SPECK: f64 = 0.08;

/// No slab counts as less than this share of its box, so that no box has very many columns, and a run
/// that is cut short leaves no large one.
const THINNEST: f64 = 0.04;

/// A cell that may still meet the other shape at some pose of a box.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'t> {
    pub(super) node: &'t Node,
    /// It is to be split before the next look.
    pub(super) coarse: bool,
    /// Has the bit 1 if the box's lower half needs it, and 2 if the upper half does.
    pub(super) needed: u8,
}

/// An undecided box. At each of its poses that overlaps, the shapes share a point in a candidate that
/// the pose's half needs.
#[derive(Clone)]
pub(super) struct Open {
    pub(super) poses: PoseBox,
    /// The shape whose cells the candidates are.
    pub(super) searched: Role,
    /// The side to halve before the next look; none while the cells have to catch up.
    pub(super) split: Option<usize>,
    pub(super) slab: Option<Slab>,
    /// Of the part that its slab or its planes leave undecided.
    pub(super) volume: f64,
    /// The heaviest boxes are looked at first.
    pub(super) weight: f64,
    /// See [`claim`]. It is worked out when the box comes to rest.
    pub(super) claim: f64,
    candidates: Range<usize>,
}

impl Open {
    /// A box of which nothing is known.
    #[inline]
    pub(super) fn new(poses: PoseBox, searched: Role) -> Self {
        let (volume, candidates) = (poses.volume(), 0..0);
        let (split, slab) = (None, None);
        Self { poses, searched, split, slab, volume, weight: volume, claim: 0.0, candidates }
    }

    /// Gives a new box a slab, which leaves this share of it.
    #[inline]
    pub(super) fn keep(&mut self, slab: Slab, share: f64) {
        self.volume *= share.max(THINNEST);
        (self.slab, self.weight) = (Some(slab), self.volume);
    }

    /// Weighs a new box by what its planes leave.
    #[inline]
    pub(super) fn weigh_with(&mut self, planes: &Planes) {
        let is_speck = planes.share(Kind::Overlap).min(planes.share(Kind::Free)) <= 0.0;
        self.volume *= planes.share(Kind::Undecided);
        self.weight = self.volume.max(if is_speck { self.weight * SPECK } else { 0.0 });
    }

    /// The parts to look at next, each with the bits of the candidates that it needs. `None` if it is too
    /// small to halve.
    #[inline]
    pub(super) fn parts(&self) -> Option<impl Iterator<Item = (PoseBox, u8)>> {
        let parts = match self.split {
            None => [Some((self.poses, 3)), None],
            Some(axis) => {
                let [low, high] = self.poses.halves(axis)?;
                [Some((low, 1)), Some((high, 2))]
            }
        };
        Some(parts.into_iter().flatten())
    }
}

#[derive(Clone, Default)]
pub(super) struct Batch<'t> {
    pub(super) boxes: Vec<Open>,
    candidates: Vec<Candidate<'t>>,
    /// One for each box in a run with planes, and otherwise none.
    pub(super) planes: Vec<Planes>,
}

impl<'t> Batch<'t> {
    #[inline]
    pub(super) fn add(&mut self, open: Open, planes: Option<&Planes>, cells: &[Candidate<'t>]) {
        let start = self.candidates.len();
        self.candidates.extend_from_slice(cells);
        self.boxes.push(Open { candidates: start..self.candidates.len(), ..open });
        self.planes.extend(planes);
    }

    /// Adds box number `index` of `other`, as it is.
    #[inline]
    pub(super) fn add_from(&mut self, other: &Self, index: usize) {
        self.add(other.boxes[index].clone(), other.planes.get(index), other.candidates(index));
    }

    /// Those of box number `index`.
    #[inline]
    pub(super) fn candidates(&self, index: usize) -> &[Candidate<'t>] {
        &self.candidates[self.boxes[index].candidates.clone()]
    }

    /// The number of boxes and candidates together.
    pub(super) fn size(&self) -> usize {
        self.boxes.len() + self.candidates.len()
    }

    /// A copy of the boxes of these numbers.
    pub(super) fn part(&self, numbers: Range<usize>) -> Self {
        let mut boxes = self.boxes[numbers.clone()].to_vec();
        let start = boxes.first().map_or(0, |open| open.candidates.start);
        let end = boxes.last().map_or(0, |open| open.candidates.end);
        for Open { candidates, .. } in &mut boxes {
            *candidates = candidates.start - start..candidates.end - start;
        }
        let planes = self.planes.get(numbers).unwrap_or_default().to_vec();
        Self { boxes, candidates: self.candidates[start..end].to_vec(), planes }
    }

    pub(super) fn clear(&mut self) {
        self.boxes.clear();
        self.candidates.clear();
        self.planes.clear();
    }

    /// Works out the claims, in a domain of so many dimensions, and adds everything up.
    pub(super) fn rest(mut self, dimensions: usize) -> Resting<'t> {
        let mut census = Census { cells: self.candidates.len(), ..Census::default() };
        for open in &mut self.boxes {
            if let Some(slab) = open.slab.as_ref().filter(|_| open.claim == 0.0) {
                open.claim = claim(open.poses, slab, dimensions);
            }
            census.boxes += 1;
            census.undecided += if open.slab.is_some() { open.poses.volume() } else { open.volume };
            census.volume += open.volume;
            census.claim += open.claim;
            census.heaviest = census.heaviest.max(open.weight);
        }
        Resting { batch: self, census }
    }
}

/// A batch between two stages.
pub(super) struct Resting<'t> {
    pub(super) batch: Batch<'t>,
    pub(super) census: Census,
}

/// What some open boxes add up to.
#[derive(Clone, Copy, Default)]
pub(super) struct Census {
    pub(super) boxes: usize,
    pub(super) cells: usize,
    /// The volume that they would leave undecided as they are, with no columns.
    pub(super) undecided: f64,
    pub(super) volume: f64,
    pub(super) claim: f64,
    pub(super) heaviest: f64,
}

impl Sum for Census {
    fn sum<Each: Iterator<Item = Self>>(each: Each) -> Self {
        each.fold(Self::default(), |a, b| Self {
            boxes: a.boxes + b.boxes,
            cells: a.cells + b.cells,
            undecided: a.undecided + b.undecided,
            volume: a.volume + b.volume,
            claim: a.claim + b.claim,
            heaviest: a.heaviest.max(b.heaviest),
        })
    }
}

/// Where looks leave their boxes: those that weigh more than `weight` for the next generation, and
/// the others for the next stage.
#[derive(Default)]
pub(super) struct Outbox<'t> {
    pub(super) weight: f64,
    pub(super) heavy: Batch<'t>,
    pub(super) light: Batch<'t>,
}

impl<'t> Outbox<'t> {
    /// The batch that a box belongs in.
    #[inline]
    pub(super) fn of(&mut self, open: &Open) -> &mut Batch<'t> {
        if open.weight > self.weight { &mut self.heavy } else { &mut self.light }
    }

    pub(super) fn len(&self) -> usize {
        self.heavy.boxes.len() + self.light.boxes.len()
    }
}
