//! The code generator of `nonoverlap`. Depend on that crate: this one has no stable API.

mod entry;
mod item;
mod kernel;
#[cfg(feature = "pretty")]
mod pretty;
mod registers;
mod source;
mod tables;

use nonoverlap_grammar::{Compiled, Library, Name};
use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;

use entry::Entry;
#[cfg(feature = "pretty")]
pub use pretty::pretty;
use source::Source;
pub use source::Touch;

/// The most operations in a generated shape. Past this, the Rust compiler takes too long.
pub const STEPS: usize = 5_000;

/// Expands the body of `overlap!`. `facade` is the path of the `nonoverlap` crate.
///
/// A shape with a mistake gives one error and a placeholder, so that its uses give no more.
pub fn expand(facade: &TokenStream, body: TokenStream, touch: Touch) -> TokenStream {
    let mut library = Library::default();
    let mut output = TokenStream::new();
    for entry in entry::split(body) {
        match entry {
            Ok(entry) => output.extend(define(facade, entry, &mut library, touch)),
            Err(error) => output.extend(error.into_compile_error()),
        }
    }
    output
}

fn define(
    facade: &TokenStream,
    mut entry: Entry,
    library: &mut Library,
    touch: Touch,
) -> TokenStream {
    // A name's span is its index among these.
    let idents: Vec<&Ident> = [&entry.name].into_iter().chain(&entry.parameters).collect();
    let name =
        |(at, ident): (usize, &&Ident)| Name { text: ident.unraw().to_string(), span: at..at };
    let names: Vec<Name> = idents.iter().enumerate().map(name).collect();
    let parameters: Vec<&str> = names[1..].iter().map(|name| name.text.as_str()).collect();

    let header = library.check_header(&names[0], &names[1..]).map_err(|error| {
        syn::Error::new(idents[error.span.start].span(), source::describe(&error))
    });
    let (shape, mut output) =
        match header.and_then(|()| compile(&entry, &parameters, library, touch)) {
            Ok(shape) => (shape, TokenStream::new()),
            Err(error) => {
                for (index, parameter) in entry.parameters.iter_mut().enumerate() {
                    *parameter = quote::format_ident!("parameter{index}");
                }
                (Compiled::placeholder(), error.into_compile_error())
            }
        };
    if library.parameters(&names[0].text).is_none() {
        library.define(&names[0].text, &parameters, &shape);
        output.extend(item::shape(facade, &entry, &shape));
    }
    output
}

fn compile(
    entry: &Entry,
    parameters: &[&str],
    library: &Library,
    touch: Touch,
) -> syn::Result<Compiled> {
    let source = Source::new(entry.body.clone()?, entry.name.span(), touch)?;
    let mut shape = library.compile(&source.text, parameters).map_err(|e| source.error(&e))?;
    if source.is_string() {
        shape.keep_spacing(&source.text);
    }
    if shape.plain.steps.len() > STEPS {
        let message = format!(
            "this shape takes more than {STEPS} operations, too many to compile\n\
             help: give it to `nonoverlap::parse` instead"
        );
        return Err(syn::Error::new(entry.name.span(), message));
    }
    Ok(shape)
}
