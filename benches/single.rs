//! Times one paving in a process of its own, so that its peak memory can be read (on Linux).
//!
//! The argument is JSON, and so is the answer. It names a case of the paper or two shapes, and may
//! override `x`, `y`, `angle`, `eps`, `threads`, `sweep` and, for a case, `interpreted`:
//!
//! ```text
//! cargo bench --bench single -- '{"case": 6, "eps": 0.001, "threads": 1}'
//! cargo bench --bench single -- '{"reference": "x^2 + y^2 <= 1", "moving": "abs(x) + abs(y) <= 1"}'
//! ```

#[path = "common/paper.rs"]
mod paper;

use std::error::Error;
use std::time::{Duration, Instant};

use nonoverlap::{Kind, Method, parse};
use paper::{Job, Settings};
use serde_json::{Value, json};

/// A paving is repeated until this long has passed.
const PATIENCE: Duration = Duration::from_millis(400);

fn main() -> Result<(), Box<dyn Error>> {
    let request = std::env::args().skip(1).find(|word| word != "--bench");
    let (job, settings) =
        read(&serde_json::from_str(request.as_deref().unwrap_or(r#"{"case": 1}"#))?)?;

    // A coarse run first pages the code in, so that it does not count as the paving's memory.
    job(&Settings { eps: 0.5, ..settings.clone() });
    let before = status_bytes("VmRSS:");
    let (start, mut times) = (Instant::now(), Vec::new());
    let mut timed = || {
        let start = Instant::now();
        let paving = job(&settings);
        times.push(start.elapsed());
        [Kind::Overlap, Kind::Undecided, Kind::Free].map(|kind| paving.count(kind)).iter().sum()
    };
    let (boxes, peak): (usize, _) = (timed(), status_bytes("VmHWM:"));
    while start.elapsed() < PATIENCE {
        timed();
    }
    times.sort();
    let seconds = times[times.len() / 2].as_secs_f64();
    let growth = peak.zip(before).map(|(peak, before)| peak.saturating_sub(before));
    println!("{}", json!({ "seconds": seconds, "boxes": boxes, "peak": peak, "growth": growth }));
    Ok(())
}

fn read(request: &Value) -> Result<(Job, Settings), Box<dyn Error>> {
    let case = |number: u64| {
        let found = (1..).zip(paper::cases()).find(|(at, _)| *at == number);
        found.map(|(_, case)| case).ok_or("`case` is from 1 to 8")
    };
    let (job, mut settings) = match request["case"].as_u64().map(case).transpose()? {
        Some(case) if request["interpreted"] == true => (case.interpreted, case.settings),
        Some(case) => (case.generated, case.settings),
        None => {
            let text =
                |key: &str| request[key].as_str().ok_or("give `case`, or `reference` and `moving`");
            let job = paper::job(parse(text("reference")?)?, parse(text("moving")?)?);
            (job, Settings { positions: None, ..case(1)?.settings })
        }
    };
    let range = |key: &str| Some(request[key][0].as_f64()?..=request[key][1].as_f64()?);
    settings.positions = range("x").zip(range("y")).map(Into::into).or(settings.positions);
    settings.angle = range("angle").unwrap_or(settings.angle);
    settings.eps = request["eps"].as_f64().unwrap_or(settings.eps);
    settings.threads = request["threads"].as_u64().unwrap_or(0).try_into()?;
    if request["sweep"] == true {
        settings.method = Method::Sweep;
    }
    Ok((job, settings))
}

/// One of the kernel's figures for this process's resident memory.
fn status_bytes(label: &str) -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: u64 = status.split_once(label)?.1.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024)
}
