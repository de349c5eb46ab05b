use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use nonoverlap::{Item, PackError, Packer, Packing, Pose, Rotation};

use crate::{disc, json, plate, ring, shape, square};

fn poses(packing: &Packing) -> Vec<Pose> {
    packing.items().map(|item| item.1).collect()
}

fn apart(first: Pose, second: Pose) -> f64 {
    (first.x() - second.x()).hypot(first.y() - second.y())
}

/// No proven parameter can be below the optimum, and the search should be within 0.1% of it.
#[track_caller]
fn reaches(packer: Packer, optimum: f64) -> Packing {
    let packing = packer.iterations(200).run().unwrap();
    let parameter = packing.parameter().unwrap();
    assert!(optimum < parameter && parameter < optimum * 1.001, "{parameter} for {optimum}");
    packing
}

#[test]
fn five_discs_reach_the_optimum_and_the_file_is_proven() {
    let packing = reaches(Packer::minimizing(square).items(disc(1.0), 5), 2.0 + 2.0 * SQRT_2);
    let (poses, side) = (poses(&packing), packing.parameter().unwrap());
    for (index, &pose) in poses.iter().enumerate() {
        assert!(pose.x().abs().max(pose.y().abs()) + 1.0 < side / 2.0 && pose.angle() == 0.0);
        assert!(poses[..index].iter().all(|&other| apart(pose, other) > 2.0));
    }
    assert_eq!(Packing::read_json(json(&packing).as_bytes()).unwrap().verify(), Ok(()));
}

#[test]
fn scale_and_origin_do_not_matter() {
    for scale in [1e-6, 1e6] {
        let item = shape(&format!("(x/{scale} - 30)^2 + (y/{scale} + 7)^2 <= 1"));
        let container = |r| shape(&format!("(x + 500*{scale})^2 + y^2 <= {r}^2"));
        let packer = Packer::minimizing(container).items(item, 3).rotation(Rotation::Free);
        reaches(packer, scale * (1.0 + 2.0 / 3.0_f64.sqrt()));
    }
}

#[test]
fn a_gap_is_kept_between_items_and_from_the_wall() {
    let packer = Packer::minimizing(disc).items(disc(1.0), 2).gap(0.5);
    assert_eq!(reaches(packer, 2.75).gap(), 0.5);
}

#[test]
fn a_container_need_not_be_a_scaling() {
    // It is empty until the parameter is 5, and its hole stays as it is.
    let band = |r| shape(&format!("25 <= x^2 + y^2 <= {r}^2"));
    reaches(Packer::minimizing(band).items(disc(0.5), 3), 6.0);
}

#[test]
fn items_that_fit_across_only_by_touching_are_placed_otherwise() {
    let packing =
        Packer::minimizing(|length| plate(length, 2.0)).items(square(1.0), 4).iterations(1000);
    let length = packing.run().unwrap().parameter().unwrap();
    assert!(4.0 < length && length < 4.02, "{length}");
}

#[test]
fn snug_fits_are_found() {
    let halves = || Rotation::Angles(vec![0.0, PI]);
    let strip = |height| Packer::minimizing(move |length| plate(length, height));
    for height in [2.0001, 2.001] {
        let wedge = shape("x >= 0 && y >= 0 && x + y <= 2");
        let packer = strip(height).items(plate(2.0, 2.0), 1).items(wedge, 2).rotation(halves());
        reaches(packer, 4.0 - (height - 2.0));
    }
    reaches(strip(2.0001).items(disc(1.0), 3), 5.9999);
    reaches(strip(3.0001).items(square(1.0), 6), 2.0);
    // A tab goes into a slot that is hardly wider.
    let slotted =
        shape("polygon((0,0), (3,0), (3,1), (1,1), (1,2.0001), (3,2.0001), (3,3), (0,3))");
    reaches(strip(3.0001).items(slotted, 1).items(plate(2.0, 1.0), 1), 3.0);
}

#[test]
fn what_rules_a_layout_out_is_named_before_any_search() {
    let coin = |count| Item::new(disc(1.0), count).name("coin");
    let bar = Item::new(plate(9.0, 0.5), 1).name("bar");
    for (packer, cause) in [
        (
            Packer::minimizing(|length| plate(length, 1.5)).items(disc(0.5), 2).item(coin(3)),
            "`coin` fits nowhere",
        ),
        (Packer::sheets(square(6.0)).item(coin(1)).item(bar), "`bar` fits nowhere"),
        (Packer::new(ring).items(disc(0.375), 1), "<= 0.375^2` fits nowhere"),
        (Packer::new(square(2.5)).item(coin(1)).margin(0.3), "`coin` fits nowhere"),
        (Packer::new(square(4.0)).item(coin(6)), "117.8% of the container's area"),
    ] {
        let packer = packer.rotation(Rotation::Free).on_progress(|_| panic!("it searched"));
        let error = packer.run().unwrap_err();
        assert!(
            matches!(error, PackError::NotFound { .. }) && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn a_loose_job_is_proven_before_any_search() {
    for packer in [Packer::new(square(400.0)), Packer::new(disc(200.0)), Packer::minimizing(square)]
    {
        let (flag, mut first) = (AtomicBool::new(false), None);
        let packer = packer.items(disc(1.0), 4000).cancel_on(&flag).on_progress(|progress| {
            first.get_or_insert((progress.iterations(), progress.sheets()));
            flag.store(true, Ordering::Relaxed);
        });
        assert_eq!(packer.run().unwrap().items().len(), 4000);
        assert_eq!(first, Some((0, Some(1))));
    }
}

#[test]
fn a_puzzle_is_put_together() {
    // The pieces of a 6 by 4 box, whose boxes need twice that.
    let pieces = [
        "polygon((0,0), (3,0), (3,1), (1,1), (1,4), (0,4))",
        "polygon((1,1), (3,1), (4,3), (1,2))",
        "polygon((1,2), (4,3), (6,2), (6,4), (1,4))",
        "polygon((3,0), (6,0), (6,2), (4,3), (3,1))",
    ];
    let packer =
        Packer::minimizing(|length| plate(length, 4.001)).rotation(Rotation::Angles(vec![0.0, PI]));
    let packer = pieces.into_iter().fold(packer, |packer, piece| packer.items(shape(piece), 1));
    assert!(packer.iterations(400).run().unwrap().parameter().unwrap() < 6.01);
}

#[test]
fn discs_go_into_the_holes_of_rings() {
    let packer =
        Packer::new(plate(6.1, 3.05)).items(disc(0.99), 2).items(shape(&ring.to_string()), 2);
    let poses = poses(&packer.run().unwrap());
    for &disc in &poses[..2] {
        assert!(poses[2..].iter().any(|&hole| apart(disc, hole) < 0.01), "{poses:?}");
    }
}

#[test]
fn horseshoes_interlock() {
    let horseshoe = shape("0.36 <= x^2 + y^2 <= 1 && (x <= 0 || abs(y) >= 0.5*x)");
    let packing = Packer::new(plate(3.0, 2.7)).items(horseshoe, 2).rotation(Rotation::Free).run();
    let poses = poses(&packing.unwrap());
    assert!(apart(poses[0], poses[1]) < 1.5, "{poses:?}");
}

#[test]
fn items_turn_only_as_allowed() {
    let pack = |rotation| {
        Packer::new(plate(2.1, 3.1))
            .items(plate(3.0, 1.0), 2)
            .rotation(rotation)
            .iterations(100)
            .run()
    };
    assert!(matches!(pack(Rotation::Fixed), Err(PackError::NotFound { .. })));
    let listed = pack(Rotation::Angles(vec![0.3, 5.0 * FRAC_PI_2])).unwrap();
    assert!(poses(&listed).iter().all(|pose| pose.angle() == 5.0 * FRAC_PI_2));
    assert!(
        poses(&pack(Rotation::Free).unwrap()).iter().all(|pose| pose.angle().cos().abs() < 0.1)
    );
}

#[test]
fn a_thin_wall_and_a_pin_in_the_container_are_avoided() {
    let container = shape(
        "abs(x) <= 3.2 && abs(y) <= 1.1 && abs(x + 1) >= 0.001 && hypot(x - 2.5, y) >= 0.001",
    );
    let mut across = Vec::from_iter(
        poses(&Packer::new(container).items(disc(1.0), 2).run().unwrap())
            .iter()
            .map(|pose| pose.x()),
    );
    across.sort_by(f64::total_cmp);
    assert!(across[0] < -2.0 && 0.0 < across[1] && across[1] < 1.51, "{across:?}");
}

#[test]
fn iterations_repeat_exactly_on_any_number_of_threads() {
    let run = |seed, threads| {
        let packer = Packer::minimizing(square).items(disc(0.5), 2).items(plate(2.0, 0.5), 2);
        json(
            &packer
                .rotation(Rotation::Free)
                .iterations(100)
                .seed(seed)
                .threads(threads)
                .run()
                .unwrap(),
        )
    };
    let first = run(1, 1);
    assert_eq!(first, run(1, 3));
    assert_ne!(first, run(2, 3));
}

#[test]
fn a_cancelled_run_keeps_its_best_proven_layout() {
    let (flag, mut reported) = (AtomicBool::new(false), None);
    let packer =
        Packer::minimizing(square).items(disc(1.0), 3).iterations(u64::MAX).cancel_on(&flag);
    let packing = packer.on_progress(|progress| {
        reported = progress.parameter();
        flag.store(reported.is_some(), Ordering::Relaxed);
    });
    let packing = packing.run().unwrap();
    assert_eq!((packing.parameter(), packing.verify()), (reported, Ok(())));
}

#[test]
fn a_search_that_finds_nothing_ends_and_says_so() {
    for packer in [
        Packer::new(square(3.9)).items(disc(1.0), 4).timeout(Duration::from_millis(100)),
        Packer::new(square(4.0)).items(disc(1.0), 500_000),
        Packer::new(square(1e4)).items(disc(1.0), 500_000).timeout(Duration::ZERO),
        Packer::new(square(4.0)).items(disc(1.0), 4).iterations(100),
        Packer::new(square(9.0)).items(disc(1.0), 4).timeout(Duration::ZERO),
        Packer::minimizing(|length| plate(length, 1.0)).items(disc(1.0), 1).iterations(1),
    ] {
        assert!(packer.run().unwrap_err().to_string().contains("not found"));
    }
}

#[test]
fn bad_input_is_named() {
    let good = || Packer::new(square(9.0)).items(disc(1.0), 1);
    for (packer, cause) in [
        (Packer::new(square(9.0)), "0 items"),
        (good().items(disc(1.0), usize::MAX), "from 1 to 1000000"),
        (good().items(disc(f64::NAN), 1), "`r` is NaN"),
        (good().items(shape("y <= 0"), 1), "item `y <= 0` is not proven to be bounded"),
        (good().items(shape("x^2 + y^2 <= -1"), 1), "is empty"),
        (good().items(disc(0.0), 1), "too thin"),
        (good().items(shape("abs(x) <= 1 && y <= x && y >= x"), 1), "too thin"),
        (Packer::new(shape("0 <= y <= 5")).items(disc(1.0), 1), "container `0 <= y <= 5` is not"),
        (Packer::minimizing(|_| shape("y <= 0")).items(disc(1.0), 1), "bounded"),
        (good().gap(-1.0), "gap is -1"),
        (good().gap(f64::NAN), "gap is NaN"),
        (good().iterations(0), "iterations"),
        (good().rotation(Rotation::Angles(vec![])), "list of angles is empty"),
        (good().rotation(Rotation::Angles(vec![f64::INFINITY])), "angle is inf"),
    ] {
        let error = packer.run().unwrap_err();
        assert!(
            matches!(error, PackError::Input { .. }) && error.to_string().contains(cause),
            "{error}"
        );
    }
}
