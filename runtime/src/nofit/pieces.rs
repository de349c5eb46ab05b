//! The part of a box that its planes prove, with corners on the grid.
//!
//! Each plane gives way to a chord between two grid points that it is proven to hold. All that
//! follows is exact, but for the point at which two chords cross, which is moved to the safe side.

use nonoverlap_arithmetic::Interval;

use super::grid::{Edge, Grid, Point, crossing, hull, meet, side, square};
use crate::PoseBox;
use crate::paving::planes::polygon::edges;
use crate::paving::planes::{Plane, Region, Zoom};

/// Adds edges that have proven positions to their left. Some may cancel each other.
pub(super) fn add(grid: Grid, poses: PoseBox, region: &Region, all: &mut Vec<Edge>) {
    let corners = grid.corners(poses);
    let cuts = region.planes().iter().map(|&plane| cut(grid, poses, plane));
    let (mut chords, mut wholes) = (Vec::new(), 0);
    for cut in cuts {
        match cut {
            Cut::Whole => wholes += 1,
            Cut::Chord(chord) => chords.push(chord),
            Cut::Nothing => {}
        }
    }
    if let Region::All(_) | Region::One(_) = region {
        if wholes + chords.len() == region.planes().len() {
            all.extend(edges(&within(corners, &chords)).map(Edge::from));
        }
    } else if wholes + chords.len() > 0 {
        // A union is the box, less what lies beyond each chord.
        all.extend(edges(&corners).map(Edge::from));
        if wholes == 0 {
            chords.iter_mut().for_each(|chord| chord.reverse());
            all.extend(edges(&around(corners, &chords)).map(|(from, to)| [to, from]));
        }
    }
}

/// What a plane is proven to hold of a box.
enum Cut {
    Whole,
    /// What is on it or to its left.
    Chord(Edge),
    Nothing,
}

/// The part to the chord's left is the hull of its ends and of corners that the plane holds.
fn cut(grid: Grid, poses: PoseBox, plane: Plane) -> Cut {
    let at = |point: Point| {
        let [x, y] = grid.position(point).map(Interval::point);
        plane.within(&Zoom::new(poses, PoseBox::new(x, y, poses.angle())))
    };
    let holds = |point: Point| at(point).covers();
    // A guess at where the plane crosses a side, drawn back until it is proven.
    let last_held = |held: Point, beyond: Point| {
        let (before, after) = (at(held).offset, at(beyond).offset);
        let (way, share) = ([beyond[0] - held[0], beyond[1] - held[1]], before / (before - after));
        let length = way[0].abs() + way[1].abs();
        let guess = ((length as f64 * share) as i64).clamp(0, length);
        let steps = (0..52).map(|power| guess + 1 - (1 << power)).take_while(|&steps| steps > 0);
        let mut points =
            steps.map(|steps| [0, 1].map(|axis| held[axis] + way[axis].signum() * steps));
        points.find(|&point| holds(point)).unwrap_or(held)
    };
    let corners = grid.corners(poses).map(|corner| (corner, holds(corner)));
    let (mut leaves, mut enters) = (Vec::new(), Vec::new());
    for side in edges(&corners) {
        match side {
            ((from, true), (to, false)) => leaves.push(last_held(from, to)),
            ((from, false), (to, true)) => enters.push(last_held(to, from)),
            _ => {}
        }
    }
    match (&leaves[..], &enters[..]) {
        (&[from], &[to]) if from != to => Cut::Chord([from, to]),
        ([], []) if corners[0].1 => Cut::Whole,
        _ => Cut::Nothing,
    }
}

/// A convex polygon within the part of a box that is to the left of up to two chords.
fn within(corners: [Point; 4], chords: &[Edge]) -> Vec<Point> {
    let mut points = exact_corners(corners, chords);
    if let (Some(tip), Some(&first), Some(&last)) = (tip(chords), points.first(), points.last()) {
        // In a sharp wedge, the nearest grid point may be many steps from the tip.
        let towards = |shift| {
            [0, 1].map(|axis| tip[axis] + ((first[axis] + last[axis] - 2 * tip[axis]) >> shift))
        };
        let guesses = (1..52).rev().flat_map(|shift| square(towards(shift), 1));
        let is_held = |&point: &Point| point == clamped(point, corners) && is_left(chords, point);
        points.extend(guesses.into_iter().find(is_held));
    }
    hull(points)
}

/// A convex polygon, within the box, around its part that is to the left of up to two chords.
fn around(corners: [Point; 4], chords: &[Edge]) -> Vec<Point> {
    let mut points = exact_corners(corners, chords);
    // The true tip is in the box, and under two steps from the one that was worked out.
    let near_tip = tip(chords).into_iter().flat_map(|tip| square(tip, 2));
    points.extend(near_tip.map(|point| clamped(point, corners)));
    hull(points)
}

/// Those corners of that part that lie on the box's sides.
fn exact_corners(corners: [Point; 4], chords: &[Edge]) -> Vec<Point> {
    let ends = chords.iter().flatten().copied();
    corners.into_iter().chain(ends).filter(|&point| is_left(chords, point)).collect()
}

/// About where two chords cross, if they do.
fn tip(chords: &[Edge]) -> Option<Point> {
    let &[a, b] = chords else { return None };
    crossing(a, b).filter(|_| meet(a, b))
}

fn is_left(chords: &[Edge], point: Point) -> bool {
    chords.iter().all(|&chord| side(chord, point) >= 0)
}

fn clamped(point: Point, [lowest, _, highest, _]: [Point; 4]) -> Point {
    [0, 1].map(|axis| point[axis].clamp(lowest[axis], highest[axis]))
}
