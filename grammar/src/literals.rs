//! Takes the bulk of polygons and paths out of a text, so that the parser need not see it.
//!
//! Each path's data, and each run of corners that are plain numbers, gives way to a short mark.

use crate::{Error, Span, limits, mistakes};

/// Stands on both sides of a literal's number.
pub(crate) const MARK: char = '\u{1}';

#[derive(Clone, Debug)]
pub(crate) enum Literal {
    /// Spelled as in `(0, 0), (4, -1.5)`.
    Corners(String),
    /// What stands between the quotation marks.
    Path(String),
}

/// A text with marks in place of its literals.
#[derive(Default)]
pub(crate) struct Marked {
    pub text: String,
    pub literals: Vec<Literal>,
    /// For each mark, where it ends, and where its literal ends in the source.
    ends: Vec<[usize; 2]>,
}

impl Marked {
    pub fn new(source: &str) -> Result<Self, Error> {
        let (mut marked, mut scan, mut copied) = (Self::default(), Scan { source, at: 0 }, 0);
        // How many brackets deep each open polygon's corners stand.
        let (mut depth, mut polygons) = (0_usize, Vec::new());
        while let Some(byte) = scan.blank().peek() {
            let start = scan.at;
            let literal = match byte {
                b'(' if polygons.last() == Some(&depth) && !scan.follows_a_name() => scan.corners(),
                b'"' | b'\'' if scan.follows_path() => Some(scan.quoted(byte)?),
                _ => None,
            };
            if let Some(literal) = literal {
                marked.text += &source[copied..start];
                marked.text += &format!("{MARK}{}{MARK}", marked.literals.len());
                marked.literals.push(literal);
                marked.ends.push([marked.text.len(), scan.at]);
                copied = scan.at;
                continue;
            }
            match byte {
                b'(' => {
                    depth += 1;
                    polygons.extend(scan.follows("polygon").then_some(depth));
                }
                b')' => {
                    polygons.pop_if(|open| *open == depth);
                    depth = depth.saturating_sub(1);
                }
                _ if byte == MARK as u8 => {
                    return Err(Error::new(
                        &(start..start + 1),
                        "unexpected `\\u{1}`",
                        "remove it",
                    ));
                }
                _ => {}
            }
            scan.at += 1;
        }
        marked.text += &source[copied..];
        Ok(marked)
    }

    /// Where a part of the marked text is in the source. A mark is there whole or not at all.
    pub fn unmarked(&self, span: &Span, source: &str) -> Span {
        let place = |at: usize| {
            let before = self.ends.partition_point(|[end, _]| *end <= at).checked_sub(1);
            let mut at = before.map_or(at, |mark| at - self.ends[mark][0] + self.ends[mark][1]);
            while !source.is_char_boundary(at) {
                at -= 1;
            }
            at
        };
        place(span.start)..place(span.end)
    }
}

struct Scan<'a> {
    source: &'a str,
    at: usize,
}

impl<'a> Scan<'a> {
    fn peek(&self) -> Option<u8> {
        self.source.as_bytes().get(self.at).copied()
    }

    /// Skips plain spaces and comments.
    fn blank(&mut self) -> &mut Self {
        loop {
            match &self.source.as_bytes()[self.at..] {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => self.at += 1,
                rest @ ([b'#', ..] | [b'/', b'/', ..]) => {
                    self.at +=
                        rest.iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count();
                }
                _ => return self,
            }
        }
    }

    fn eat(&mut self, byte: u8) -> Option<()> {
        (self.peek() == Some(byte)).then(|| self.at += 1)
    }

    fn digits(&mut self) -> usize {
        let count = self.source.as_bytes()[self.at..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        self.at += count;
        count
    }

    /// The text so far, but for spaces at its end.
    fn before(&self) -> &'a str {
        self.source[..self.at].trim_end()
    }

    /// Whether this word, in either case, is the last one.
    fn follows(&self, word: &str) -> bool {
        ends_with_word(self.before(), word)
    }

    fn follows_a_name(&self) -> bool {
        self.before().ends_with(|c: char| c.is_alphanumeric() || c == '_')
    }

    fn follows_path(&self) -> bool {
        self.before()
            .strip_suffix('(')
            .is_some_and(|before| ends_with_word(before.trim_end(), "path"))
    }

    fn quoted(&mut self, quote: u8) -> Result<Literal, Error> {
        let (start, rest) = (self.at, &self.source[self.at + 1..]);
        let Some(length) = rest.find(char::from(quote)) else {
            let help = "end the path's data with the same mark";
            return Err(Error::new(
                &(start..start + 1),
                "this quotation mark is never closed",
                help,
            ));
        };
        self.at += length + 2;
        if length > limits::OUTLINE_LENGTH {
            return Err(mistakes::too_many_edges(&(start..start + 1)));
        }
        Ok(Literal::Path(rest[..length].to_owned()))
    }

    /// As many plain corners as there are in a row, if there is one.
    fn corners(&mut self) -> Option<Literal> {
        let (mut text, mut whole) = (String::new(), (self.at, 0));
        while self.corner(&mut text).is_some() {
            whole = (self.at, text.len());
            if self.blank().eat(b',').is_none() {
                break;
            }
            self.blank();
            text += ", ";
        }
        self.at = whole.0;
        text.truncate(whole.1);
        (!text.is_empty()).then_some(Literal::Corners(text))
    }

    fn corner(&mut self, text: &mut String) -> Option<()> {
        for (before, spelling) in [(b'(', "("), (b',', ", ")] {
            self.eat(before)?;
            *text += spelling;
            if self.blank().eat(b'-').is_some() {
                text.push('-');
            }
            let start = self.blank().at;
            if self.digits() + self.eat(b'.').map_or(0, |()| self.digits()) == 0 {
                return None;
            }
            if self.eat(b'e').or_else(|| self.eat(b'E')).is_some() {
                self.eat(b'-').or_else(|| self.eat(b'+'));
                (self.digits() > 0).then_some(())?;
            }
            // One that may be too far out is left to the parser, which knows its place.
            let number = &self.source[start..self.at];
            let is_short = number.len() < 20 && !number.contains(['e', 'E']);
            (is_short || number.parse().is_ok_and(|size: f64| size < limits::COORDINATE))
                .then_some(())?;
            *text += number;
            self.blank();
        }
        text.push(')');
        self.eat(b')')
    }
}

pub(crate) fn ends_with_word(text: &str, word: &str) -> bool {
    let split = text.len().checked_sub(word.len()).and_then(|at| text.split_at_checked(at));
    split.is_some_and(|(before, last)| {
        last.eq_ignore_ascii_case(word)
            && !before.ends_with(|c: char| c.is_alphanumeric() || c == '_')
    })
}
