//! Format 2, and a reader in exact rationals that follows the manual and shares no code with the crate.

use std::io::ErrorKind;

use nonoverlap::{Kind, Pair, Paving, Pose, parse};
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use serde_json::{Value, json};

use crate::discs::{self, poses};
use crate::frontiers::last;
use crate::planes::PLANAR;

/// As this crate writes format 2.
const FIXTURE: &str = include_str!("format-2.json");

fn exact(value: f64) -> BigRational {
    BigRational::from_float(value).unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn numbers(value: &Value) -> Vec<f64> {
    list(value).iter().map(|number| number.as_f64().unwrap()).collect()
}

/// The pose's τ in a box, if that holds it.
fn tau(sides: &Value, pose: Pose) -> Option<Vec<BigRational>> {
    let sides = list(sides).iter().map(numbers).zip([pose.x(), pose.y(), pose.angle()]);
    let is_within = sides.clone().all(|(side, at)| side[0] <= at && at <= side[1]);
    let scaled = sides.map(|(side, at)| match [side[0], side[1], at].map(exact) {
        [lo, hi, _] if lo == hi => BigRational::zero(),
        [lo, hi, at] => (&at + &at - &lo - &hi) / (hi - lo),
    });
    is_within.then(|| scaled.collect())
}

fn holds(region: &Value, tau: &[BigRational]) -> bool {
    let is_in = |plane: &Value| {
        let plane: Vec<_> = numbers(plane).into_iter().map(exact).collect();
        !(tau.iter().zip(&plane).map(|(a, b)| a * b).sum::<BigRational>() + &plane[3]).is_positive()
    };
    region.get("all").is_some_and(|planes| list(planes).iter().all(is_in))
        || region.get("any").is_some_and(|planes| list(planes).iter().any(is_in))
}

fn kind_at(file: &Value, pose: Pose) -> Kind {
    let is_proven = |name: &str| {
        let mut undecided = list(&file["undecided"]).iter().zip(list(&file["planes"]));
        list(&file[name]).iter().any(|sides| tau(sides, pose).is_some())
            || undecided.any(|(sides, planes)| {
                tau(sides, pose).is_some_and(|tau| holds(&planes[name], &tau))
            })
    };
    match [is_proven("overlap"), is_proven("free")] {
        [true, true] => panic!("{pose:?} is both"),
        [true, false] => Kind::Overlap,
        [false, true] => Kind::Free,
        [false, false] => Kind::Undecided,
    }
}

fn checksum(file: &Value) -> String {
    let bits = |number: f64| (number + 0.0).to_bits();
    let ends = |sides: &Value| {
        let mut ends: Vec<_> = list(sides).iter().flat_map(numbers).collect();
        ends.resize(6, file["angle"].as_f64().unwrap_or(0.0));
        ends.into_iter().map(bits)
    };
    let mut words = Vec::new();
    for text in ["reference", "moving"].map(|name| file[name].as_str().unwrap()) {
        words.extend([text.len() as u64].into_iter().chain(text.bytes().map(u64::from)));
    }
    words.extend([bits(file["eps"].as_f64().unwrap()), u64::from(file["complete"] == true)]);
    words.extend(ends(&file["domain"]));
    for boxes in ["overlap", "undecided", "free"].map(|name| list(&file[name])) {
        words.extend([boxes.len() as u64].into_iter().chain(boxes.iter().flat_map(ends)));
    }
    for region in list(&file["planes"]).iter().flat_map(|both| [&both["overlap"], &both["free"]]) {
        let planes = region.get("all").or(region.get("any")).map_or(&[][..], list);
        let form = planes.len() + usize::from(planes.len() == 2 && region.get("any").is_some());
        words.extend([form as f64].into_iter().chain(planes.iter().flat_map(numbers)).map(bits));
    }
    let hash = words.into_iter().fold(0_u64, |hash, word| {
        let state = (hash ^ word).wrapping_add(0x9E37_79B9_7F4A_7C15);
        let state = (state ^ state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let state = (state ^ state >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        state ^ state >> 31
    });
    format!("{hash:016x}")
}

#[test]
fn the_fixture_is_read_and_written_again_unchanged() {
    let paving = Paving::read_json(FIXTURE.as_bytes()).unwrap();
    assert_eq!(discs::json(&paving), FIXTURE.replace("\r\n", "\n"));
    let kinds = [[0.7, 0.2], [1.2, 0.2], [1.9, 0.9], [2.5, 0.2], [3.0, 0.9], [3.9, 0.0]]
        .map(|[x, y]| paving.kind_at(Pose::new(x, y, 0.0)).unwrap() as usize);
    assert_eq!(kinds, [0, 0, 2, 2, 2, 2].map(|index| discs::KINDS[index] as usize));
    assert!(
        (paving.undecided_share() - 127.0 / 4096.0).abs() < 1e-12,
        "{}",
        paving.undecided_share()
    );
}

#[test]
fn the_exact_reader_agrees_with_the_crate() {
    let [notch, wedge] =
        ["polygon((0,0), (2,0), (2,1), (1,0.5), (0,1))", "polygon((0,0), (0.5,0.5), (-0.25,0.5))"];
    let corners = Pair::new(parse(notch).unwrap(), parse(wedge).unwrap());
    let corners = corners.paver().angle(0.0..=0.5).planes(true).eps(0.03).run().unwrap();
    let text = discs::json(&corners);
    assert!(
        text.contains("\"any\"") && text.contains("],[") && text.starts_with("{\"format\": 2,")
    );
    for paving in
        [corners, PLANAR.section(2.0).unwrap(), Paving::read_json(FIXTURE.as_bytes()).unwrap()]
    {
        let file: Value = serde_json::from_str(&discs::json(&paving)).unwrap();
        assert_eq!(file["checksum"], checksum(&file));
        for pose in paving.boxes(Kind::Undecided).take(200).flat_map(|all| poses(all, 2)) {
            assert_eq!(paving.kind_at(pose), Some(kind_at(&file, pose)), "{pose:?}");
        }
    }
}

/// The planes are the frontier's own tangents, and the poses the last floats that they hold.
#[test]
fn planes_hold_exactly_at_their_very_edges() {
    let shapes = ["(x - 0.1)^2 + y^2 <= 0.3^2", "x^2 + (y + 0.1)^2 <= 0.2^2", "x + 3y <= 0.7"];
    let [disc, other, slope] = shapes.map(|text| parse(text).unwrap());
    let triangle = parse("polygon((0.1,0), (1,0), (0.1,1))").unwrap();
    let tenths = |count: i32| BigRational::new(count.into(), 10.into());
    let discs =
        |x, y| (exact(x) - tenths(1)).pow(2) + (exact(y) - tenths(1)).pow(2) - tenths(5).pow(2);
    let sides = |x, y| exact(x) + tenths(1) + exact(y) * tenths(30) - tenths(7);
    type Gap<'a> = &'a dyn Fn(f64, f64) -> BigRational;
    let cases: [(_, [f64; 2], f64, Gap); 2] = [
        (Pair::new(&disc, &other), [0.4, 0.5], 1e-9, &discs),
        (Pair::new(&slope, &triangle), [0.3, 0.1], 0.25, &sides),
    ];
    for (pair, [x, y], half, gap) in cases {
        let paver = pair.paver().x(x - half..=x + half).y(y - half..=y + half);
        let paving = paver.planes(true).eps(1e-5).run().unwrap();
        let file: Value = serde_json::from_str(&discs::json(&paving)).unwrap();
        for x in poses(paving.domain(), 12).map(Pose::x) {
            let [low, high] = [y - half, y + half].map(|y| Pose::new(x, y, 0.0));
            for (kind, way) in [(Kind::Overlap, [low, high]), (Kind::Free, [high, low])] {
                let end = last(way, |pose| kind_at(&file, pose) == kind);
                let gap = gap(end.x(), end.y());
                assert!(gap.is_positive() == (kind == Kind::Free) && gap.abs() < exact(1e-3));
            }
        }
    }
}

#[test]
fn each_fault_of_the_planes_names_its_cause() {
    let plane = json!([1, 0, 0, 0]);
    let edits = [
        ("/planes", json!([{}]), "one entry for each"),
        ("/planes/0", json!({"fre": {"all": [plane]}}), "not \"fre\""),
        ("/planes/0/free", json!({"all": []}), "one or two planes"),
        ("/planes/0/free", json!({"all": [plane, plane, plane]}), "one or two planes"),
        ("/planes/0/free", json!({"some": [plane]}), "one or two planes"),
        ("/planes/0/free", json!({"all": [[1, 0, 0]]}), "length 3"),
        ("/planes/0/free/all/0/0", json!(1e301), "beyond"),
        ("/planes/0/free/all/0/2", json!(0.5), "slope along a side"),
        ("/planes/0/free/all/0/3", json!(-1), "both overlap and free"),
        ("/planes/0/free/all/0/3", json!(0.3), "checksum"),
        ("/format", json!(1), "checksum"),
    ];
    for (pointer, value, cause) in edits {
        let mut file: Value = serde_json::from_str(FIXTURE).unwrap();
        *file.pointer_mut(pointer).unwrap() = value;
        let error = Paving::read_json(file.to_string().as_bytes()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidData && error.to_string().contains(cause),
            "{error}"
        );
    }
}
