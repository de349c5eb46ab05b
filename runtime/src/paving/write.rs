//! Writes a paving file.

use std::io::{self, BufWriter, Write};

use serde_json::to_writer as write_value;

use super::{KINDS, Paving};
use crate::PoseBox;

impl Paving {
    /// Writes the paving as JSON, one box a line. [`Self::read_json`] gives back the same bits.
    ///
    /// The output is buffered here. [`write_atomically`](crate::write_atomically) replaces a file
    /// whole or not at all.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_json(&self, out: impl Write) -> io::Result<()> {
        let out = &mut BufWriter::with_capacity(1 << 16, out);
        write!(out, "{{\"format\": {},\n\"reference\": ", self.format())?;
        write_value(&mut *out, &self.reference)?;
        write!(out, ",\n\"moving\": ")?;
        write_value(&mut *out, &self.moving)?;
        write!(out, ",\n\"eps\": {:?},\n\"complete\": {}", self.eps, self.complete)?;
        if self.dimensions() == 2 {
            write!(out, ",\n\"angle\": {:?}", self.domain.angle().lo())?;
        }
        write!(out, ",\n\"checksum\": \"{}\",\n\"domain\": ", self.checksum())?;
        self.write_box(out, self.domain)?;
        for (kind, name) in KINDS {
            write!(out, ",\n\"{name}\": [")?;
            for (index, poses) in self.boxes(kind).enumerate() {
                out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
                self.write_box(out, poses)?;
            }
            write!(out, "]")?;
        }
        if self.has_planes {
            write!(out, ",\n\"planes\": [")?;
            for (index, (_, planes)) in self.frontier().enumerate() {
                out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
                planes.write(out)?;
            }
            write!(out, "]")?;
        }
        writeln!(out, "}}")?;
        out.flush()
    }

    fn write_box(&self, out: &mut impl Write, poses: PoseBox) -> io::Result<()> {
        let sides = poses.sides.map(|side| [side.lo(), side.hi()]);
        Ok(write_value(out, &sides[..self.dimensions()])?)
    }
}
