//! A balanced tree of bounding boxes.

use std::ops::Range;

use crate::PoseBox;

/// The most boxes in a leaf.
const LEAF: usize = 8;

/// Boxes with labels, ordered so that each half of each run of them lies close together.
#[derive(Clone)]
pub(super) struct Index<Label> {
    boxes: Vec<(PoseBox, Label)>,
    /// The hull of each run. The halves of run `n` are runs `2n + 1` and `2n + 2`.
    hulls: Vec<PoseBox>,
}

impl<Label: Copy> Index<Label> {
    pub(super) fn new(boxes: Vec<(PoseBox, Label)>, domain: PoseBox) -> Self {
        let runs = 2 * boxes.len().div_ceil(LEAF).next_power_of_two() - 1;
        let mut index = Self { boxes, hulls: vec![domain; runs] };
        index.arrange(0, 0..index.boxes.len(), domain);
        index
    }

    fn arrange(&mut self, node: usize, run: Range<usize>, domain: PoseBox) {
        let boxes = &mut self.boxes[run.clone()];
        let Some(hull) = boxes.iter().map(|&(poses, _)| poses).reduce(hull) else { return };
        self.hulls[node] = hull;
        let Some([first, second]) = halves(&run) else { return };
        // Sorting by one face, not by the middle, also parts long boxes from short ones.
        let face = |(poses, _): &(PoseBox, Label), face: usize| match face % 2 {
            0 => poses.sides[face / 2].lo(),
            _ => poses.sides[face / 2].hi(),
        };
        let spread = |which: usize| {
            let ends = boxes.iter().step_by(1 + boxes.len() / 64).map(|poses| face(poses, which));
            let (lo, hi) =
                ends.fold((f64::MAX, f64::MIN), |(lo, hi), end| (lo.min(end), hi.max(end)));
            (hi - lo) / domain.sides[which / 2].width().max(f64::MIN_POSITIVE)
        };
        let spreads = [0, 1, 2, 3, 4, 5].map(spread);
        let widest = (0..6).max_by(|&a, &b| spreads[a].total_cmp(&spreads[b])).unwrap_or(0);
        boxes.select_nth_unstable_by(first.len(), |a, b| {
            face(a, widest).total_cmp(&face(b, widest))
        });
        self.arrange(2 * node + 1, first, domain);
        self.arrange(2 * node + 2, second, domain);
    }

    /// The least finite cost of a box, and what `rate` gave with it.
    ///
    /// `floor` of any box that holds a box, itself included, must not be above that box's cost.
    pub(super) fn least<T>(
        &self,
        floor: impl Fn(PoseBox) -> f64,
        rate: impl Fn(PoseBox, Label) -> Option<(f64, T)>,
    ) -> Option<(f64, T)> {
        let mut best = (f64::INFINITY, None);
        self.descend(0, 0..self.boxes.len(), &floor, &rate, &mut best);
        best.1.map(|found| (best.0, found))
    }

    /// What `rate` gives for a box that passes `test`. Whatever holds such a box must pass too.
    pub(super) fn find<T>(
        &self,
        test: impl Fn(PoseBox) -> bool,
        rate: impl Fn(PoseBox, Label) -> Option<T>,
    ) -> Option<T> {
        let floor = |poses| if test(poses) { 0.0 } else { f64::INFINITY };
        self.least(floor, |poses, label| Some((0.0, rate(poses, label)?))).map(|(_, found)| found)
    }

    fn descend<T>(
        &self,
        node: usize,
        run: Range<usize>,
        floor: &impl Fn(PoseBox) -> f64,
        rate: &impl Fn(PoseBox, Label) -> Option<(f64, T)>,
        best: &mut (f64, Option<T>),
    ) {
        let Some([first, second]) = halves(&run) else {
            for &(poses, label) in &self.boxes[run] {
                if floor(poses) < best.0
                    && let Some((cost, found)) = rate(poses, label)
                    && cost < best.0
                {
                    *best = (cost, Some(found));
                }
            }
            return;
        };
        let mut children = [(2 * node + 1, first), (2 * node + 2, second)]
            .map(|(node, run)| (floor(self.hulls[node]), node, run));
        if children[1].0 < children[0].0 {
            children.swap(0, 1);
        }
        for (least, node, run) in children {
            if least < best.0 {
                self.descend(node, run, floor, rate, best);
            }
        }
    }
}

fn halves(run: &Range<usize>) -> Option<[Range<usize>; 2]> {
    let middle = run.start + run.len() / 2;
    (run.len() > LEAF).then_some([run.start..middle, middle..run.end])
}

fn hull(a: PoseBox, b: PoseBox) -> PoseBox {
    PoseBox { sides: [0, 1, 2].map(|axis| a.sides[axis].hull(b.sides[axis])) }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::{Kind, Pair, Pose, parse};

    /// The number of boxes, and the mean number of tests that it takes to find one of them.
    fn work(angle: f64, eps: f64) -> (f64, f64) {
        let shape = parse("(x - 0.5)^2 / 4 + y^2 <= 1").unwrap();
        let paving = Pair::new(&shape, &shape).paver().angle(0.0..=angle).eps(eps).run().unwrap();
        let boxes: Vec<_> = paving.boxes(Kind::Free).map(|poses| (poses, ())).collect();
        let (index, tests) = (Index::new(boxes.clone(), paving.domain()), Cell::new(0.0));
        for (poses, ()) in &boxes {
            let pose = Pose::new(poses.x().mid(), poses.y().mid(), poses.angle().mid());
            let test = |poses: PoseBox| {
                tests.set(tests.get() + 1.0);
                poses.contains(pose)
            };
            let found = index.find(test, |poses, ()| Some(poses));
            assert!(found.is_some_and(|poses| poses.contains(pose)));
        }
        (boxes.len() as f64, tests.get() / boxes.len() as f64)
    }

    #[test]
    fn a_search_tests_logarithmically_many_boxes() {
        for (angle, eps) in [(0.0, 0.01), (0.0, 0.0001), (1.0, 0.1), (1.0, 0.02)] {
            let (boxes, tests) = work(angle, eps);
            assert!(tests <= 5.0 * boxes.log2(), "{tests} tests among {boxes} boxes");
        }
    }
}
