//! The macro behind `nonoverlap::overlap!`. Depend on that crate: this one has no stable API.

use proc_macro::{Span, TokenStream};

/// Takes the path of the `nonoverlap` crate as one token, and then the shapes.
#[proc_macro]
pub fn shapes(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let facade: TokenStream = tokens.next().into_iter().collect();
    let body = tokens.collect::<TokenStream>().into();
    nonoverlap_codegen::expand(&facade.into(), body, |a, b| touch(a.unwrap(), b.unwrap())).into()
}

/// Tokens that another macro made may all have one place, which says nothing of their spacing.
fn touch(first: Span, second: Span) -> Option<bool> {
    let place = |span: Span| (span.line(), span.column());
    (place(first) != place(second)).then(|| place(first.end()) == place(second))
}
