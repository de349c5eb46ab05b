//! An SVG document, in elements and attributes that every viewer knows.

use std::fmt::Display;
use std::io::{self, Write};

use super::INK;

/// The height of text, in pixels.
pub(super) const FONT: f64 = 13.0;

/// The width of a typical character, in pixels.
pub(super) const LETTER: f64 = 7.2;

/// The elements of a picture, in the order in which they are painted.
#[derive(Default)]
pub struct Svg(String);

impl Svg {
    /// Adds markup as it is. Users' text must go through [`escaped`].
    pub fn add(&mut self, markup: impl Display) {
        self.0 += &format!("{markup}\n");
    }

    /// Adds a path with the given attributes.
    pub fn path(&mut self, path: &str, attributes: &str) {
        self.add(format_args!(r#"<path {attributes} d="{path}"/>"#));
    }

    /// Adds text on a baseline. The anchor is `start`, `middle` or `end`.
    pub fn text(&mut self, [x, y]: [f64; 2], anchor: &str, text: &str) {
        let text = escaped(text);
        self.add(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#
        ));
    }

    /// Adds a line of text, cut short if it would be wider than `room`.
    pub fn caption(&mut self, at: [f64; 2], room: f64, text: &str) {
        self.text(at, "start", &shortened(text, (room / LETTER) as usize));
    }

    /// Adds a legend's square and its label, and returns the x at which the next may start.
    pub fn key(&mut self, [x, y]: [f64; 2], colour: &str, label: &str) -> f64 {
        let square = format!("M{x:.1} {:.1}h14v14h-14z", y - 12.0);
        self.path(&square, &format!(r#"fill="{colour}" stroke="{INK}" stroke-width="0.5""#));
        self.text([x + 20.0, y], "start", label);
        x + 42.0 + LETTER * label.chars().count() as f64
    }

    /// The whole document, on a white page of this many pixels.
    pub fn document(&self, size: [f64; 2], title: &str) -> String {
        let ([width, height], title) = (size.map(f64::ceil), escaped(&shortened(title, 400)));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" fill=\"{INK}\" font-size=\"{FONT}\" \
             font-family=\"Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\">\n\
             <title>{title}</title>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
            self.0
        )
    }

    /// Writes [`Self::document`].
    pub fn write(&self, size: [f64; 2], title: &str, mut out: impl Write) -> io::Result<()> {
        out.write_all(self.document(size, title).as_bytes())?;
        out.flush()
    }
}

/// Text that stays text in XML and HTML, within an element or an attribute.
pub(crate) fn escaped(text: &str) -> String {
    let legal = text.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " ");
    legal.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The start of a text, with `…` in place of what would make it longer than `most` characters.
pub(super) fn shortened(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most.saturating_sub(1)).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// A number to so many significant digits, with a true minus sign.
pub fn figure(number: f64, digits: usize) -> String {
    let number: f64 = format!("{number:.*e}", digits - 1).parse().unwrap_or(number);
    match number.abs() {
        0.0 => "0".into(),
        1e-4..1e7 => format!("{number}").replace('-', "−"),
        _ => format!("{number:e}").replace('-', "−"),
    }
}
