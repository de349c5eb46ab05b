//! The macro reads random tokens as the grammar reads their text, however they are passed to it.

use nonoverlap_grammar::Library;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;

const OPERANDS: [&str; 26] = [
    "x", "y", "e", "E", "pi", "π", "2", "2.", ".5", "1.5", "1e3", "1e-3", "2.e", "2.E", "1.e3",
    "e1", "2pi", "3x", "2.5y", "πx", "x·y", "1_0", "1_.", "(x)", "sin(y)", "0",
];
const OPERATORS: [&str; 12] = ["+", "-", "-", "-", "*", "/", "^", "**", "* *", ".", "", ""];
const COMPARISONS: [&str; 7] = ["<=", "<=", ">=", "<", "<-", "< =", "<= x &&! y <"];

fn touch(first: Span, second: Span) -> Option<bool> {
    Some(first.end() == second.start())
}

/// The text that the generated shape displays, unless the macro reports a mistake.
fn by_macro(condition: TokenStream) -> Option<String> {
    let code = nonoverlap_codegen::expand(&quote!(facade), quote!(shape: #condition), touch);
    let code = code.to_string();
    let text = code.split("write_filled (out , \"").nth(1).unwrap().split('"').next().unwrap();
    (!code.contains("compile_error")).then(|| text.to_owned())
}

fn by_grammar(text: &str) -> Option<String> {
    Library::default().compile(text, &[]).ok().map(|shape| shape.text)
}

/// A few operands and operators, each followed by a space or not.
fn expression(random: &mut fastrand::Rng) -> String {
    let mut text = String::new();
    for index in 0..2 * random.usize(..3) + 1 {
        let choices = if index % 2 == 0 { &OPERANDS[..] } else { &OPERATORS[..] };
        text += choices[random.usize(..choices.len())];
        text += ["", " "][random.usize(..2)];
    }
    text
}

/// What `macro_rules!` makes of an `$e:expr` or a `$l:literal`, passed on `times` times.
fn captured(tokens: TokenStream, times: usize) -> TokenStream {
    (0..times).fold(tokens, |inner, _| TokenTree::from(Group::new(Delimiter::None, inner)).into())
}

#[test]
fn tokens_read_as_their_text() {
    let (random, mut accepted) = (&mut fastrand::Rng::with_seed(1), 0);
    for _ in 0..3000 {
        let comparison = COMPARISONS[random.usize(..COMPARISONS.len())];
        let text = format!("x {comparison}{}", expression(random));
        let Ok(tokens) = text.parse() else { continue };
        let expected = by_grammar(&text);
        accepted += usize::from(expected.is_some());
        assert_eq!(by_macro(tokens), expected, "{text}");
    }
    assert!(accepted > 1000, "only {accepted} were conditions");
}

#[test]
fn a_captured_expression_is_one_operand() {
    let (random, mut accepted) = (&mut fastrand::Rng::with_seed(2), 0);
    let program = |text: String| Library::default().compile(&text, &[]).unwrap().plain;
    for _ in 0..1500 {
        let inner = expression(random);
        let Ok(tokens) = inner.parse() else { continue };
        let (before, after) =
            random.choice([("", "^2"), ("y/", ""), ("2^", ""), ("2.e-", "*y")]).unwrap();
        let [start, end] =
            [format!("x <= {before}"), after.into()].map(|part| part.parse().unwrap());
        let parts: [TokenStream; 3] = [start, captured(tokens, random.usize(1..4)), end];
        let expected = by_grammar(&format!("x <= {before}({inner}){after}"));
        accepted += usize::from(expected.is_some());
        let read = by_macro(parts.into_iter().collect());
        assert_eq!(read.map(program), expected.map(program), "{before} [{inner}] {after}");
    }
    assert!(accepted > 600, "only {accepted} were conditions");
}

#[test]
fn a_sign_that_may_be_in_a_number_is_refused_if_places_are_unknown() {
    let expand = |text: &str| {
        nonoverlap_codegen::expand(&quote!(facade), text.parse().unwrap(), |_, _| None).to_string()
    };
    assert!(expand("shape: x <= 2.e - 1").contains("may or may not belong to an exponent"));
    assert!(expand("shape: x <= .5 + 2.0e-1").contains("\"x <= .5 + 2.0e-1\""));
}

#[test]
fn a_mistake_in_an_included_file_is_placed_in_that_file() {
    let path = format!("{}/mistakes.shapes", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, "a: x <= 1\nb: a &&\n  sqr(x) <= 1\nself: a\nc: b").unwrap();
    let code =
        nonoverlap_codegen::expand(&quote!(facade), quote!(include #path), touch).to_string();
    for words in [":3:3: unknown function `sqr`", ":4:1: Rust does not allow", "include_bytes"] {
        assert!(code.contains(words), "{words}");
    }
    assert_eq!(code.matches("compile_error").count(), 2);
}
