use std::f64::consts::TAU;
use std::sync::LazyLock;

use nonoverlap::{Kind, Pair, Paving, Pose, Table, TableError};

use crate::geometry::*;

const FIXTURE: &[u8] = include_bytes!("../fixtures/balls.table");

/// Checked as the test builds.
static BAKED: Table = match Table::new(FIXTURE) {
    Ok(table) => table,
    Err(error) => panic!("{}", error.message()),
};

/// Of the two balls of [`truth`], as the fixture is.
static PAVING: LazyLock<Paving> = LazyLock::new(|| {
    let pair = Pair::new(ball(0.5, -0.25, 1.0), ball(0.25, 0.125, 0.5));
    pair.paver().x(-1.3..=2.4).y(-2.1..=1.6).angle(-0.4..=0.9).eps(0.06).run().unwrap()
});

fn truth(pose: Pose) -> Kind {
    let free = apart(place(pose, [0.25, 0.125]), [0.5, -0.25]) > 1.5;
    if free { Kind::Free } else { Kind::Overlap }
}

/// Checks seeded poses in both precisions, and that the table's undecided share is as it says.
fn audit(table: &Table) {
    let (mut random, mut undecided) = (Random::new(1), 0.0);
    for _ in 0..20_000 {
        let pose = Pose::new(
            random.between(-1.29, 2.39),
            random.between(-2.09, 1.59),
            random.between(-0.39, 0.89),
        );
        let [x, y, angle] = [pose.x(), pose.y(), pose.angle()].map(|value| value as f32);
        let rounded = Pose::new(x.into(), y.into(), angle.into());
        let kinds = [table.kind_at(pose).unwrap(), table.kind_at(Pose::new(x, y, angle)).unwrap()];
        for (kind, pose) in kinds.into_iter().zip([pose, rounded]) {
            assert!(kind == Kind::Undecided || kind == truth(pose), "{kind:?} at {pose:?}");
        }
        undecided += f32::from(kinds[0] == Kind::Undecided) / 20_000.0;
    }
    assert!((undecided - table.undecided_share()).abs() < 0.02, "{undecided} in {table:?}");
}

#[test]
fn the_committed_table_still_reads_and_is_right() {
    audit(&BAKED);
    assert!(BAKED.undecided_share() < 0.25);
}

#[test]
fn more_bytes_decide_more_and_never_wrongly() {
    let mut last = 1.1;
    for budget in [56, 200, 1000, 3000] {
        let bytes = PAVING.bake(budget).unwrap();
        let table = Table::new(&bytes).unwrap();
        assert!(budget - 12 < bytes.len() && bytes.len() <= budget);
        assert!(table.undecided_share() < last);
        last = table.undecided_share();
        audit(&table);
    }
}

#[test]
fn no_corner_of_a_box_gets_a_kind_that_the_paving_does_not_prove() {
    let bytes = PAVING.bake(3000).unwrap();
    let table = Table::new(&bytes).unwrap();
    for kind in [Kind::Overlap, Kind::Undecided, Kind::Free] {
        for poses in PAVING.boxes(kind) {
            for corner in 0..8 {
                let [x, y, angle] = [(poses.x(), 1), (poses.y(), 2), (poses.angle(), 4)]
                    .map(|(side, bit)| if corner & bit == 0 { side.lo() } else { side.hi() });
                let found = table.kind_at(Pose::new(x, y, angle)).unwrap_or(Kind::Undecided);
                assert!(found == kind || found == Kind::Undecided, "{found:?} in {poses:?}");
            }
        }
    }
}

#[test]
fn angles_wrap_and_poses_outside_have_no_kind() {
    let mut random = Random::new(2);
    for turns in [-1e6, -3.0, -1.0, 1.0, 50.0, 1e5].repeat(300) {
        let [x, y] = [random.between(-1.0, 2.0) as f32, random.between(-2.0, 1.0) as f32];
        let angle = (random.between(-0.3, 0.8) + turns * TAU) as f32;
        let kind = BAKED.kind_at(Pose::new(x, y, angle)).unwrap_or(Kind::Undecided);
        assert!(
            kind == Kind::Undecided || kind == truth(Pose::new(x.into(), y.into(), angle.into()))
        );
    }
    assert_eq!(BAKED.kind_at(Pose::new(0.3_f32, -0.3, 12.7)), Some(Kind::Overlap));
    assert_eq!(BAKED.kind_at(Pose::new(2.3, 1.5, -6.0)), Some(Kind::Free));
    assert_eq!(BAKED.kind_at(Pose::new(2.3, 1.5, f64::MAX)), Some(Kind::Undecided));
    for bad in [3.0, f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        for pose in [Pose::new(bad, 1.5, 0.0), Pose::new(2.3, bad, 0.0), Pose::new(2.3, 1.5, bad)] {
            assert_eq!(BAKED.kind_at(pose), None);
        }
    }
}

#[test]
fn a_table_of_one_angle_answers_only_for_that_angle() {
    let pair = Pair::new(disc(1.0), disc(0.5));
    let bytes = pair.paver().angle(0.5..=0.5).run().unwrap().bake(500).unwrap();
    let at = |angle: f32| Table::new(&bytes).unwrap().kind_at(Pose::new(0.1, 0.2, angle));
    assert_eq!([at(0.5), at(0.6)], [Some(Kind::Overlap), None]);
    let error = pair.paver().angle(1e60..=1e60).eps(1.0).run().unwrap().bake(500).unwrap_err();
    assert!(error.to_string().starts_with("the angle is 1e60; it must be a range"), "{error}");
}

#[test]
fn a_fixed_number_that_f32_cannot_hold_is_answered_in_both_precisions() {
    let pair = Pair::new(ball(0.5, -0.25, 1.0), ball(0.25, 0.125, 0.5));
    let (angle, mut random) = (30_f64.to_radians(), Random::new(4));
    let pavers = [pair.paver().angle(angle..=angle), pair.paver().x(0.1..=0.1).angle(0.0..=1.0)];
    for (fixes_x, paver) in [false, true].into_iter().zip(pavers) {
        let bytes = paver.y(-2.0..=2.0).eps(0.02).run().unwrap().bake(4000).unwrap();
        let (table, mut undecided) = (Table::new(&bytes).unwrap(), 0);
        for _ in 0..1000 {
            let (y, other) = (random.between(-2.0, 2.0) as f32, random.between(0.0, 1.0) as f32);
            let (single, double) = match fixes_x {
                true => (Pose::new(0.1, y, other), Pose::new(0.1, y.into(), other.into())),
                false => (
                    Pose::new(other, y, 30_f32.to_radians()),
                    Pose::new(other.into(), y.into(), angle),
                ),
            };
            for kind in [table.kind_at(single).unwrap(), table.kind_at(double).unwrap()] {
                assert!(kind == Kind::Undecided || kind == truth(double));
                undecided += usize::from(kind == Kind::Undecided);
            }
        }
        assert!(undecided < 100, "{undecided} of 2000");
        assert_eq!(table.kind_at(Pose::new(0.1001, 0.0, angle + 1e-5)), None);
    }
}

#[test]
fn a_budget_may_be_huge_but_not_tiny() {
    let paving = Pair::new(nothing, disc(1.0)).paver().run().unwrap();
    let bytes = paving.bake(usize::MAX).unwrap();
    assert_eq!((bytes.len(), Table::new(&bytes).unwrap().undecided_share()), (56, 0.0));
    assert!(paving.bake(55).unwrap_err().to_string().ends_with("at least 56 bytes"));
}

#[test]
fn every_cut_and_every_changed_bit_is_refused() {
    for length in 0..FIXTURE.len() {
        let expected = if length < 4 { TableError::NotATable } else { TableError::Length };
        assert_eq!(Table::new(&FIXTURE[..length]).unwrap_err(), expected);
    }
    assert_eq!(Table::new(&[FIXTURE, &[0]].concat()).unwrap_err(), TableError::Length);
    for bit in 0..FIXTURE.len() * 8 {
        let mut bytes = FIXTURE.to_vec();
        bytes[bit / 8] ^= 1 << (bit % 8);
        let expected = match bit / 32 {
            0 => TableError::NotATable,
            1 => TableError::Version,
            3 => TableError::Length,
            _ => TableError::Damaged,
        };
        assert_eq!(Table::new(&bytes).unwrap_err(), expected);
    }
}

#[test]
fn a_nonsensical_tree_with_a_true_checksum_neither_panics_nor_hangs() {
    let mut random = Random::new(3);
    for round in 0..200 {
        let mut bytes = FIXTURE.to_vec();
        for (index, byte) in bytes[44..].iter_mut().enumerate() {
            // In the first round every part of the root leads back to the root.
            let looped = if index % 12 < 8 { 0xff } else { 0 };
            if round == 0 || random.between(0.0, 200.0) < f64::from(round) {
                *byte = if round == 0 { looped } else { random.between(0.0, 256.0) as u8 };
            }
        }
        let sum = bytes[12..].chunks(4).fold(1, |sum: u32, word| {
            let sum =
                (sum ^ u32::from_le_bytes(word.try_into().unwrap())).wrapping_mul(0x9e37_79b1);
            sum ^ sum >> 15
        });
        bytes[8..12].copy_from_slice(&sum.to_le_bytes());
        let table = Table::new(&bytes).unwrap();
        for _ in 0..50 {
            assert!(
                table.kind_at(random.pose_in(around(Pose::new(0.0, 0.0, 0.2), 1.0, 0.5))).is_some()
            );
        }
    }
}
