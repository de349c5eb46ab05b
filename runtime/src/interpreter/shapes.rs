//! Files of named shapes.

use nonoverlap_grammar::{Compiled, Error, Library, Name, limits};

use super::{ParseError, ParsedShape, Warning};
use crate::generated::is_count;

const MOST_WARNINGS: usize = 100;

/// Named shapes, as a `.shapes` file or the body of `overlap!` lists them. The default has none.
///
/// ```
/// # use nonoverlap_runtime as nonoverlap;
/// let shapes = nonoverlap::Shapes::parse(
///     "disc(r): x^2 + y^2 <= r^2
///      washer: disc(2) && !disc(1)",
/// )?;
/// assert_eq!(shapes.shape("disc(0.5)")?.to_string(), "x^2 + y^2 <= 0.5^2");
/// # Ok::<(), nonoverlap::ParseError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Shapes {
    library: Library,
    warnings: Vec<Warning>,
}

impl Shapes {
    /// Reads every shape in `text`.
    ///
    /// # Errors
    ///
    /// At the first mistake in any of them. Past the text's first mebibyte, a mistake after an
    /// entry's header is found only when that entry is used.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        let library = Library::read(text);
        let (library, doubts) = library.map_err(|error| ParseError::new(error, text))?;
        let warnings =
            doubts.into_iter().take(MOST_WARNINGS).map(|doubt| Warning::new(doubt, text));
        Ok(Self { library, warnings: warnings.collect() })
    }

    /// What the text says that its writer may not have meant: the first hundred such things.
    ///
    /// Whether a shape is empty is found when it is used, by [`ParsedShape::warnings`].
    pub fn warnings(&self) -> Vec<Warning> {
        self.warnings.clone()
    }

    /// The shapes' names, in the order of the text.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.library.names()
    }

    /// The names of a shape's parameters, or `None` if there is no such shape.
    pub fn parameters(&self, name: &str) -> Option<impl Iterator<Item = &str>> {
        Some(self.library.parameters(name)?.iter().map(String::as_str))
    }

    /// Reads a condition that may name these shapes, such as `disc(0.5)` or `washer && y >= 0`.
    ///
    /// # Errors
    ///
    /// If the text is not a condition, or is past the language's limits.
    pub fn shape(&self, text: &str) -> Result<ParsedShape, ParseError> {
        Ok(ParsedShape::new(text, self.compile(text, &[])?, &[]))
    }

    /// As [`Self::shape`], with the name `parameter` standing for exactly `value`.
    ///
    /// # Errors
    ///
    /// Also if the parameter is a coordinate or is not in the text, or its value is not finite.
    pub fn shape_with(
        &self,
        text: &str,
        parameter: &str,
        value: f64,
    ) -> Result<ParsedShape, ParseError> {
        let error = |message: String, help: &str| {
            ParseError::new(Error { span: 0..text.len(), message, help: help.to_owned() }, text)
        };
        let name = |text: &str| Name { text: text.to_owned(), span: 0..0 };
        let header = self.library.check_header(&name(""), &[name(parameter)], false);
        header.map_err(|fault| error(fault.message, &fault.help))?;
        let shape = self.compile(text, &[parameter])?;
        if !shape.text.contains('$') {
            let message = format!("this shape does not depend on `{parameter}`");
            return Err(error(message, "leave the parameter as a name, as in `square(s)`"));
        }
        if !value.is_finite() {
            return Err(error(format!("`{parameter}` is {value}"), "give it a finite value"));
        }
        if !shape.counts.is_empty() && !is_count(value, limits::RUN_TIME_COPIES) {
            // The program has too few copies. As a constant, the count is checked and has its own.
            let filled = super::parse(&ParsedShape::new(text, shape, &[value]).to_string());
            return filled.map_err(|fault| error(fault.message().to_owned(), fault.help()));
        }
        Ok(ParsedShape::new(text, shape, &[value]))
    }

    /// The Rust that `overlap!` generates for `text`, laid out for reading. Its form may change.
    ///
    /// The text is a condition, or the bare name of one of these shapes, parameters or not.
    ///
    /// # Errors
    ///
    /// As [`Self::shape`].
    #[cfg(feature = "expand")]
    pub fn expand(&self, text: &str) -> Result<String, ParseError> {
        let name = text.trim();
        let Some(parameters) = self.parameters(name) else {
            return Ok(nonoverlap_codegen::pretty("shape", &[], &self.compile(text, &[])?));
        };
        let parameters: Vec<&str> = parameters.collect();
        let shape = self.compile(&format!("{name}({})", parameters.join(", ")), &parameters)?;
        Ok(nonoverlap_codegen::pretty(name, &parameters, &shape))
    }

    fn compile(&self, text: &str, parameters: &[&str]) -> Result<Compiled, ParseError> {
        let shape = self.library.compile(text, parameters);
        let mut shape = shape.map_err(|error| ParseError::new(error, text))?;
        shape.keep_spacing(text);
        Ok(shape)
    }
}
