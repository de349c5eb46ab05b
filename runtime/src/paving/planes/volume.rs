//! The share of a box that a region holds.

use super::plane::SLACK;
use super::{Plane, Region};

impl Region {
    /// Its share of the box's volume, to within rounding.
    #[inline]
    pub(crate) fn share(&self) -> f64 {
        match *self {
            Self::Nothing => 0.0,
            Self::One(plane) => in_one(plane),
            Self::All(planes) => in_both(planes),
            Self::Any(planes) => 1.0 - in_both(planes.map(Plane::complement)),
        }
    }

    /// A proven lower bound on [`Self::share`].
    ///
    /// Each plane is moved by more than the error of the values in [`in_both`], and the result by
    /// more than that of the shares.
    pub(crate) fn least_share(&self) -> f64 {
        let smaller = |plane: Plane| plane.raised(plane.rounding());
        let share = match *self {
            Self::Nothing => 0.0,
            Self::One(plane) => in_both([smaller(plane), Plane::EVERYTHING]),
            Self::All(planes) => in_both(planes.map(smaller)),
            Self::Any(planes) => 1.0 - in_both(planes.map(|plane| smaller(plane).complement())),
        };
        (share - 2.0 * SLACK).max(0.0)
    }
}

/// The volume of the unit cube's part with `a·x + b·y + c·z <= level`, by inclusion and exclusion of
/// the corners, with `a` divided out so that it may be zero.
#[inline]
fn in_one(plane: Plane) -> f64 {
    let scale = 1.0 / plane.sway();
    let [x, y, z] = plane.normal.map(|slope| slope.abs() * scale);
    let (a, b, c) = (x.min(y).min(z), x.min(y).max(x.max(y).min(z)), x.max(y).max(z));
    // The smaller side of the plane is measured.
    let level = 0.5 - 0.5 * plane.offset.abs() * scale;
    let corner = |depth: f64| if depth > 0.0 { depth * depth * (depth / a) } else { 0.0 };
    let smaller = if level >= a + b {
        (level - 0.5 * (a + b)) / c
    } else if level > a {
        (3.0 * level * (level - a) + a * a - corner(level - b) - corner(level - c)) / (6.0 * b * c)
    } else if level > 0.0 {
        corner(level) / (6.0 * b * c)
    } else {
        0.0
    };
    if plane.offset > 0.0 { smaller } else { 1.0 - smaller }
}

/// Six tetrahedra of equal volume that tile the cube, as the numbers of their corners.
const TETRAHEDRA: [[usize; 4]; 6] =
    [[0, 1, 3, 7], [0, 1, 5, 7], [0, 2, 3, 7], [0, 2, 6, 7], [0, 4, 5, 7], [0, 4, 6, 7]];

/// The share of the cube in both planes.
///
/// Cutting a tetrahedron at any share t of an edge divides its volume exactly as t to 1 − t. So the
/// pieces tile the cube however t is rounded, and only the values at their corners are in doubt: by
/// 3u of a plane's size at the cube's corners, 4u more where they are interpolated, and 3u more where
/// a cut is taken to lie on the plane. A share passes through fewer than 40 roundings.
fn in_both(planes: [Plane; 2]) -> f64 {
    let corner = |number: usize| [1, 2, 4].map(|bit| if number & bit == 0 { -1.0 } else { 1.0 });
    let values: [[f64; 2]; 8] =
        std::array::from_fn(|number| planes.map(|plane| plane.at(corner(number))));
    TETRAHEDRA.iter().map(|corners| clipped(corners.map(|number| values[number]))).sum::<f64>()
        / 6.0
}

/// The share of a tetrahedron in which neither value is positive, given both at its corners.
#[inline]
fn clipped(corners: [[f64; 2]; 4]) -> f64 {
    let ([a, b, c, d], inside) = inside_first(corners, |corner| corner[0]);
    // The share of an edge that is inside, and the second value where it leaves.
    let cut = |from: [f64; 2], to: [f64; 2]| {
        let share = from[0] / (from[0] - to[0]);
        (share, from[1] + share * (to[1] - from[1]))
    };
    match inside {
        0 => 0.0,
        1 => {
            let [(s, ab), (t, ac), (u, ad)] = [b, c, d].map(|to| cut(a, to));
            s * t * u * below([a[1], ab, ac, ad])
        }
        2 => {
            let [(s, ac), (t, ad), (u, bc), (v, bd)] = [cut(a, c), cut(a, d), cut(b, c), cut(b, d)];
            s * t * below([a[1], b[1], ac, ad])
                + (1.0 - s) * t * u * below([b[1], ac, ad, bc])
                + (1.0 - t) * u * v * below([b[1], ad, bc, bd])
        }
        3 => {
            let [(s, ad), (t, bd), (u, cd)] = [a, b, c].map(|from| cut(from, d));
            s * below([a[1], b[1], c[1], ad])
                + (1.0 - s) * t * below([b[1], c[1], ad, bd])
                + (1.0 - s) * (1.0 - t) * u * below([c[1], ad, bd, cd])
        }
        _ => below([a[1], b[1], c[1], d[1]]),
    }
}

/// The share of a tetrahedron in which one value is not positive. The pieces are as in [`clipped`].
#[inline]
fn below(values: [f64; 4]) -> f64 {
    let ([a, b, c, d], inside) = inside_first(values, |value| value);
    let cut = |from: f64, to: f64| from / (from - to);
    match inside {
        0 => 0.0,
        1 => cut(a, b) * cut(a, c) * cut(a, d),
        2 => {
            let [s, t, u, v] = [cut(a, c), cut(a, d), cut(b, c), cut(b, d)];
            s * t + (1.0 - s) * t * u + (1.0 - t) * u * v
        }
        3 => 1.0 - cut(d, a) * cut(d, b) * cut(d, c),
        _ => 1.0,
    }
}

/// The corners, starting with those whose value is not positive, and how many of those there are.
#[inline]
fn inside_first<T: Copy>(corners: [T; 4], value: impl Fn(T) -> f64) -> ([T; 4], usize) {
    let (mut sorted, mut inside) = (corners, 0);
    for (index, corner) in corners.into_iter().enumerate() {
        let is_inside = value(corner) <= 0.0;
        sorted[if is_inside { inside } else { 3 + inside - index } % 4] = corner;
        inside += usize::from(is_inside);
    }
    (sorted, inside)
}
