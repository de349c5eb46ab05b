//! A condition's tokens as text for the grammar, with the way back for errors.

use nonoverlap_grammar::{Error, limits};
use proc_macro2::{Delimiter, Group, Ident, Literal, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use crate::include::File;

/// Whether the second token starts just where the first ends, if their places are known.
pub type Touch = fn(Span, Span) -> Option<bool>;

pub(crate) struct Source<'a> {
    pub text: String,
    /// Where each token starts in the text. A string has none.
    tokens: Vec<(usize, Span)>,
    /// The string, or else the shape's name.
    whole: Span,
    /// Whether the last token may be the first half of an operator.
    joint: bool,
    touch: Touch,
    /// The file that the text is a part of, and where it starts there.
    file: Option<(&'a File<'a>, usize)>,
}

pub(crate) fn describe(error: &Error) -> String {
    format!("{}\nhelp: {}", error.message, error.help)
}

/// The only token in an invisible group, however many are around it.
pub(crate) fn unwrapped(mut token: TokenTree) -> TokenTree {
    while let TokenTree::Group(group) = &token
        && group.delimiter() == Delimiter::None
        && let mut inner = group.stream().into_iter()
        && let (Some(only), None) = (inner.next(), inner.next())
    {
        token = only;
    }
    token
}

/// The value of a string literal, and its place.
pub(crate) fn string(token: TokenTree) -> Option<(String, Span)> {
    let TokenTree::Literal(literal) = unwrapped(token) else { return None };
    let syn::Lit::Str(string) = syn::Lit::new(literal) else { return None };
    Some((string.value(), string.span()))
}

/// Whether one Rust token is several of ours, as `2pi` and `πr` are.
fn is_product(token: &TokenTree) -> bool {
    let text = match token {
        TokenTree::Group(_) | TokenTree::Punct(_) => return false,
        _ => token.to_string(),
    };
    match text.starts_with(|c: char| c.is_ascii_digit()) {
        true => text.replace('_', "").parse::<f64>().is_err(),
        false => text != "π" && !text.ends_with(['"', '#']) && text.contains(['π', '·']),
    }
}

impl<'a> Source<'a> {
    pub fn in_file(file: &'a File<'a>, part: std::ops::Range<usize>) -> Self {
        let (text, file) = (file.text[part.clone()].to_owned(), Some((file, part.start)));
        let (tokens, whole) = (Vec::new(), Span::call_site());
        Self { text, tokens, whole, joint: false, touch: |_, _| None, file }
    }

    pub fn new(body: TokenStream, name: Span, touch: Touch) -> syn::Result<Self> {
        let mut source = Self {
            text: String::new(),
            tokens: Vec::new(),
            whole: name,
            joint: false,
            touch,
            file: None,
        };
        if let Some((text, whole)) = string(Group::new(Delimiter::None, body.clone()).into()) {
            return Ok(Self { text, whole, ..source });
        }
        source.write(body, 0)?;
        Ok(source)
    }

    pub fn is_string(&self) -> bool {
        self.tokens.is_empty() && !self.text.is_empty()
    }

    fn write(&mut self, tokens: TokenStream, depth: usize) -> syn::Result<()> {
        for token in tokens {
            // What `macro_rules!` passes on as one expression stays one operand.
            let bare = unwrapped(token.clone());
            match if is_product(&bare) { token } else { bare } {
                TokenTree::Group(group) => {
                    let (open, close) = match group.delimiter() {
                        Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::Brace => ("{", "}"),
                    };
                    self.push(open, group.span_open())?;
                    // Past the limit, the grammar refuses the brackets that are written so far.
                    if depth <= limits::NESTING {
                        self.write(group.stream(), depth + 1)?;
                    }
                    self.push(close, group.span_close())?;
                }
                TokenTree::Punct(punct) if punct.as_char() == '#' => {
                    let message = "unexpected `#`\nhelp: a comment in Rust starts with `//`";
                    return Err(syn::Error::new(punct.span(), message));
                }
                TokenTree::Punct(punct) => {
                    self.push(&punct.to_string(), punct.span())?;
                    self.joint = punct.spacing() == Spacing::Joint;
                }
                TokenTree::Ident(ident) => {
                    self.push(ident.to_string().trim_start_matches("r#"), ident.span())?;
                }
                TokenTree::Literal(literal) => self.literal(literal)?,
            }
        }
        Ok(())
    }

    fn literal(&mut self, literal: Literal) -> syn::Result<()> {
        let (text, span) = (literal.to_string(), literal.span());
        match string(literal.into()) {
            // The data of a `path`.
            Some((data, _)) if self.text.ends_with('(') && !data.contains('"') => {
                self.push(&format!("\"{data}\""), span)
            }
            _ if text.ends_with(['"', '#', '\'']) => {
                let message = "a string must be the whole shape\n\
                               help: put all of the condition in one pair of quotes";
                Err(syn::Error::new(span, message))
            }
            _ if text.starts_with('-') => self.push(&format!("({text})"), span),
            _ => self.push(&text, span),
        }
    }

    fn push(&mut self, token: &str, span: Span) -> syn::Result<()> {
        if let Some(&(_, last)) = self.tokens.last() {
            // Rust splits `<=`, `.5` and `1.e-3` into tokens, and only their places tell the last
            // from `1.e - 3`.
            let in_number = self.may_continue_a_number(token);
            let touches = (self.joint || in_number).then(|| (self.touch)(last, span));
            if touches == Some(None) && in_number && matches!(token, "+" | "-") {
                let message = "this sign may or may not belong to an exponent\n\
                               help: write a digit after the point, as in `1.0e-3`";
                return Err(syn::Error::new(span, message));
            }
            if matches!(touches, None | Some(Some(false))) {
                self.text.push(' ');
            }
        }
        self.joint = false;
        self.tokens.push((self.text.len(), span));
        self.text.push_str(token);
        Ok(())
    }

    fn may_continue_a_number(&self, token: &str) -> bool {
        let ends = |endings: &[&str]| endings.iter().any(|ending| self.text.ends_with(ending));
        match token.chars().next() {
            Some('.') => self.text.ends_with(|c: char| c.is_ascii_digit() || c == '_'),
            Some('+' | '-') => ends(&[".e", ".E"]),
            Some('0'..='9') => ends(&[".", ".e+", ".e-", ".E+", ".E-"]),
            Some('e' | 'E') => ends(&["."]),
            _ => false,
        }
    }

    /// The error, on the tokens that it is about.
    pub fn error(&self, error: &Error) -> syn::Error {
        if let Some((file, start)) = self.file {
            return file.error(&error.clone().shifted(start));
        }
        // The compiler cannot point into a string.
        let before = self.tokens.iter().rfind(|(start, _)| *start < error.span.start);
        let is_in_data = |start: usize| {
            self.text
                .get(start..error.span.start)
                .is_some_and(|text| text.starts_with('"') && !text[1..].contains('"'))
        };
        let data = before.filter(|(start, _)| is_in_data(*start)).map(|(_, span)| *span);
        if let Some(string) = data.or(self.is_string().then_some(self.whole)) {
            let place = error.locate(&self.text);
            let (message, help) = (&error.message, &error.help);
            let message = format!("{message}\n{}\n{}\nhelp: {help}", place.excerpt, place.carets);
            return syn::Error::new(string, message);
        }
        let token = |offset: usize| {
            let after = self.tokens.partition_point(|(start, _)| *start <= offset);
            Ident::new("at", self.tokens[..after].last().map_or(self.whole, |(_, span)| *span))
        };
        let (first, last) = (error.span.start, error.span.end.saturating_sub(1));
        let (first, last) = (token(first), token(last.max(first)));
        syn::Error::new_spanned(quote!(#first #last), describe(error))
    }
}
