//! An expansion, laid out for people to read.

use nonoverlap_grammar::Compiled;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Visibility;

use crate::entry::{Body, Entry};
use crate::item;

/// The Rust that the macro generates for one shape.
pub fn pretty(name: &str, parameters: &[&str], shape: &Compiled) -> String {
    let entry = Entry {
        attributes: Vec::new(),
        visibility: Visibility::Inherited,
        name: identifier(name, 0),
        parameters: parameters.iter().zip(1..).map(|(name, at)| identifier(name, at)).collect(),
        is_number: false,
        body: Ok(Body::Tokens(TokenStream::new())),
    };
    let items = item::shape(&quote!(::nonoverlap), &entry, shape);
    prettyplease::unparse(&syn::parse2(items).expect("generated code is valid Rust"))
}

/// A file may use names that Rust does not allow, such as `box` and `r₁`.
fn identifier(name: &str, position: usize) -> Ident {
    syn::parse_str(name)
        .or_else(|_| syn::parse_str(&format!("{name}_")))
        .unwrap_or_else(|_| format_ident!("name{position}", span = Span::call_site()))
}
