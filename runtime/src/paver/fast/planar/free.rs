//! Merges the half-spaces in which a box's cells may touch into one or two planes.

use nonoverlap_arithmetic::{HalfPlane, Lanes};
use nonoverlap_boundary::Remainder;

use crate::contact::{Frame, HalfSpace, Role, Touch, Transfer};
use crate::paver::tree::Node;
use crate::paving::planes::{Plane, Region};

/// Cells make two contacts if one plane would lose this share of what is expected to stay undecided.
const CREASE: f64 = 0.15;

/// The least share of a box that a second side must set free.
const CORNER: f64 = 1e-3;

/// A cell that may meet the other shape at some pose of a box. Its face and depth are a [`Touch`]'s.
pub(super) struct Survivor<'t> {
    pub(super) node: &'t Node,
    pub(super) face: HalfSpace<f64>,
    pub(super) depth: f64,
    /// For a band, the lesser [bluntness](super::band::bluntness) of the two shapes there.
    pub(super) bluntness: f64,
}

/// The fields of a [`Touch`] that a [`Survivor`] lacks.
pub(super) struct Tip {
    /// The face's normal, in units of distance.
    normal: [f64; 3],
    spot: [f64; 2],
    spot_depth: f64,
    corner: [f64; 2],
    corner_depth: f64,
    /// The other shape's outer half-planes, if it has two.
    outer: Option<[HalfPlane<f64>; 2]>,
}

impl Tip {
    #[inline]
    pub(super) fn new(touch: &Touch<f64>, outer: Option<[HalfPlane<f64>; 2]>) -> Self {
        let &Touch { face, unit, spot, spot_depth, corner, corner_depth, .. } = touch;
        let normal = face.normal.map(|slope| slope * unit);
        Self { normal, spot, spot_depth, corner, corner_depth, outer }
    }
}

/// Whether an image is proven to miss a sharp corner, whose outer half-planes these are.
///
/// Far past a needle's tip each of its sides still crosses the image, and alone rules nothing out.
#[inline]
pub(super) fn is_past_tip(outer @ [a, b]: [HalfPlane<f64>; 2]) -> bool {
    a.normal[0] * b.normal[0] + a.normal[1] * b.normal[1] < 0.0
        && Remainder::<f64, 6>::within(&outer).is_none()
}

/// The cells that may meet the other shape in one frame. There is at least one.
pub(super) struct Contacts<'a> {
    pub(super) cells: &'a [Survivor<'a>],
    pub(super) tips: &'a [Tip],
    pub(super) frame: &'a Frame<f64>,
    pub(super) searched: Role,
}

impl Contacts<'_> {
    /// The poses that none of the cells reaches. If they make two contacts, also the best spot and
    /// the best corner of the second.
    ///
    /// `doubt` is about the share of the box that is expected to stay undecided.
    #[inline]
    pub(super) fn beyond(&self, doubt: f64) -> (Region, [Option<[f64; 2]>; 2]) {
        let Self { cells, tips, .. } = *self;
        let deeper = |best: usize, index: usize| {
            if cells[index].depth < cells[best].depth { index } else { best }
        };
        let first = (1..cells.len()).fold(0, deeper);
        let normal = tips[first].normal;
        let sway = Plane { normal, offset: 0.0 }.sway();
        if !sway.is_finite() {
            return (Region::Nothing, [None; 2]);
        }
        let own = self.reach(first, normal, f64::INFINITY);
        let (mut furthest, mut second) = (own, first);
        for index in 0..cells.len() {
            let reach = self.reach(index, normal, furthest);
            if reach > furthest {
                (furthest, second) = (reach, index);
            }
        }
        let other = tips[second].normal;
        if furthest - own > CREASE * doubt.min(0.3) * sway && other.iter().all(|it| it.is_finite())
        {
            self.crease([normal, other], [own, self.reach(second, other, f64::INFINITY)])
        } else {
            (self.round_corner(first, past(normal, furthest)), [None; 2])
        }
    }

    /// The poses of a plane that no cell reaches. Where the `first` cell's corner passes one of the
    /// other shape, the poses past the frontier's second side there are added.
    #[inline]
    fn round_corner(&self, first: usize, free: Plane) -> Region {
        let cell = &self.cells[first].node.cell;
        let outer = self.tips[first].outer.filter(|_| !cell.outer[1].is_everything());
        let Some(outer) = outer else { return Region::one(free) };
        let faces = Transfer::new(self.searched, cell.rect, *self.frame).faces(cell, outer);
        let gain = |face: Plane| (Region::any([free, face.complement()]).share(), face.normal);
        let gains = faces.map(|face| gain(face.into())).into_iter();
        match gains.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((share, normal)) if share > Region::one(free).share() + CORNER => {
                let further = |level: f64, index| level.max(self.reach(index, normal, level));
                let level = (0..self.cells.len()).fold(f64::NEG_INFINITY, further);
                Region::any([free, past(normal, level)])
            }
            _ => Region::one(free),
        }
    }

    /// A number above `normal · τ` wherever a cell meets the other shape. No pains are taken to get
    /// it below `enough`.
    #[inline]
    fn reach(&self, index: usize, normal: [f64; 3], enough: f64) -> f64 {
        let Survivor { node, face, .. } = self.cells[index];
        let reach = Plane::from(face).reach(normal);
        // At a corner the face that is best for the middle pose may be far from the best elsewhere.
        let Some(outer) = self.tips[index].outer.filter(|_| reach > enough) else { return reach };
        // This has the bits of the transfer whose image the half-planes are of.
        let transfer = Transfer::new(self.searched, node.cell.rect, *self.frame);
        reach.min(Plane::from(transfer.face_along(&node.cell, outer, normal)).reach(normal))
    }

    /// Raises two levels until no cell reaches past both, each along its normal.
    ///
    /// A pose that is past both is also past any mean of the two levels, along that mean of the
    /// normals. So each cell is tried against the mean that is most like its own normal. That keeps
    /// the cells along a flat side, whose normals lie between those of its ends, from raising either.
    fn crease(
        &self,
        [a, b]: [[f64; 3]; 2],
        [first, second]: [f64; 2],
    ) -> (Region, [Option<[f64; 2]>; 2]) {
        // A cell that holds no pose may have any reach, however low. Rising from there would round
        // by more than is covered below.
        let sways = [a, b].map(|normal| Plane { normal, offset: 0.0 }.sway());
        let mut levels = [first.max(-sways[0]), second.max(-sways[1])];
        let towards = |to: [f64; 3]| [to[0] - a[0], to[1] - a[1], to[2] - a[2]];
        let dot = |p: [f64; 3], q: [f64; 3]| p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
        let (step, mut spot, mut corner) =
            (towards(b), (f64::INFINITY, None), (f64::INFINITY, None));
        for (index, tip) in self.tips.iter().enumerate() {
            let along = dot(towards(tip.normal), step) / dot(step, step);
            let v = if along > 0.0 { along.min(1.0) } else { 0.0 };
            let u = 1.0 - v;
            let mean = [0, 1, 2].map(|axis| u * a[axis] + v * b[axis]);
            let level = u * levels[0] + v * levels[1];
            let lack = self.reach(index, mean, level) - level;
            if lack > 0.0 {
                let scale = lack / (u * u + v * v);
                levels = [levels[0] + u * scale, levels[1] + v * scale];
            }
            if v > 0.5 && tip.spot_depth < spot.0 {
                spot = (tip.spot_depth, Some((self.cells[index].node, tip.spot)));
            }
            if v > 0.5 && tip.corner_depth < corner.0 {
                corner = (tip.corner_depth, Some(tip.corner));
            }
        }
        // Levels only rise, so a cell stays covered, and no level was ever larger than `size`. A mean
        // normal has two roundings, the mean level two, the lack one and the rise seven, of numbers
        // no larger than twice `size`: 24u of it in all, and u for this sum.
        let size = (sways[0] + sways[1]) + (levels[0].abs() + levels[1].abs());
        let rounding = size * f64::epsilons(16.0) + f64::MIN_POSITIVE;
        let free = Region::all([past(a, levels[0] + rounding), past(b, levels[1] + rounding)]);
        (free, [spot.1.and_then(|(node, spot)| node.witness(spot)), corner.1])
    }
}

/// The poses with `normal · τ >= level`.
#[inline]
fn past(normal: [f64; 3], level: f64) -> Plane {
    Plane { normal, offset: -level }.complement()
}
