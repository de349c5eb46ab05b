//! Proves a shape's profile in one tile: cuts in small parts, a curve through them, and its band.
//!
//! Any normal and any curve would be sound. Only the parts' covering the tile and the band are proofs.

use nonoverlap_arithmetic::simd::WIDEST;
use nonoverlap_arithmetic::{Cuts, Interval, Rect};
use nonoverlap_boundary::regions::quarters;

use crate::contact::Profile;
use crate::paver::Kernels;
use crate::paver::rows::{Lanewise, Row};

/// How often a part that the edge crosses is quartered.
const DEEPEST: u8 = 4;

/// A tile with more parts of one size than this has no single smooth edge.
const MOST_PARTS: usize = 128;

/// A profile is kept if its band is at most this share of the tile's width,
const WIDEST_BAND: f64 = 0.04;
/// and at most this share of the gap between the tile's own cuts.
const LEAST_GAIN: f64 = 0.25;

/// Cuts that are this share of a part's width apart are as good as exact.
const EXACT: f64 = 1e-9;

/// What keeps a curve flat where few points hold it.
const STIFFNESS: f64 = 1e-4;

struct Part {
    region: [Interval; 2],
    rect: Rect<f64>,
    cuts: Cuts<f64>,
    depth: u8,
}

impl Part {
    /// About the share of its width in which the cuts leave the edge.
    fn gap(&self) -> f64 {
        0.5 * (self.cuts.inner[0].offset.min(1.0) - self.cuts.outer[0].offset.max(-1.0)).max(0.0)
    }

    fn is_settled(&self) -> bool {
        self.cuts.is_inside() || self.cuts.is_outside()
    }

    /// About a point of the edge and the normal there, if both cuts have an edge.
    fn edge(&self) -> Option<[[f64; 2]; 2]> {
        let ([outer, _], [inner, _]) = (self.cuts.outer, self.cuts.inner);
        let ([a, b], Rect { centre, radius }) = (outer.normal, self.rect);
        let way = -0.5 * (outer.offset + inner.offset) / (a * a + b * b);
        let point = [centre[0] + radius[0] * a * way, centre[1] + radius[1] * b * way];
        (outer.offset.abs() < 2.0 && inner.offset.abs() < 2.0).then_some([point, [a, b]])
    }
}

/// The profile in the square that reaches `half` from `centre`, if it says more than plain cuts do.
pub(super) fn profile(shape: &dyn Kernels, centre: [f64; 2], half: f64) -> Option<Profile<f64>> {
    let tile = Rect { centre, radius: [half; 2] };
    let mut open = cut(shape, &[[tile.side(0), tile.side(1)]], 0);
    let (own_gap, mut parts) = (open[0].gap(), Vec::new());
    for depth in 1..=DEEPEST {
        let mut regions = Vec::new();
        for part in open {
            // Plain cuts keep a corner sharp, which no curve can.
            if !part.cuts.outer[1].is_everything() && part.gap() <= EXACT && !part.is_settled() {
                return None;
            } else if part.is_settled() || part.gap() <= EXACT {
                parts.push(part);
            } else {
                regions.extend(quarters(part.region));
            }
        }
        open = (regions.len() <= MOST_PARTS).then(|| cut(shape, &regions, depth))?;
    }
    parts.extend(open);

    let flat = Profile { centre, scale: 1.0 / half, normal: [1.0, 0.0], ..Profile::default() };
    for (is_all, rise) in [(Cuts::is_inside as fn(_) -> _, 4.0), (Cuts::is_outside, -4.0)] {
        if parts.iter().all(|part| is_all(part.cuts)) {
            return Some(Profile { band: [rise; 2], ..flat });
        }
    }
    let edges: Vec<_> = parts.iter().filter_map(Part::edge).collect();
    let mut profile = Some(fitted(flat, &edges)?).filter(Profile::is_tame)?;
    let widest = 2.0 * WIDEST_BAND.min(LEAST_GAIN * own_gap + EXACT);
    profile.band = [f64::INFINITY, f64::NEG_INFINITY];
    // The parts on the edge go first, so that few of the others are found wanting.
    parts.sort_by_key(Part::is_settled);
    for part in &parts {
        widen(&mut profile, part);
        if profile.band[1] - profile.band[0] > widest {
            return None;
        }
    }
    // The ends may cross where the edge is known exactly. Either may always move out.
    profile.band[0] = profile.band[0].min(profile.band[1]);
    profile.band.iter().all(|end| end.abs() <= 1.0).then_some(profile)
}

fn cut(shape: &dyn Kernels, regions: &[[Interval; 2]], depth: u8) -> Vec<Part> {
    let rows = regions.len().div_ceil(WIDEST);
    let (mut rects, mut cuts) = (vec![Rect::<Row>::default(); rows], vec![Cuts::default(); rows]);
    for (index, &region) in regions.iter().enumerate() {
        Rect::around(region).store(&mut rects[index / WIDEST], index % WIDEST);
    }
    shape.cuts(regions.len(), &rects, &mut cuts);
    let part = |(index, &region): (usize, _)| {
        let cuts = Cuts::load(&cuts[index / WIDEST], index % WIDEST);
        Part { region, rect: Rect::around(region), cuts, depth }
    };
    regions.iter().enumerate().map(part).collect()
}

/// Widens the band to what a part needs. A large part that is settled is judged by its quarters.
fn widen(profile: &mut Profile<f64>, part: &Part) {
    let ([lo, hi], band) = (profile.band_in(part.rect, &part.cuts), profile.band);
    if (lo < band[0] || band[1] < hi) && part.is_settled() && part.depth < DEEPEST {
        for region in quarters(part.region) {
            let (rect, depth) = (Rect::around(region), part.depth + 1);
            widen(profile, &Part { region, rect, depth, ..*part });
        }
    } else {
        profile.band = [band[0].min(lo), band[1].max(hi)];
    }
}

/// The profile with the mean of the edges' normals, and the curve of least squares.
fn fitted(mut profile: Profile<f64>, edges: &[[[f64; 2]; 2]]) -> Option<Profile<f64>> {
    let [x, y] = [0, 1].map(|axis| edges.iter().map(|[_, normal]| normal[axis]).sum::<f64>());
    let length = Some((x * x + y * y).sqrt()).filter(|&length| length > 0.1)?;
    profile.normal = [x / length, y / length];
    // Heights are taken from the first, so that those of a straight edge are zero.
    let [_, base] = profile.place(edges.first()?[0]);
    let mut rows = [[0.0; 6]; 5];
    for &[point, _] in edges {
        let [t, height] = profile.place(point);
        let terms = [1.0, t, t * t, t * t * t, t * t * t * t, height - base];
        for (row, factor) in rows.iter_mut().zip(terms) {
            row.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
        }
    }
    (1..5).for_each(|index| rows[index][index] += STIFFNESS);
    // Gauss–Jordan, which needs no pivoting as the matrix is positive definite.
    for index in 0..5 {
        let pivot = rows[index].map(|entry| entry / rows[index][index]);
        rows = rows.map(|row| std::array::from_fn(|at| row[at] - row[index] * pivot[at]));
        rows[index] = pivot;
    }
    profile.curve = rows.map(|row| row[5]);
    profile.curve[0] += base;
    Some(profile)
}
