//! A DXF file as records of tags, from text or binary.

use crate::read::Fault;
use crate::read::notes::Place;
use crate::read::text::{lines, quoted};

const BINARY: &[u8] = b"AutoCAD Binary DXF\r\n\x1A\0";

const COMMENT: i16 = 999;

/// The code after which an entity's tags are another object's.
const EMBEDDED: i16 = 101;

#[derive(Clone, Copy)]
enum Value<'a> {
    Text(&'a [u8]),
    Number(f64),
}

/// A group code and its value.
#[derive(Clone, Copy)]
pub(super) struct Tag<'a> {
    pub(super) code: i16,
    value: Value<'a>,
    place: Place,
}

impl<'a> Tag<'a> {
    pub(super) fn bytes(&self) -> &'a [u8] {
        match self.value {
            Value::Text(bytes) => bytes.trim_ascii(),
            Value::Number(_) => &[],
        }
    }

    /// Some programs write the decimal comma of their locale.
    pub(super) fn number(&self) -> Result<f64, Fault> {
        let text = String::from_utf8_lossy(self.bytes());
        let number = match self.value {
            Value::Number(number) => Ok(number),
            Value::Text(_) => text.parse().or_else(|_| text.replace(',', ".").parse()),
        };
        number.ok().filter(|number| number.is_finite()).ok_or_else(|| {
            let (place, code) = (self.place, self.code);
            format!("at {place}, group {code} needs a finite number, but has {}", quoted(&text))
        })
    }
}

/// A tag of code 0, and those up to the next.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub(super) kind: &'a [u8],
    pub(super) place: Place,
    pub(super) tags: &'a [Tag<'a>],
}

impl<'a> Record<'a> {
    pub(super) fn is(&self, kind: &str) -> bool {
        self.kind.eq_ignore_ascii_case(kind.as_bytes())
    }

    pub(super) fn all(&self, code: i16) -> impl Iterator<Item = &'a Tag<'a>> + use<'a> {
        self.tags.iter().filter(move |tag| tag.code == code)
    }

    pub(super) fn bytes(&self, code: i16) -> Option<&'a [u8]> {
        self.all(code).next().map(Tag::bytes)
    }

    pub(super) fn number(&self, code: i16, default: f64) -> Result<f64, Fault> {
        self.all(code).next().map_or(Ok(default), Tag::number)
    }

    /// A whole number, which is 0 by default.
    pub(super) fn flags(&self, code: i16) -> Result<i32, Fault> {
        Ok(self.number(code, 0.0)? as i32)
    }

    pub(super) fn point(&self, code: i16) -> Result<[f64; 3], Fault> {
        Ok([self.number(code, 0.0)?, self.number(code + 10, 0.0)?, self.number(code + 20, 0.0)?])
    }

    /// A record for each point whose x has this code, with the tags that follow it.
    pub(super) fn each(self, code: i16) -> impl Iterator<Item = Self> {
        let runs = self.tags.chunk_by(move |_, next| next.code != code);
        runs.filter(move |tags| tags[0].code == code).map(move |tags| Self { tags, ..self })
    }

    /// About how long it is in a file.
    pub(super) fn length(&self) -> usize {
        let length =
            |tag: &Tag| if let Value::Text(bytes) = tag.value { bytes.len() + 3 } else { 4 };
        self.kind.len() + self.tags.iter().map(length).sum::<usize>()
    }
}

pub(super) fn records<'a>(tags: &'a [Tag<'a>]) -> Vec<Record<'a>> {
    let runs = tags.chunk_by(|_, next| next.code != 0).filter(|run| run[0].code == 0);
    let record = |run: &'a [Tag<'a>]| {
        let tags = run[1..].split(|tag| tag.code == EMBEDDED).next().unwrap_or_default();
        Record { kind: run[0].bytes(), place: run[0].place, tags }
    };
    runs.map(record).collect()
}

/// The tags up to `EOF`, or up to where the file ends.
pub(super) fn read(bytes: &[u8]) -> Result<Vec<Tag<'_>>, Fault> {
    let mut tags = Vec::new();
    let mut add = |tag| {
        let Tag { code, .. } = tag;
        tags.extend(Some(tag).filter(|_| code != COMMENT));
        code != 0 || tag.bytes() != b"EOF" && tag.bytes() != b"EOF\x1A"
    };
    match bytes.strip_prefix(BINARY) {
        Some(rest) => binary(rest, &mut add)?,
        None => text(bytes, &mut add)?,
    }
    Ok(tags)
}

fn text<'a>(bytes: &'a [u8], add: &mut impl FnMut(Tag<'a>) -> bool) -> Result<(), Fault> {
    let (mut lines, mut is_first) = (lines(bytes).zip(1..), true);
    while let Some((code, line)) = lines.find(|(code, _)| !matches!(code.trim_ascii(), [] | [0x1A]))
    {
        let code = String::from_utf8_lossy(code.trim_ascii());
        let code = code.parse().map_err(|_| match is_first {
            true => format!("it is neither SVG nor DXF: it starts with {}", quoted(&code)),
            false => format!("at line {line}, expected a group code, but found {}", quoted(&code)),
        })?;
        let Some((value, line)) = lines.next() else { break };
        if !add(Tag { code, value: Value::Text(value), place: Place::Line(line) }) {
            break;
        }
        is_first = false;
    }
    Ok(())
}

fn binary<'a>(bytes: &'a [u8], add: &mut impl FnMut(Tag<'a>) -> bool) -> Result<(), Fault> {
    // Before R13 a code has one byte. The first is 0, or else a comment's.
    let is_old = !matches!(bytes, [0, 0, ..] | [0xE7, 3, ..]);
    let mut rest = Bytes(bytes);
    loop {
        let place = Place::Byte((BINARY.len() + bytes.len() - rest.0.len()) as u32);
        let Some(code) = rest.code(is_old) else { return Ok(()) };
        let value = match code {
            310..=319 | 1004 => rest.take().and_then(|[length]| rest.skip(length.into(), 0)),
            0..=9
            | 100..=109
            | 300..=369
            | 390..=399
            | 410..=419
            | 430..=439
            | 470..=481
            | 999..=1009 => {
                rest.0.iter().position(|&byte| byte == 0).and_then(|length| rest.skip(length, 1))
            }
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
                rest.number(f64::from_le_bytes)
            }
            60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
                rest.number(|bytes| i16::from_le_bytes(bytes).into())
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => {
                rest.number(|bytes| i32::from_le_bytes(bytes).into())
            }
            160..=169 => rest.number(|bytes| i64::from_le_bytes(bytes) as f64),
            290..=299 => rest.number(|[byte]| byte.into()),
            _ => return Err(format!("at {place}, {code} is not a group code")),
        };
        if !value.is_some_and(|value| add(Tag { code, value, place })) {
            return Ok(());
        }
    }
}

/// What is left of a binary file.
struct Bytes<'a>(&'a [u8]);

impl<'a> Bytes<'a> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (first, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(*first)
    }

    fn code(&mut self, is_old: bool) -> Option<i16> {
        match if is_old { self.take()? } else { [u8::MAX] } {
            [u8::MAX] => self.take().map(i16::from_le_bytes),
            [code] => Some(code.into()),
        }
    }

    fn number<const N: usize>(&mut self, read: impl Fn([u8; N]) -> f64) -> Option<Value<'a>> {
        self.take().map(read).map(Value::Number)
    }

    /// Takes text of this length, and then so many bytes that end it.
    fn skip(&mut self, length: usize, ending: usize) -> Option<Value<'a>> {
        let text = self.0.get(..length)?;
        self.0 = self.0.get(length + ending..)?;
        Some(Value::Text(text))
    }
}
