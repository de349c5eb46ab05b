//! Moves a function to the constant side: `hypot(x, y) <= 2` becomes `x^2 + y^2 <= 4`.

use super::sum;
use crate::BinaryOperator::{Mul, Pow, Sub};
use crate::UnaryOperator::{Abs, Cbrt, Exp, Ln, Neg, Powi, Sqrt, Square};
use crate::condition::{Atom, Condition};
use crate::graph::{Graph, Id, Node};
use crate::number;

pub(super) fn apply(condition: &Condition, graph: &mut Graph) -> Condition {
    condition.map(&mut |mut atom: Atom| {
        while let Some(value) = peeled(graph, atom.value) {
            atom.value = value;
        }
        Condition::atom(graph, atom)
    })
}

/// A value with the same sign, and one function fewer. Each function here rises strictly.
fn peeled(graph: &mut Graph, value: Id) -> Option<Id> {
    let (outer, limit, upper) = sum::isolate(graph, value)?;
    let Node::Unary(function, mut inner) = graph.node(outer) else { return None };
    let positive = sum::is_positive(graph, limit);
    let limit = match function {
        // t·|t| rises with t, so a negative limit needs no case of its own.
        Sqrt => {
            let size = graph.unary(Abs, limit);
            graph.binary(Mul, limit, size)
        }
        Cbrt => graph.power(limit, 3),
        Ln => graph.unary(Exp, limit),
        Exp if positive? => graph.unary(Ln, limit),
        Powi(n @ 3..) if n % 2 == 1 && graph.is(limit, 0.0) => limit,
        Powi(n @ 3..) if n % 2 == 1 && !positive? => {
            let size = graph.unary(Neg, limit);
            let root = root(graph, size, n);
            graph.unary(Neg, root)
        }
        Powi(n @ 3..) if n % 2 == 1 => root(graph, limit, n),
        Square | Powi(2..) if positive? => {
            inner = graph.unary(Abs, inner);
            root(graph, limit, if let Powi(n) = function { n } else { 2 })
        }
        _ => return None,
    };
    let (left, right) = if upper { (inner, limit) } else { (limit, inner) };
    sum::is_moderate(graph, limit).then(|| graph.binary(Sub, left, right))
}

/// The `n`th root of a positive number.
fn root(graph: &mut Graph, value: Id, n: i32) -> Id {
    if n == 2 {
        return graph.unary(Sqrt, value);
    }
    let exponent = graph.rational(number::integer(n).recip());
    graph.binary(Pow, value, exponent)
}
