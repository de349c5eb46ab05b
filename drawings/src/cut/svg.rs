//! A plan as SVG, in which one unit is a millimetre.

use std::io::{self, BufWriter, Write};

use super::{Placed, Plan, SHEET_CLASS, SHEET_LAYER};
use crate::plane::{Affine, Digits, Edge, path_data};

/// The width of a line, as a share of the page's diagonal, up to [`WIDEST_LINE`].
const LINE_SHARE: f64 = 1e-3;

/// In millimetres.
const WIDEST_LINE: f64 = 0.1;

impl Plan {
    /// Writes a group for the sheets and one for each name, with a path for each part.
    pub fn write_svg(&self, out: impl Write) -> io::Result<()> {
        let (mut out, mut ids, bounds) = (BufWriter::new(out), self.words.clone(), self.bounds());
        let line: f64 = format!("{:.0e}", WIDEST_LINE.min(LINE_SHARE * bounds.size()))
            .parse()
            .unwrap_or(WIDEST_LINE);
        let page = bounds.grown(line);
        let (size, digits) = (page.high - page.low, Digits { magnitude: page.magnitude() });
        let [left, top, width, height] =
            [page.low.x, -page.high.y, size.x, size.y].map(|number| digits.number(number));
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" \
             xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" \
             width=\"{width}mm\" height=\"{height}mm\" viewBox=\"{left} {top} {width} {height}\" \
             fill=\"none\" fill-rule=\"evenodd\" stroke-width=\"{line}\">"
        )?;
        let group = |name| format!(r#"<g inkscape:groupmode="layer" inkscape:label="{name}""#);
        if !self.sheets.is_empty() {
            let start = group(SHEET_LAYER);
            writeln!(out, r#"{start} id="{SHEET_LAYER}" class="{SHEET_CLASS}" stroke="blue">"#)?;
            for sheet in &self.sheets {
                writeln!(out, r#"<path d="{}"/>"#, data(sheet))?;
            }
            writeln!(out, "</g>")?;
        }
        for layer in &self.layers {
            writeln!(out, r#"{} stroke="red">"#, group(&layer.word))?;
            let title = escaped(&layer.title);
            for (index, part) in layer.parts.iter().enumerate() {
                let id = if index == 0 { layer.word.clone() } else { ids.fresh(&layer.word) };
                writeln!(
                    out,
                    r#"<path id="{id}" d="{}"><title>{title}</title></path>"#,
                    data(part)
                )?;
            }
            writeln!(out, "</g>")?;
        }
        writeln!(out, "</svg>")?;
        out.flush()
    }
}

/// Holes come first, as a part may shift once it is cut loose.
fn data(placed: &Placed) -> String {
    let flip = |edge: Edge| edge.mapped(Affine::scale(1.0, -1.0));
    let flipped = placed.loops().rev().map(|edges| edges.into_iter().map(flip).collect());
    path_data(flipped.collect::<Vec<Vec<_>>>().iter().map(Vec::as_slice))
}

/// The start of a text, as XML.
fn escaped(text: &str) -> String {
    let is_legal = |c: &char| !c.is_control() && !matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let text: String = text.chars().filter(is_legal).take(200).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
