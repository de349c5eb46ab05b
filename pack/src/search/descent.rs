//! L-BFGS, for an energy whose variables are all lengths.

use std::collections::VecDeque;

/// How many steps shape the next one, and show how fast the energy falls.
const MEMORY: usize = 6;

/// When to give up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patience {
    pub(super) steps: usize,
    /// It ends once the last few steps have gained less than this share of the energy.
    pub(super) least_gain: f64,
    /// It ends once the energy would not reach `bar` at `foresight` times that gain.
    pub(super) bar: f64,
    pub(super) foresight: f64,
}

/// A past step, the change in the gradient over it, and the energy before it.
struct Step {
    moved: Vec<f64>,
    changed: Vec<f64>,
    curvature: f64,
    energy: f64,
}

/// Moves `point` downhill, no variable by more than `stride` a step, and returns its energy.
///
/// `energy` also writes the gradient. It ends the descent by returning zero.
pub(super) fn descend(
    point: &mut Vec<f64>,
    stride: f64,
    patience: Patience,
    mut energy: impl FnMut(&[f64], &mut [f64]) -> f64,
) -> f64 {
    let [mut gradient, mut trial, mut trial_gradient, mut direction] =
        [(); 4].map(|()| point.clone());
    let mut history = VecDeque::<Step>::with_capacity(MEMORY + 1);
    let mut value = energy(point, &mut gradient);
    for _ in 0..patience.steps {
        direct(&history, &gradient, &mut direction);
        let slope = dot(&gradient, &direction);
        if !(value > 0.0 && slope < 0.0 && slope.is_finite()) {
            break;
        }
        let longest = direction.iter().fold(0.0, |longest, part| part.abs().max(longest));
        let mut length = (stride / longest).min(1.0);
        let accepted = (0..6).find_map(|_| {
            trial.copy_from_slice(point);
            add(&mut trial, length, &direction);
            let reached = energy(&trial, &mut trial_gradient);
            let expected = slope * length;
            // The least of the parabola through what is known.
            length *= (expected / (2.0 * (expected + value - reached))).clamp(0.1, 0.5);
            (reached <= value + 1e-4 * expected || reached == 0.0).then_some(reached)
        });
        let Some(reached) = accepted else {
            if history.is_empty() {
                break;
            }
            history.clear();
            continue;
        };
        let difference =
            |new: &[f64], old: &[f64]| new.iter().zip(old).map(|(a, b)| a - b).collect();
        let (moved, changed): (Vec<_>, Vec<_>) =
            (difference(&trial, point), difference(&trial_gradient, &gradient));
        history.push_back(Step { curvature: dot(&moved, &changed), moved, changed, energy: value });
        std::mem::swap(point, &mut trial);
        std::mem::swap(&mut gradient, &mut trial_gradient);
        value = reached;
        if history.len() > MEMORY
            && let Some(oldest) = history.pop_front()
        {
            let gain = oldest.energy - value;
            if gain < patience.least_gain * value
                || value - patience.foresight * gain > patience.bar
            {
                break;
            }
        }
    }
    value
}

/// The two-loop recursion, over the steps along which the energy curves upward.
fn direct(history: &VecDeque<Step>, gradient: &[f64], direction: &mut [f64]) {
    direction.iter_mut().zip(gradient).for_each(|(part, slope)| *part = -slope);
    let steps = || history.iter().enumerate().filter(|(_, step)| step.curvature > 0.0);
    let mut weights = [0.0; MEMORY];
    for (index, step) in steps().rev() {
        weights[index] = dot(&step.moved, direction) / step.curvature;
        add(direction, -weights[index], &step.changed);
    }
    // With no step to go by: a few probes press on an item, each with a second derivative of 2.
    let scale = steps()
        .next_back()
        .map_or(0.05, |(_, last)| last.curvature / dot(&last.changed, &last.changed));
    direction.iter_mut().for_each(|part| *part *= scale);
    for (index, step) in steps() {
        add(
            direction,
            weights[index] - dot(&step.changed, direction) / step.curvature,
            &step.moved,
        );
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add(sum: &mut [f64], factor: f64, term: &[f64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += factor * term);
}
