//! Rewrites that keep a condition's set of points, and make its enclosures tighter.

mod turn;

use crate::condition::Condition;
use crate::graph::Graph;

/// The plain and the turned form of a condition.
pub(crate) fn run(condition: &Condition, graph: &mut Graph) -> [Condition; 2] {
    [condition.clone(), turn::turned(condition, graph)]
}
