//! Paves the poses on the host, and bakes them into tables for the firmware.

#[path = "src/shapes.rs"]
pub mod shapes;

use std::f64::consts::TAU;
use std::path::PathBuf;
use std::{env, fs};

use nonoverlap::Pair;
use shapes::{envelope, fixture, peanut};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);

    let pair = Pair::new(fixture, envelope);
    let paver = pair.paver().x(-120.0..=120.0).y(-120.0..=120.0).angle(0.0..=TAU);
    fs::write(out.join("guard.table"), paver.eps(0.03).run()?.bake(32 * 1024)?)?;

    // The paper's case 8, for the measurements.
    let pair = Pair::new(peanut, peanut);
    let paver = pair.paver().x(-1.85..=1.85).y(-1.85..=1.85).angle(0.0..=0.3);
    fs::write(out.join("peanuts.table"), paver.eps(0.02).run()?.bake(32 * 1024)?)?;

    let paver = pair.paver().x(-2.1..=2.1).y(-2.1..=2.1).angle(0.0..=TAU).planes(true);
    fs::write(out.join("planes.table"), paver.eps(0.01).run()?.bake(64 * 1024)?)?;

    fs::copy("memory.x", out.join("memory.x"))?;
    println!("cargo::rustc-link-search={}", out.display());
    println!("cargo::rerun-if-changed=memory.x");
    Ok(())
}
