//! A condition's tokens as text for the grammar, with the way back for errors.

use nonoverlap_grammar::{Error, limits};
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

pub(crate) struct Source {
    pub text: String,
    /// Where each token starts in the text. A string has none.
    tokens: Vec<(usize, Span)>,
    /// The string, or else the shape's name.
    whole: Span,
    /// Whether the last token is the first half of an operator.
    joint: bool,
}

pub(crate) fn describe(error: &Error) -> String {
    format!("{}\nhelp: {}", error.message, error.help)
}

/// The only token in an invisible group, however many are around it.
fn unwrapped(mut token: TokenTree) -> TokenTree {
    while let TokenTree::Group(group) = &token
        && group.delimiter() == Delimiter::None
        && let mut inner = group.stream().into_iter()
        && let (Some(only), None) = (inner.next(), inner.next())
    {
        token = only;
    }
    token
}

impl Source {
    pub fn new(body: TokenStream, name: Span) -> syn::Result<Self> {
        let mut source =
            Self { text: String::new(), tokens: Vec::new(), whole: name, joint: false };
        if let TokenTree::Literal(only) =
            unwrapped(Group::new(Delimiter::None, body.clone()).into())
            && let syn::Lit::Str(string) = syn::Lit::new(only)
        {
            return Ok(Self { text: string.value(), whole: string.span(), ..source });
        }
        source.write(body, 0)?;
        Ok(source)
    }

    pub fn is_string(&self) -> bool {
        self.tokens.is_empty() && !self.text.is_empty()
    }

    fn write(&mut self, tokens: TokenStream, depth: usize) -> syn::Result<()> {
        for token in tokens.into_iter().map(unwrapped) {
            match &token {
                TokenTree::Group(group) => {
                    // What `macro_rules!` passes on as one expression stays one.
                    let (open, close) = match group.delimiter() {
                        Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::Brace => ("{", "}"),
                    };
                    self.push(open, group.span_open());
                    // Past the limit, the grammar refuses the brackets that are written so far.
                    if depth <= limits::NESTING {
                        self.write(group.stream(), depth + 1)?;
                    }
                    self.push(close, group.span_close());
                }
                TokenTree::Punct(punct) if punct.as_char() == '#' => {
                    let message = "unexpected `#`\nhelp: a comment in Rust starts with `//`";
                    return Err(syn::Error::new(punct.span(), message));
                }
                TokenTree::Punct(punct) => {
                    self.push(&punct.to_string(), punct.span());
                    self.joint = punct.spacing() == Spacing::Joint;
                }
                TokenTree::Ident(ident) => {
                    self.push(ident.to_string().trim_start_matches("r#"), ident.span());
                }
                TokenTree::Literal(literal) if self.ends_in_path() => {
                    match syn::Lit::new(literal.clone()) {
                        syn::Lit::Str(data) => {
                            self.push(&format!("\"{}\"", data.value()), literal.span())
                        }
                        _ => self.push(&format!("({literal})"), literal.span()),
                    }
                }
                TokenTree::Literal(literal) => match literal.to_string() {
                    text if text.starts_with('-') => {
                        self.push(&format!("({text})"), literal.span())
                    }
                    text if text.ends_with(['"', '#', '\'']) => {
                        let message = "a string must be the whole shape\n\
                                       help: put all of the condition in one pair of quotes";
                        return Err(syn::Error::new(literal.span(), message));
                    }
                    text => self.push(&text, literal.span()),
                },
            }
        }
        Ok(())
    }

    fn push(&mut self, token: &str, span: Span) {
        // Rust splits `.5` and `1.e-3` into several tokens.
        let ends = |endings: &[&str]| endings.iter().any(|ending| self.text.ends_with(ending));
        let in_number = match token.chars().next() {
            Some('.') => self.text.ends_with(|c: char| c.is_ascii_digit()),
            Some('+' | '-') => ends(&[".e", ".E"]),
            Some('0'..='9') => ends(&[".e+", ".e-", ".E+", ".E-"]) || self.ends_in_point(),
            Some('e' | 'E') => self.ends_in_point(),
            _ => false,
        };
        if !(self.joint || in_number || self.text.is_empty()) {
            self.text.push(' ');
        }
        self.joint = false;
        self.tokens.push((self.text.len(), span));
        self.text.push_str(token);
    }

    /// Whether a path's data may come next.
    fn ends_in_path(&self) -> bool {
        matches!(self.tokens[..], [.., (start, _), _] if self.text[start..].eq_ignore_ascii_case("path ("))
    }

    /// Whether the last token is a lone point.
    fn ends_in_point(&self) -> bool {
        self.tokens.last().is_some_and(|(start, _)| &self.text[*start..] == ".")
    }

    /// The error, on the tokens that it is about.
    pub fn error(&self, error: &Error) -> syn::Error {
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
