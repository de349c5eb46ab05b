//! Writes a packing, in the oldest format that holds it.

use std::io::{self, BufWriter, Write};

use nonoverlap_runtime::Pose;
use serde_json::Value;

use super::json::invalid;
use crate::Packing;
use crate::packing::Pattern;

impl Packing {
    /// Writes the packing as JSON, one item a line. [`Self::read_json`] gives back the same bits.
    ///
    /// The format is 1, unless there are several sheets, a mirrored copy, or a margin that is not
    /// the gap. Then it is 2.
    ///
    /// # Errors
    ///
    /// If `out` fails, or with [`io::ErrorKind::InvalidData`] if a number is NaN or infinite.
    pub fn write_json(&self, out: impl Write) -> io::Result<()> {
        let numbers = |pose: Pose| [pose.x(), pose.y(), pose.angle()];
        let poses = self.items.iter().flat_map(|item| numbers(item.pose));
        if !poses.chain([self.gap, self.margin()]).all(f64::is_finite) {
            return Err(invalid(
                "a pose, the gap or the margin is NaN or infinite, which JSON cannot hold",
            ));
        }
        let is_plain = self.sheets == 1
            && self.margin() == self.gap
            && !self.placements().any(|item| item.is_mirrored());
        let (mut out, format) = (BufWriter::new(out), if is_plain { 1 } else { 2 });
        let container = Value::from(self.container().to_string());
        writeln!(out, "{{\"format\": {format},\n\"container\": {container},")?;
        writeln!(out, "\"parameter\": {},\n\"gap\": {:?},", Value::from(self.parameter), self.gap)?;
        if !is_plain {
            writeln!(out, "\"margin\": {:?},\n\"sheets\": {},", self.margin(), self.sheets)?;
        }
        write!(out, "\"items\": [")?;
        let patterns = Vec::from_iter(self.patterns.iter().map(fields));
        for (index, item) in self.items.iter().enumerate() {
            let (comma, pattern) = (if index == 0 { "" } else { "," }, &patterns[item.pattern]);
            write!(out, "{comma}\n{{{pattern}, ")?;
            if !is_plain {
                write!(out, "\"sheet\": {}, ", item.sheet)?;
            }
            write!(out, "\"pose\": {:?}}}", numbers(item.pose))?;
        }
        writeln!(out, "]}}")?;
        out.flush()
    }
}

fn fields(pattern: &Pattern) -> String {
    let name = pattern.name.as_deref().map(|name| format!("\"name\": {}, ", Value::from(name)));
    let mirrored = if pattern.is_mirrored { ", \"mirrored\": true" } else { "" };
    let shape = Value::from(pattern.given.to_string());
    format!("{}\"shape\": {shape}{mirrored}", name.unwrap_or_default())
}
