//! Rewrites that keep a condition's set of points, and make its enclosures tighter.
//!
//! A rewritten comparison need only agree with the original where that is defined: its guards,
//! which are comparisons too, decide the other points.

mod chain;
mod clamps;
mod corners;
mod inverses;
mod jumps;
mod poles;
mod quadratic;
mod seams;
mod steep;
mod sum;
mod turn;
mod waves;
mod wedges;
mod welds;
mod zigzags;

use crate::condition::{Atom, Boundary, Condition};
use crate::graph::{Graph, Id, Node};

type Pass = fn(&Condition, &mut Graph) -> Condition;

/// The passes that both forms share, in order. Each exposes work for the later ones.
const PASSES: [Pass; 13] = [
    clamps::settle,
    inverses::apply,
    zigzags::recognise,
    waves::fold,
    wedges::straighten_off_the_cut,
    jumps::bridge,
    wedges::straighten_all,
    corners::split,
    poles::clear,
    inverses::apply,
    welds::cover,
    seams::cover,
    steep::share_an_angle,
];

/// The plain and the turned form of a condition.
pub(crate) fn run(condition: Condition, graph: &mut Graph) -> [Condition; 2] {
    let condition = PASSES.iter().fold(condition, |condition, pass| pass(&condition, graph));
    [quadratic::complete(&condition, graph), turn::turned(&condition, graph)]
        .map(|form| steep::gather(&form, graph))
}

/// A node that is about to be rewritten.
struct Visit<'a> {
    id: Id,
    /// Whether it is used other than as a part of a longer sum.
    whole: bool,
    /// What the nodes before it have become.
    images: &'a [Id],
}

/// Rebuilds the condition's expressions from the leaves up. `rule` may replace any node.
fn rewrite(
    condition: &Condition,
    graph: &mut Graph,
    mut rule: impl FnMut(&mut Graph, Visit) -> Option<Id>,
) -> Condition {
    let mut uses = vec![None; graph.len()];
    condition.for_each(&mut |atom| uses[atom.value] = Some(true));
    for id in (0..graph.len()).rev() {
        if uses[id].is_some() && !graph.is_constant(id) {
            for operand in graph.node(id).operands() {
                *uses[operand].get_or_insert(false) |= !sum::is_sum(graph, id);
            }
        }
    }
    let mut images = Vec::with_capacity(uses.len());
    for (id, used) in uses.into_iter().enumerate() {
        let image = used.filter(|_| !graph.is_constant(id)).map(|whole| {
            rule(graph, Visit { id, whole, images: &images }).unwrap_or_else(|| {
                match graph.node(id) {
                    node if node.operands().all(|operand| images[operand] == operand) => id,
                    Node::Unary(operator, x) => graph.unary(operator, images[x]),
                    Node::Binary(operator, x, y) => graph.binary(operator, images[x], images[y]),
                    Node::Outline(figure, x, y) => {
                        graph.insert(Node::Outline(figure, images[x], images[y]))
                    }
                    _ => id,
                }
            })
        });
        images.push(image.unwrap_or(id));
    }
    condition.map(&mut |Atom { value, boundary }| {
        let boundary = match boundary {
            Boundary::IncludedIfNegative(_) if images[value] != value => Boundary::Unknown,
            _ => boundary,
        };
        Condition::atom(graph, Atom { value: images[value], boundary })
    })
}
