//! Paves the eight cases of Salas, Chabert and Goldsztejn, *The Non-overlapping Constraint between
//! Objects Described by Non-linear Inequalities* (CP 2014), with generated kernels.
//!
//! ```text
//! cargo run --release --example paper [-- [--sweep] [FOLDER]]
//! ```
//!
//! Pavings and pictures go to `FOLDER`, or to `target/paper`. `--sweep` uses the paper's algorithm.

use std::error::Error;
use std::fmt::Debug;
use std::io::{Write, stdout};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use nonoverlap::{Kind, Method, Pair, Shape, overlap, write_atomically};

overlap!(
    ellipse: (p1/2)^2 + p2^2 <= 1,
    oval: 1.5*p1^2 + 1.5*p2^2 - p1*p2 - 0.2 <= 0,
    peanut: (p1^2 + p2^2)^2 - 2*(p1*p2) - 0.02 <= 0,
);

/// The paper's undecided share.
const EPS: f64 = 0.0325;

/// The paper's algorithm may need this limit for case 8, which the paper never finished.
const TIMEOUT: Duration = Duration::from_secs(120);

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<(), Box<dyn Error>> {
    let (mut method, mut folder) = (Method::Fast, PathBuf::from("target/paper"));
    for argument in std::env::args_os().skip(1) {
        match argument.as_encoded_bytes() {
            b"--sweep" => method = Method::Sweep,
            [b'-', ..] => return Err("the arguments are [--sweep] [FOLDER]".into()),
            _ => folder = argument.into(),
        }
    }
    std::fs::create_dir_all(&folder)
        .map_err(|error| format!("cannot make {}: {error}", folder.display()))?;

    let table = Table { method, folder };
    writeln!(
        stdout(),
        "case  shapes            angle    time (ms)    boxes  undecided  overlap volume"
    )?;
    table.row(1, ellipse, ellipse, [4.2, 2.1, 0.0])?;
    table.row(2, ellipse, oval, [2.5, 1.5, 0.0])?;
    table.row(3, ellipse, peanut, [3.0, 1.9, 0.0])?;
    table.row(4, oval, oval, [0.82, 0.82, 0.0])?;
    table.row(5, oval, peanut, [1.27, 1.27, 0.0])?;
    table.row(6, peanut, peanut, [1.72, 1.72, 0.0])?;
    table.row(7, ellipse, ellipse, [4.2, 2.7, 0.7])?;
    table.row(8, peanut, peanut, [1.85, 1.85, 0.3])?;
    writeln!(
        stdout(),
        "\nEach time is the least of up to five runs. Each volume is a proven bracket."
    )?;
    writeln!(stdout(), "Pavings and pictures are in {}.", table.folder.display())?;
    Ok(())
}

struct Table {
    method: Method,
    folder: PathBuf,
}

impl Table {
    /// Paves ±x by ±y, turning from zero to the angle. Writes the case's files and prints its row.
    fn row(
        &self,
        case: u32,
        reference: impl Shape + Sync + Debug,
        moving: impl Shape + Sync + Debug,
        [x, y, angle]: [f64; 3],
    ) -> Result<(), Box<dyn Error>> {
        let shapes = format!("{reference:?}, {moving:?}");
        let pair = Pair::new(reference, moving);
        let timed = || {
            let paver = pair.paver().x(-x..=x).y(-y..=y).angle(0.0..=angle);
            let start = Instant::now();
            let paving = paver.eps(EPS).method(self.method).timeout(TIMEOUT).run();
            paving.map(|paving| (paving, start.elapsed()))
        };
        let (paving, mut time) = timed()?;
        if time < Duration::from_millis(200) {
            for _ in 1..5 {
                time = time.min(timed()?.1);
            }
        }
        let path = self.folder.join(format!("case-{case}"));
        write_atomically(path.with_extension("json"), |file| paving.write_json(file))?;
        write_atomically(path.with_extension("svg"), |file| paving.write_svg(file))?;

        let kinds = [Kind::Overlap, Kind::Undecided, Kind::Free];
        let boxes: usize = kinds.into_iter().map(|kind| paving.count(kind)).sum();
        let undecided = 100.0 * paving.volume(Kind::Undecided) / paving.domain().volume();
        let volume = paving.overlap_volume();
        let (lo, hi) = ((volume.lo() * 1e3).floor() / 1e3, (volume.hi() * 1e3).ceil() / 1e3);
        let angles = if angle > 0.0 { format!("0..{angle}") } else { "0".into() };
        let note = if paving.is_complete() { "" } else { " (cut short)" };
        writeln!(
            stdout(),
            "{case:>4}  {shapes:<17} {angles:<7} {:>10.3} {boxes:>8} {undecided:>9.2}%  {lo:.3} to {hi:.3}{note}",
            time.as_secs_f64() * 1e3,
        )?;
        Ok(())
    }
}
