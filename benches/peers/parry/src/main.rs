//! Times the queries beside parry's, on two copies of each part, and checks one against the other.
//!
//! From the project's root: `cargo run --release --manifest-path benches/peers/parry/Cargo.toml`.
//! An argument picks the parts whose names hold it.

mod parts;

use std::f64::consts::PI;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::Duration;

use cpu_time::ThreadTime;
use nonoverlap::{Contact, Pair, Pose};
use parry2d_f64::math::{Pose as Placement, Vector};
use parry2d_f64::query::{self, NonlinearRigidMotion};
use parry2d_f64::shape::{Compound, ConvexPolygon, SharedShape, TriMesh};
use parts::Part;

const POSES: usize = 256;
/// Of a clearance, as a share of the part's reach; and of the time of a contact.
const WIDTH: f64 = 1e-6;
/// Each query is repeated for this long.
const SPELL: Duration = Duration::from_millis(100);
const QUERIES: [&str; 3] = ["check", "clearance", "first_contact"];

fn main() -> ExitCode {
    let filter = std::env::args().nth(1).unwrap_or_default();
    println!(
        "| µs, nonoverlap / parry | `{}` | `Pair::new` and a first `check` |",
        QUERIES.join("` | `")
    );
    println!("| --- | --: | --: | --: | --: |");
    let (mut ratios, mut wrong) = (Vec::new(), 0);
    for part in parts::all().iter().filter(|part| part.name.contains(&filter)) {
        let Outcome { times, new, disagreements } = compare(part);
        let cells = times.map(|[ours, peer]| format!("{ours:.2} / {peer:.2} = {:.2}", ours / peer));
        println!("| {} | {} | {new:.0} |", part.name, cells.join(" | "));
        ratios.push(times.map(|[ours, peer]| ours / peer));
        wrong += disagreements;
    }
    let column = |index: usize| ratios.iter().map(move |row| row[index]);
    let mean = |index| (column(index).map(f64::ln).sum::<f64>() / ratios.len() as f64).exp();
    let means = [0, 1, 2].map(|index| format!("{:.2}", mean(index)));
    println!("| Geometric mean of the ratios | {} | |", means.join(" | "));
    eprintln!("answers that disagree: {wrong}");
    if wrong == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

struct Outcome {
    /// Ours and parry's, for each query.
    times: [[f64; 2]; 3],
    new: f64,
    disagreements: usize,
}

fn compare(part: &Part) -> Outcome {
    let shape = nonoverlap::parse(&part.text).expect("each part is a shape");
    // Timed once, as a shape keeps the sketch that its first query draws.
    let begun = ThreadTime::now();
    let pair = Pair::new(&shape, &shape);
    let _ = std::hint::black_box(pair.check(Pose::new(0.0, 0.0, 0.0)));
    let (new, polygon) = (begun.elapsed().as_secs_f64() * 1e6, polygon(&part.corners));
    let (reach, mut random) = (part.reach(), fastrand::Rng::with_seed(1));
    let mut within = |most: f64| (2.0 * random.f64() - 1.0) * most;
    let poses: Vec<_> = (0..POSES)
        .map(|_| Pose::new(within(2.0 * reach), within(2.0 * reach), within(PI)))
        .collect();

    let (origin, still) = (Placement::IDENTITY, NonlinearRigidMotion::identity());
    let position = |pose: Pose| Vector::new(pose.x(), pose.y());
    let placed = |pose: Pose| Placement::new(position(pose), pose.angle());
    let meets = |pose| query::intersection_test(&origin, &*polygon, &placed(pose), &*polygon);
    let distance = |pose| {
        let found = query::distance(&origin, &*polygon, &placed(pose), &*polygon);
        found.expect("parry measures polygons").distance
    };
    // Each move ends on the reference's origin, having turned by one radian.
    let contact =
        |from: Pose| pair.first_contact(from, Pose::new(0.0, 0.0, from.angle() + 1.0), WIDTH);
    let cast = |from: Pose| {
        let motion = NonlinearRigidMotion::new(placed(from), Vector::ZERO, -position(from), 1.0);
        query::cast_shapes_nonlinear(&still, &*polygon, &motion, &*polygon, 0.0, 1.0, true)
    };

    let (width, doubt) = (WIDTH * reach, 2.0 * part.error + 2.0 * WIDTH * reach);
    let apart: Vec<_> = poses.iter().copied().filter(|&pose| distance(pose) > doubt).collect();
    let agrees = |pose: Pose| {
        let (gap, peer) = (pair.clearance(pose, width), distance(pose));
        let free = pair.check(pose).is_free();
        let stops = matches!(contact(pose), Contact::Hit { time, .. } if time.width() <= WIDTH);
        gap.doubt().is_none()
            && (gap.at_least() - peer).abs() <= doubt
            && (free || peer <= doubt)
            && stops
    };
    Outcome {
        disagreements: poses.iter().filter(|&&pose| !agrees(pose)).count(),
        times: [
            [time(&poses, |pose| pair.check(pose)), time(&poses, meets)],
            [time(&apart, |pose| pair.clearance(pose, width)), time(&apart, distance)],
            [time(&apart, contact), time(&apart, cast)],
        ],
        new,
    }
}

/// One convex polygon if it is one, and else parry's own convex decomposition.
fn polygon(corners: &[[f64; 2]]) -> SharedShape {
    let points: Vec<_> = corners.iter().map(|&[x, y]| Vector::new(x, y)).collect();
    let at = |index: usize| points[index % points.len()];
    if (0..points.len())
        .all(|index| (at(index + 1) - at(index)).perp_dot(at(index + 2) - at(index + 1)) > 0.0)
    {
        return SharedShape::new(
            ConvexPolygon::from_convex_polyline(points).expect("it is convex"),
        );
    }
    let mesh = TriMesh::from_polygon(points).expect("it is a simple polygon");
    SharedShape::new(Compound::decompose_trimesh(&mesh).expect("a mesh has convex parts"))
}

/// Microseconds a call, in the quickest pass over all the inputs.
fn time<I: Copy, O>(inputs: &[I], call: impl Fn(I) -> O) -> f64 {
    let (begun, mut least) = (ThreadTime::now(), Duration::MAX);
    while begun.elapsed() < SPELL {
        let pass = ThreadTime::now();
        for &input in inputs {
            black_box(call(black_box(input)));
        }
        least = least.min(pass.elapsed());
    }
    least.as_secs_f64() * 1e6 / inputs.len() as f64
}
