//! SVG and DXF files as shape text.
//!
//! `svg` or `dxf` fills a `sketch` with curves. `loops` chains them, and finds which loop lies in
//! which. `import` writes each part as a `path`.

mod dxf;
mod error;
mod import;
mod limits;
mod loops;
mod notes;
mod repeats;
mod sketch;
mod svg;
mod text;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use self::error::ImportError;
pub use self::import::{Import, Part};
use self::sketch::Sketch;

/// Why a drawing cannot be read.
type Fault = String;

/// Reads the parts of an SVG or DXF file, as shape text.
///
/// Curves whose ends meet are chained into loops. A loop within an even number of others is a part's
/// outline, and within an odd number a hole. Nothing in a drawing makes it read another file.
///
/// ```
/// # use nonoverlap_drawings::read as nonoverlap;
/// let svg = r#"<svg><rect id="plate" width="40" height="20"/></svg>"#;
/// let import = nonoverlap::Importer::new().read(svg.as_bytes())?;
/// assert_eq!(import.to_string(), "plate: path(\"M0 0 L0 -20 L40 -20 L40 0 Z\")\n");
/// # Ok::<(), nonoverlap::ImportError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Importer {
    unit: Option<f64>,
    join: Option<f64>,
    layers: Vec<String>,
    ids: Vec<String>,
}

impl Importer {
    /// Reads all that is visible, in the file's own unit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes one unit of the drawing to be so many millimetres, whatever the file says.
    pub fn unit(self, millimetres: f64) -> Self {
        Self { unit: Some(millimetres), ..self }
    }

    /// Joins loose ends that are this close, once lengths are converted.
    ///
    /// The default is 0.1, or a thousandth of the drawing's diagonal if that is less.
    pub fn join(self, distance: f64) -> Self {
        Self { join: Some(distance), ..self }
    }

    /// Keeps to this layer and any others that are named, even if they are hidden.
    ///
    /// In SVG, a layer is a group with this label or id.
    pub fn layer(mut self, name: &str) -> Self {
        self.layers.push(name.to_owned());
        self
    }

    /// Keeps to the element with this id and any others that are named, even if they are hidden.
    ///
    /// In DXF, an id is a block's name or an entity's handle.
    pub fn id(mut self, id: &str) -> Self {
        self.ids.push(id.to_owned());
        self
    }

    /// Reads a file. A part that has no name in it is named after it.
    ///
    /// # Errors
    ///
    /// As [`Self::read`]. The message names the file.
    pub fn read_file(&self, path: impl AsRef<Path>) -> Result<Import, ImportError> {
        let path = path.as_ref();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let file = File::open(path).map_err(|error| ImportError::new(error.to_string()));
        file.and_then(|file| self.import(file, &name)).map_err(|error| error.in_file(path))
    }

    /// Reads SVG, or DXF in text or binary.
    ///
    /// # Errors
    ///
    /// If the input is neither, is past a limit, or has no part; or if a setting makes no sense.
    pub fn read(&self, input: impl Read) -> Result<Import, ImportError> {
        self.import(input, "part")
    }

    fn import(&self, input: impl Read, name: &str) -> Result<Import, ImportError> {
        let sketch = self.sketch(input).map_err(ImportError::new)?;
        Import::new(sketch, self.join, name)
    }

    fn sketch(&self, input: impl Read) -> Result<Sketch, Fault> {
        if let Some(unit) = self.unit.filter(|unit| !(unit.is_finite() && *unit > 0.0)) {
            return Err(format!("the unit is {unit:?} mm; it must be finite and above 0"));
        }
        if let Some(join) = self.join.filter(|join| !(join.is_finite() && *join >= 0.0)) {
            return Err(format!("the join distance is {join:?}; it must be finite and at least 0"));
        }
        let mut sketch = Sketch::new(self);
        let bytes = text::bytes(input)?;
        match bytes.trim_ascii_start() {
            [] => Err("it is empty".into()),
            [b'<', ..] => svg::read(&bytes, &mut sketch),
            [0x1F, 0x8B, ..] | [b'P', b'K', 3, 4, ..] => Err("it is compressed; unpack it".into()),
            [b'A', b'C', b'1', ..] => Err("it is DWG; save it as DXF".into()),
            _ => dxf::read(&bytes, &mut sketch),
        }?;
        sketch.layers.check()?;
        sketch.ids.check()?;
        Ok(sketch)
    }
}
