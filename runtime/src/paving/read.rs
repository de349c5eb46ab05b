//! Reads a paving file, straight into its boxes.

use std::fmt;
use std::io::{self, BufReader, Cursor, ErrorKind, Read};

use nonoverlap_arithmetic::Interval;
use serde::de::{self, Deserialize, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::error::Category;

use super::{KINDS, NEWEST_FORMAT, Paving, Planes, Tiles};
use crate::PoseBox;

impl Paving {
    /// Reads what [`Self::write_json`] wrote, bit for bit. The input is buffered here.
    ///
    /// The boxes are checked to tile the domain, and every value is checked against the file's
    /// checksum if it has one. The verdicts are not proven again.
    ///
    /// # Errors
    ///
    /// Those of `input`, and these, whose messages name the cause:
    ///
    /// | The file is | [`ErrorKind`] |
    /// |---|---|
    /// | empty or cut short | `UnexpectedEof` |
    /// | in a newer format | `Unsupported` |
    /// | edited, or not a paving | `InvalidData` |
    pub fn read_json(input: impl Read) -> io::Result<Self> {
        let mut fields = Fields::default();
        let mut json = serde_json::Deserializer::from_reader(BufReader::new(utf8(input)?));
        let read = json.deserialize_map(&mut fields).and_then(|()| json.end());
        if let Some(format) = fields.format.filter(|&format| format > NEWEST_FORMAT) {
            let message = format!(
                "the file is in format {format}, which is newer than the format {NEWEST_FORMAT} \
                 that this version reads; update nonoverlap"
            );
            return Err(io::Error::new(ErrorKind::Unsupported, message));
        }
        read.map_err(|error| match error.classify() {
            Category::Io => error.into(),
            Category::Eof => {
                let message = format!("the file is truncated: it ends at line {}", error.line());
                io::Error::new(ErrorKind::UnexpectedEof, message)
            }
            Category::Syntax => invalid(format!("the file is not valid JSON: {error}")),
            Category::Data => invalid(format!("the file is not a valid paving: {error}")),
        })?;
        let (checksum, format) = (fields.checksum.take(), fields.format.unwrap_or_default());
        let paving = fields.into_paving();
        let paving =
            paving.map_err(|fault| invalid(format!("the file is not a valid paving: {fault}")))?;
        paving
            .audit(format, checksum.as_deref())
            .map_err(|fault| invalid(format!("the file has been edited or damaged: {fault}")))?;
        Ok(paving)
    }
}

fn invalid(message: String) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, message)
}

/// The input without its byte-order mark.
fn utf8(mut input: impl Read) -> io::Result<impl Read> {
    let mut start = Vec::new();
    input.by_ref().take(3).read_to_end(&mut start)?;
    match start[..] {
        [] => return Err(io::Error::new(ErrorKind::UnexpectedEof, "the file is empty")),
        [0xEF, 0xBB, 0xBF] => start.clear(),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [b'{', 0, ..] | [0, b'{', ..] => {
            return Err(invalid("the file is in UTF-16; save it as UTF-8".into()));
        }
        _ => {}
    }
    Ok(Cursor::new(start).chain(input))
}

/// The fields that have been read so far. Unknown ones are passed over.
#[derive(Default)]
struct Fields {
    format: Option<u64>,
    reference: Option<String>,
    moving: Option<String>,
    eps: Option<f64>,
    complete: Option<bool>,
    angle: Option<Option<f64>>,
    checksum: Option<String>,
    domain: Option<Sides>,
    lists: [Option<Vec<Sides>>; 3],
    planes: Option<Vec<Planes>>,
}

impl Fields {
    fn into_paving(self) -> Result<Paving, String> {
        fn given<T>(field: Option<T>, name: &str) -> Result<T, String> {
            field.ok_or_else(|| format!("it has no `{name}`"))
        }
        if given(self.format, "format")? == 0 {
            return Err("there is no format 0".into());
        }
        let (domain, angle) = (given(self.domain, "domain")?, self.angle.flatten());
        let turns = domain.has_angle();
        if turns && angle.is_some() {
            return Err("it has both a fixed `angle` and a range of angles".into());
        }
        let angle = Interval::point(angle.unwrap_or(0.0));
        let mut tiles = Tiles::default();
        for ((kind, name), list) in KINDS.into_iter().zip(self.lists) {
            let list = given(list, name)?;
            if let Some(index) = list.iter().position(|sides| sides.has_angle() != turns) {
                let number = index + 1;
                return Err(format!("{name} box {number} and the domain differ in their sides"));
            }
            *tiles.of_mut(kind) = list.into_iter().map(|sides| sides.or_at(angle)).collect();
        }
        if let Some(planes) = self.planes.filter(|_| self.format != Some(1)) {
            if planes.len() != tiles.undecided.len() {
                return Err("`planes` does not have one entry for each undecided box".into());
            }
            tiles.planes = planes;
        }
        let shapes = [given(self.reference, "reference")?, given(self.moving, "moving")?];
        let paving = Paving::new(shapes, given(self.eps, "eps")?, domain.or_at(angle), vec![tiles]);
        Ok(Paving { complete: given(self.complete, "complete")?, ..paving })
    }
}

impl<'de> Visitor<'de> for &mut Fields {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object with `format`, `domain` and lists of boxes")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            let repeated = match key.as_str() {
                "format" => self.format.replace(map.next_value()?).is_some(),
                "reference" => self.reference.replace(map.next_value()?).is_some(),
                "moving" => self.moving.replace(map.next_value()?).is_some(),
                "eps" => self.eps.replace(map.next_value()?).is_some(),
                "complete" => self.complete.replace(map.next_value()?).is_some(),
                "angle" => self.angle.replace(map.next_value()?).is_some(),
                "checksum" => self.checksum.replace(map.next_value()?).is_some(),
                "domain" => self.domain.replace(map.next_value()?).is_some(),
                // To format 1 it is an unknown field like any other.
                "planes" if self.format != Some(1) => {
                    self.planes.replace(map.next_value()?).is_some()
                }
                key => match KINDS.iter().position(|&(_, name)| name == key) {
                    Some(list) => self.lists[list].replace(map.next_value()?).is_some(),
                    None => map.next_value().map(|IgnoredAny| false)?,
                },
            };
            if repeated {
                return Err(de::Error::custom(format!("`{key}` is given twice")));
            }
        }
        Ok(())
    }
}

/// A box as a file gives it. A missing angle is the whole line, which JSON cannot spell.
#[derive(Clone, Copy)]
struct Sides(PoseBox);

impl Sides {
    fn has_angle(self) -> bool {
        self.0.angle() != Interval::entire()
    }

    fn or_at(self, angle: Interval) -> PoseBox {
        if self.has_angle() { self.0 } else { PoseBox::new(self.0.x(), self.0.y(), angle) }
    }
}

impl<'de> Deserialize<'de> for Sides {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(PoseBox { sides: [Interval::entire(); 3] }))
    }
}

impl<'de> Visitor<'de> for Sides {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a box of two or three sides, each `[lo, hi]`")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut sides: A) -> Result<Self, A::Error> {
        let mut count = 0;
        while let Some([lo, hi]) = sides.next_element::<[f64; 2]>()? {
            let reversed = || de::Error::custom(format!("the side [{lo:?}, {hi:?}] is reversed"));
            if let Some(side) = self.0.sides.get_mut(count) {
                *side = Interval::new(lo, hi).ok_or_else(reversed)?;
            }
            count += 1;
        }
        if matches!(count, 2 | 3) { Ok(self) } else { Err(de::Error::invalid_length(count, &self)) }
    }
}
