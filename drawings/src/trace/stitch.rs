//! Joins the polygons of neighbouring cells into loops.

use crate::plane::{Point, sides};

/// The sides of polygons that share no area.
///
/// Sides along an axis are kept as counts on their line, where those that run in opposite directions
/// cancel. No new coordinate is computed, so as many sides leave each point as reach it.
#[derive(Default)]
pub(super) struct Patches {
    slanted: Vec<[Point; 2]>,
    /// For the sides along x, and those along y.
    steps: [Vec<Step>; 2],
}

/// A place on a line where the number of sides that run forwards, less those that run back, changes.
struct Step {
    line: f64,
    place: f64,
    change: i32,
}

impl Patches {
    pub(super) fn add(&mut self, corners: &[Point]) {
        for [from, to] in sides(corners) {
            let (axis, line, ends) = match (from.x == to.x, from.y == to.y) {
                (true, true) => continue,
                (false, true) => (0, from.y, [from.x, to.x]),
                (true, false) => (1, from.x, [from.y, to.y]),
                (false, false) => {
                    self.slanted.push([from, to]);
                    continue;
                }
            };
            let steps = [(ends[0], 1), (ends[1], -1)];
            self.steps[axis].extend(steps.map(|(place, change)| Step { line, place, change }));
        }
    }

    /// The edge of the polygons' union.
    pub(super) fn loops(self) -> Vec<Vec<Point>> {
        let key = |point: Point| (point.x.to_bits(), point.y.to_bits());
        let mut sides = self.uncancelled();
        sides.sort_unstable_by_key(|&[from, to]| (key(from), key(to)));
        let (mut taken, mut loops) = (vec![false; sides.len()], Vec::new());
        for first in 0..sides.len() {
            let (mut corners, mut next) = (Vec::new(), Some(first).filter(|&first| !taken[first]));
            while let Some(index) = next {
                let [from, to] = sides[index];
                taken[index] = true;
                corners.push(from);
                let start = sides.partition_point(|side| key(side[0]) < key(to));
                let mut leaving = (start..sides.len()).take_while(|&index| sides[index][0] == to);
                next = leaving.find(|&index| !taken[index]);
            }
            loops.extend(Some(corners).filter(|corners| corners.len() >= 3));
        }
        loops
    }

    fn uncancelled(self) -> Vec<[Point; 2]> {
        let mut sides = self.slanted;
        for (axis, mut steps) in self.steps.into_iter().enumerate() {
            steps.sort_unstable_by(|a, b| {
                a.line.total_cmp(&b.line).then(a.place.total_cmp(&b.place))
            });
            let point = |step: &Step| match axis {
                0 => Point::new(step.place, step.line),
                _ => Point::new(step.line, step.place),
            };
            let mut count = 0;
            for pair in steps.windows(2) {
                count += pair[0].change;
                let (low, high) = (point(&pair[0]), point(&pair[1]));
                if low != high {
                    let side = if count > 0 { [low, high] } else { [high, low] };
                    sides.extend((0..count.abs()).map(|_| side));
                }
            }
        }
        sides
    }
}
