//! The frames in which a union's outlines are drawn, and its comparisons as seen from them.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::{One, Zero};

use crate::BinaryOperator::{Add, Mul, Sub};
use crate::UnaryOperator::{Cos, Neg, Sin, Square};
use crate::graph::{Graph, Id, Node};
use crate::normal::{Polynomial, Polynomials, Term};
use crate::number::Rational;
use crate::outline::weld::Map;

/// A value is tried in this many frames at most. No verdict rests on the number.
const MOST_TRIED: usize = 64;

/// The a, b, c and d of a·u + b·v + c + d·(u² + v²), where (u, v) is a frame's point.
pub(super) type Form = [Rational; 4];

struct Frame {
    point: [Id; 2],
    /// The nodes of the point that may be undefined.
    partial: BTreeSet<Id>,
    /// Forms with their polynomials, of which none has the first term of an earlier one.
    rows: Vec<(Polynomial, Form)>,
}

impl Frame {
    /// A polynomial, as one that has no row's first term plus a form.
    fn reduce(&self, mut rest: Polynomial) -> (Polynomial, Form) {
        let mut form = Form::default();
        for (row, its_form) in &self.rows {
            let Some((term, lead)) = row.terms().first_key_value() else { continue };
            let Some(factor) = rest.terms().get(term).map(|by| by / lead) else { continue };
            form.iter_mut().zip(its_form).for_each(|(sum, part)| *sum += part * &factor);
            rest = rest.plus(-1, &row.times(&Polynomial::constant(factor)));
        }
        (rest, form)
    }

    fn form(&self, polynomial: &Polynomial) -> Option<Form> {
        let (rest, form) = self.reduce(polynomial.clone());
        rest.is_zero().then_some(form)
    }
}

fn partial_nodes(point: [Id; 2], graph: &Graph) -> BTreeSet<Id> {
    let (mut nodes, mut pending) = (BTreeSet::new(), Vec::from(point));
    while let Some(id) = pending.pop() {
        if !graph.is_constant(id) && nodes.insert(id) {
            pending.extend(graph.node(id).operands());
        }
    }
    nodes.retain(|id| match graph.node(*id) {
        Node::Unary(operator, _) => !matches!(operator, Neg | Square | Cos | Sin),
        Node::Binary(operator, ..) => !matches!(operator, Add | Sub | Mul),
        _ => false,
    });
    nodes
}

#[derive(Default)]
pub(super) struct Frames {
    polynomials: Polynomials,
    frames: Vec<Frame>,
    /// The frames that have each term.
    index: BTreeMap<Term, Vec<usize>>,
}

impl Frames {
    pub fn point(&self, frame: usize) -> [Id; 2] {
        self.frames[frame].point
    }

    /// A frame for an outline that is drawn at `point`, and the map from the outline into it.
    ///
    /// A weld is drawn at the frame's point, but has only the guards of its own outlines. So that
    /// point must be defined wherever this one is.
    pub fn place(&mut self, point: [Id; 2], graph: &Graph) -> (usize, Map) {
        let [u, v] = point.map(|id| self.polynomials.of(id, graph).clone());
        let partial = partial_nodes(point, graph);
        let known = self.candidates(&u).find_map(|frame| {
            self.frames[frame].partial.is_subset(&partial).then_some(())?;
            let row = |value| {
                let [a, b, c, d] = self.frames[frame].form(value)?;
                d.is_zero().then_some([a, b, c])
            };
            Some((frame, Map([row(&u)?, row(&v)?]).inverse()?))
        });
        known.unwrap_or_else(|| {
            let (mut frame, number) =
                (Frame { point, partial, rows: Vec::new() }, self.frames.len());
            let square = u.times(&u).plus(1, &v.times(&v));
            for (slot, row) in
                [u, v, Polynomial::constant(One::one()), square].into_iter().enumerate()
            {
                for term in row.terms().keys() {
                    let frames = self.index.entry(term.clone()).or_default();
                    frames.extend((frames.last() != Some(&number)).then_some(number));
                }
                let (rest, form) = frame.reduce(row);
                let mut form = form.map(|part| -part);
                form[slot] += Rational::one();
                frame.rows.push((rest, form));
            }
            self.frames.push(frame);
            (number, Map::identity())
        })
    }

    /// The form of a value in each frame in which it has one.
    pub fn forms(&mut self, value: Id, graph: &Graph) -> Vec<(usize, Form)> {
        let value = self.polynomials.of(value, graph).clone();
        self.candidates(&value).filter_map(|at| Some((at, self.frames[at].form(&value)?))).collect()
    }

    /// The frames that have the rarest of a polynomial's terms.
    fn candidates(&self, polynomial: &Polynomial) -> impl Iterator<Item = usize> {
        let each = polynomial
            .terms()
            .keys()
            .map(|term| self.index.get(term).map_or(&[][..], Vec::as_slice));
        each.min_by_key(|frames| frames.len()).into_iter().flatten().copied().take(MOST_TRIED)
    }
}
