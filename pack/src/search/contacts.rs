//! The contacts of one item, as planes, and the step that best relieves them.

use super::scene::Terms;

/// Depths below the *softness* weigh alike. It starts at so many times the deepest, and falls by this
/// factor in each round.
const SOFTNESS: f64 = 2.0;
const HARDENING: f64 = 0.35;

/// The share of the stiffness that resists any step.
const DAMPING: f64 = 1e-4;

/// A contact's depth, less its slopes times a step.
#[derive(Clone, Copy)]
pub(super) struct Plane {
    pub(super) depth: f64,
    pub(super) slopes: [f64; 3],
}

/// An item's contacts with one other item, or with the wall.
#[derive(Clone, Copy)]
pub(super) struct Group {
    pub(super) other: usize,
    /// Where its planes end.
    pub(super) end: usize,
    pub(super) terms: Terms,
    /// What its [`loss`] is multiplied by.
    pub(super) price: f64,
    /// Its loss, with the price but without the search's weight.
    pub(super) loss: f64,
}

#[derive(Clone, Default)]
pub(super) struct Contacts {
    pub(super) planes: Vec<Plane>,
    pub(super) groups: Vec<Group>,
    pub(super) deepest: f64,
}

/// What the overlap of a pair costs, given the sum of the squares of its depths.
///
/// It grows ever more slowly, so one deep overlap is cheaper than many slight ones. That gathers a
/// layout's strain on a few items, which may then find room elsewhere.
#[inline(always)]
pub(super) fn loss(energy: f64, terms: Terms) -> f64 {
    if energy <= terms.give * terms.give { 0.0 } else { (terms.unit * energy.sqrt()).sqrt() }
}

impl Contacts {
    pub(super) fn clear(&mut self) {
        self.planes.clear();
        self.groups.clear();
        self.deepest = 0.0;
    }

    /// A step no longer than `trust`, and the loss that the planes foretell after it.
    ///
    /// It is least squares, reweighted towards the loss by degrees.
    pub(super) fn step(&self, trust: f64, rounds: usize) -> ([f64; 3], f64) {
        let (mut step, mut best, mut softness) =
            ([0.0; 3], ([0.0; 3], f64::INFINITY), SOFTNESS * self.deepest);
        for round in 0..=rounds {
            let (mut whole, mut total, mut first) = (Squares::default(), 0.0, 0);
            for group in &self.groups {
                let mut squares = Squares::default();
                for &Plane { depth, slopes } in &self.planes[first..group.end] {
                    let depth = depth - dot(slopes, step);
                    if depth > 0.0 {
                        squares.add_plane(depth, slopes);
                    }
                }
                first = group.end;
                if squares.energy > 0.0 {
                    total += group.price * loss(squares.energy, group.terms);
                    let depth = (squares.energy + softness * softness).sqrt();
                    let share = self.deepest / depth;
                    whole.add(
                        &squares,
                        group.price * share * (share * group.terms.unit / self.deepest).sqrt(),
                    );
                }
            }
            if round > 0 && total <= best.1 {
                best = (step, total);
            }
            if total == 0.0 || round == rounds {
                break;
            }
            let change = whole.least();
            step = [step[0] + change[0], step[1] + change[1], step[2] + change[2]];
            let excess = dot(step, step).sqrt() / trust;
            // A probe right on a corner has no slope.
            if !excess.is_finite() {
                break;
            } else if excess > 1.0 {
                step = [step[0] / excess, step[1] / excess, step[2] / excess];
            }
            softness *= HARDENING;
        }
        best
    }
}

/// A sum of squared depths, as a quadratic in the step.
#[derive(Default)]
struct Squares {
    energy: f64,
    force: [f64; 3],
    /// The entries xx, yy, aa, xy, xa and ya of a symmetric matrix.
    stiffness: [f64; 6],
}

impl Squares {
    #[inline(always)]
    fn add_plane(&mut self, depth: f64, [x, y, a]: [f64; 3]) {
        let stiffness = [x * x, y * y, a * a, x * y, x * a, y * a];
        self.add(
            &Self { energy: depth * depth, force: [depth * x, depth * y, depth * a], stiffness },
            1.0,
        );
    }

    #[inline(always)]
    fn add(&mut self, other: &Self, weight: f64) {
        self.energy += weight * other.energy;
        self.force = std::array::from_fn(|entry| self.force[entry] + weight * other.force[entry]);
        self.stiffness =
            std::array::from_fn(|entry| self.stiffness[entry] + weight * other.stiffness[entry]);
    }

    /// The step to the least value, by Cramer's rule. A little damping picks the shortest.
    #[inline(always)]
    fn least(&self) -> [f64; 3] {
        let scale = 1.0 / (self.stiffness[0] + self.stiffness[1]).max(f64::MIN_POSITIVE);
        let [xx, yy, aa, xy, xa, ya] = self.stiffness;
        let [xx, yy, aa] = [xx * scale + DAMPING, yy * scale + DAMPING, aa * scale + DAMPING];
        let [xy, xa, ya] = [xy * scale, xa * scale, ya * scale];
        let rows = [
            [yy * aa - ya * ya, xa * ya - xy * aa, xy * ya - xa * yy],
            [xa * ya - xy * aa, xx * aa - xa * xa, xy * xa - xx * ya],
            [xy * ya - xa * yy, xy * xa - xx * ya, xx * yy - xy * xy],
        ];
        let factor = scale / dot([xx, xy, xa], rows[0]);
        [
            dot(rows[0], self.force) * factor,
            dot(rows[1], self.force) * factor,
            dot(rows[2], self.force) * factor,
        ]
    }
}

#[inline(always)]
pub(super) fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
