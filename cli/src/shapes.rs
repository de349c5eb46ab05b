//! The flags that name shapes, and `.shapes` files as people save them.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use nonoverlap::{Pair, ParseError, ParsedShape, Shapes, Warning, parse};

use crate::outcome::Failure;
use crate::output::{is_standard, warn};
use crate::{import, watch};

/// The longest `.shapes` file, in bytes.
const LONGEST: u64 = 64 << 20;

/// The bytes that are looked at before the rest are read.
const FIRST_LOOK: u64 = 1 << 16;

/// The most warnings that are shown of one text.
const MOST_WARNINGS: usize = 10;

#[derive(Args)]
pub struct PairFlags {
    /// The shape that stays at the origin: an inequality, a name from --shapes, or a drawing
    #[arg(long, value_name = "SHAPE", allow_hyphen_values = true)]
    reference: String,
    /// The shape that takes a pose
    #[arg(long, value_name = "SHAPE", allow_hyphen_values = true)]
    moving: String,
    #[command(flatten)]
    pub file: ShapesFile,
}

impl PairFlags {
    pub fn operands(&self) -> Operands<'_> {
        let texts = [&*self.reference, &*self.moving];
        Operands { flags: ["--reference", "--moving"], texts, file: &self.file }
    }

    pub fn read(&self) -> Result<Pair<ParsedShape, ParsedShape>, Failure> {
        let [reference, moving] = self.operands().read()?;
        watch::doing("bounding the shapes");
        Ok(Pair::new(reference, moving))
    }
}

/// The reference and the moving shape, as they were typed.
#[derive(Clone, Copy)]
pub struct Operands<'a> {
    pub flags: [&'static str; 2],
    pub texts: [&'a str; 2],
    pub file: &'a ShapesFile,
}

impl<'a> Operands<'a> {
    /// The files that they are read from.
    pub fn inputs(self) -> impl Iterator<Item = &'a Path> {
        self.file.inputs(self.texts)
    }

    pub fn read(self) -> Result<[ParsedShape; 2], Failure> {
        let shapes = self.file.read()?;
        let shape = |role: usize| shape(&shapes, self.texts[role], self.flags[role]);
        Ok([shape(0)?, shape(1)?])
    }
}

#[derive(Args)]
pub struct ShapesFile {
    /// A file of named shapes, with lines such as `disc(r): x^2 + y^2 <= r^2`
    #[arg(long, value_name = "FILE")]
    shapes: Option<PathBuf>,
}

impl ShapesFile {
    pub fn path(&self) -> Option<&Path> {
        self.shapes.as_deref()
    }

    /// This file, and the drawings that any of these SHAPEs name.
    pub fn inputs<'a>(
        &'a self,
        texts: impl IntoIterator<Item = &'a str>,
    ) -> impl Iterator<Item = &'a Path> {
        self.path().into_iter().chain(texts.into_iter().filter_map(import::path))
    }

    /// The file's shapes, or none if there is no file.
    pub fn read(&self) -> Result<Shapes, Failure> {
        let Some(path) = self.path() else { return Ok(Shapes::default()) };
        let text = open(path).and_then(text).map_err(|error| cannot_read(path, &error))?;
        let shapes = Shapes::parse(&text).map_err(|error| error.in_file(path.display()))?;
        show(shapes.warnings(), path.display());
        Ok(shapes)
    }
}

/// The SHAPE of a flag: its text, or all the parts of the drawing that it names.
pub fn shape(shapes: &Shapes, text: &str, flag: &str) -> Result<ParsedShape, Failure> {
    match (shapes.shape(text), import::path(text)) {
        // Text that ends in a comment may end as a path does.
        (Err(_), Some(path)) => reported(parse(&import::read(path)?.text()), text),
        (read, _) => reported(read, flag),
    }
}

/// A shape that was read from a flag, with its warnings shown, or its mistake placed in that flag.
pub fn reported(read: Result<ParsedShape, ParseError>, flag: &str) -> Result<ParsedShape, Failure> {
    let shape = read.map_err(|error| error.in_file(flag))?;
    show(shape.warnings(), flag);
    Ok(shape)
}

fn show(warnings: Vec<Warning>, source: impl Display) {
    let more = warnings.len().saturating_sub(MOST_WARNINGS);
    for warning in warnings.into_iter().take(MOST_WARNINGS) {
        warn(warning.in_file(&source));
    }
    if more > 0 {
        warn(format_args!("{source} has {more} more, which are not shown"));
    }
}

/// A file, or standard input for `-`.
pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if is_standard(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

pub fn cannot_read(path: &Path, error: &io::Error) -> Failure {
    Failure::BadInput(format!("cannot read {}: {error}", path.display()))
}

/// Decodes a file, and ends its lines with `\n`.
fn text(input: impl Read) -> io::Result<String> {
    let (mut input, mut bytes) = (input.take(LONGEST + 1), Vec::new());
    // Four zeros in a row are text in no encoding, so the rest need not be read.
    input.by_ref().take(FIRST_LOOK).read_to_end(&mut bytes)?;
    if !bytes.windows(4).any(|four| four == [0; 4]) {
        input.read_to_end(&mut bytes)?;
    }
    if bytes.len() as u64 > LONGEST {
        return Err(io::Error::other(format!("it is longer than {} MiB", LONGEST >> 20)));
    }
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (guess(&bytes), 0));
    match encoding.decode_without_bom_handling(&bytes[mark..]) {
        // Old DOS editors end a file with Ctrl-Z.
        (text, false) if !text.contains('\0') => {
            Ok(text.trim_end_matches('\u{1A}').replace("\r\n", "\n").replace('\r', "\n"))
        }
        _ => Err(io::Error::other("it is not text in UTF-8, UTF-16 or Windows-1252")),
    }
}

/// The encoding of text with no byte-order mark. In UTF-16, ASCII has a zero in every other byte.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let zeros = |start| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (0, 0) if str::from_utf8(bytes).is_ok() => UTF_8,
        (0, 0) => WINDOWS_1252,
        (even, odd) if even > odd => UTF_16BE,
        _ => UTF_16LE,
    }
}
