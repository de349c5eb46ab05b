//! Shapes that are read at run time. They step through the programs that the macro prints.

mod error;
mod shapes;

use std::any::Any;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use nonoverlap_grammar::{Compiled, Error, Machine, Roundings};

use nonoverlap_boundary::Extent;

use crate::arithmetic::{Arithmetic, Formula, Goal, Narrowing, Outline, Real, Rounding};
use crate::generated::{always, write_filled};
use crate::memo::{self, Memo};
pub use error::{ParseError, Warning};
pub use shapes::Shapes;

/// Reads a shape at run time, in the language of `overlap!`.
///
/// It gives the same results as the macro does for the same condition, bit for bit.
///
/// # Errors
///
/// If the text is not a condition, or is past the language's limits.
///
/// ```
/// # use nonoverlap_runtime as nonoverlap;
/// let ring = nonoverlap::parse("1 ≤ x² + y² ≤ 4")?;
/// assert_eq!(ring.to_string(), "1 <= x^2 + y^2 <= 4");
/// # Ok::<(), nonoverlap::ParseError>(())
/// ```
pub fn parse(text: &str) -> Result<ParsedShape, ParseError> {
    Shapes::default().shape(text)
}

/// A shape that was read at run time. Clones share its programs.
///
/// It displays as self-contained text, which [`parse`] reads back as the same set of points.
#[derive(Clone)]
pub struct ParsedShape(Arc<Programs>);

struct Programs {
    text: String,
    /// The text as the user wrote it.
    source: String,
    warnings: Vec<Error>,
    values: Vec<f64>,
    /// Whether the values can be displayed as plain numbers.
    is_fillable: bool,
    plain: Machine,
    turned: Machine,
    cost: u32,
    rounding: Option<(Roundings, Roundings)>,
    is_round: bool,
    memo: Memo,
}

impl ParsedShape {
    fn new(source: &str, shape: Compiled, values: &[f64]) -> Self {
        let fillable = shape.fillable.map(|program| Machine::new(program, values));
        Self(Arc::new(Programs {
            is_fillable: fillable.is_none_or(|test| always(|inputs| test.evaluate(inputs))),
            warnings: shape.warnings,
            cost: shape.plain.cost(),
            rounding: shape.plain.rounding().zip(shape.turned.rounding()),
            is_round: shape.turned.ignores_the_angle(),
            memo: Memo::new(),
            text: shape.text,
            source: source.to_owned(),
            values: values.to_vec(),
            plain: Machine::new(shape.plain, values),
            turned: Machine::new(shape.turned, values),
        }))
    }

    /// What the text says that its writer may not have meant, such as a shape with no point.
    ///
    /// Warnings about the named shapes in it come from [`Shapes::warnings`].
    ///
    /// ```
    /// # use nonoverlap_runtime as nonoverlap;
    /// let warnings = nonoverlap::parse("2 <= x <= 1 && abs(y) <= 1")?.warnings();
    /// assert_eq!(warnings[0].message(), "this shape is empty");
    /// # Ok::<(), nonoverlap::ParseError>(())
    /// ```
    pub fn warnings(&self) -> Vec<Warning> {
        let source = &self.0.source;
        let empty = matches!(memo::extent::<f64>(self), Extent::Empty).then(|| Error {
            span: source.len() - source.trim_start().len()..source.trim_end().len(),
            message: "this shape is empty".to_owned(),
            help: "no point meets its condition, so it overlaps nothing: check each `<=` and `&&`"
                .to_owned(),
        });
        self.0
            .warnings
            .iter()
            .cloned()
            .chain(empty)
            .map(|doubt| Warning::new(doubt, source))
            .collect()
    }
}

impl FromStr for ParsedShape {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        parse(text)
    }
}

impl fmt::Display for ParsedShape {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_filled(out, &self.0.text, &self.0.values, self.0.is_fillable)
    }
}

impl fmt::Debug for ParsedShape {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("ParsedShape").field(&self.to_string()).finish()
    }
}

impl Formula for ParsedShape {
    #[inline(always)]
    fn evaluate<A: Arithmetic>(&self, inputs: [A; 2]) -> A::Truth {
        self.0.plain.evaluate(inputs)
    }

    #[inline(always)]
    fn evaluate_turned<A: Arithmetic>(&self, inputs: [A; 4]) -> A::Truth {
        self.0.turned.evaluate(inputs)
    }

    #[inline(always)]
    fn narrow<A: Narrowing>(&self, inputs: [A; 2], goal: &mut Goal) -> Option<[A; 2]> {
        self.0.plain.narrow(inputs, goal)
    }

    #[inline(always)]
    fn narrow_turned<A: Narrowing>(&self, inputs: [A; 4], goal: &mut Goal) -> Option<[A; 4]> {
        self.0.turned.narrow(inputs, goal)
    }

    fn cost(&self) -> u32 {
        self.0.cost
    }

    #[inline(always)]
    fn rounding(&self) -> Option<[Rounding<'_>; 2]> {
        self.0.rounding.as_ref().map(|(plain, turned)| [plain.borrowed(), turned.borrowed()])
    }

    fn is_round(&self) -> bool {
        self.0.is_round
    }

    #[inline(always)]
    fn memo<T: Real>(&self) -> Option<&dyn Any> {
        Some(&self.0.memo)
    }

    fn outline(&self) -> Option<Outline<'_>> {
        self.0.plain.outline()
    }
}
