//! A program as Rust statements, one `let` an operation.

use nonoverlap_grammar::{BinaryOperator, Program, Step, UnaryOperator};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::tables::{fence, outline};

/// The body of `evaluate` or `evaluate_turned`.
pub(crate) fn evaluate(program: &Program) -> TokenStream {
    let kernel = Kernel::new(program);
    let (forward, answer) = (kernel.forward(false), kernel.answer());
    quote!(#forward #answer)
}

/// The body of `narrow` or `narrow_turned`.
pub(crate) fn narrow(program: &Program) -> TokenStream {
    let kernel = Kernel::new(program);
    let (forward, answer, inputs) = (kernel.forward(true), kernel.answer(), kernel.inputs());
    let backward =
        program.steps.iter().zip(&kernel.names).rev().map(|(step, z)| match step.narrowed_as() {
            Step::Unary(operator, x) => {
                let (operator, x) = (unary(operator), &kernel.names[x]);
                quote!(#z.narrow_unary(#operator, &mut #x)?;)
            }
            Step::Binary(operator, x, y) => {
                let (operator, x, y) = (binary(operator), &kernel.names[x], &kernel.names[y]);
                quote!(#z.narrow_binary(#operator, &mut #x, &mut #y)?;)
            }
            Step::Within(number, is_outside, [x, y]) => {
                let (outline, x, y) =
                    (outline(number, is_outside), &kernel.names[x], &kernel.names[y]);
                quote!(#z.narrow_binary(#outline, &mut #x, &mut #y)?;)
            }
            _ => quote!(),
        });
    quote! {
        #forward
        #answer.aim(goal)?;
        #(#backward)*
        Some([#(#inputs),*])
    }
}

struct Kernel<'a> {
    steps: &'a [Step],
    names: Vec<Ident>,
}

impl<'a> Kernel<'a> {
    fn new(program: &'a Program) -> Self {
        let name = |(index, step): (usize, &Step)| match step {
            Step::Input(input) => format_ident!("{}", ["x", "y", "cos", "sin"][*input]),
            _ if step.is_truth() => format_ident!("t{index}"),
            _ => format_ident!("v{index}"),
        };
        Self { steps: &program.steps, names: program.steps.iter().enumerate().map(name).collect() }
    }

    fn inputs(&self) -> &[Ident] {
        &self.names[..self.steps.iter().take_while(|step| matches!(step, Step::Input(_))).count()]
    }

    fn answer(&self) -> &Ident {
        &self.names[self.names.len() - 1]
    }

    /// Before a backward pass, every value is mutable and no fence is heeded.
    fn forward(&self, narrows: bool) -> TokenStream {
        let (mutable, names, inputs) = (narrows.then(|| quote!(mut)), &self.names, self.inputs());
        let mut statements = quote!(let [#(#mutable #inputs),*] = inputs;);
        // The statements before each fence that is open.
        let mut outer = Vec::new();
        for (step, name) in self.steps.iter().zip(names) {
            let operands: Vec<&Ident> = step.operands().map(|operand| &names[operand]).collect();
            let (x, y) = (operands.first(), operands.get(1));
            let value = match *step {
                Step::Input(_) => continue,
                Step::Parameter(slot) => {
                    let slot = Literal::usize_unsuffixed(slot);
                    quote!(A::constant(self.values[#slot], self.values[#slot]))
                }
                Step::Constant(lo, hi) => {
                    let (lo, hi) = (float(lo), float(hi));
                    quote!(A::constant(#lo, #hi))
                }
                Step::Unary(operator, _) => {
                    let operator = unary(operator);
                    quote!(#x.unary(#operator))
                }
                Step::Binary(operator, ..) => {
                    let operator = binary(operator);
                    quote!(#x.binary(#operator, #y))
                }
                Step::AtMostZero(_) => quote!(#x.at_most_zero()),
                Step::Both(..) => quote!(A::both(#x, #y)),
                Step::Either(..) => quote!(A::either(#x, #y)),
                Step::Within(number, is_outside, _) => {
                    let outline = outline(number, is_outside);
                    quote!(A::within(#outline, [#x, #y]))
                }
                Step::Skip(..) => {
                    outer.extend((!narrows).then(|| std::mem::take(&mut statements)));
                    continue;
                }
                Step::Fenced(.., truth) if narrows => names[truth].to_token_stream(),
                Step::Fenced(number, _, truth) => {
                    let inside =
                        std::mem::replace(&mut statements, outer.pop().unwrap_or_default());
                    let (fence, truth) = (fence(number), &names[truth]);
                    quote! {
                        match A::beyond(#fence, [#x, #y]) {
                            Some(truth) => truth,
                            None => {
                                #inside
                                A::fenced(#fence, [#x, #y], #truth)
                            }
                        }
                    }
                }
            };
            statements.extend(quote!(let #mutable #name = #value;));
        }
        statements
    }
}

/// A literal that reads back to the same bits.
pub(crate) fn float(value: f64) -> TokenStream {
    let text = match value {
        f64::INFINITY => "f64::INFINITY".to_owned(),
        f64::NEG_INFINITY => "f64::NEG_INFINITY".to_owned(),
        _ => format!("{value:?}"),
    };
    text.parse().expect("a float is valid Rust")
}

pub(crate) fn unary(operator: UnaryOperator) -> TokenStream {
    if let UnaryOperator::Scale(lo, hi) = operator {
        let (lo, hi) = (float(lo), float(hi));
        return quote!(Scale(#lo, #hi));
    }
    format!("{operator:?}").parse().expect("an operator's name is valid Rust")
}

pub(crate) fn binary(operator: BinaryOperator) -> Ident {
    format_ident!("{}", format!("{operator:?}"))
}
