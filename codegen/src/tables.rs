//! A shape's outlines and fences, as static data.
//!
//! There may be a great many numbers, so each table is written as text and split into tokens once.

use nonoverlap_arithmetic::Fence;
use nonoverlap_arithmetic::outline::{Curve, Run};
use nonoverlap_grammar::Program;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// The statics that [`outline`] and [`fence`] name.
pub(crate) fn define(program: &Program) -> TokenStream {
    let mut items = TokenStream::new();
    for (number, tree) in program.outlines.iter().enumerate() {
        let name = format_ident!("OUTLINE_{number}");
        let runs = list(&tree.runs, |Run { bounds, chord, bulge, end, curve }| {
            format!(
                "Run {{ bounds: {bounds:?}, chord: {chord:?}, bulge: {bulge:?}, end: {end}, curve: {curve} }}"
            )
        });
        let curves = list(&tree.curves, |Curve { lift, lean, weight, bend, error }| {
            format!(
                "Curve {{ lift: {lift:?}, lean: {lean:?}, weight: {weight:?}, bend: {bend:?}, error: {error:?} }}"
            )
        });
        let doubt = tree.is_odd_in_doubt.map_or(quote!(None), |is_odd| quote!(Some(#is_odd)));
        items.extend(quote! {
            static #name: Outline<'static> =
                Outline { runs: &#runs, curves: &#curves, is_outside: false, is_odd_in_doubt: #doubt };
        });
    }
    if !program.fences.is_empty() {
        let count = Literal::usize_unsuffixed(program.fences.len());
        let fences = list(&program.fences, |Fence { bounds, holds }| {
            format!("Fence {{ bounds: {bounds:?}, holds: {holds} }}")
        });
        items.extend(quote!(static FENCES: [Fence; #count] = #fences;));
    }
    items
}

/// Every number is finite, and `Debug` prints one so that it reads back to the same bits.
fn list<T>(items: &[T], text: impl Fn(&T) -> String) -> TokenStream {
    let items: Vec<String> = items.iter().map(text).collect();
    format!("[{}]", items.join(", ")).parse().expect("a table is valid Rust")
}

pub(crate) fn outline(number: usize, is_outside: bool) -> TokenStream {
    let name = format_ident!("OUTLINE_{number}");
    if is_outside { quote!(#name.complement()) } else { quote!(#name) }
}

pub(crate) fn fence(number: usize) -> TokenStream {
    let number = Literal::usize_unsuffixed(number);
    quote!(&FENCES[#number])
}
