//! The code generator of `nonoverlap`. Depend on that crate: this one has no stable API.

mod entry;
mod include;
mod item;
mod kernel;
mod known;
#[cfg(feature = "pretty")]
mod pretty;
mod registers;
mod source;
mod tables;

use nonoverlap_grammar::{Compiled, Library, Name};
use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;

use entry::{Body, Entry, Part};
use include::{File, Include};
#[cfg(feature = "pretty")]
pub use pretty::pretty;
pub use source::Touch;
use source::{Source, describe};

/// The most operations in a generated shape. Past this, the Rust compiler takes too long.
pub const STEPS: usize = 5_000;

/// Expands the body of `overlap!`. `facade` is the path of the `nonoverlap` crate.
///
/// A shape with a mistake gives one error and a placeholder, so that its uses give no more.
pub fn expand(facade: &TokenStream, body: TokenStream, touch: Touch) -> TokenStream {
    let (library, output) = (Library::default(), TokenStream::new());
    let mut expansion = Expansion { facade, touch, library, output };
    for part in entry::split(body) {
        match part {
            Ok(Part::Entry(entry)) => expansion.define(entry, None),
            Ok(Part::Include(include)) => expansion.include(&include),
            Err(error) => expansion.report(error),
        }
    }
    expansion.output
}

struct Expansion<'a> {
    facade: &'a TokenStream,
    touch: Touch,
    library: Library,
    output: TokenStream,
}

impl Expansion<'_> {
    fn report(&mut self, error: syn::Error) {
        self.output.extend(error.into_compile_error());
    }

    fn include(&mut self, include: &Include) {
        let file = match include.read() {
            Ok(file) => file,
            Err(error) => return self.report(error),
        };
        self.output.extend(file.watch());
        for entry in file.entries() {
            match entry {
                Ok(entry) => self.define(entry, Some(&file)),
                Err(error) => self.report(error),
            }
        }
    }

    fn define(&mut self, mut entry: Entry, file: Option<&File>) {
        // A name's span is its index among these.
        let idents: Vec<&Ident> = [&entry.name].into_iter().chain(&entry.parameters).collect();
        let name =
            |(at, ident): (usize, &&Ident)| Name { text: ident.unraw().to_string(), span: at..at };
        let names: Vec<Name> = idents.iter().enumerate().map(name).collect();
        let parameters: Vec<&str> = names[1..].iter().map(|name| name.text.as_str()).collect();
        let (name, is_new) = (&names[0].text, !self.library.defines(&names[0].text));

        let header = self.library.check_header(&names[0], &names[1..], entry.is_number);
        let header = header.map_err(|e| syn::Error::new(idents[e.span.start].span(), describe(&e)));
        let source = header.and_then(|()| match entry.body.clone()? {
            Body::Tokens(tokens) => Source::new(tokens, entry.name.span(), self.touch),
            Body::Part(part) => Ok(Source::in_file(file.expect("a part is of a file"), part)),
        });
        let source = match source {
            Err(error) if !is_new => return self.report(error),
            source => source,
        };
        if entry.is_number {
            let text = source.as_ref().ok().map(|source| source.text.as_str());
            let defined = self.library.define_number(name, &parameters, text);
            let outcome = source.and_then(|source| defined.map_err(|error| source.error(&error)));
            return outcome.unwrap_or_else(|error| self.report(error));
        }
        let shape = source.and_then(|source| self.compile(&source, &parameters, &entry.name));
        let shape = shape.unwrap_or_else(|error| {
            self.report(error);
            for (index, parameter) in entry.parameters.iter_mut().enumerate() {
                *parameter = quote::format_ident!("parameter{index}");
            }
            Compiled::placeholder()
        });
        self.library.define_shape(name, &parameters, &shape);
        self.output.extend(item::shape(self.facade, &entry, &shape));
    }

    fn compile(&self, source: &Source, parameters: &[&str], name: &Ident) -> syn::Result<Compiled> {
        let shape = self.library.compile(&source.text, parameters);
        let mut shape = shape.map_err(|error| source.error(&error))?;
        if source.is_string() {
            shape.keep_spacing(&source.text);
        }
        // What patches and fences add does not count.
        if shape.plain.steps.len().min(shape.operations) > STEPS {
            let message = format!(
                "`{name}` takes more than {STEPS} operations, too many to compile\n\
                 help: give it to `nonoverlap::parse` instead"
            );
            return Err(syn::Error::new(name.span(), message));
        }
        Ok(shape)
    }
}
