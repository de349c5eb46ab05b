//! Reads SVG path data, and lists of plain corners.

use super::{Arc, Coordinate, Course, Edge, Loop, Point};
use crate::error::quoted;
use crate::{Error, limits, mistakes};

/// The corners in text such as `(0, 0), (4, -1.5)`, which is well formed. `start` is its place.
pub(crate) fn corners(text: &str, start: usize) -> Result<Vec<Point>, Error> {
    let (mut reader, mut corners) = (Reader { text, at: 0, start }, Vec::new());
    while reader.at < text.len() {
        if corners.len() == limits::EDGES {
            return Err(mistakes::too_many_edges(&(start..start + text.len())));
        }
        reader.at += "(".len();
        corners.push(reader.point([Coordinate::ZERO; 2])?);
        reader.at += "), ".len();
    }
    Ok(corners)
}

/// The loops of some path data, whose place is `start`. An open one is closed by a straight edge.
pub(crate) fn path(text: &str, start: usize) -> Result<Vec<Loop>, Error> {
    let mut reader = Reader { text, at: 0, start };
    let origin = [Coordinate::ZERO; 2];
    let mut pen = Pen { loops: Vec::new(), edges: Vec::new(), first: origin, at: origin };
    reader.skip_spaces();
    if !matches!(reader.peek(), Some(b'M' | b'm')) {
        return Err(reader.expected("`M`", "start a path with a move, as in `M0 0 H4 V3 Z`"));
    }
    let (mut last, mut count) = (b'M', 0);
    while let Some(letter) = reader.peek() {
        if !b"MZLHVCSQTA".contains(&letter.to_ascii_uppercase()) {
            let help = "the commands are M, L, H, V, C, S, Q, T, A and Z, in either case";
            return Err(reader.expected("a command", help));
        }
        reader.at += 1;
        reader.skip_spaces();
        let mut command = letter.to_ascii_uppercase();
        loop {
            let origin = if letter.is_ascii_lowercase() { pen.at } else { origin };
            pen.draw(command, last, origin, &mut reader)?;
            count += if command == b'A' { limits::ARC_EDGES } else { 1 };
            if count > limits::EDGES {
                return Err(mistakes::too_many_edges(&(start..start + text.len())));
            }
            last = command;
            command = if command == b'M' { b'L' } else { command };
            if command == b'Z' || !matches!(reader.peek(), Some(b'0'..=b'9' | b'+' | b'-' | b'.')) {
                break;
            }
        }
    }
    pen.lift();
    if pen.loops.is_empty() {
        let span = start..start + text.len();
        return Err(Error::new(&span, "this path has no edge", "draw one, as in `M0 0 H4 V3 Z`"));
    }
    Ok(pen.loops)
}

struct Pen {
    loops: Vec<Loop>,
    /// Of the loop that is being drawn, which starts at `first`.
    edges: Vec<Edge>,
    first: Point,
    at: Point,
}

impl Pen {
    /// Carries out one command, which follows `last`.
    fn draw(
        &mut self,
        command: u8,
        last: u8,
        origin: Point,
        reader: &mut Reader,
    ) -> Result<(), Error> {
        let (course, to) = match command {
            b'M' => {
                self.lift();
                self.first = reader.point(origin)?;
                self.at = self.first;
                return Ok(());
            }
            b'Z' => {
                if last == b'M' {
                    self.edges.push(Edge { course: Course::Line, to: self.first });
                }
                self.lift();
                return Ok(());
            }
            b'L' => (Course::Line, reader.point(origin)?),
            b'H' => (Course::Line, [reader.coordinate(origin[0])?, self.at[1]]),
            b'V' => (Course::Line, [self.at[0], reader.coordinate(origin[1])?]),
            b'C' | b'S' => {
                let first = match command {
                    b'C' => reader.point(origin)?,
                    _ => self.reflected(matches!(last, b'C' | b'S')),
                };
                (Course::Cubic([first, reader.point(origin)?].into()), reader.point(origin)?)
            }
            b'Q' => (Course::Quadratic(reader.point(origin)?.into()), reader.point(origin)?),
            b'T' => {
                let control = self.reflected(matches!(last, b'Q' | b'T'));
                (Course::Quadratic(control.into()), reader.point(origin)?)
            }
            _ => self.arc(origin, reader)?,
        };
        self.edges.push(Edge { course, to });
        self.at = to;
        Ok(())
    }

    /// The last control point, mirrored in the pen's, if the last edge is of the same kind.
    fn reflected(&self, is_alike: bool) -> Point {
        let control = match self.edges.last().filter(|_| is_alike).map(|edge| &edge.course) {
            Some(Course::Cubic(controls)) => controls[1],
            Some(Course::Quadratic(control)) => **control,
            _ => return self.at,
        };
        [0, 1].map(|axis| self.at[axis].plus(self.at[axis].minus(control[axis])))
    }

    /// As SVG has it, an arc with no radius is straight, and one that ends where it starts is nothing.
    fn arc(&self, origin: Point, reader: &mut Reader) -> Result<(Course, Point), Error> {
        let start = reader.place();
        let radii = reader.point([Coordinate::ZERO; 2])?;
        let radii =
            radii.map(|radius| if radius.range().mid() < 0.0 { radius.negated() } else { radius });
        let degrees = reader.coordinate(Coordinate::ZERO)?;
        let (is_large, is_counter_clockwise) = (reader.flag()?, reader.flag()?);
        let to = reader.point(origin)?;
        let still = [0, 1].map(|axis| to[axis].minus(self.at[axis]).is_zero());
        let flat = radii.map(Coordinate::is_zero);
        if still == [Some(true); 2] || flat.contains(&Some(true)) {
            return Ok((Course::Line, to));
        }
        let is_lost = |radius: &Coordinate| radius.range().abs().lo() < f64::MIN_POSITIVE;
        if radii.iter().any(is_lost) || !still.contains(&Some(false)) {
            let help = "give it radii and a chord that are not so tiny, with 30 digits at most";
            return Err(Error::new(
                &(start..reader.place()),
                "this arc is too small to follow",
                help,
            ));
        }
        Ok((Course::Arc(Arc { radii, degrees, is_large, is_counter_clockwise }.into()), to))
    }

    /// Closes the loop that is being drawn.
    fn lift(&mut self) {
        let is_back =
            (0..2).all(|axis| self.at[axis].minus(self.first[axis]).is_zero() == Some(true));
        if !self.edges.is_empty() {
            self.edges.extend((!is_back).then_some(Edge { course: Course::Line, to: self.first }));
            self.loops.push(std::mem::take(&mut self.edges));
        }
        self.at = self.first;
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    /// The place of the text.
    start: usize,
}

impl Reader<'_> {
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn place(&self) -> usize {
        self.start + self.at
    }

    fn skip(&mut self, wanted: impl Fn(u8) -> bool) -> usize {
        let count =
            self.text.as_bytes()[self.at..].iter().take_while(|&&byte| wanted(byte)).count();
        self.at += count;
        count
    }

    fn eat(&mut self, wanted: &[u8]) -> bool {
        let found = self.peek().is_some_and(|byte| wanted.contains(&byte));
        self.at += usize::from(found);
        found
    }

    fn skip_spaces(&mut self) {
        self.skip(|byte| byte.is_ascii_whitespace());
    }

    fn skip_separator(&mut self) {
        self.skip_spaces();
        if self.eat(b",") {
            self.skip_spaces();
        }
    }

    fn expected(&self, what: &str, help: &str) -> Error {
        let (found, length) = match self.text[self.at..].chars().next() {
            Some(found) => (quoted(&found.to_string()), found.len_utf8()),
            None => ("the end of the path".to_owned(), 1),
        };
        Error::new(
            &(self.place()..self.place() + length),
            format!("expected {what}, but found {found}"),
            help,
        )
    }

    fn flag(&mut self) -> Result<bool, Error> {
        let is_set = self.peek() == Some(b'1');
        if !self.eat(b"01") {
            let help =
                "an arc is `A rx ry degrees large sweep x y`, where large and sweep are 0 or 1";
            return Err(self.expected("0 or 1", help));
        }
        self.skip_separator();
        Ok(is_set)
    }

    fn point(&mut self, [x, y]: Point) -> Result<Point, Error> {
        Ok([self.coordinate(x)?, self.coordinate(y)?])
    }

    /// A number, measured from `origin`.
    fn coordinate(&mut self, origin: Coordinate) -> Result<Coordinate, Error> {
        let (start, is_digit) = (self.at, |byte: u8| byte.is_ascii_digit());
        self.eat(b"+-");
        let whole = self.skip(is_digit);
        if whole + if self.eat(b".") { self.skip(is_digit) } else { 0 } == 0 {
            let help = "H and V take 1 number; M, L and T 2; Q and S 4; C 6; and A 7";
            return Err(self.expected("a number", help));
        }
        if self.eat(b"eE") {
            self.eat(b"+-");
            if self.skip(is_digit) == 0 {
                return Err(self.expected("an exponent", "write a number such as `1.5e-3`"));
            }
        }
        let number = Coordinate::read(&self.text[start..self.at]);
        let number = if origin == Coordinate::ZERO { number } else { origin.plus(number) };
        // Digits that fit a machine integer, and are not raised, are in range.
        if !matches!(number, Coordinate::Decimal(_, ..=0))
            && number.range().abs().lo() > limits::COORDINATE
        {
            return Err(mistakes::too_far(&(self.start + start..self.place())));
        }
        self.skip_separator();
        Ok(number)
    }
}
