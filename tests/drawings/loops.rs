//! Loose curves, as people leave them.

use std::f64::consts::{PI, TAU};

use nonoverlap::Importer;

use super::*;

fn lines(corners: &[[f64; 2]]) -> String {
    let line = |side: &[[f64; 2]]| {
        format!("<path d='M{} {} L{} {}'/>", side[0][0], side[0][1], side[1][0], side[1][1])
    };
    corners.windows(2).map(line).collect()
}

fn square([x, y]: [f64; 2], side: f64) -> String {
    lines(&[[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]])
}

#[test]
fn segments_are_chained_in_any_order_with_gaps_and_doubles() {
    let mut random = fastrand::Rng::with_seed(14);
    for round in 0..60 {
        let (scale, far) = [(1.0, 0.0), (1e-30, 0.0), (1e30, 0.0), (1.0, 1e7)][round % 4];
        let (count, jitter) = (random.usize(8..40), [0.0, 1e-13, 1e-5][round % 3]);
        // Four regular polygons, each within the last.
        let radii = [4.0, 3.0, 2.0, 1.0].map(|radius| radius * scale);
        let mut segments = Vec::new();
        for (radius, index) in
            radii.into_iter().flat_map(|radius| (0..count).map(move |index| (radius, index)))
        {
            for _ in 0..random.usize(1..=2) {
                let mut ends = [index, index + 1].map(|index| {
                    let (sin, cos) = (TAU * index as f64 / count as f64).sin_cos();
                    [cos, sin].map(|part| far + radius * (part + jitter * random.f64()))
                });
                random.shuffle(&mut ends);
                segments.push(lines(&ends));
            }
        }
        random.shuffle(&mut segments);
        let import = read_with(Importer::new().join(1e-3 * scale), svg(&segments.concat()));
        assert_eq!(warnings(&import), "", "{round}");
        let unit = count as f64 * (TAU / count as f64).sin() / 2.0 * scale * scale;
        let mut areas = [7.0 * unit, 3.0 * unit];
        if import.parts()[0].area() < 5.0 * unit {
            areas.reverse();
        }
        assert_areas(&import, &areas, 1e-4);
        assert!(import.parts().iter().all(|part| part.holes() == 1));
        assert_eq!(import.widest_gap() > 0.0, jitter > 1e-6, "{round}");
    }
}

#[test]
fn a_gap_is_closed_up_to_the_join_distance_and_else_told() {
    let open = lines(&[[0.0, 0.5], [0.0, 100.0], [100.0, 100.0], [100.0, 0.0], [0.0, 0.0]]);
    assert_refused(svg(&open), "not within 0.1: from (0.0, -0.5) to (0.0, 0.0), line 2");
    let import = read_with(Importer::new().join(0.5), svg(&open));
    assert_eq!((import.parts().len(), import.widest_gap()), (1, 0.5));
    // Edges far shorter than the join distance stay, and so does an arc whose end a line misses.
    let dense: Vec<_> =
        (0..995).map(|step| (TAU * f64::from(step) / 1e3).sin_cos().into()).collect();
    assert_areas(&read_with(Importer::new().join(0.1), svg(&lines(&dense))), &[PI], 1e-4);
    let arch = read(svg("<path d='M0.001 0 L10 0.002'/><path d='M0 0 A5 5 0 0 0 10 0'/>"));
    assert_areas(&arch, &[12.5 * PI], 1e-14);
}

#[test]
fn doubled_loops_count_once_however_they_are_drawn() {
    let plate = "<rect width='9' height='9'/><circle cx='4' cy='4' r='1'/>";
    let hole = "<path d='M4.6 4.8 A1 1 0 0 0 3.4 3.2 A1 1 0 0 0 4.6 4.8'/>";
    let import =
        read(svg(&format!("{plate}{plate}{}{hole}<path d='M2 0 H5'/>", square([0.0; 2], 9.0))));
    assert_areas(&import, &[81.0 - PI], 1e-14);
    assert_eq!(warnings(&import), "");
    let overlapped =
        read(svg("<path d='M6 0 H0 V9 H9 V6'/><path d='M4 0 H9'/><path d='M9 0 V7'/>"));
    assert_eq!(overlapped.text(), r#"path("M0 0 L0 -9 L9 -9 L9 -7 L9 0 L4 0 Z")"#);
    assert_eq!(read(svg("<circle r='100'/><circle r='99.99'/>")).parts()[0].holes(), 1);
}

#[test]
fn parts_may_touch_and_share_sides() {
    let import =
        read(svg(&[[0.0, 0.0], [2.0, 0.0], [4.0, 2.0]].map(|at| square(at, 2.0)).concat()));
    assert_areas(&import, &[4.0; 3], 1e-15);
    assert_eq!(warnings(&import), "");
    let stepped = read(svg(&(square([0.0; 2], 4.0) + &square([4.0, 0.0], 2.0))));
    assert_areas(&stepped, &[16.0, 4.0], 1e-15);
    let notched = read(svg(
        &(square([0.0; 2], 4.0) + &lines(&[[0.0, 0.0], [2.0, 1.0], [1.0, 2.0], [0.0, 0.0]]))
    ));
    assert_areas(&notched, &[14.5], 1e-15);
    let inscribed =
        read(svg("<circle r='1'/><circle r='2'/><rect x='-2' y='-2' width='4' height='4'/>"));
    assert_areas(&inscribed, &[PI, 16.0 - 4.0 * PI], 1e-14);
    assert_eq!(warnings(&inscribed) + &warnings(&notched) + &warnings(&stepped), "");
}

#[test]
fn folds_and_tails_are_left_out_aloud() {
    let marks = lines(&[[0.0, 0.0], [4.0, 4.0], [7.0, 5.0]]) + &lines(&[[4.0, 0.0], [0.0, 4.0]]);
    let import = read(svg(&(square([0.0; 2], 4.0) + &marks)));
    assert_areas(&import, &[16.0], 1e-15);
    let told = warnings(&import);
    assert!(
        told.contains("from (0.0, 0.0) to (7.0, -5.0)") && told.contains("branch off"),
        "{told}"
    );
}

#[test]
fn loops_that_cross_are_told_and_stay_whole() {
    for (body, expected) in [
        ("<circle r='3'/><circle cx='3' r='2'/>", "x^2 + y^2 <= 9 || (x-3)^2 + y^2 <= 4"),
        (
            "<rect width='3' height='2'/><rect x='1' width='4' height='2'/>",
            "0 <= x <= 5 && -2 <= y <= 0",
        ),
    ] {
        let import = read(svg(body));
        assert!(
            import.parts().len() == 2 && warnings(&import).contains("loops cross, so"),
            "{body}"
        );
        assert_alike(&import.text(), expected, [1.0, 0.0], 5.0);
    }
    let bow = read(svg("<polygon points='0 0 4 4 4 0 0 4'/>"));
    assert!(warnings(&bow).contains("themselves, and are filled even-odd: at (2.0, -2.0), line 2"));
    let cusp = read(svg("<path d='M0 0 A4 4 0 0 1 4 4 L8 8 A8 8 0 0 0 0 0'/>"));
    assert_eq!(warnings(&cusp), "");
}
