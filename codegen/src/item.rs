//! The items that make up one shape.
//!
//! They stand in a module of their own, where none of the user's names is in scope.

use nonoverlap_grammar::{Compiled, Roundings, limits};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use crate::entry::Entry;
use crate::{kernel, known, registers, tables};

/// Past this many operations, inlining them all takes too long to compile, and too much stack.
const INLINED_STEPS: usize = 150;

/// Past this many, specialising each to the terms that its operands have takes too long.
const SHORT_STEPS: usize = 40;

pub(crate) fn shape(facade: &TokenStream, entry: &Entry, shape: &Compiled) -> TokenStream {
    let Entry { attributes, visibility, name, .. } = entry;
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let module = format_ident!("__shape_{}", name.unraw(), span = Span::call_site());
    let known = entry.parameters.is_empty().then(|| known::define(shape)).flatten();
    let (value, formula) = (value(entry, shape), formula(entry, shape, known.is_some()));
    let tables = tables::define(&shape.plain);
    let exports = match entry.parameters.is_empty() {
        true => quote!(Shape as #name),
        false => quote!({Shape as #name, new as #name}),
    };
    quote! {
        #(#attributes)*
        #[allow(unused_imports)]
        #visibility use #module::#exports;

        #(#conditions)*
        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
        mod #module {
            use #facade::__private::generated::*;

            #value
            #formula
            #tables
            #known
        }
    }
}

/// The type, its constructor, and the ways that it prints.
fn value(entry: &Entry, shape: &Compiled) -> TokenStream {
    let (name, text) = (entry.name.unraw().to_string(), &shape.text);
    // The macro's own span keeps style lints away from the user's choice of names.
    let respan = |parameter: &Ident| {
        let mut parameter = parameter.clone();
        parameter.set_span(Span::call_site());
        parameter
    };
    let parameters: Vec<Ident> = entry.parameters.iter().map(respan).collect();
    let count = Literal::usize_unsuffixed(parameters.len());
    let summary = format!(" The shape `{name}`.");
    let (definition, values) = if parameters.is_empty() {
        (
            quote!(
                pub struct Shape;
            ),
            quote!(&[]),
        )
    } else {
        let definition = quote! {
            pub struct Shape {
                values: [f64; #count],
            }

            #[doc = #summary]
            #[must_use]
            pub const fn new(#(#parameters: f64),*) -> Shape {
                Shape { values: [#(#parameters),*] }
            }
        };
        (definition, quote!(&self.values))
    };
    let (fillable, is_fillable) = match &shape.fillable {
        None => (quote!(), quote!(true)),
        Some(program) => {
            let is_small = program.steps.len() <= INLINED_STEPS;
            let body =
                if is_small { kernel::evaluate(program) } else { registers::evaluate(program) };
            let method = quote! {
                impl Shape {
                    fn fillable<A: Arithmetic>(&self, inputs: [A; 2]) -> A::Truth {
                        #body
                    }
                }
            };
            (method, quote!(always(|inputs| self.fillable(inputs))))
        }
    };
    quote! {
        #[doc = #summary]
        #[derive(Clone, Copy, PartialEq)]
        #definition

        impl fmt::Debug for Shape {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_call(out, #name, #values)
            }
        }

        impl fmt::Display for Shape {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_filled(out, #text, #values, #is_fillable)
            }
        }

        #fillable
    }
}

fn formula(entry: &Entry, shape: &Compiled, is_known: bool) -> TokenStream {
    let programs = [&shape.plain, &shape.turned];
    let ([evaluate, evaluate_turned], [narrow, narrow_turned]) =
        if shape.plain.steps.len() <= INLINED_STEPS {
            (programs.map(kernel::evaluate), programs.map(kernel::narrow))
        } else {
            (programs.map(registers::evaluate), programs.map(registers::narrow))
        };
    let cost = Literal::u32_unsuffixed(shape.plain.cost());
    let names = entry.parameters.iter().map(|parameter| parameter.unraw().to_string());
    let counts = shape
        .counts
        .iter()
        .map(|slot| (slot, limits::RUN_TIME_COPIES))
        .map(|(slot, most)| quote!((#slot, #most)));
    let bad_parameter = (!entry.parameters.is_empty()).then(|| {
        quote! {
            fn bad_parameter(&self) -> Option<&'static str> {
                first_bad([#(#names),*], self.values, &[#(#counts),*])
            }
        }
    });
    let outline = shape.plain.outline().map(|(number, is_outside)| {
        let outline = tables::outline(number, is_outside);
        quote! {
            fn outline(&self) -> Option<Outline<'_>> {
                Some(#outline)
            }
        }
    });
    let rounding = shape.plain.rounding().zip(shape.turned.rounding()).map(|(plain, turned)| {
        let [plain, turned] = [plain, turned].map(|bounds| self::rounding(&bounds));
        quote! {
            #[inline(always)]
            fn rounding(&self) -> Option<[Rounding<'_>; 2]> {
                Some([#plain, #turned])
            }
        }
    });
    let is_short = (rounding.is_some() && shape.plain.steps.len() <= SHORT_STEPS).then(|| {
        quote!(
            const IS_SHORT: bool = true;
        )
    });
    let is_round = shape.turned.ignores_the_angle().then(|| {
        quote! {
            fn is_round(&self) -> bool {
                true
            }
        }
    });
    let memo = entry.parameters.is_empty().then(|| {
        let body = match is_known {
            true => quote!(Some(in_precision::<T>(&SINGLE, &DOUBLE))),
            false => quote! {
                static MEMO: Memo = Memo::new();
                Some(&MEMO)
            },
        };
        quote! {
            #[inline(always)]
            fn memo<T: Real>(&self) -> Option<&dyn Any> {
                #body
            }
        }
    });
    quote! {
        impl Formula for Shape {
            #is_short

            #[inline(always)]
            fn evaluate<A: Arithmetic>(&self, inputs: [A; 2]) -> A::Truth {
                #evaluate
            }

            #[inline(always)]
            fn evaluate_turned<A: Arithmetic>(&self, inputs: [A; 4]) -> A::Truth {
                #evaluate_turned
            }

            #[inline(always)]
            fn narrow<A: Narrowing>(&self, inputs: [A; 2], goal: &mut Goal) -> Option<[A; 2]> {
                #narrow
            }

            #[inline(always)]
            fn narrow_turned<A: Narrowing>(&self, inputs: [A; 4], goal: &mut Goal) -> Option<[A; 4]> {
                #narrow_turned
            }

            fn cost(&self) -> u32 {
                #cost
            }

            #bad_parameter
            #outline
            #rounding
            #is_round
            #memo
        }
    }
}

fn rounding(Roundings { level, slope, depth }: &Roundings) -> TokenStream {
    let list = |coefficients: &Vec<f64>| {
        let coefficients = coefficients.iter().copied().map(kernel::float);
        quote!(&[#(#coefficients),*])
    };
    let (level, slope) = (list(level), slope.as_ref().map(list));
    let slope = slope.map_or(quote!(None), |slope| quote!(Some(#slope)));
    let depth = Literal::u16_unsuffixed(*depth);
    quote!(Rounding { level: #level, slope: #slope, depth: #depth })
}
