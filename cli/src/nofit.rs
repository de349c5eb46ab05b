//! `nonoverlap nofit`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use nonoverlap::Polygon;

use crate::outcome::{Answer, Outcome};
use crate::output::Output;
use crate::shapes::PairFlags;
use crate::watch::{self, Timeout};
use crate::{numbers, summary};

/// Trace the positions that overlap at one angle, between an inner and an outer polygon
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct NoFit {
    #[command(flatten)]
    pair: PairFlags,
    /// The moving shape's angle, counter-clockwise: 0.7, 45deg
    #[arg(long, allow_hyphen_values = true, value_parser = numbers::angle, default_value = "0")]
    angle: f64,
    /// Trace the positions at which the moving shape lies within the reference
    #[arg(long)]
    inside: bool,
    /// How near to just touching the shapes are, between the two polygons
    #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = numbers::number)]
    tolerance: f64,
    /// The most threads to use [default: one a core]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    threads: Option<usize>,
    #[command(flatten)]
    timeout: Timeout,
    /// Stop at this many boxes, and keep the looser polygons
    #[arg(long, value_name = "N", allow_negative_numbers = true, default_value = "2000000")]
    max_boxes: usize,
    /// Write both polygons, for Shapely and other programs
    #[arg(long, value_name = "FILE")]
    geojson: Option<PathBuf>,
    /// Write a picture
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Write both polygons for a CAD program, on the layers `inner` and `outer`
    #[arg(long, value_name = "FILE")]
    dxf: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  nonoverlap nofit --reference \"(x/2)^2 + y^2 <= 1\" --moving \"0 <= x <= 2 && 0 <= y <= 0.5\" \
--angle 30deg --tolerance 0.001 --geojson nofit.geojson --svg nofit.svg
  nonoverlap nofit --reference \"(x/2)^2 + y^2 <= 1\" --moving \"x^2 + y^2 <= 0.25\" --inside \
--tolerance 0.001 --svg room.svg";

impl NoFit {
    pub fn run(self) -> Outcome {
        self.timeout.start();
        let mut output =
            Output::new([&self.geojson, &self.svg, &self.dxf], self.pair.operands().inputs())?;
        let pair = self.pair.read()?;

        let mut search = pair.no_fit(self.tolerance).angle(self.angle).inside(self.inside);
        search = search.threads(self.threads.unwrap_or(0)).max_boxes(self.max_boxes);
        if let Some(remaining) = watch::remaining() {
            search = search.timeout(remaining);
        }
        let start = Instant::now();
        let no_fit = search.cancel_on(watch::interrupt()).run()?;

        let claims = match self.inside {
            true => ["every position in it fits", "no position outside it fits"],
            false => ["every position in it overlaps", "every position outside it is free"],
        };
        output.line("inner", format!("{}: {}", described(no_fit.inner()), claims[0]));
        output.line("outer", format!("{}: {}", described(no_fit.outer()), claims[1]));
        output.line("time", summary::time(start.elapsed()));
        if !no_fit.is_complete() {
            let cause = summary::shortfall(watch::is_due(), no_fit.shape_with_no_inside());
            let tolerance = summary::short(self.tolerance, 3);
            output.line("partial", format!("valid, but looser than {tolerance}: {cause}"));
        }
        output.file(&self.geojson, |out| no_fit.write_geojson(out));
        output.file(&self.svg, |out| no_fit.write_svg(out));
        output.file(&self.dxf, |out| no_fit.write_dxf(out));
        output.finish()?;
        Ok(if no_fit.is_complete() { Answer::Whole } else { Answer::Partial })
    }
}

fn described(polygons: &[Polygon]) -> String {
    let counted =
        |count: usize, noun: &str| format!("{count} {noun}{}", &"s"[usize::from(count == 1)..]);
    let holes = polygons.iter().map(|polygon| polygon.holes().len()).sum();
    let corners = polygons.iter().flat_map(Polygon::rings).map(<[_]>::len).sum();
    let area = summary::short(polygons.iter().map(Polygon::area).sum(), 6);
    let counts = [(polygons.len(), "polygon"), (holes, "hole"), (corners, "corner")];
    format!("{}, area {area}", counts.map(|(count, noun)| counted(count, noun)).join(", "))
}
