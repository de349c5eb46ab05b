//! Builds the tree of runs, in time that grows as the number of edges does.

use nonoverlap_arithmetic::Interval;
use nonoverlap_arithmetic::outline::{Bounds, Curve, Run};

use super::curves::{self, Bow, Vector};
use super::{Loop, Tree, edges};
use crate::limits;

/// A run's bulge is found from the runs this many levels within it. No verdict rests on the number.
const LEVELS: u32 = 3;

/// `None` if there is no loop, or if some point of one is too far out.
pub(super) fn build(loops: &[Loop]) -> Option<Tree> {
    let mut tree = Tree::default();
    let mut loops =
        loops.iter().map(|edges| leaves(edges, &mut tree.curves)).collect::<Option<Vec<_>>>()?;
    tree.runs.reserve_exact(
        (2 * loops.iter().map(|(leaves, _)| leaves.len()).sum::<usize>()).checked_sub(1)?,
    );
    add_loops(&mut tree.runs, &mut loops);
    Some(tree)
}

fn bounds(vector: Vector) -> Bounds {
    vector.map(|side| [side.lo(), side.hi()])
}

fn vector(bounds: Bounds) -> Vector {
    bounds.map(|[lo, hi]| Interval::between(lo, hi))
}

fn hull([a, b]: Bounds, [c, d]: Bounds) -> Bounds {
    [[a[0].min(c[0]), a[1].max(c[1])], [b[0].min(d[0]), b[1].max(d[1])]]
}

/// A run for each edge or part of an arc, and the bounds of them all.
fn leaves(edges_of_loop: &Loop, curves: &mut Vec<Curve>) -> Option<(Vec<Run>, Bounds)> {
    let mut leaves = Vec::with_capacity(edges_of_loop.len());
    let mut from = edges_of_loop.last()?.to.map(|number| number.range());
    let mut is_sound = true;
    for (start, edge) in edges(edges_of_loop) {
        curves::parts(start, &edge.course, &edge.to, &mut |to, bow| {
            // Both ends are off by this much at most, and so is each point between them.
            let error = [0, 1].map(|axis| from[axis].radius().max(to[axis].radius()));
            let (mut bulge, mut curve) =
                (error.map(|error| Interval::between(-error, error)), u32::MAX);
            if let Some(bow) = bow {
                is_sound &= Interval::between(0.0, 0.25).encloses(bow.weight);
                bulge = [0, 1].map(|axis| bulge[axis] + reach(&bow, axis));
                curve = curves.len() as u32;
                curves.push(self::curve(&bow, error));
            }
            let chord = [from, to].map(|end| end.map(Interval::mid));
            let span =
                |axis: usize| Interval::point(chord[0][axis]).hull(Interval::point(chord[1][axis]));
            let whole = [0, 1].map(|axis| span(axis) + bulge[axis]);
            is_sound &= whole.iter().all(|side| side.magnitude() <= 2.0 * limits::COORDINATE);
            leaves.push(Run { bounds: bounds(whole), chord, bulge: bounds(bulge), end: 0, curve });
            from = to;
        });
    }
    let whole = leaves.iter().map(|leaf| leaf.bounds).reduce(hull)?;
    is_sound.then_some((leaves, whole))
}

/// Holds every offset from the exact chord. s is at most ¼, and s·|t − ½| at most √3/36 < 0.0482.
fn reach(bow: &Bow, axis: usize) -> Interval {
    let offset = Interval::between(0.0, 0.25) * bow.lift[axis]
        + Interval::between(-0.0482, 0.0482) * bow.lean[axis];
    offset / (Interval::point(1.0) - Interval::between(0.0, 0.25) * bow.weight)
}

/// With τ = t − ½ and g = s/(1 − ks), the offset is g·lift + τg·lean, where s′ = −2τ, so that
/// g′ = −2τ/(1 − ks)² and g″ = −2/(1 − ks)² + 8kτ²/(1 − ks)³.
fn curve(Bow { lift, lean, weight }: &Bow, error: [f64; 2]) -> Curve {
    let (of, tau, quarter) =
        (Interval::point, Interval::between(-0.5, 0.5), Interval::between(0.0, 0.25));
    let gain = (of(1.0) - quarter * *weight).recip();
    let slope = of(-2.0) * tau * gain.square();
    let bend = gain.square() * (of(8.0) * *weight * quarter * gain - of(2.0));
    let second = |axis: usize| lift[axis] * bend + lean[axis] * (slope + slope + tau * bend);
    // g is under 0.27, and so is its slope along k.
    let error = [0, 1].map(|axis| {
        let size = of(lift[axis].magnitude()) + of(lean[axis].magnitude());
        let numbers =
            of(lift[axis].radius()) + of(lean[axis].radius()) + of(weight.radius()) * size;
        (of(error[axis]) + numbers * of(0.27)).hi()
    });
    Curve {
        lift: lift.map(Interval::mid),
        lean: lean.map(Interval::mid),
        weight: weight.mid(),
        bend: bounds([0, 1].map(|axis| (second(axis) * of(-0.125)).hull(of(0.0)))),
        error,
    }
}

/// Adds whole loops, parted by place.
fn add_loops(runs: &mut Vec<Run>, loops: &mut [(Vec<Run>, Bounds)]) {
    let whole = match loops {
        [] => return,
        [(leaves, _)] => return add_edges(runs, leaves),
        [(_, first), rest @ ..] => {
            rest.iter().fold(*first, |whole, (_, bounds)| hull(whole, *bounds))
        }
    };
    let (index, corner) = (runs.len(), whole.map(|[lo, _]| lo));
    let bulge = whole.map(|[lo, hi]| [0.0, (Interval::point(hi) - Interval::point(lo)).hi()]);
    runs.push(Run { bounds: whole, chord: [corner; 2], bulge, end: 0, curve: u32::MAX });
    let (axis, middle) = (usize::from(bulge[1][1] > bulge[0][1]), loops.len() / 2);
    let place = |bounds: &Bounds| bounds[axis][0] + bounds[axis][1];
    loops.select_nth_unstable_by(middle, |a, b| place(&a.1).total_cmp(&place(&b.1)));
    let (first, second) = loops.split_at_mut(middle);
    add_loops(runs, first);
    add_loops(runs, second);
    runs[index].end = runs.len() as u32;
}

/// Adds consecutive edges.
fn add_edges(runs: &mut Vec<Run>, leaves: &[Run]) {
    let index = runs.len();
    runs.push(Run { end: index as u32 + 1, ..leaves[0] });
    if let [first, .., last] = leaves {
        let (early, late) = leaves.split_at(leaves.len() / 2);
        add_edges(runs, early);
        let second = runs.len();
        add_edges(runs, late);
        let (chord, bounds) =
            ([first.chord[0], last.chord[1]], hull(runs[index + 1].bounds, runs[second].bounds));
        runs[index] =
            Run { bounds, chord, bulge: [[0.0; 2]; 2], end: runs.len() as u32, curve: u32::MAX };
        runs[index].bulge = bulge(runs, index, chord, LEVELS, &mut [[0.0; 2]; 2]);
    }
}

/// Holds the offsets from `chord` of a run within it. `start` holds that of the run's first point,
/// and is left holding that of its last.
///
/// Between two points of a chord lie only its points, so a part's offsets lie between its ends'.
fn bulge(
    runs: &[Run],
    index: usize,
    chord: [[f64; 2]; 2],
    levels: u32,
    start: &mut Bounds,
) -> Bounds {
    let run = &runs[index];
    if levels > 0 && run.end as usize > index + 1 {
        let early = bulge(runs, index + 1, chord, levels - 1, start);
        return hull(early, bulge(runs, runs[index + 1].end as usize, chord, levels - 1, start));
    }
    let end = offset(run.chord[1], chord);
    let (ends, own) = (vector(hull(std::mem::replace(start, end), end)), vector(run.bulge));
    bounds([ends[0] + own[0], ends[1] + own[1]])
}

/// Encloses the offset of a point from some point of a chord: about the nearest.
fn offset(point: [f64; 2], [from, to]: [[f64; 2]; 2]) -> Bounds {
    if point == to {
        return [[0.0; 2]; 2];
    }
    let [along, aim] = [to, point].map(|end| [end[0] - from[0], end[1] - from[1]]);
    let scale = 1.0 / (along[0].abs() + along[1].abs());
    let dot = |[x, y]: [f64; 2]| x * (along[0] * scale) + y * (along[1] * scale);
    let share = Some(dot(aim) / dot(along))
        .filter(|share| *share > 0.0)
        .map_or(0.0, |share| share.min(1.0));
    [0, 1].map(|axis| {
        // Five roundings at most touch either term.
        let near = aim[axis] - share * along[axis];
        let error =
            (aim[axis].abs() + along[axis].abs()) * (3.0 * f64::EPSILON) + f64::MIN_POSITIVE;
        [near - error, near + error]
    })
}
