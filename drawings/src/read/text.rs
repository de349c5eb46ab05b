//! Bytes as people save them.

use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{Fault, limits};

/// The whole input, with no byte-order mark. UTF-16 becomes UTF-8.
pub(super) fn bytes(input: impl Read) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    let read = input.take(limits::BYTES as u64 + 1).read_to_end(&mut bytes);
    if read.map_err(|error| error.to_string())? > limits::BYTES {
        return Err(format!("it is longer than {} MiB", limits::BYTES >> 20));
    }
    // Both formats start in ASCII, which in UTF-16 has a zero in every other byte.
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or(match bytes[..] {
        [0, 1..=255, 0, 1..=255, ..] => (UTF_16BE, 0),
        [1..=255, 0, 1..=255, 0, ..] => (UTF_16LE, 0),
        _ => (UTF_8, 0),
    });
    bytes.drain(..mark);
    if encoding != UTF_8 {
        bytes = encoding.decode_without_bom_handling(&bytes).0.into_owned().into_bytes();
    }
    Ok(bytes)
}

/// The text of a file that says it is in `encoding`. Editors save as UTF-8 and leave that as it was.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    encoding: &'static Encoding,
) -> std::borrow::Cow<'a, str> {
    match str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => encoding.decode_without_bom_handling(bytes).0,
    }
}

/// Each line without its end, which is LF, CR, or CRs and then LF.
pub(super) fn lines(mut rest: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let length = rest.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(rest.len());
        let (line, end) = rest.split_at(length);
        rest = match end {
            [b'\r', b'\r', b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] | [_, rest @ ..] => rest,
            [] => end,
        };
        Some(line)
    })
}

/// The start of some of the file's text, for a message.
pub(super) fn quoted(text: &str) -> String {
    let shown = |c: char| if c.is_control() { ' ' } else { c };
    let start: String = text.chars().take(40).map(shown).collect();
    format!("`{start}{}`", if text.chars().nth(40).is_some() { "…" } else { "" })
}
