//! Tables with planes. Those without are among the queries' tests.

use std::f64::consts::TAU;

use nonoverlap::{Interval, Kind, Pose, PoseBox, Table, TableError};

use crate::discs::{assert_right, pair, poses};
use crate::frontiers::{PAVED, audit};

/// Of the two discs over a full turn.
const FIXTURE: &[u8] = include_bytes!("../fixtures/planes.table");

/// Checked as the test builds.
static BAKED: Table = match Table::new(FIXTURE) {
    Ok(table) => table,
    Err(error) => panic!("{}", error.message()),
};

fn domain(table: &Table) -> PoseBox {
    let wide = |side: Interval<f32>| Interval::new(side.lo().into(), side.hi().into()).unwrap();
    PoseBox::new(wide(table.domain().x()), wide(table.domain().y()), wide(table.domain().angle()))
}

fn single(pose: Pose) -> (Pose<f32>, Pose) {
    let [x, y, angle] = [pose.x(), pose.y(), pose.angle()].map(|value| value as f32);
    (Pose::new(x, y, angle), Pose::new(x.into(), y.into(), angle.into()))
}

/// Checks seeded poses of the two discs, and that the table's undecided share is as it says.
fn sample(table: &Table) {
    let mut undecided = 0.0;
    for pose in poses(domain(table), 20_000) {
        let (narrow, same) = single(pose);
        assert_right(table.kind_at(pose).unwrap(), pose);
        assert_right(table.kind_at(narrow).unwrap(), same);
        undecided += f32::from(table.kind_at(pose) == Some(Kind::Undecided)) / 20_000.0;
    }
    let share = table.undecided_share();
    assert!(
        (undecided - share).abs() < 4.0 * (share / 20_000.0).sqrt() + 1e-3,
        "{undecided} in {table:?}"
    );
}

#[test]
fn the_committed_table_still_reads_and_is_right() {
    sample(&BAKED);
    assert!(FIXTURE[4] == 2 && BAKED.undecided_share() < 0.25);
}

#[test]
fn more_bytes_decide_more_and_far_more_than_boxes_do() {
    let (pair, mut last) = (pair(), 1.1);
    let paver = || pair.paver().angle(0.0..=1.0);
    let planar = paver().planes(true).eps(0.003).run().unwrap();
    for budget in [56, 301, 1000, 6000] {
        let bytes = planar.bake(budget).unwrap();
        let table = Table::new(&bytes).unwrap();
        assert!(
            bytes.len() <= budget && budget < bytes.len() + 104 && table.undecided_share() < last
        );
        last = table.undecided_share();
        sample(&table);
    }
    let boxes = paver().eps(0.02).run().unwrap().bake(6000).unwrap();
    assert!(1.5 * last < Table::new(&boxes).unwrap().undecided_share(), "{last}");
}

#[test]
fn verdicts_agree_with_closed_forms_up_to_where_they_end() {
    for (case, pavings) in &*PAVED {
        for paving in pavings {
            let bytes = paving.bake(3000).unwrap();
            let table = Table::new(&bytes).unwrap();
            let gap = audit(case, domain(&table), |pose| {
                let (kind, (narrow, same)) = (table.kind_at(pose), single(pose));
                case.assert_right(table.kind_at(narrow), same);
                kind
            });
            assert!(gap < 0.003 + 8.0 * paving.eps(), "{gap}: {:?}", case.pair);
        }
    }
}

/// The frontier is straight and the paving all but exact, so only the table's own rounding is left.
#[test]
fn quantising_gives_nothing_away_however_far_off_the_domain_is() {
    let shapes = ["x + 3y <= 0", "polygon((0,0), (1,0), (0,1))"]
        .map(|text| nonoverlap::parse(text).unwrap());
    let pair = nonoverlap::Pair::new(&shapes[0], &shapes[1]);
    for y in [0.0, 100.0, 30_000.0] {
        let paver =
            pair.paver().x(-3.0 * y - 1.1..=-3.0 * y + 0.9).y(y - 1.0..=y + 1.3).planes(true);
        let bytes = paver.eps(1e-6).run().unwrap().bake(1500).unwrap();
        let table = Table::new(&bytes).unwrap();
        assert!(table.undecided_share() < 1e-3 + y as f32 * 1e-6, "{table:?}");
        for x in poses(domain(&table), 300).map(Pose::x) {
            let [low, high] = [y - 0.9, y + 0.9].map(|y| Pose::new(x, y, 0.0));
            for (kind, way) in [(Kind::Overlap, [low, high]), (Kind::Free, [high, low])] {
                let end = crate::frontiers::last(way, |pose| table.kind_at(pose) == Some(kind));
                assert_eq!(end.x() + 3.0 * end.y() > 0.0, kind == Kind::Free, "{end:?}");
            }
        }
    }
}

#[test]
fn angles_wrap_and_a_fixed_one_is_answered() {
    for (pose, turns) in
        poses(domain(&BAKED), 6000).zip([-1e6, -3.0, 1.0, 1e3, 1e5].into_iter().cycle())
    {
        let (narrow, same) = single(Pose::new(pose.x(), pose.y(), pose.angle() + turns * TAU));
        assert_right(BAKED.kind_at(narrow).unwrap(), same);
    }
    let angle = 30_f64.to_radians();
    let paving = pair().paver().angle(angle..=angle).planes(true).eps(1e-3).run().unwrap();
    let bytes = paving.bake(1000).unwrap();
    let table = Table::new(&bytes).unwrap();
    sample(&table);
    assert!(table.undecided_share() < 0.01, "{table:?}");
}

#[test]
fn damage_is_refused_and_nonsense_neither_panics_nor_hangs() {
    for bit in 0..FIXTURE.len() * 8 {
        let mut bytes = FIXTURE.to_vec();
        bytes[bit / 8] ^= 1 << (bit % 8);
        assert!(Table::new(&bytes).is_err());
    }
    assert_eq!(Table::new(&FIXTURE[..100]).unwrap_err(), TableError::Length);
    let mut random = fastrand::Rng::with_seed(5);
    for round in 0..200 {
        let mut bytes = FIXTURE.to_vec();
        for (index, byte) in bytes[44..].iter_mut().enumerate() {
            // In the first round every part leads to a node like the root.
            match round {
                0 => *byte = if index % 8 < 4 { 0xff } else { 0 },
                _ if random.u32(..200) < round => *byte = random.u8(..),
                _ => {}
            }
        }
        let sum = bytes[12..].chunks(4).fold(2, |sum: u32, word| {
            let sum =
                (sum ^ u32::from_le_bytes(word.try_into().unwrap())).wrapping_mul(0x9e37_79b1);
            sum ^ sum >> 15
        });
        bytes[8..12].copy_from_slice(&sum.to_le_bytes());
        let table = Table::new(&bytes).unwrap();
        assert!(poses(domain(&table), 50).all(|pose| table.kind_at(pose).is_some()));
    }
}
