//! Corners at which pieces meet, and the signs that their curves can have together.

use std::collections::{BTreeMap, BTreeSet};

use nonoverlap_arithmetic::Interval;

use super::{Coverer, NEAR, Piece};
use crate::condition::Condition;
use crate::locality::Region;
use crate::normal::Polynomial;

/// A few curves, and the pieces that may cover all their sides between them.
pub(super) struct Meeting {
    /// In order.
    pub curves: Vec<usize>,
    /// Every point of the plane gives the curves one of these lists of signs. A verdict rests on it.
    pub signs: Vec<Vec<i8>>,
    pub members: Vec<usize>,
    /// Where a patch is of use.
    pub place: Region,
    /// About where the curves cross, if that is known.
    pub corner: Option<[f64; 2]>,
}

type Line = [Interval; 3];

/// About where two lines cross, unless they may be parallel.
pub(super) fn crossing([a, b, c]: Line, [d, e, f]: Line) -> Option<[f64; 2]> {
    let cross = a * e - b * d;
    (!cross.contains(0.0)).then(|| [b * f - c * e, c * d - a * f].map(|part| (part / cross).mid()))
}

/// The sign of a line at a point, or 0 if it passes close by.
fn rough_sign(line: Line, [x, y]: [f64; 2]) -> i8 {
    let [a, b, c] = line.map(Interval::mid);
    let slack = NEAR * ((a.abs() + b.abs()) * (x.abs() + y.abs()) + c.abs());
    i8::from(a * x + b * y + c > slack) - i8::from(a * x + b * y + c < -slack)
}

/// Whether three lines have a point in common, given that the first two cross.
fn is_concurrent([g, h, line]: [&[Polynomial; 3]; 3]) -> bool {
    let mut determinant = Polynomial::default();
    for (i, j, k) in [(0, 1, 2), (1, 2, 0), (2, 0, 1)] {
        let minor = g[j].times(&h[k]).plus(-1, &g[k].times(&h[j]));
        determinant = determinant.plus(1, &minor.times(&line[i]));
    }
    determinant.is_zero()
}

/// The signs of lines through one point: at that point, on each ray, and on both sides of each.
fn signs_around(lines: &[Line]) -> Option<Vec<Vec<i8>>> {
    let mut signs = BTreeSet::from([vec![0; lines.len()]]);
    for (own, [a, b, _]) in lines.iter().enumerate() {
        // Along the direction (−b, a).
        let along = |(other, [d, e, _]): (usize, &Line)| match *a * *e - *b * *d {
            _ if other == own => Some(0),
            rise => (!rise.contains(0.0)).then(|| if rise.lo() > 0.0 { 1 } else { -1 }),
        };
        let mut ray: Vec<i8> = lines.iter().enumerate().map(along).collect::<Option<_>>()?;
        for side in [-1, 0, 1] {
            ray[own] = side;
            signs.extend([ray.clone(), ray.iter().map(|sign| -sign).collect()]);
        }
    }
    Some(signs.into_iter().collect())
}

impl Meeting {
    /// Any two curves, which may have any signs.
    pub fn of_two_curves(
        curves: [usize; 2],
        pieces: &[Piece],
        seams: &BTreeMap<usize, [BTreeSet<usize>; 2]>,
    ) -> Self {
        let [first, second] = curves.map(|curve| &seams[&curve][0] | &seams[&curve][1]);
        let both = &first & &second;
        let is_near =
            |one: &usize| both.iter().any(|at| pieces[*at].common(&pieces[*one]).is_some());
        Self {
            curves: curves.into(),
            signs: (0..9).map(|index| vec![index / 3 - 1, index % 3 - 1]).collect(),
            members: first.union(&second).copied().filter(is_near).collect(),
            place: [Interval::entire(); 2],
            corner: None,
        }
    }
}

impl Coverer<'_> {
    /// False if the piece plainly misses the point. No verdict rests on it.
    pub(super) fn may_hold(&self, piece: &Piece, at: [f64; 2]) -> bool {
        let slack = NEAR * (at[0].abs() + at[1].abs());
        let is_near =
            |axis: usize| (piece.region[axis] - Interval::point(at[axis])).abs().lo() <= slack;
        is_near(0) && is_near(1) && self.allows(&piece.condition, at)
    }

    pub(super) fn allows(&self, condition: &Condition, at: [f64; 2]) -> bool {
        match condition {
            Condition::All(parts) => parts.iter().all(|part| self.allows(part, at)),
            Condition::Any(parts) => parts.iter().any(|part| self.allows(part, at)),
            Condition::Atom(atom) => self.curves.known_side(atom.value).is_none_or(|side| {
                self.curves[side.curve]
                    .line
                    .is_none_or(|line| side.sign * rough_sign(line, at) <= 0)
            }),
        }
    }

    /// The lines of the `near` pieces that pass exactly through the crossing of a pair, about `at`.
    pub(super) fn fan(
        &self,
        pair: [usize; 2],
        at: [f64; 2],
        pieces: &[Piece],
        near: &[usize],
        seen: &mut BTreeSet<[usize; 2]>,
    ) -> Option<Meeting> {
        let mut members = near.to_vec();
        members.retain(|member| self.may_hold(&pieces[*member], at));
        (members.len() > 1).then_some(())?;
        let exact = |curve: usize| self.curves[curve].exact_line(self.graph);
        let (g, h) = (exact(pair[0])?, exact(pair[1])?);
        let mut curves: BTreeSet<usize> =
            members.iter().flat_map(|at| &pieces[*at].curves).copied().collect();
        curves.retain(|curve| {
            pair.contains(curve)
                || self.curves[*curve].line.is_some_and(|line| rough_sign(line, at) == 0)
                    && exact(*curve).is_some_and(|line| is_concurrent([&g, &h, &line]))
        });
        seen.extend(curves.iter().flat_map(|g| curves.range(g + 1..).map(|h| [*g, *h])));
        members.retain(|member| !pieces[*member].curves.is_disjoint(&curves));
        let lines: Vec<Line> = curves.iter().filter_map(|curve| self.curves[*curve].line).collect();
        let place = members.iter().map(|at| pieces[*at].region).min_by(|a, b| {
            (a[0].width() + a[1].width()).total_cmp(&(b[0].width() + b[1].width()))
        })?;
        Some(Meeting {
            signs: signs_around(&lines)?,
            curves: curves.into_iter().collect(),
            members,
            place,
            corner: Some(at),
        })
    }
}
