//! Checks a shape against itself at the poses on standard input, which are three `f64` each.
//!
//! It prints the seconds that the loop took, and how many poses overlap.

use std::error::Error;
use std::io::{Read, stdin};
use std::time::Instant;

use nonoverlap::{Pair, Pose, parse};

fn main() -> Result<(), Box<dyn Error>> {
    let shape = parse(&std::env::args().nth(1).ok_or("give a shape")?)?;
    let (pair, mut bytes) = (Pair::new(shape.clone(), shape), Vec::new());
    stdin().read_to_end(&mut bytes)?;
    let numbers: Vec<_> = bytes.as_chunks().0.iter().map(|&it| f64::from_ne_bytes(it)).collect();
    let poses: Vec<_> = numbers.chunks(3).map(|row| Pose::new(row[0], row[1], row[2])).collect();

    let start = Instant::now();
    let overlaps = poses.iter().filter(|&&pose| pair.check(pose).is_overlap()).count();
    println!("{} {overlaps}", start.elapsed().as_secs_f64());
    Ok(())
}
