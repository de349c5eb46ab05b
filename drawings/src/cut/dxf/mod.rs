//! A plan as DXF of AutoCAD 2000, the first version with ellipses, splines and units.

mod entities;
mod frame;

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use super::{Plan, SHEET_LAYER};
use crate::plane::{Digits, Point};

impl Plan {
    /// Writes a layer for the sheets and one for each name. One unit is a millimetre.
    pub fn write_dxf(&self, mut out: impl Write) -> io::Result<()> {
        let (mut body, bounds) = (Tags::new(), self.bounds());
        let parts = self.layers.iter().map(|layer| (layer.word.as_str(), &layer.parts));
        let sheets = Some((SHEET_LAYER, &self.sheets)).filter(|_| !self.sheets.is_empty());
        let layers: Vec<_> = sheets.into_iter().chain(parts).collect();
        body.tables(&layers.iter().map(|(name, _)| *name).collect::<Vec<_>>(), bounds);
        body.section("ENTITIES");
        for (name, parts) in layers {
            // Holes come first, as a part may shift once it is cut loose.
            for edges in parts.iter().flat_map(|part| part.loops().rev()) {
                body.closed_loop(name, &edges);
            }
        }
        body.tag(0, "ENDSEC").objects();
        let mut head = Tags::new();
        head.header(bounds, body.handle());
        out.write_all(head.text.as_bytes())?;
        out.write_all(body.text.as_bytes())?;
        out.flush()
    }
}

/// Pairs of a group code and a value.
struct Tags {
    text: String,
    last_handle: usize,
}

impl Tags {
    fn new() -> Self {
        Self { text: String::new(), last_handle: frame::LAST_FIXED }
    }

    fn handle(&mut self) -> usize {
        self.last_handle += 1;
        self.last_handle
    }

    fn tag(&mut self, code: u16, value: impl Display) -> &mut Self {
        write!(self.text, "{code:>3}\r\n{value}\r\n").expect("a string takes any text");
        self
    }

    fn pointer(&mut self, code: u16, handle: usize) -> &mut Self {
        self.tag(code, format_args!("{handle:X}"))
    }

    /// A name, in ASCII whatever the code page.
    fn name(&mut self, code: u16, name: &str) -> &mut Self {
        let escaped = |c: char| match c.is_ascii() {
            true => c.to_string(),
            false => format!("\\U+{:04X}", u32::from(c)),
        };
        self.tag(code, name.chars().map(escaped).collect::<String>())
    }

    fn flat(&mut self, code: u16, point: Point, digits: Digits) -> &mut Self {
        self.tag(code, digits.number(point.x)).tag(code + 10, digits.number(point.y))
    }

    fn point(&mut self, code: u16, point: Point, digits: Digits) -> &mut Self {
        self.flat(code, point, digits).tag(code + 20, 0)
    }

    fn section(&mut self, name: &str) -> &mut Self {
        self.tag(0, "SECTION").tag(2, name)
    }

    /// Starts a record that has this handle and this owner.
    fn object(&mut self, kind: &str, handle: usize, owner: usize) -> &mut Self {
        // In a dimension style, code 5 means something else.
        let code = if kind == "DIMSTYLE" { 105 } else { 5 };
        self.tag(0, kind).pointer(code, handle).pointer(330, owner)
    }

    fn entity(&mut self, kind: &str, owner: usize, layer: &str, class: &str) -> &mut Self {
        let handle = self.handle();
        self.object(kind, handle, owner).tag(100, "AcDbEntity").name(8, layer).tag(100, class)
    }
}
