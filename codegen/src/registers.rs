//! A large program as Rust statements, one call an operation.

use nonoverlap_grammar::{Allocation, Program, Step};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::kernel::{binary, float, unary};
use crate::tables::{fence, outline};

/// The body of `evaluate` or `evaluate_turned`.
pub(crate) fn evaluate(program: &Program) -> TokenStream {
    let Allocation { steps, values, truths } = Allocation::new(program);
    let answer = steps.last().map_or(0, |(_, register)| *register);
    let [values, truths, answer] = [values, truths, answer].map(Literal::usize_unsuffixed);
    let forward = fenced(&steps);
    quote! {
        let mut registers = Registers::<A, #values, #truths>::new(inputs);
        #forward
        registers.truth(#answer)
    }
}

/// The steps, with those behind each fence in an `if`.
fn fenced(mut steps: &[(Step, usize)]) -> TokenStream {
    let mut statements = Vec::new();
    while let [(step, register), rest @ ..] = steps {
        steps = rest;
        statements.push(match *step {
            Step::Skip(.., count) => {
                let inside;
                (inside, steps) = rest.split_at(count);
                let (arguments, inside) = (arguments(*step, inside[count - 1].1), fenced(inside));
                quote!(if registers.is_near(#arguments) { #inside })
            }
            step => forward(step, *register),
        });
    }
    quote!(#(#statements)*)
}

/// The body of `narrow` or `narrow_turned`.
pub(crate) fn narrow(program: &Program) -> TokenStream {
    let steps = || program.steps.iter().map(|step| step.narrowed_as()).enumerate();
    let [count, answer] = [0, 1].map(|less| Literal::usize_unsuffixed(program.steps.len() - less));
    let forward = steps().map(|(register, step)| match step {
        Step::Within(..) => {
            let arguments = arguments(step, register);
            quote!(registers.binary(#arguments);)
        }
        _ => forward(step, register),
    });
    let backward = steps().rev().map(|(register, step)| {
        let arguments = arguments(step, register);
        match step {
            Step::Unary(..) => quote!(registers.narrow_unary(#arguments)?;),
            Step::Binary(..) | Step::Within(..) => quote!(registers.narrow_binary(#arguments)?;),
            _ => quote!(),
        }
    });
    quote! {
        let mut registers = Registers::<A, #count, 0>::new(inputs);
        #(#forward)*
        registers.aim(#answer, goal)?;
        #(#backward)*
        Some(registers.inputs())
    }
}

fn forward(step: Step, register: usize) -> TokenStream {
    let method = match step {
        Step::Input(_) | Step::Skip(..) => return quote!(),
        Step::Parameter(_) | Step::Constant(..) => quote!(constant),
        Step::Unary(..) => quote!(unary),
        Step::Binary(..) => quote!(binary),
        Step::AtMostZero(_) => quote!(at_most_zero),
        Step::Both(..) => quote!(both),
        Step::Either(..) => quote!(either),
        Step::Within(..) => quote!(within),
        Step::Fenced(..) => quote!(fenced),
    };
    let arguments = arguments(step, register);
    quote!(registers.#method(#arguments);)
}

/// The result's register, any operator or numbers, and the operands' registers.
fn arguments(step: Step, register: usize) -> TokenStream {
    let details = match step {
        Step::Parameter(slot) => vec![quote!(self.values[#slot]); 2],
        Step::Constant(lo, hi) => vec![float(lo), float(hi)],
        Step::Unary(operator, _) => vec![unary(operator)],
        Step::Binary(operator, ..) => vec![binary(operator).into_token_stream()],
        Step::Within(number, is_outside, _) => vec![outline(number, is_outside)],
        Step::Skip(number, ..) | Step::Fenced(number, ..) => vec![fence(number)],
        _ => Vec::new(),
    };
    let register = Literal::usize_unsuffixed(register);
    let operands = step.operands().map(Literal::usize_unsuffixed);
    quote!(#register #(, #details)* #(, #operands)*)
}
