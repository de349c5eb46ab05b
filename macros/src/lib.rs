//! The macro behind `nonoverlap::overlap!`. Depend on that crate: this one has no stable API.

use proc_macro::TokenStream;

/// Takes the path of the `nonoverlap` crate as one token, and then the shapes.
#[proc_macro]
pub fn shapes(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let facade: TokenStream = tokens.next().into_iter().collect();
    nonoverlap_codegen::expand(&facade.into(), tokens.collect::<TokenStream>().into()).into()
}
