//! The packing file.

use std::collections::HashMap;
use std::io::{self, BufWriter, ErrorKind, Read, Write};

use serde_json::Value;

use crate::{MOST_ITEMS, Packing};
use nonoverlap_runtime::{ParsedShape, Pose, parse};

const FORMAT: u64 = 1;

impl Packing {
    /// Writes the packing as JSON, one item a line. [`Self::read_json`] gives back the same bits.
    ///
    /// # Errors
    ///
    /// If `out` fails, or with [`ErrorKind::InvalidData`] if a number is NaN or infinite.
    pub fn write_json(&self, out: impl Write) -> io::Result<()> {
        let numbers = |pose: Pose| [pose.x(), pose.y(), pose.angle()];
        if !self.items.iter().flat_map(|item| numbers(item.1)).chain([self.gap]).all(f64::is_finite)
        {
            return Err(invalid(
                "a pose or the gap is NaN or infinite, which JSON cannot hold".into(),
            ));
        }
        let text = |shape: &ParsedShape| Value::from(shape.to_string());
        let (mut out, shapes) = (BufWriter::new(out), Vec::from_iter(self.shapes.iter().map(text)));
        writeln!(out, "{{\"format\": {FORMAT},\n\"container\": {},", text(&self.container))?;
        writeln!(out, "\"parameter\": {},", Value::from(self.parameter))?;
        write!(out, "\"gap\": {:?},\n\"items\": [", self.gap)?;
        for (index, &(kind, pose)) in self.items.iter().enumerate() {
            let comma = if index == 0 { "" } else { "," };
            write!(out, "{comma}\n{{\"shape\": {}, \"pose\": {:?}}}", shapes[kind], numbers(pose))?;
        }
        writeln!(out, "]}}")?;
        out.flush()
    }

    /// Reads a packing file from any source. Nothing is proven until [`Self::verify`] is called.
    ///
    /// # Errors
    ///
    /// Those of `input`, and these, whose messages name the cause:
    ///
    /// | The file is | [`ErrorKind`] |
    /// |---|---|
    /// | empty or cut short | `UnexpectedEof` |
    /// | in a newer format | `Unsupported` |
    /// | not a packing | `InvalidData` |
    pub fn read_json(mut input: impl Read) -> io::Result<Self> {
        let mut text = String::new();
        input.read_to_string(&mut text)?;
        let file: Value = serde_json::from_str(text.trim_start_matches('\u{FEFF}')).map_err(
            |error| match error.is_eof() {
                true => io::Error::new(ErrorKind::UnexpectedEof, "the file is empty or truncated"),
                false => invalid(format!("the file is not valid JSON: {error}")),
            },
        )?;
        match file["format"].as_u64() {
            Some(FORMAT) => Self::from_json(&file),
            Some(format) if format > FORMAT => {
                let message =
                    format!("the file is in the newer format {format}; update nonoverlap");
                return Err(io::Error::new(ErrorKind::Unsupported, message));
            }
            _ => Err(format!("its `format` must be {FORMAT}")),
        }
        .map_err(|fault| invalid(format!("the file is not a valid packing: {fault}")))
    }

    fn from_json(file: &Value) -> Result<Self, String> {
        let container = shape(&file["container"], "container")?;
        let optional = |name: &str| match &file[name] {
            Value::Null => Ok(None),
            value => value.as_f64().map(Some).ok_or(format!("`{name}` must be a number")),
        };
        let (parameter, gap) = (optional("parameter")?, optional("gap")?.unwrap_or(0.0));
        if gap < 0.0 {
            return Err("`gap` must not be negative".into());
        }
        let entries = file["items"].as_array().filter(|entries| entries.len() <= MOST_ITEMS);
        let entries = entries.ok_or(format!("`items` must be a list of at most {MOST_ITEMS}"))?;
        let (mut kinds, mut shapes, mut items) = (HashMap::new(), Vec::new(), Vec::new());
        for (index, entry) in entries.iter().enumerate() {
            let kind = *kinds.entry(entry["shape"].as_str()).or_insert(shapes.len());
            if kind == shapes.len() {
                shapes.push(shape(&entry["shape"], &format!("items[{index}].shape"))?);
            }
            let pose = pose(&entry["pose"])
                .ok_or_else(|| format!("`items[{index}].pose` must be [x, y, angle]"))?;
            items.push((kind, pose));
        }
        Ok(Self { container, parameter, gap, shapes, items })
    }
}

fn invalid(message: String) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, message)
}

fn shape(value: &Value, name: &str) -> Result<ParsedShape, String> {
    let text = value.as_str().ok_or(format!("`{name}` must be the text of a shape"))?;
    parse(text).map_err(|error| error.in_file(name).to_string())
}

fn pose(value: &Value) -> Option<Pose> {
    let [x, y, angle] = value.as_array()?.as_slice() else { return None };
    Some(Pose::new(x.as_f64()?, y.as_f64()?, angle.as_f64()?))
}
