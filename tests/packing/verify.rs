use std::f64::consts::FRAC_PI_2;

use nonoverlap::{Doubt, Packing, Pose};

use crate::{disc, plate, ring, shape, square};

fn at(x: f64, y: f64) -> Pose {
    Pose::new(x, y, 0.0)
}

#[test]
fn the_first_flaw_is_the_one_that_closed_forms_give() {
    // Its centre is off its origin, so a wrong sign or a wrong disc in the index would show.
    let item = shape("(x - 3)^2 + (y + 1)^2 <= 0.25");
    let (mut random, mut seen) = (fastrand::Rng::with_seed(7), [0; 3]);
    for round in 0..150 {
        let gap = [0.0, 0.8][round % 2];
        let centres = Vec::from_iter((0..7).map(|_| [(); 2].map(|()| 20.0 * random.f64() - 10.0)));
        let poses = centres.iter().map(|[x, y]| {
            let angle = 20.0 * random.f64() - 10.0;
            let (sin, cos) = angle.sin_cos();
            Pose::new(x - 3.0 * cos - sin, y - 3.0 * sin + cos, angle)
        });
        let packing = Packing::new(square(21.0)).unwrap().with_items(&item, poses).unwrap();
        let expected = centres.iter().enumerate().find_map(|(index, [x, y])| {
            let is_near =
                |&other: &usize| (x - centres[other][0]).hypot(y - centres[other][1]) <= 1.0 + gap;
            match x.abs().max(y.abs()) + gap >= 10.0 {
                true => Some((index, None)),
                false => Some((index, Some((index + 1..centres.len()).find(is_near)?))),
            }
        });
        let flaw = packing.with_gap(gap).verify().err();
        assert_eq!(
            flaw.map(|flaw| (flaw.items(), flaw.doubt())),
            expected.map(|items| (items, None))
        );
        seen[expected.map_or(0, |(_, other)| 1 + usize::from(other.is_some()))] += 1;
    }
    assert!(seen.iter().all(|&count| count >= 15), "{seen:?}");
}

#[test]
fn one_slight_overlap_among_a_thousand_items_is_named() {
    let poses = |nudge: f64| {
        (0..1000).map(move |index| {
            let (column, row) = (f64::from(index % 40), f64::from(index / 40));
            at(1.5 + 2.25 * column + if index == 617 { nudge } else { 0.0 }, 1.5 + 2.25 * row)
        })
    };
    let verify = |nudge| {
        Packing::new(plate(91.0, 57.0))
            .unwrap()
            .with_items(disc(1.0), poses(nudge))
            .unwrap()
            .verify()
    };
    assert_eq!(verify(0.25 - 1e-9), Ok(()));
    let flaw = verify(0.25 + 1e-9).unwrap_err();
    assert!(flaw.to_string().starts_with("items 617 and 618 overlap near (41.0"), "{flaw}");
    assert_eq!(verify(0.25).unwrap_err().items(), (617, Some(618)), "they touch");
}

#[test]
fn a_proven_fault_comes_before_a_doubt_wherever_it_stands() {
    let [touching, overlapping, on_the_wall, outside] =
        [[0.0, 2.0], [0.0, 0.5], [0.0, 9.0], [0.0, 9.5]];
    for (doubted, wrong, is_pair) in [
        (touching, overlapping, true),
        (on_the_wall, overlapping, true),
        (touching, outside, false),
    ] {
        for first in [0, 2] {
            let rows = if first == 0 { [wrong, doubted] } else { [doubted, wrong] };
            let poses = rows.into_iter().zip([0.0, 3.0]).flat_map(|(row, y)| row.map(|x| at(x, y)));
            let packing = Packing::new(square(20.0)).unwrap().with_items(disc(1.0), poses).unwrap();
            let flaw = packing.verify().unwrap_err();
            let expected = if is_pair { (first, Some(first + 1)) } else { (first + 1, None) };
            assert_eq!((flaw.items(), flaw.doubt()), (expected, None));
        }
    }
}

#[test]
fn holes_count_in_items_and_in_containers() {
    let nested = |radius| {
        let packing = Packing::new(square(4.0)).unwrap().with_items(ring, [at(0.0, 0.0)]).unwrap();
        packing.with_items(disc(radius), [at(0.1, 0.0)]).unwrap().verify()
    };
    assert_eq!(nested(0.89), Ok(()));
    assert_eq!(nested(0.91).unwrap_err().items(), (0, Some(1)));

    let pinned = Packing::new(shape("1e-6 <= x^2 + y^2 <= 100")).unwrap();
    let flaw =
        pinned.with_items(disc(1.0), [at(5.0, 0.0), at(0.3, 0.2)]).unwrap().verify().unwrap_err();
    assert!(flaw.to_string().starts_with("item 1 sticks out of the container"), "{flaw}");
}

#[test]
fn items_turn_counter_clockwise() {
    let turned = |angle| {
        let packing = Packing::new(plate(2.0, 4.0)).unwrap();
        packing.with_items(plate(3.0, 1.0), [Pose::new(1.5, 0.5, angle)]).unwrap().verify().is_ok()
    };
    assert_eq!([FRAC_PI_2, 0.0, -FRAC_PI_2].map(turned), [true, false, false]);
}

#[test]
fn nonsense_is_never_proven() {
    let empty = || Packing::new(square(10.0)).unwrap();
    let doubt = |packing: Packing| packing.verify().unwrap_err().doubt();
    for pose in [at(f64::NAN, 0.0), at(0.0, f64::INFINITY), Pose::new(0.0, 0.0, f64::NAN)] {
        assert_eq!(doubt(empty().with_items(disc(1.0), [pose]).unwrap()), Some(Doubt::Pose));
    }
    for gap in [f64::NAN, -1.0, 1e308, f64::INFINITY] {
        let packing = empty().with_items(disc(1.0), [at(0.0, 0.0)]).unwrap();
        assert_eq!(doubt(packing.clone().with_margin(gap)), Some(Doubt::Setting));
        assert_eq!(doubt(packing.with_gap(gap)), Some(Doubt::Setting));
    }
    assert_eq!(
        doubt(empty().with_items(shape("y <= 0"), [at(0.0, 0.0)]).unwrap()),
        Some(Doubt::Unbounded)
    );
    assert!(empty().with_items(disc(f64::NAN), [at(0.0, 0.0)]).is_err());
}
