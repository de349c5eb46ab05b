//! Named shapes and numbers.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, OnceLock};

use crate::compile::{self, Compiled};
use crate::error::quoted;
use crate::resolve::Written;
use crate::{Entry, Error, Name, Span, entries, function, limits};

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    name: Arc<str>,
    pub parameters: Box<[String]>,
    /// Whether it is a `let`.
    pub is_number: bool,
    /// Its place in the library's file.
    body: Span,
    /// Set before any text that names it is resolved.
    written: OnceLock<Box<Written>>,
}

impl Definition {
    pub fn written(&self) -> &Written {
        self.written.get().expect("what a text names is checked first")
    }
}

/// The shapes and numbers that have been defined so far.
#[derive(Clone, Debug, Default)]
pub struct Library {
    definitions: Vec<Definition>,
    indices: HashMap<Arc<str>, usize>,
    /// The text that it was read from, if some entries of that are checked only when they are used.
    file: Option<Arc<str>>,
}

/// The definitions that one text may name.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    library: &'a Library,
    count: usize,
}

impl<'a> Scope<'a> {
    fn index(self, name: &str) -> Option<usize> {
        self.library.indices.get(name).copied().filter(|index| *index < self.count)
    }

    pub fn get(self, name: &str) -> Option<&'a Definition> {
        self.index(name).map(|index| &self.library.definitions[index])
    }

    pub fn shape(self, name: &str) -> Option<&'a Definition> {
        self.get(name).filter(|definition| !definition.is_number)
    }

    pub fn number(self, name: &str) -> Option<&'a Definition> {
        self.get(name).filter(|definition| definition.is_number)
    }

    /// The names of the numbers, or else of the shapes.
    pub fn names(self, of_numbers: bool) -> impl Iterator<Item = &'a str> + Clone {
        let definitions = self.library.definitions[..self.count].iter();
        definitions.filter(move |known| known.is_number == of_numbers).map(|known| &*known.name)
    }
}

impl Library {
    /// Reads a `.shapes` file, and gives its warnings too.
    ///
    /// An entry that starts past [`limits::CHECKED`] is checked when it is first used.
    pub fn read(text: &str) -> Result<(Self, Vec<Error>), Error> {
        let (mut library, mut warnings) = (Self::default(), Vec::new());
        for Entry { name, parameters, is_number, body, .. } in entries(text)? {
            library.check_header(&name, &parameters, is_number)?;
            let parameters = parameters.into_iter().map(|name| name.text).collect();
            let index = library.add(&name.text, parameters, is_number, body);
            if name.span.start < limits::CHECKED {
                warnings.extend(library.check(index, text)?);
            } else {
                library.file.get_or_insert_with(|| text.into());
            }
        }
        Ok((library, warnings))
    }

    fn add(&mut self, name: &str, parameters: Box<[String]>, is_number: bool, body: Span) -> usize {
        let (name, index) = (Arc::<str>::from(name), self.definitions.len());
        self.indices.insert(name.clone(), index);
        let written = OnceLock::new();
        self.definitions.push(Definition { name, parameters, is_number, body, written });
        index
    }

    /// Checks one entry of the file, all that it names being checked, and gives its warnings.
    fn check(&self, index: usize, file: &str) -> Result<Vec<Error>, Error> {
        let Definition { parameters, is_number, body, written, .. } = &self.definitions[index];
        let parameters: Vec<&str> = parameters.iter().map(String::as_str).collect();
        let scope = Scope { library: self, count: index };
        let checked = compile::check(&file[body.clone()], &parameters, *is_number, scope);
        let (text, warnings) = checked.map_err(|error| error.shifted(body.start))?;
        written.get_or_init(|| text.into());
        Ok(warnings.into_iter().map(|warning| warning.shifted(body.start)).collect())
    }

    /// Checks the entries that `source` may name, and those that they do, each after its own.
    fn check_named(&self, source: &str) -> Result<(), Error> {
        let Some(file) = &self.file else { return Ok(()) };
        let (mut unchecked, mut pending) = (BTreeSet::new(), vec![(source, self.scope())]);
        while let Some((text, scope)) = pending.pop() {
            for index in entries::names(text).filter_map(|name| scope.index(name)) {
                let Definition { body, written, .. } = &self.definitions[index];
                if written.get().is_none() && unchecked.insert(index) {
                    pending.push((&file[body.clone()], Scope { library: self, count: index }));
                }
            }
        }
        for index in unchecked {
            self.check(index, file).map_err(|error| {
                let (name, place) = (quoted(&self.definitions[index].name), error.locate(file));
                let (line, column, fault) = (place.line, place.column, &error.message);
                let message = format!("in {name}, at line {line}, column {column}: {fault}");
                Error::new(&(0..source.len()), message, error.help)
            })?;
        }
        Ok(())
    }

    fn scope(&self) -> Scope<'_> {
        Scope { library: self, count: self.definitions.len() }
    }

    /// The shapes' names, in the order of their definitions.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.scope().names(false)
    }

    /// The names of a shape's parameters.
    pub fn parameters(&self, name: &str) -> Option<&[String]> {
        self.scope().shape(name).map(|definition| &*definition.parameters)
    }

    /// Whether a shape or a number has this name.
    pub fn defines(&self, name: &str) -> bool {
        self.indices.contains_key(name)
    }

    /// Checks that a new shape or number may have this name and these parameters.
    pub fn check_header(
        &self,
        name: &Name,
        parameters: &[Name],
        is_number: bool,
    ) -> Result<(), Error> {
        let error = |name: &Name, fault: &str| {
            let message = format!("{} {fault}", quoted(&name.text));
            Err(Error::new(&name.span, message, "choose another name"))
        };
        if self.defines(&name.text) {
            return error(name, "is already defined");
        }
        if is_number && function::axis(&name.text).is_some() {
            return error(name, "is a coordinate");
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

    fn define(&mut self, name: &str, parameters: &[&str], is_number: bool, written: Written) {
        let parameters = parameters.iter().map(|name| (*name).to_owned()).collect();
        let index = self.add(name, parameters, is_number, 0..0);
        self.definitions[index].written.get_or_init(|| written.into());
    }

    /// Lets later text name this shape.
    pub fn define_shape(&mut self, name: &str, parameters: &[&str], shape: &Compiled) {
        let (text, outline_length) = (shape.text.clone(), shape.outline_length);
        self.define(
            name,
            parameters,
            false,
            Written { text, outline_length, ..Written::default() },
        );
    }

    /// Lets later text name a number. One with a mistake, or with no source, is a placeholder.
    pub fn define_number(
        &mut self,
        name: &str,
        parameters: &[&str],
        source: Option<&str>,
    ) -> Result<(), Error> {
        let checked = source.map(|source| compile::check(source, parameters, true, self.scope()));
        let (written, outcome) = match checked.transpose() {
            Ok(checked) => (checked.unwrap_or_default().0, Ok(())),
            Err(error) => (Written::default(), Err(error)),
        };
        self.define(name, parameters, true, written);
        outcome
    }

    /// Compiles one condition, which may name the parameters and all that is defined so far.
    pub fn compile(&self, source: &str, parameters: &[&str]) -> Result<Compiled, Error> {
        self.check_named(source)?;
        compile::shape(source, parameters, self.scope())
    }
}
