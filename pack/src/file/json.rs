//! JSON as other programs and people write it. Nothing in it is passed over in silence.

use std::fmt;
use std::io::{self, BufReader, ErrorKind, Read};

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

/// The longest file, in bytes.
const LONGEST: u64 = 4 << 30;

/// The most unknown keys that are named.
const MOST_WARNINGS: usize = 20;

pub(crate) fn invalid(message: impl Into<String>) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, message.into())
}

/// Reads no further than the first fault, so that an endless stream of junk is refused at once.
pub(crate) fn read(input: impl Read) -> io::Result<Value> {
    let (mut input, mut start) = (input.take(LONGEST), Vec::new());
    input.by_ref().take(3).read_to_end(&mut start)?;
    let start = start.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&start);
    match serde_json::from_reader(BufReader::new(start.chain(&mut input))) {
        Ok(Unambiguous(value)) => Ok(value),
        Err(_) if input.limit() == 0 => {
            Err(invalid(format!("the file is longer than {} GiB", LONGEST >> 30)))
        }
        Err(error) if error.is_io() => Err(error.into()),
        Err(error) if error.is_eof() => {
            Err(io::Error::new(ErrorKind::UnexpectedEof, "the file is empty or truncated"))
        }
        Err(error) => Err(invalid(format!("the file is not valid JSON: {error}"))),
    }
}

/// The value of a key in any case, or null.
pub(crate) fn field<'a>(object: &'a Value, name: &str) -> &'a Value {
    let mut entries = object.as_object().into_iter().flatten();
    entries.find(|entry| entry.0.eq_ignore_ascii_case(name)).map_or(&Value::Null, |entry| entry.1)
}

/// What `read` makes of a key's value, or `None` if it has none. `must` ends "it must be".
pub(crate) fn optional<'a, T>(
    object: &'a Value,
    name: &str,
    read: impl FnOnce(&'a Value) -> Option<T>,
    must: &str,
) -> Result<Option<T>, String> {
    match field(object, name) {
        Value::Null => Ok(None),
        value => read(value).map(Some).ok_or_else(|| format!("`{name}` must be {must}")),
    }
}

/// The same for a key that must be there.
pub(crate) fn required<'a, T>(
    object: &'a Value,
    name: &str,
    read: impl FnOnce(&'a Value) -> Option<T>,
    must: &str,
) -> Result<T, String> {
    read(field(object, name)).ok_or_else(|| format!("`{name}` must be {must}"))
}

/// A number that is not negative.
pub(crate) fn distance(value: &Value) -> Option<f64> {
    value.as_f64().filter(|&number| number >= 0.0)
}

/// A whole number that is not negative, though it may be written as `3.0`.
pub(crate) fn count(value: &Value) -> Option<usize> {
    distance(value).filter(|number| number.fract() == 0.0).map(|number| number as usize)
}

/// Puts a fault of a key within the item that has it.
pub(crate) fn in_item(index: usize, fault: &str) -> String {
    match fault.strip_prefix('`') {
        Some(rest) => format!("`items[{index}].{rest}"),
        None => format!("in `items[{index}]`, {fault}"),
    }
}

/// The keys that nothing reads, each where it is first seen.
#[derive(Default)]
pub(crate) struct Strangers(Vec<(Option<usize>, String)>);

impl Strangers {
    /// Looks over the file, or one item of it.
    pub(crate) fn note(&mut self, object: &Value, item: Option<usize>, known: &[&str]) {
        for key in object.as_object().into_iter().flat_map(Map::keys) {
            let is_noted = |seen: &(Option<usize>, String)| {
                seen.0.is_some() == item.is_some() && seen.1 == *key
            };
            if self.0.len() < MOST_WARNINGS
                && !known.iter().any(|name| key.eq_ignore_ascii_case(name))
                && !self.0.iter().any(is_noted)
            {
                self.0.push((item, key.clone()));
            }
        }
    }

    /// `hint` may say more of a key, which it is given in lower case.
    pub(crate) fn warnings(self, hint: impl Fn(&str) -> &'static str) -> Vec<String> {
        let warning = |(item, key): (Option<usize>, String)| {
            let place = item.map(|index| format!(" of `items[{index}]`")).unwrap_or_default();
            let (hint, key) = (hint(&key.to_lowercase()), String::from_iter(key.chars().take(60)));
            format!("the unknown key {key:?}{place} is ignored{hint}")
        };
        self.0.into_iter().map(warning).collect()
    }
}

/// A value in which no object has one key twice, in any case.
struct Unambiguous(Value);

impl<'de> Deserialize<'de> for Unambiguous {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(Builder).map(Self)
    }
}

struct Builder;

impl<'de> Visitor<'de> for Builder {
    type Value = Value;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_f64<E>(self, value: f64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_str<E>(self, value: &str) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut input: A) -> Result<Value, A::Error> {
        let mut list = Vec::new();
        while let Some(Unambiguous(value)) = input.next_element()? {
            list.push(value);
        }
        Ok(list.into())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut input: A) -> Result<Value, A::Error> {
        let (mut object, mut keys) = (Map::new(), Vec::new());
        while let Some((key, Unambiguous(value))) = input.next_entry::<String, _>()? {
            keys.push(key.to_ascii_lowercase());
            object.insert(key, value);
        }
        keys.sort_unstable();
        match keys.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(de::Error::custom(format!(
                "the key {:?} stands twice in the object that ends",
                pair[0]
            ))),
            None => Ok(object.into()),
        }
    }
}
