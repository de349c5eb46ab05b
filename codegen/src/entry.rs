//! Splits the macro's body into `name(parameters): condition` entries.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Token, Visibility};

pub(crate) struct Entry {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub parameters: Vec<Ident>,
    /// The condition, unless a mistake has been found in it already.
    pub body: syn::Result<TokenStream>,
}

fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn is_number(token: Option<&TokenTree>) -> bool {
    matches!(token, Some(TokenTree::Literal(literal))
        if literal.to_string().starts_with(|c: char| c.is_ascii_digit()))
}

pub(crate) fn split(body: TokenStream) -> Vec<syn::Result<Entry>> {
    let tokens: Vec<TokenTree> = body.into_iter().collect();
    let mut entries: Vec<syn::Result<Entry>> = Vec::new();
    let mut rest = tokens.as_slice();
    let mut after_number = false;
    while !rest.is_empty() {
        let (part, separator) = rest.split_at(length(rest));
        if after_number && is_number(part.first()) {
            let message = "this looks like a decimal comma\nhelp: write a point, as in `0.5`";
            if let Some(Ok(Entry { body: body @ Ok(_), .. })) = entries.last_mut() {
                *body = Err(syn::Error::new(part[0].span(), message));
            }
        } else if !part.is_empty() {
            // Only the header goes through syn, which would recurse into deep brackets.
            let colon = part.iter().position(|token| is_punct(token, ':'));
            let (header, body) = part.split_at(colon.map_or(part.len(), |colon| colon + 1));
            let entry = Entry::parse.parse2(header.iter().cloned().collect());
            let body = Ok(body.iter().cloned().collect());
            entries.push(entry.map(|entry| Entry { body, ..entry }));
        }
        after_number = is_number(part.last());
        rest = match separator {
            [comma, rest @ ..] if is_punct(comma, ',') => rest,
            _ => separator,
        };
    }
    entries
}

/// The length of the first entry. It ends at a comma, or where the next one starts.
fn length(tokens: &[TokenTree]) -> usize {
    let end = tokens.iter().position(|token| is_punct(token, ',') || is_punct(token, ':'));
    let Some(colon) = end.filter(|end| is_punct(&tokens[*end], ':')) else {
        return end.unwrap_or(tokens.len());
    };
    let body = &tokens[colon + 1..];
    let end = body.iter().position(|token| ",:#".chars().any(|mark| is_punct(token, mark)));
    let mut body = &body[..end.unwrap_or(body.len())];
    if end.is_some_and(|end| is_punct(&tokens[colon + 1 + end], ':')) {
        // Give back the next entry's name, and then its visibility, each with any brackets.
        for word in [None, Some("pub")] {
            if let [rest @ .., TokenTree::Ident(ident)]
            | [rest @ .., TokenTree::Ident(ident), TokenTree::Group(_)] = body
                && word.is_none_or(|word| ident == word)
            {
                body = rest;
            }
        }
    }
    colon + 1 + body.len()
}

impl Parse for Entry {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let start = input.span();
        let header = |span: Span| {
            let message = "expected a shape's name and a colon\n\
                           help: write `name: x^2 + y^2 <= 1`, or `name(r): x^2 + y^2 <= r^2`";
            syn::Error::new(span, message)
        };
        let attributes = Attribute::parse_outer(input).map_err(|_| header(start))?;
        let visibility = input.parse()?;
        let name = identifier(input).map_err(|error| error.unwrap_or_else(|| header(start)))?;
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
        input.parse::<Token![:]>().map_err(|_| header(name.span()))?;
        Ok(Self { attributes, visibility, name, parameters, body: Ok(input.parse()?) })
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
