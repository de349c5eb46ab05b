//! A shape's bounds and sketch, worked out here and printed as constants.

use std::cell::Cell;
use std::fmt;

use nonoverlap_arithmetic::{Arithmetic, Formula, Goal, Narrowing, Outline, Real};
use nonoverlap_boundary::{Capsule, Extent, Known, Sketch};
use nonoverlap_grammar::{Compiled, Machine};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The most work for one precision, where a sum or a product costs 1. A macro is not optimised, and
/// takes about half a second over this much. A shape that needs more is left to the run time.
const BUDGET: u32 = 100_000;

/// The statics `SINGLE` and `DOUBLE` of a shape with no parameters, unless they take too long.
pub(crate) fn define(shape: &Compiled) -> Option<TokenStream> {
    let programs = [&shape.plain, &shape.turned].map(|program| Machine::new(program.clone(), &[]));
    // Contraction heeds no fence, and so takes every step.
    let cost = shape.plain.cost().max(shape.plain.steps.len() as u32);
    let metered = Metered { programs, cost, left: Cell::new(None) };
    let (single, double) = (known(&metered.known::<f32>()?), known(&metered.known::<f64>()?));
    Some(quote! {
        static SINGLE: Known<f32> = #single;
        static DOUBLE: Known<f64> = #double;
    })
}

/// A shape that says nothing more once its budget is spent, so that work on it soon ends.
struct Metered {
    programs: [Machine; 2],
    cost: u32,
    left: Cell<Option<u32>>,
}

impl Metered {
    fn known<T: Real>(&self) -> Option<Known<T>> {
        self.left.set(Some(BUDGET));
        Some(Known::of(self)).filter(|_| self.pay())
    }

    fn pay(&self) -> bool {
        self.left.set(self.left.get().and_then(|left| left.checked_sub(self.cost)));
        self.left.get().is_some()
    }
}

impl fmt::Display for Metered {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a shape")
    }
}

impl Formula for Metered {
    fn evaluate<A: Arithmetic>(&self, inputs: [A; 2]) -> A::Truth {
        match self.pay() {
            true => self.programs[0].evaluate(inputs),
            false => A::constant(1.0, 1.0).at_most_zero(),
        }
    }

    fn evaluate_turned<A: Arithmetic>(&self, inputs: [A; 4]) -> A::Truth {
        self.programs[1].evaluate(inputs)
    }

    fn narrow<A: Narrowing>(&self, inputs: [A; 2], goal: &mut Goal) -> Option<[A; 2]> {
        self.pay().then(|| self.programs[0].narrow(inputs, goal))?
    }

    fn narrow_turned<A: Narrowing>(&self, inputs: [A; 4], goal: &mut Goal) -> Option<[A; 4]> {
        self.programs[1].narrow(inputs, goal)
    }

    fn cost(&self) -> u32 {
        self.cost
    }

    fn outline(&self) -> Option<Outline<'_>> {
        self.programs[0].outline()
    }
}

fn known<T: Real>(Known { extent, sketch }: &Known<T>) -> TokenStream {
    let extent = match extent {
        Extent::Empty => quote!(Empty),
        Extent::Unknown => quote!(Unknown),
        Extent::Within(sides) => {
            let (lo, hi) = (sides.map(|side| float(side.lo())), sides.map(|side| float(side.hi())));
            quote!(Within([#(Interval::between(#lo, #hi)),*]))
        }
    };
    let Sketch { hull, core, arm, grid } = sketch;
    let (hull, core, arm) = (capsule(hull), capsule(core), float(*arm));
    let grid = grid.parts().map_or(quote!(Grid::blank()), |(numbers, nodes, lines, anchors)| {
        let (numbers, nodes, lines) = (numbers.map(float), rows(nodes), rows(lines));
        let anchors = Literal::u32_unsuffixed(anchors);
        quote!(Grid::of([#(#numbers),*], &[#(#nodes),*], &[#(#lines),*], #anchors))
    });
    quote! {
        Known {
            extent: Extent::#extent,
            sketch: Sketch { hull: #hull, core: #core, arm: #arm, grid: #grid },
        }
    }
}

fn capsule<T: Real>(Capsule { ends: [[a, b], [c, d]], radius }: &Capsule<T>) -> TokenStream {
    let [a, b, c, d, radius] = [a, b, c, d, radius].map(|number| float(*number));
    quote!(Capsule { ends: [[#a, #b], [#c, #d]], radius: #radius })
}

fn rows<const N: usize>(all: impl Iterator<Item = [impl Into<i32>; N]>) -> Vec<TokenStream> {
    let rows = all.map(|row| row.map(|integer| Literal::i32_unsuffixed(integer.into())));
    rows.map(|row| quote!([#(#row),*])).collect()
}

/// A literal that reads back to the same number in its precision.
fn float<T: Real>(value: T) -> TokenStream {
    let (text, bits) = (format!("{value:?}"), 8 * size_of::<T>());
    let text =
        text.replace("inf", &format!("f{bits}::INFINITY")).replace("NaN", &format!("f{bits}::NAN"));
    text.parse().expect("a float is valid Rust")
}
