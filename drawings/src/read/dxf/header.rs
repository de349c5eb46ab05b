//! A DXF file's unit, and the encoding of its names.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, WINDOWS_1252};

use super::tags::{Record, Tag};
use crate::read::{Fault, text};

/// The millimetres in a US survey foot.
const SURVEY_FOOT: f64 = 1_200_000.0 / 3937.0;

/// The millimetres in each value of `$INSUNITS`, from 1 on.
const UNITS: [f64; 24] = [
    25.4,
    304.8,
    1_609_344.0,
    1.0,
    10.0,
    1e3,
    1e6,
    25.4e-6,
    0.0254,
    914.4,
    1e-7,
    1e-6,
    1e-3,
    100.0,
    1e4,
    1e5,
    1e12,
    1.495_978_707e14,
    9.460_730_472_580_8e18,
    3.085_677_581_491_367e19,
    SURVEY_FOOT,
    SURVEY_FOOT / 12.0,
    SURVEY_FOOT * 3.0,
    SURVEY_FOOT * 5280.0,
];

/// The first version whose text is UTF-8, that of 2007.
const UNICODE: &[u8] = b"AC1021";

#[derive(Clone, Copy)]
pub(super) struct Header {
    /// The millimetres in one unit.
    pub(super) unit: Option<f64>,
    encoding: &'static Encoding,
}

impl Default for Header {
    fn default() -> Self {
        Self { unit: None, encoding: WINDOWS_1252 }
    }
}

impl Header {
    pub(super) fn read(section: Record) -> Result<Self, Fault> {
        let value = |name: &str| {
            let is_named = |pair: &&[Tag]| pair[0].code == 9 && pair[0].bytes() == name.as_bytes();
            section.tags.windows(2).find(is_named).map(|pair| pair[1])
        };
        let unit = value("$INSUNITS").map_or(Ok(0.0), |tag| tag.number())? as usize;
        let encoding = match value("$ACADVER").is_some_and(|tag| tag.bytes() >= UNICODE) {
            true => Some(UTF_8),
            false => value("$DWGCODEPAGE").and_then(|tag| code_page(tag.bytes())),
        };
        let unit = unit.checked_sub(1).and_then(|index| UNITS.get(index)).copied();
        Ok(Self { unit, encoding: encoding.unwrap_or(WINDOWS_1252) })
    }

    /// A name, in which `\U+00E9` and `\M+18140` each stand for a character.
    pub(super) fn text(self, bytes: &[u8]) -> String {
        // Two bytes of an Asian code page may be UTF-8 by chance.
        let wide = Some(self.encoding).filter(|encoding| !encoding.is_single_byte());
        let text =
            wide.and_then(|wide| wide.decode_without_bom_handling_and_without_replacement(bytes));
        let text = text.unwrap_or_else(|| text::decode(bytes, self.encoding));
        let mut runs = text.split('\\');
        let first = runs.next().unwrap_or_default().to_owned();
        runs.fold(first, |text, run| text + &unescaped(run).unwrap_or_else(|| format!("\\{run}")))
    }
}

/// What follows a backslash, if that starts an escape.
fn unescaped(run: &str) -> Option<String> {
    let hex = |start: usize| u16::from_str_radix(run.get(start..start + 4)?, 16).ok();
    let encoding = match run.as_bytes() {
        [b'U' | b'u', b'+', ..] => {
            return Some(format!("{}{}", char::from_u32(hex(2)?.into())?, &run[6..]));
        }
        [b'M', b'+', b'1', ..] => SHIFT_JIS,
        [b'M', b'+', b'2', ..] => BIG5,
        [b'M', b'+', b'3', ..] => EUC_KR,
        [b'M', b'+', b'5', ..] => GBK,
        _ => return None,
    };
    Some(format!("{}{}", encoding.decode_without_bom_handling(&hex(3)?.to_be_bytes()).0, &run[7..]))
}

/// The encoding that a name such as `ANSI_1251`, `DOS932` or `ISO8859-2` stands for.
fn code_page(name: &[u8]) -> Option<&'static Encoding> {
    let name = str::from_utf8(name).ok()?.to_ascii_lowercase();
    let label = match name.strip_prefix("ansi_").or(name.strip_prefix("dos")) {
        Some("932") => return Some(SHIFT_JIS),
        Some("936") => return Some(GBK),
        Some("949") => return Some(EUC_KR),
        Some("950") => return Some(BIG5),
        Some("866") => "ibm866".to_owned(),
        Some(number) => format!("windows-{number}"),
        None => name.replace("ksc5601", "euc-kr"),
    };
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}
