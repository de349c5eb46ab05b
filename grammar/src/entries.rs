//! Splits a `.shapes` file at its headers, without reading the bodies.

use unicode_ident::{is_xid_continue, is_xid_start};

use crate::{Error, Name, Span};

/// One `name(parameters): condition` or `let name(parameters) = number` of a file.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Its name.
    pub name: Name,
    /// Its parameters.
    pub parameters: Vec<Name>,
    /// Whether it is a `let`.
    pub is_number: bool,
    /// The place of any `pub` or `pub(crate)`. The entry starts with this.
    pub visibility: Span,
    /// All that stands between this header and the next.
    pub body: Span,
}

/// The entries of a file, in order.
pub fn entries(text: &str) -> Result<impl Iterator<Item = Entry>, Error> {
    let mut scan = Scan { text, at: 0 };
    let start = scan.blank().at;
    let mut next = scan.header();
    if next.is_none() && start < text.len() {
        return Err(no_header(Scan { text, at: start }));
    }
    Ok(std::iter::from_fn(move || {
        let mut entry = next.take()?;
        while next.is_none() && scan.blank().at < text.len() {
            let start = scan.at;
            next = scan.header();
            if next.is_none() {
                scan.at = start;
                scan.token();
            }
        }
        entry.body.end = next.as_ref().map_or(text.len(), |next| next.visibility.start);
        Some(entry)
    }))
}

/// The names in a text, but for those in comments.
pub(crate) fn names(text: &str) -> impl Iterator<Item = &str> {
    let mut scan = Scan { text, at: 0 };
    let tokens = std::iter::from_fn(move || (scan.blank().at < text.len()).then(|| scan.token()));
    tokens.flatten().map(|span| &text[span])
}

fn no_header(mut scan: Scan) -> Error {
    let start = scan.at;
    let help = match scan.token().map(|word| &scan.text[word]) {
        Some("let") => "write `let r = hypot(x, y)`, or `let square(t) = t^2`",
        Some("include") => "only the macro can include a file: copy its entries here",
        _ => "write `name: x^2 + y^2 <= 1`, or `name(r): x^2 + y^2 <= r^2`",
    };
    Error::new(&(start..scan.at), "expected a shape's name and a colon", help)
}

/// Reads spaces, comments and names as `shapes.pest` does.
#[derive(Clone, Copy)]
struct Scan<'a> {
    text: &'a str,
    at: usize,
}

impl Scan<'_> {
    fn skip(&mut self, wanted: impl Fn(char) -> bool) {
        self.at = self.text.len() - self.text[self.at..].trim_start_matches(wanted).len();
    }

    fn blank(&mut self) -> &mut Self {
        loop {
            self.skip(|c| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}'));
            if !matches!(self.text.as_bytes()[self.at..], [b'#', ..] | [b'/', b'/', ..]) {
                return self;
            }
            self.skip(|c| !matches!(c, '\n' | '\r'));
        }
    }

    fn eat(&mut self, mark: char) -> Option<()> {
        self.blank();
        self.text[self.at..].starts_with(mark).then(|| self.at += mark.len_utf8())
    }

    /// Skips a name, and gives its place; or skips the digits of a number, or one character.
    fn token(&mut self) -> Option<Span> {
        let (start, first) = (self.at, self.text[self.at..].chars().next()?);
        self.at += first.len_utf8();
        if first.is_ascii_digit() {
            self.skip(|c| c.is_ascii_digit() || c == '_');
        }
        (is_xid_start(first) || first == '_').then_some(())?;
        if first != 'π' {
            self.skip(|c| is_xid_continue(c) && !matches!(c, '·' | 'π') || matches!(c, '₀'..='₉'));
        }
        Some(start..self.at)
    }

    /// The next name, if one is next.
    fn name(&mut self) -> Option<Span> {
        let mut ahead = *self.blank();
        let name = ahead.token()?;
        let is = |keyword: &str| self.text[name.clone()].eq_ignore_ascii_case(keyword);
        (!is("and") && !is("or") && !is("not")).then_some(())?;
        *self = ahead;
        Some(name)
    }

    /// A header, whose body is empty as yet. If there is none, the scan stops anywhere.
    fn header(&mut self) -> Option<Entry> {
        let start = self.at;
        let mut name = self.name()?;
        let (word, mut ahead) = (&self.text[name.clone()], *self);
        let (mut visibility, mut is_number) = (start..start, false);
        if word == "pub" && ahead.eat('(').is_some() {
            while ahead.name().is_some() {}
            ahead = ahead.eat(')').map_or(*self, |()| ahead);
        }
        if let (end, "pub" | "let") = (ahead.at, word)
            && let Some(second) = ahead.name()
        {
            (name, is_number, *self) = (second, word == "let", ahead);
            visibility.end = if is_number { start } else { end };
        }
        let mut parameters = Vec::new();
        if self.eat('(').is_some() {
            while let Some(parameter) = self.name() {
                parameters.push(parameter);
                if self.eat(',').is_none() {
                    break;
                }
            }
            self.eat(')')?;
        }
        self.eat(if is_number { '=' } else { ':' })?;
        let named = |span: Span| Name { text: self.text[span.clone()].to_owned(), span };
        let parameters = parameters.into_iter().map(named).collect();
        Some(Entry { name: named(name), parameters, is_number, visibility, body: self.at..self.at })
    }
}
