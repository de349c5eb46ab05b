//! The search for a point of both shapes, over one frame of poses.

use nonoverlap_arithmetic::{Cuts, HalfPlane, Real, Rect};
use nonoverlap_boundary::Remainder;
use nonoverlap_boundary::kernel::{Region, clipped, padded, point};
use nonoverlap_boundary::regions::{occupied, quarters};

use super::context::carry;
use super::stack::Stack;
use super::{Doubt, Query};
use crate::contact::{Cell, Edge, Frame, Role, Transfer};

// These steer the search, and no verdict rests on them. A *sway* is how far the poses of the frame
// move an edge.

/// Each pass has this share of the last one's tolerance, and the first of the shape's size.
const REFINEMENT: f64 = 1.0 / 1024.0;
/// A tolerance under this share of the sway gains nothing.
const SHARE_OF_SWAY: f64 = 0.25;
/// Shapes are near, or run into each other, by the tolerance and this many sways.
const SWAYS: f64 = 1.25;
/// A padded cell is as small as it gets once its radius is this many tolerances.
const SMALLEST: f64 = 1.25;
/// A cell is not split once the poses move it this many times its radius.
const SWEPT: f64 = 4.0;
/// Motion along an edge bears this share of the blame at most.
const MOST_BLAME_ALONG: f64 = 0.5;
/// A later pass ends once this many of the smallest cells are undecided. They are lost in rounding,
/// or lie along a shape with no inside, and there may be no end to them.
const MOST_SPECKS: u32 = 512;
/// A shape is thin where no half-planes lie inside it, in a cell of this many roundings or in one
/// this many times smaller than the shapes.
const THIN: f64 = 1024.0;

/// What would end the search, other than a proof that the poses are free.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a, T> {
    /// A witness to report: in the reference's frame, or in the one where that has this pose.
    Witness(Option<&'a Frame<T>>),
    /// A witness that stays in the searched shape's frame.
    Overlap,
}

/// One search.
pub(super) struct Meeting<'a, T> {
    frame: &'a Frame<T>,
    goal: Goal<'a, T>,
    /// Of this pass.
    tolerance: T,
    /// Set once a cell is left undecided, after which only a witness can give a verdict.
    doubt: Option<Doubt>,
    /// About where in that cell the shapes meet, in the searched shape's frame.
    place: [T; 2],
    /// How many of the smallest cells have been left undecided in this pass.
    specks: u32,
    /// How much each side of the box of poses is to blame for that.
    pub(super) blame: [T; 3],
    /// The distance by which the poses blur that cell's contact. A finer tolerance gains nothing.
    sway: T,
}

/// What a look at a cell has shown.
enum Fate<T> {
    /// There is nothing more to learn from it.
    Closed,
    Witness([T; 2]),
    /// This part should be split, and the sooner the lower the rank.
    Open(Region<T>, T),
}

impl<'a, T: Real> Meeting<'a, T> {
    pub(super) fn new(frame: &'a Frame<T>, goal: Goal<'a, T>) -> Self {
        Self {
            frame,
            goal,
            tolerance: T::ZERO,
            doubt: None,
            place: [T::ZERO; 2],
            specks: 0,
            blame: [T::ZERO; 3],
            sway: T::ZERO,
        }
    }

    /// A witness for every pose of the frame, or `None` if they are all free.
    ///
    /// The sketches decide most frames, and cells the rest.
    #[inline(never)]
    pub(super) fn search(&mut self, query: &mut Query<'_, T>) -> Result<Option<[T; 2]>, Doubt> {
        let found = match ((query.glance)(query, self.frame), self.goal) {
            (Some(Some(spot)), Goal::Witness(Some(world))) => {
                self.witness(query, spot, Some(world)).map(Some)
            }
            (found, _) => found,
        };
        found.map_or_else(|| self.by_cells(query), Ok)
    }

    /// Coarse passes come first, so that a long grazing contact cannot hide a plain overlap.
    #[inline(never)]
    fn by_cells(&mut self, query: &mut Query<'_, T>) -> Result<Option<[T; 2]>, Doubt> {
        let Some(region) = query.shared_bounds(query.searched, self.frame) else { return Ok(None) };
        if let Some(witness) = self.guess(query, region) {
            return Ok(Some(witness));
        }
        let (finest, mut most_specks) = (query.tolerance_at(self.frame), u32::MAX);
        self.tolerance = query.size;
        loop {
            self.tolerance = (self.tolerance * T::of(REFINEMENT)).max(finest);
            (self.doubt, self.specks) = (None, 0);
            let found = self.pass(query, region, most_specks)?;
            let (None, Some(doubt)) = (found, self.doubt) else { return Ok(found) };
            // A sway that is NaN has overflowed, and ends the search too.
            if !(self.tolerance > finest && self.tolerance > self.sway * T::of(SHARE_OF_SWAY)) {
                return Err(if doubt == Doubt::Tolerance && self.is_thin(query) {
                    Doubt::Thin
                } else {
                    doubt
                });
            }
            most_specks = MOST_SPECKS;
        }
    }

    /// Whether a shape may be next to the first undecided place, yet has no inside there.
    #[inline(never)]
    fn is_thin(&self, query: &Query<'_, T>) -> bool {
        let transfer = carry(query.searched, point(self.place), &self.frame.middle());
        let near = (transfer.error() + query.size * T::epsilons(1.0)) * T::of(THIN);
        let is_thin = |role, centre| {
            let Some([x, y]) = query.bounds(role) else { return false };
            let (size, far) =
                (x.width() + y.width(), x.hull(y).magnitude() + T::TINY.sqrt() / T::EPSILON);
            let has_no_inside = |reach: T| {
                let cuts = query.shape(role).cuts(Rect { centre, radius: [reach; 2] });
                !cuts.is_outside() && Remainder::<T, 8>::within(&cuts.inner).is_none()
            };
            // A shape's own rounding may hide its inside from the closer look.
            let wide = size.min(query.size) / T::of(THIN);
            size < far * T::epsilons(THIN)
                || (near < wide && has_no_inside(near) && has_no_inside(wide))
        };
        is_thin(query.searched, self.place)
            || is_thin(query.searched.other(), transfer.image.centre)
    }

    /// Most plain overlaps hold the middle of the shared bounds, or of a quarter of them.
    #[inline(never)]
    fn guess(&self, query: &Query<'_, T>, region: Region<T>) -> Option<[T; 2]> {
        let Goal::Witness(_) = self.goal else { return None };
        let [a, b, c, d] = quarters(region);
        [region, a, b, c, d].iter().find_map(|[x, y]| {
            let spot = [x.mid(), y.mid()];
            query.shape(query.searched).holds(point(spot)).then(|| self.prove(query, spot))?
        })
    }

    fn pass(
        &mut self,
        query: &mut Query<'_, T>,
        root: Region<T>,
        most_specks: u32,
    ) -> Result<Option<[T; 2]>, Doubt> {
        Stack::with::<36, 96, _>((root, T::ZERO), |mut stack| {
            while let Some((region, _)) = stack.pop() {
                for part in quarters(region) {
                    query.spend()?;
                    match self.look(query, part).unwrap_or(Fate::Closed) {
                        Fate::Witness(witness) => return Ok(Some(witness)),
                        Fate::Open(part, rank) if !stack.push(part, rank) => {
                            self.doubt = Some(Doubt::Workspace);
                        }
                        Fate::Open(..) | Fate::Closed => {}
                    }
                    if self.specks > most_specks {
                        return Ok(None);
                    }
                }
            }
            Ok(None)
        })
    }

    /// `None` proves that no point of the region is in both shapes, at any of the poses.
    #[inline(never)]
    fn look(&mut self, query: &Query<'_, T>, region: Region<T>) -> Option<Fate<T>> {
        // The padding keeps an edge that runs along the region's side within the rectangle.
        let (searched, rect) = (query.searched, padded(region, self.tolerance));
        let transfer = carry(searched, rect, self.frame);
        clipped(query.bounds(searched.other())?, transfer.image)?;
        let theirs = query.shape(searched.other()).cuts(transfer.image);
        if theirs.is_outside() {
            return None;
        }
        let ours = query.shape(searched).cuts(rect);
        let region = occupied(region, rect, &ours)?;
        if transfer.touch(&Cell::new(rect, &ours), &theirs).limits.is_empty() {
            return None;
        }
        Some(self.judge(query, region, &Pairing { rect, ours, transfer, theirs }))
    }

    /// Finds a witness in a cell that may hold one, or else decides whether to split the cell.
    #[inline(never)]
    fn judge(&mut self, query: &Query<'_, T>, region: Region<T>, cell: &Pairing<T>) -> Fate<T> {
        let (Rect { centre, radius }, tolerance) = (cell.rect, self.tolerance);
        let near = cell.common(Side::Inner, tolerance, T::of(SWAYS)).is_some();
        if near && let Some([u, v]) = cell.common(Side::Inner, T::ZERO, T::of(-1.0)) {
            let spot = [centre[0] + radius[0] * u, centre[1] + radius[1] * v];
            if let Some(witness) = self.prove(query, spot) {
                return Fate::Witness(witness);
            }
        }

        // Smaller cells can find no witness if the shapes hardly run into each other here, and
        // cannot part the shapes if they are near.
        let in_vain = (near || self.doubt.is_some())
            && cell.common(Side::Outer, -tolerance, T::of(-SWAYS)).is_none();
        let (size, motion) = (radius[0].max(radius[1]), cell.transfer.motion());
        let coarseness = centre[0].abs().max(centre[1].abs()) * T::epsilons(2.0);
        // Nor do they help once the motion, and not the cell, is what blurs the other shape.
        let (error, travel) = (cell.transfer.error(), motion[0] + motion[1] + motion[2]);
        let their_blur = blur(&cell.theirs, cell.transfer.image) + error;
        let swept =
            size * T::of(SWEPT) < travel + error && blur(&cell.ours, cell.rect) <= their_blur;
        let is_speck = size <= tolerance * T::of(SMALLEST) + coarseness;
        if !(in_vain || swept || is_speck) && error < T::INFINITY {
            return Fate::Open(region, middle(&cell.ours) + middle(&cell.theirs));
        }
        self.specks += u32::from(!in_vain || cell.is_sliver(tolerance));
        if self.doubt.is_none() {
            let [u, v] = cell.common(Side::Outer, T::ZERO, T::ZERO).unwrap_or_default();
            self.place = [centre[0] + radius[0] * u, centre[1] + radius[1] * v];
            let across = cell.transfer.motion_across(cell.theirs.outer[0]);
            // Motion along the edge is to blame as far as it blurs the edge, and a turn also bends.
            let share = ((their_blur - error) / travel).min_skipping_nan(T::of(MOST_BLAME_ALONG));
            self.blame = [0, 1, 2].map(|axis| across[axis] + motion[axis] * share);
            self.blame[2] = self.blame[2] + error;
            self.sway = across[0] + across[1] + across[2] + if swept { their_blur } else { error };
            self.doubt = Some(Doubt::Tolerance);
        }
        Fate::Closed
    }

    /// The witness near `spot`, a point in the searched shape's frame, if it is proven to be one.
    #[inline(never)]
    fn prove(&self, query: &Query<'_, T>, spot: [T; 2]) -> Option<[T; 2]> {
        let (searched, spot) = (query.searched, point(spot));
        let world = match self.goal {
            Goal::Witness(world) => world,
            Goal::Overlap => {
                let transfer = carry(searched, spot, self.frame);
                let inner = query.shape(searched.other()).cuts(transfer.image).inner;
                let proven = transfer.miss(inner).is_empty() && query.shape(searched).holds(spot);
                return proven.then_some(spot.centre);
            }
        };
        match searched {
            Role::Reference => self.witness(query, spot.centre, world),
            Role::Moving => self.witness(query, self.frame.placed(spot.centre), world),
        }
    }

    /// A point of the reference's frame as a witness, in the `world` if there is one, if it is proven.
    #[inline(never)]
    fn witness(
        &self,
        query: &Query<'_, T>,
        spot: [T; 2],
        world: Option<&Frame<T>>,
    ) -> Option<[T; 2]> {
        let (searched, mut local, mut witness) = (query.searched, point(spot), spot);
        if let Some(world) = world {
            // The rounded point is the witness, so it is carried back.
            witness = carry(Role::Moving, local, world).image.centre;
            local = carry(Role::Reference, point(witness), world).image;
        }
        let holds = |role| match role {
            Role::Reference => query.shape(role).holds(local),
            Role::Moving => {
                query.shape(role).holds(carry(Role::Reference, local, self.frame).image)
            }
        };
        (holds(searched.other()) && holds(searched)).then_some(witness)
    }
}

/// A cell of the searched shape, and the other shape over its image.
struct Pairing<T> {
    rect: Rect<T>,
    ours: Cuts<T>,
    transfer: Transfer<T>,
    theirs: Cuts<T>,
}

#[derive(Clone, Copy)]
enum Side {
    Inner,
    Outer,
}

impl<T: Real> Pairing<T> {
    /// Whether either shape is held between two half-planes, and is thinner there than the tolerance.
    #[inline]
    fn is_sliver(&self, tolerance: T) -> bool {
        [(self.rect, self.ours.outer), (self.transfer.image, self.theirs.outer)].into_iter().any(
            |(rect, planes)| {
                let inset = planes.map(|plane| Edge::new(rect, plane).moved(-tolerance, T::ZERO));
                !planes[1].is_everything() && Remainder::<T, 8>::within(&inset).is_none()
            },
        )
    }

    /// A point σ well within the half-planes of both shapes, each [moved](Edge::moved) out.
    #[inline(never)]
    fn common(&self, side: Side, distance: T, sways: T) -> Option<[T; 2]> {
        let ([a, b], [c, d]) = match side {
            Side::Inner => (self.ours.inner, self.theirs.inner),
            Side::Outer => (self.ours.outer, self.theirs.outer),
        };
        if a.is_nothing() || c.is_nothing() {
            return None;
        }
        let ours = |plane| Edge::new(self.rect, plane).moved(distance, sways);
        let theirs = |plane| self.transfer.edge(plane).moved(distance, sways);
        Some(Remainder::<T, 8>::within(&[ours(a), ours(b), theirs(c), theirs(d)])?.middle())
    }
}

/// About how far outside the shape the rectangle's middle is, as a share of its size.
fn middle<T: Real>(cuts: &Cuts<T>) -> T {
    cuts.inner[0].offset + cuts.outer[0].offset
}

/// About the width of the band in which the cuts leave the shape's boundary.
fn blur<T: Real>(cuts: &Cuts<T>, rect: Rect<T>) -> T {
    let band = |inner: HalfPlane<T>, outer: HalfPlane<T>| inner.offset - outer.offset;
    let share = band(cuts.inner[0], cuts.outer[0]).max(band(cuts.inner[1], cuts.outer[1]));
    share.min(T::of(2.0)) * rect.radius[0].max(rect.radius[1])
}
