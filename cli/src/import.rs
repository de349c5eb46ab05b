//! `nonoverlap import`, and drawings in the place of shapes.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use nonoverlap::{Importer, Part};

use crate::outcome::{Answer, Failure, Outcome};
use crate::output::{Output, is_standard, warn};
use crate::watch::{self, Timeout};
use crate::{numbers, summary};

/// The most parts that the summary lists.
const MOST_LISTED: usize = 10;

/// Print the parts of an SVG or DXF file as a .shapes file
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Import {
    /// An SVG or DXF file, or - for standard input
    drawing: PathBuf,
    /// The unit of the drawing's numbers, which become millimetres [default: what the file says]
    #[arg(long, value_name = "UNIT", ignore_case = true)]
    units: Option<Unit>,
    /// Join loose ends that are this close [default: 0.1, or a thousandth of a small drawing]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true, value_parser = numbers::distance)]
    join: Option<f64>,
    /// Keep to this layer, or SVG group. Repeat the flag for more
    #[arg(long, value_name = "NAME")]
    layer: Vec<String>,
    /// Keep to this SVG id, or DXF block or handle. Repeat the flag for more
    #[arg(long, value_name = "NAME")]
    id: Vec<String>,
    #[command(flatten)]
    timeout: Timeout,
}

const EXAMPLES: &str = "\
Examples:
  nonoverlap import parts.svg
  nonoverlap import parts.dxf --units in --join 0.5";

#[derive(Clone, Copy, ValueEnum)]
enum Unit {
    Mm,
    Cm,
    M,
    #[value(alias = "inch")]
    In,
    Ft,
    Pt,
    Pc,
    Px,
}

impl Unit {
    fn millimetres(self) -> f64 {
        match self {
            Self::Mm => 1.0,
            Self::Cm => 10.0,
            Self::M => 1000.0,
            Self::In => 25.4,
            Self::Ft => 304.8,
            Self::Pt => 25.4 / 72.0,
            Self::Pc => 25.4 / 6.0,
            Self::Px => 25.4 / 96.0,
        }
    }
}

impl Import {
    pub fn run(self) -> Outcome {
        self.timeout.start();
        let stdout = Some(PathBuf::from("-"));
        let mut output = Output::new([&stdout], Some(&self.drawing))?;
        let mut importer = self.layer.iter().fold(Importer::new(), |all, name| all.layer(name));
        importer = self.id.iter().fold(importer, |all, id| all.id(id));
        if let Some(unit) = self.units {
            importer = importer.unit(unit.millimetres());
        }
        if let Some(join) = self.join {
            importer = importer.join(join);
        }
        let import = read_with(&importer, &self.drawing)?;

        let parts = import.parts();
        output.line("parts", parts.len());
        for part in parts.iter().take(MOST_LISTED) {
            output.line("", describe(part));
        }
        if parts.len() > MOST_LISTED {
            output.line("", format!("and {} more", parts.len() - MOST_LISTED));
        }
        match import.unit() {
            Some(1.0) => output.line("lengths", "millimetres"),
            Some(unit) => {
                let unit = summary::short(unit, 6);
                output.line("lengths", format!("millimetres, {unit} to each unit of the file"));
            }
            None => output.line("lengths", "as written: the file states no unit, but --units can"),
        }
        if import.widest_gap() > 0.0 {
            let gap = summary::error(import.widest_gap());
            output.line("joined", format!("loose ends, each moved by at most {gap}"));
        }
        output.line("curves", approximation(&import).as_deref().unwrap_or("as they were drawn"));
        output.file(&stdout, |out| out.write_all(import.to_string().as_bytes()));
        output.finish()?;
        Ok(Answer::Whole)
    }
}

fn describe(part: &Part) -> String {
    let [width, height] = part.size().map(|side| summary::short(side, 6));
    let holes = match part.holes() {
        0 => String::new(),
        1 => ", 1 hole".to_owned(),
        count => format!(", {count} holes"),
    };
    format!("{}: {width} by {height}, area {}{holes}", part.name(), summary::short(part.area(), 6))
}

fn approximation(import: &nonoverlap::Import) -> Option<String> {
    let error = Some(import.approximation()).filter(|error| *error > 0.0)?;
    Some(format!("some splines are approximated, to within {}", summary::error(error)))
}

/// The drawing that a SHAPE names, if it ends as the path of one does.
pub fn path(shape: &str) -> Option<&Path> {
    let extension = shape.rsplit_once('.')?.1;
    ["svg", "dxf"].iter().any(|known| extension.eq_ignore_ascii_case(known)).then(|| shape.as_ref())
}

/// The parts of a drawing that stands for a SHAPE, with its warnings shown.
pub fn read(path: &Path) -> Result<nonoverlap::Import, Failure> {
    let import = read_with(&Importer::new(), path)?;
    if let Some(approximation) = approximation(&import) {
        warn(format_args!("{}: {approximation}", path.display()));
    }
    Ok(import)
}

fn read_with(importer: &Importer, path: &Path) -> Result<nonoverlap::Import, Failure> {
    watch::doing("reading the drawing");
    let read =
        if is_standard(path) { importer.read(io::stdin()) } else { importer.read_file(path) };
    let import = read.map_err(Failure::bad_input)?;
    import.warnings().for_each(|warning| warn(format_args!("{}: {warning}", path.display())));
    Ok(import)
}
