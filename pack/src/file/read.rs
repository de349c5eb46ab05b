//! Reads a packing from any source.

use std::collections::HashMap;
use std::io::{self, ErrorKind, Read};

use nonoverlap_runtime::{ParsedShape, Pose, parse};
use serde_json::Value;

use super::NEWEST_FORMAT;
use super::json::{self, Strangers, count, distance, field, in_item, invalid, optional, required};
use crate::figure::{Figure, mirrored};
use crate::packing::{Pattern, Placed};
use crate::{MOST_ITEMS, Packing};

/// The keys of a file and of an item. The last two of each came with format 2.
const FILE_KEYS: [&str; 7] =
    ["format", "container", "parameter", "gap", "items", "margin", "sheets"];
const ITEM_KEYS: [&str; 5] = ["name", "shape", "pose", "mirrored", "sheet"];

const DISTANCE: &str = "a number that is not negative";

impl Packing {
    /// Reads a packing file from any source. Nothing is proven until [`Self::verify`] is called.
    ///
    /// Keys may be in any case. Each that is unknown gets one of the [warnings](Self::warnings).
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
    pub fn read_json(input: impl Read) -> io::Result<Self> {
        let file = json::read(input)?;
        match field(&file, "format").as_u64() {
            Some(format @ 1..=NEWEST_FORMAT) => from_json(&file, format == 1),
            Some(format) if format > NEWEST_FORMAT => {
                let message =
                    format!("the file is in the newer format {format}; update nonoverlap");
                return Err(io::Error::new(ErrorKind::Unsupported, message));
            }
            _ => Err("its `format` must be 1 or 2".into()),
        }
        .map_err(|fault| invalid(format!("the file is not a valid packing: {fault}")))
    }
}

fn from_json(file: &Value, is_first_format: bool) -> Result<Packing, String> {
    let known = |keys: &'static [&str]| &keys[..keys.len() - 2 * usize::from(is_first_format)];
    let newer = |object| if is_first_format { &Value::Null } else { object };
    let mut strangers = Strangers::default();
    strangers.note(file, None, known(&FILE_KEYS));

    let container = required(file, "container", Value::as_str, "the text of a shape")?;
    let sheets = |value| count(value).filter(|count| (1..=MOST_ITEMS).contains(count));
    let sheets = optional(newer(file), "sheets", sheets, &format!("from 1 to {MOST_ITEMS}"))?;
    let mut packing = Packing {
        parameter: optional(file, "parameter", Value::as_f64, "a number")?,
        gap: optional(file, "gap", distance, DISTANCE)?.unwrap_or(0.0),
        margin: optional(newer(file), "margin", distance, DISTANCE)?,
        sheets: sheets.unwrap_or(1),
        ..Packing::empty(Figure::new(shape(container, "container")?))
    };

    let entries = field(file, "items").as_array().filter(|entries| entries.len() <= MOST_ITEMS);
    let entries = entries.ok_or(format!("`items` must be a list of at most {MOST_ITEMS}"))?;
    let (mut patterns, mut figures) = (HashMap::new(), HashMap::new());
    for (index, entry) in entries.iter().enumerate() {
        strangers.note(entry, Some(index), known(&ITEM_KEYS));
        let Entry { text, name, is_mirrored, pose, sheet } =
            Entry::read(entry, newer(entry), packing.sheets)
                .map_err(|fault| in_item(index, &fault))?;
        let pattern = *patterns.entry((text, name, is_mirrored)).or_insert(packing.patterns.len());
        if pattern == packing.patterns.len() {
            // Items that differ only in their names share the work on their shape.
            let alike = *figures.entry((text, is_mirrored)).or_insert(pattern);
            let alike = match packing.patterns.get(alike) {
                Some(alike) => alike.clone(),
                None => nameless(text, is_mirrored, index)?,
            };
            packing.patterns.push(Pattern { name: name.map(str::to_owned), ..alike });
        }
        packing.items.push(Placed { pattern, pose, sheet });
    }
    packing.warnings = strangers.warnings(|key| match key {
        "margin" | "sheets" | "mirrored" | "sheet" if is_first_format => "; it needs format 2",
        "angle" | "rotation" | "x" | "y" => "; an item's `pose` is [x, y, angle]",
        _ => "",
    });
    Ok(packing)
}

/// An item, as the file has it.
struct Entry<'a> {
    text: &'a str,
    name: Option<&'a str>,
    is_mirrored: bool,
    pose: Pose,
    sheet: usize,
}

impl<'a> Entry<'a> {
    /// The keys of format 2 are read from `newer`.
    fn read(entry: &'a Value, newer: &Value, sheets: usize) -> Result<Self, String> {
        let sheet = |value| count(value).filter(|&sheet| sheet < sheets);
        Ok(Self {
            text: required(entry, "shape", Value::as_str, "the text of a shape")?,
            name: field(entry, "name").as_str(),
            is_mirrored: optional(newer, "mirrored", Value::as_bool, "true or false")?
                == Some(true),
            pose: required(entry, "pose", pose, "[x, y, angle]")?,
            sheet: optional(newer, "sheet", sheet, "counted from 0, and less than `sheets`")?
                .unwrap_or(0),
        })
    }
}

fn nameless(text: &str, is_mirrored: bool, index: usize) -> Result<Pattern, String> {
    let given = shape(text, &format!("items[{index}].shape"))?;
    let placed = if is_mirrored { mirrored(&given) } else { Ok(given.clone()) };
    let placed = placed.map_err(|error| in_item(index, &error.to_string()))?;
    Ok(Pattern { given, is_mirrored, figure: Figure::new(placed), name: None })
}

fn shape(text: &str, name: &str) -> Result<ParsedShape, String> {
    parse(text).map_err(|error| error.in_file(name).to_string())
}

fn pose(value: &Value) -> Option<Pose> {
    let [x, y, angle] = value.as_array()?.as_slice() else { return None };
    Some(Pose::new(x.as_f64()?, y.as_f64()?, angle.as_f64()?))
}
