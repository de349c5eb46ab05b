//! Finds the loops among joined edges, where more than two may meet.
//!
//! A walk that always takes the sharpest left turn goes round a face, and is cut into cycles wherever
//! it comes back to a node. Cycles that share a link are a block. One of them runs clockwise, round
//! the outside of the block.

use super::chain::Graph;
use super::{Loop, Sets};

/// The heading of a step is taken this far along the shortest edge at its node, so that tangent
/// curves differ.
const LOOK_AHEAD: f64 = 0.01;

/// Cycles that share links.
#[derive(Clone, Default)]
struct Block {
    cycles: Vec<usize>,
    outer: usize,
}

/// Takes the loops out of a graph.
pub(super) fn take(graph: &mut Graph) -> Vec<Loop> {
    let cycles = cycles(graph);
    let mut cycle_of = vec![None; 2 * graph.links.len()];
    for (index, cycle) in cycles.iter().enumerate() {
        cycle.iter().for_each(|&step| cycle_of[step] = Some(index));
    }
    let mut sets = Sets::new(cycles.len());
    for sides in cycle_of.chunks(2) {
        if let [Some(left), Some(right)] = *sides {
            sets.merge([left, right]);
        }
    }
    let area = |cycle: &Vec<usize>| -> f64 {
        let hub = graph.edge(cycle[0]).from;
        cycle.iter().map(|&step| graph.edge(step).fan(hub)).sum()
    };
    let areas: Vec<f64> = cycles.iter().map(area).collect();
    let mut blocks = vec![Block::default(); cycles.len()];
    for index in 0..cycles.len() {
        let block = &mut blocks[sets.root(index)];
        if block.cycles.is_empty() || areas[index] < areas[block.outer] {
            block.outer = index;
        }
        block.cycles.push(index);
    }

    let (mut loops, mut is_taken) = (Vec::new(), vec![false; graph.links.len()]);
    for Block { cycles: mut chosen, outer } in
        blocks.into_iter().filter(|block| !block.cycles.is_empty())
    {
        chosen.retain(|&index| index != outer);
        let copies = |step: &usize| graph.links[step / 2].copies;
        let steps = chosen.iter().flat_map(|&index| &cycles[index]);
        let inner = steps.filter(|&step| cycle_of[step ^ 1] != Some(outer)).map(copies).min();
        // Parts that share a side have each drawn it. A line that is drawn once is a mark or a fold.
        if inner <= cycles[outer].iter().map(copies).min() {
            chosen = vec![outer];
        }
        for cycle in chosen.into_iter().map(|index| &cycles[index]) {
            loops.extend(closed(graph, cycle));
            for step in cycle {
                is_taken[step / 2] = true;
                graph.on_loop[graph.links[step / 2].nodes[step % 2]] = true;
            }
        }
    }
    let mut is_taken = is_taken.into_iter();
    graph.links.retain(|_| is_taken.next() == Some(false));
    loops
}

/// The cycle as a loop, from its first link in the file.
fn closed(graph: &Graph, cycle: &[usize]) -> Option<Loop> {
    let start = (0..cycle.len()).min_by_key(|&index| cycle[index])?;
    let edges = cycle[start..].iter().chain(&cycle[..start]).map(|&step| graph.edge(step));
    let gap = cycle.iter().map(|step| graph.links[step / 2].gap).fold(0.0, f64::max);
    Some(Loop::new(edges.collect(), graph.links[cycle[start] / 2].stroke, gap))
}

/// The steps of each cycle, but for those that go along one link and back.
fn cycles(graph: &Graph) -> Vec<Vec<usize>> {
    let mut next = turns(graph);
    let (mut cycles, mut walk, mut left_at) =
        (Vec::new(), Vec::new(), vec![None; graph.points.len()]);
    for first in 0..next.len() {
        let mut step = first;
        while let Some(then) = next[step].take() {
            left_at[graph.node(step)] = Some(walk.len());
            walk.push(step);
            if let Some(start) = left_at[graph.node(then)] {
                let cycle = walk.split_off(start);
                cycle.iter().for_each(|&step| left_at[graph.node(step)] = None);
                if cycle != [step ^ 1, step] {
                    cycles.push(cycle);
                }
            }
            step = then;
        }
    }
    cycles
}

/// The step that follows each.
fn turns(graph: &Graph) -> Vec<Option<usize>> {
    let mut steps: Vec<usize> = (0..2 * graph.links.len()).collect();
    steps.sort_by_key(|&step| graph.node(step));
    let mut next = vec![None; steps.len()];
    for leaving in steps.chunk_by_mut(|&a, &b| graph.node(a) == graph.node(b)) {
        if leaving.len() > 2 {
            let length = |step: usize| graph.edge(step).bounds().size();
            let reach =
                LOOK_AHEAD * leaving.iter().map(|&step| length(step)).fold(f64::INFINITY, f64::min);
            let heading = |step: usize| {
                let edge = graph.edge(step);
                (edge.at(reach / length(step)) - edge.from).angle()
            };
            leaving.sort_by(|&a, &b| heading(a).total_cmp(&heading(b)));
        }
        for (index, step) in leaving.iter().enumerate() {
            next[step ^ 1] = Some(leaving[(index + leaving.len() - 1) % leaving.len()]);
        }
    }
    next
}
