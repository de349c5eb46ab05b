//! Named shapes, and the way from text to programs.

use std::collections::HashMap;

use crate::condition::Condition;
use crate::error::quoted;
use crate::graph::Graph;
use crate::{Error, Name, Program, function, limits, lower, passes, resolve, syntax};

/// A shape, ready to print as Rust or to interpret.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// Self-contained text, in which `$0`, `$1` and so on stand for the parameters.
    pub text: String,
    /// The condition at `[x, y]`.
    pub plain: Program,
    /// The condition at that point turned by `[cos, sin]`.
    pub turned: Program,
    /// How many bytes of the text are plain corners and path data.
    outline_length: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    name: String,
    pub parameters: Vec<String>,
    pub text: String,
    pub outline_length: usize,
}

/// The shapes that have been defined so far.
#[derive(Clone, Debug, Default)]
pub struct Library {
    definitions: Vec<Definition>,
    indices: HashMap<String, usize>,
}

impl Library {
    /// Reads a `.shapes` file.
    pub fn read(text: &str) -> Result<Self, Error> {
        let mut library = Self::default();
        for syntax::Entry { name, parameters, body } in syntax::entries(text)? {
            library.check_header(&name, &parameters)?;
            let parameters: Vec<&str> = parameters.iter().map(|name| name.text.as_str()).collect();
            let shape = library.compile(&text[body.clone()], &parameters).map_err(|error| {
                Error { span: body.start + error.span.start..body.start + error.span.end, ..error }
            })?;
            library.define(&name.text, &parameters, &shape);
        }
        Ok(library)
    }

    /// The shapes' names, in the order of their definitions.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.definitions.iter().map(|definition| definition.name.as_str())
    }

    /// The names of a shape's parameters.
    pub fn parameters(&self, name: &str) -> Option<&[String]> {
        self.definition(name).map(|definition| definition.parameters.as_slice())
    }

    pub(crate) fn definition(&self, name: &str) -> Option<&Definition> {
        self.indices.get(name).map(|index| &self.definitions[*index])
    }

    /// Checks that a new shape may have this name and these parameters.
    pub fn check_header(&self, name: &Name, parameters: &[Name]) -> Result<(), Error> {
        let error = |name: &Name, fault: &str| {
            let message = format!("{} {fault}", quoted(&name.text));
            Err(Error::new(&name.span, message, "choose another name"))
        };
        if self.indices.contains_key(&name.text) {
            return error(name, "is already defined");
        }
        if let Some(extra) = parameters.get(limits::PARAMETERS) {
            let help = format!("a shape takes at most {}", limits::PARAMETERS);
            return Err(Error::new(&extra.span, "too many parameters", help));
        }
        for (index, parameter) in parameters.iter().enumerate() {
            if function::axis(&parameter.text).is_some() {
                return error(parameter, "is a coordinate, so it cannot be a parameter");
            }
            if parameters[..index].iter().any(|earlier| earlier.text == parameter.text) {
                return error(parameter, "is already a parameter");
            }
        }
        Ok(())
    }

    /// Lets later shapes name this one.
    pub fn define(&mut self, name: &str, parameters: &[&str], shape: &Compiled) {
        self.indices.insert(name.to_owned(), self.definitions.len());
        self.definitions.push(Definition {
            name: name.to_owned(),
            parameters: parameters.iter().map(|name| (*name).to_owned()).collect(),
            text: shape.text.clone(),
            outline_length: shape.outline_length,
        });
    }

    /// Compiles one condition, which may name the parameters and the shapes defined so far.
    pub fn compile(&self, source: &str, parameters: &[&str]) -> Result<Compiled, Error> {
        let tree = syntax::parse(source)?;
        let resolved = resolve::resolve(source, &tree, parameters, self)?;
        if resolved.names_a_placeholder {
            return Ok(Compiled::placeholder());
        }
        let mut graph = Graph::default();
        let condition = syntax::parse(&resolved.text)
            .and_then(|tree| lower::lower(&tree, &mut graph))
            .map_err(|error| resolved.trace(error))?;
        let [plain, turned] = Program::both(passes::run(condition, &mut graph), &mut graph);
        Ok(Compiled { text: resolved.text, plain, turned, outline_length: resolved.outline_length })
    }
}

impl Compiled {
    /// Stands in for a shape with a mistake, and for any shape that names it. It has no text.
    pub fn placeholder() -> Self {
        let [plain, turned] = Program::both([Condition::NEVER; 2], &mut Graph::default());
        Self { text: String::new(), plain, turned, outline_length: 0 }
    }

    /// Takes `source` as the shape's text, if only its spaces differ.
    pub fn keep_spacing(&mut self, source: &str) {
        let marks = |byte: &u8| *byte != b' ';
        if source == self.text || source.bytes().filter(marks).eq(self.text.bytes().filter(marks)) {
            source.trim().clone_into(&mut self.text);
        }
    }
}
