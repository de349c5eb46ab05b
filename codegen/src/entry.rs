//! Splits the macro's body into shapes, named numbers and included files.

use nonoverlap_grammar::comma_advice;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Token, Visibility};

use crate::include::Include;
use crate::source::string;

pub(crate) enum Part {
    Entry(Entry),
    Include(Include),
}

/// `name(parameters): condition`, or `let name(parameters) = number`.
pub(crate) struct Entry {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub parameters: Vec<Ident>,
    pub is_number: bool,
    /// An error, if a mistake has been found in it already.
    pub body: syn::Result<Body>,
}

#[derive(Clone)]
pub(crate) enum Body {
    Tokens(TokenStream),
    /// A place in an included file.
    Part(std::ops::Range<usize>),
}

fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// The digits of a number, if the token is one.
fn digits(token: Option<&TokenTree>) -> Option<String> {
    let Some(TokenTree::Literal(literal)) = token else { return None };
    let digits: String = literal.to_string().chars().take_while(char::is_ascii_digit).collect();
    (!digits.is_empty()).then_some(digits)
}

pub(crate) fn split(body: TokenStream) -> Vec<syn::Result<Part>> {
    let tokens: Vec<TokenTree> = body.into_iter().collect();
    let mut parts: Vec<syn::Result<Part>> = Vec::new();
    let mut rest = tokens.as_slice();
    let mut last_number: Option<String> = None;
    while !rest.is_empty() {
        let [header, whole] = lengths(rest);
        let (part, separator) = rest.split_at(whole);
        if let Some((before, after)) = last_number.zip(digits(part.first())) {
            let (message, help) = comma_advice(&before, &after);
            if let Some(Ok(Part::Entry(Entry { body: body @ Ok(_), .. }))) = parts.last_mut() {
                *body = Err(syn::Error::new(part[0].span(), format!("{message}\nhelp: {help}")));
            }
        } else if !part.is_empty() {
            // Only the header goes through syn, which would recurse into deep brackets.
            let (header, body) = part.split_at(header);
            let mut part = Part::parse.parse2(header.iter().cloned().collect());
            if let Ok(Part::Entry(entry)) = &mut part {
                entry.body = Ok(Body::Tokens(body.iter().cloned().collect()));
            }
            parts.push(part);
        }
        last_number = digits(part.last());
        rest = match separator {
            [comma, rest @ ..] if is_punct(comma, ',') => rest,
            _ => separator,
        };
    }
    parts
}

/// The length of the `let name(parameters) =` or `include "path"` that the tokens start with.
fn keyword_header(tokens: &[TokenTree]) -> Option<usize> {
    let [TokenTree::Ident(keyword), second, rest @ ..] = tokens else { return None };
    if keyword == "include" {
        return string(second.clone()).map(|_| 2);
    }
    let sign = rest.iter().take(2).position(|token| is_punct(token, '='));
    sign.filter(|_| keyword == "let").map(|sign| 3 + sign)
}

/// The lengths of the first header, and of its entry, which ends at a comma or where another starts.
fn lengths(tokens: &[TokenTree]) -> [usize; 2] {
    let stop = |from: usize, marks: &str| {
        let stops = |at: &usize| {
            marks.chars().any(|mark| is_punct(&tokens[*at], mark))
                || keyword_header(&tokens[*at..]).is_some()
        };
        (from..tokens.len()).find(stops).unwrap_or(tokens.len())
    };
    let is_colon = |at: usize| tokens.get(at).is_some_and(|token| is_punct(token, ':'));
    let first = stop(0, ",:");
    let header = match keyword_header(&tokens[first..]) {
        Some(2) => return [first + 2; 2],
        Some(length) => first + length,
        None if is_colon(first) => first + 1,
        None => return [first; 2],
    };
    let end = stop(header, ",:#");
    let mut body = &tokens[header..end];
    // Give back the next entry's name, and then its visibility, each with any brackets.
    for (word, is_there) in [(None, is_colon(end)), (Some("pub"), end < tokens.len())] {
        if let [rest @ .., TokenTree::Ident(ident)]
        | [rest @ .., TokenTree::Ident(ident), TokenTree::Group(_)] = body
            && is_there
            && word.is_none_or(|word| ident == word)
        {
            body = rest;
        }
    }
    [header, header + body.len()]
}

impl Parse for Part {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let start = input.span();
        let header = |span: Span| {
            let message = "expected a shape's name and a colon\n\
                           help: write `name: x^2 + y^2 <= 1`, or `name(r): x^2 + y^2 <= r^2`";
            syn::Error::new(span, message)
        };
        let attributes = Attribute::parse_outer(input).map_err(|_| header(start))?;
        let visibility = input.parse()?;
        let is_number = input.peek(Token![let]) && !input.peek2(Token![:]);
        if is_number {
            input.parse::<Token![let]>()?;
        }
        let name = identifier(input).map_err(|error| error.unwrap_or_else(|| header(start)))?;
        if name == "include" && input.peek(syn::LitStr) {
            let path: syn::LitStr = input.parse()?;
            let (path, span) = (path.value(), path.span());
            return Ok(Self::Include(Include { attributes, visibility, path, span }));
        }
        let mut parameters = Vec::new();
        if input.peek(syn::token::Paren) {
            let list;
            syn::parenthesized!(list in input);
            let parameter = |list: ParseStream| {
                let help =
                    "expected a parameter's name\nhelp: write names alone, as in `ring(a, b)`";
                identifier(list).map_err(|error| error.unwrap_or_else(|| list.error(help)))
            };
            parameters.extend(Punctuated::<_, Token![,]>::parse_terminated_with(&list, parameter)?);
        }
        if is_number {
            let message =
                "expected `=`\nhelp: write `let r = hypot(x, y)`, or `let square(t) = t^2`";
            input.parse::<Token![=]>().map_err(|_| syn::Error::new(name.span(), message))?;
        } else {
            input.parse::<Token![:]>().map_err(|_| header(name.span()))?;
        }
        let body = Ok(Body::Tokens(input.parse()?));
        Ok(Self::Entry(Entry { attributes, visibility, name, parameters, is_number, body }))
    }
}

/// A name. A keyword gives an error that says so; anything else gives none.
fn identifier(input: ParseStream) -> Result<Ident, Option<syn::Error>> {
    let keyword = input.cursor().ident().map(|(word, _)| {
        syn::Error::new(
            word.span(),
            format!("`{word}` is a Rust keyword\nhelp: choose another name"),
        )
    });
    input.parse().map_err(|_| keyword)
}
