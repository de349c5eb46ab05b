//! A balanced tree of bounding boxes.

use std::ops::Range;

use crate::PoseBox;

/// The most boxes in a leaf.
const LEAF: usize = 8;

/// Boxes, ordered so that each half of each run of them lies close together.
#[derive(Clone)]
pub(super) struct Index {
    boxes: Vec<PoseBox>,
    /// The hull of each run. The halves of run `n` are runs `2n + 1` and `2n + 2`.
    hulls: Vec<PoseBox>,
}

impl Index {
    pub(super) fn new(boxes: Vec<PoseBox>, domain: PoseBox) -> Self {
        let runs = 2 * boxes.len().div_ceil(LEAF).next_power_of_two() - 1;
        let mut index = Self { boxes, hulls: vec![domain; runs] };
        index.arrange(0, 0..index.boxes.len(), domain);
        index
    }

    fn arrange(&mut self, node: usize, run: Range<usize>, domain: PoseBox) {
        let boxes = &mut self.boxes[run.clone()];
        let Some(hull) = boxes.iter().copied().reduce(hull) else { return };
        self.hulls[node] = hull;
        let Some([first, second]) = halves(&run) else { return };
        // Sorting by one face, not by the middle, also parts long boxes from short ones.
        let face = |poses: &PoseBox, face: usize| match face % 2 {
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

    /// A box that passes `test`. Whatever holds such a box must pass too.
    pub(super) fn find(&self, test: impl Fn(PoseBox) -> bool) -> Option<PoseBox> {
        self.least(|poses| if test(poses) { 0.0 } else { f64::INFINITY })
    }

    /// The box of least finite cost. Whatever holds a box must cost no more than it does.
    pub(super) fn least(&self, cost: impl Fn(PoseBox) -> f64) -> Option<PoseBox> {
        let mut best = (f64::INFINITY, None);
        self.descend(0, 0..self.boxes.len(), &cost, &mut best);
        best.1
    }

    fn descend(
        &self,
        node: usize,
        run: Range<usize>,
        cost: &impl Fn(PoseBox) -> f64,
        best: &mut (f64, Option<PoseBox>),
    ) {
        let Some([first, second]) = halves(&run) else {
            for &poses in &self.boxes[run] {
                let cost = cost(poses);
                if cost < best.0 {
                    *best = (cost, Some(poses));
                }
            }
            return;
        };
        let mut children = [(2 * node + 1, first), (2 * node + 2, second)]
            .map(|(node, run)| (cost(self.hulls[node]), node, run));
        if children[1].0 < children[0].0 {
            children.swap(0, 1);
        }
        for (least, node, run) in children {
            if least < best.0 {
                self.descend(node, run, cost, best);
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
        let boxes: Vec<_> = paving.boxes(Kind::Free).collect();
        let (index, tests) = (Index::new(boxes.clone(), paving.domain()), Cell::new(0.0));
        for poses in &boxes {
            let pose = Pose::new(poses.x().mid(), poses.y().mid(), poses.angle().mid());
            let found = index.find(|poses| {
                tests.set(tests.get() + 1.0);
                poses.contains(pose)
            });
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
