//! `import`, and drawings in the place of shapes.

use std::f64::consts::PI;

use super::{Folder, bracket};

const PARTS: &str = "<svg>
<g id='plate'><rect width='40' height='20'/><circle cx='10' cy='10' r='5'/></g>
<circle id='pin' cx='60' r='2'/>
</svg>";

#[test]
fn import_prints_a_shapes_file_and_sums_it_up() {
    let folder = Folder::new();
    folder.write("parts.svg", PARTS.replace("</svg>", "<text/></svg>"));
    let [shapes, said] = folder.run_warned("import parts.svg --units cm");
    assert!(said.starts_with("warning: parts.svg: skipped `text` elements: line 4\n"), "{said}");
    assert!(said.contains("plate: 400 by 200, area 72146, 1 hole"), "{said}");
    folder.write("parts.shapes", shapes);
    assert!(bracket(&folder.run("draw pin --shapes parts.shapes", 0)).contains(&(400.0 * PI)));
    folder.assert_refused("import parts.svg --id nut", "cannot read parts.svg: nothing is drawn");
    folder.assert_refused("import lost.dxf", "cannot read lost.dxf");
}

#[test]
fn a_drawing_goes_wherever_a_shape_does() {
    let folder = Folder::new();
    folder.write("a b.SVG", PARTS);
    let summary = folder.run("draw \"a b.SVG\" --dxf both.dxf", 0);
    assert!(bracket(&summary).contains(&(800.0 - 21.0 * PI)) && summary.contains("exact"));
    let check = "check --reference both.dxf --moving x^2+y^2<=1 --at";
    assert!(folder.run(&format!("{check} 10,-10"), 0).starts_with("free"));
    assert!(folder.run(&format!("{check} 60,0"), 0).starts_with("overlap"));
    assert!(folder.run("expand both.dxf", 0).contains("impl"));
    folder.assert_refused("draw both.dxf --dxf both.dxf", "this command's input");
    folder.assert_refused("draw lost.svg", "cannot read lost.svg");
    folder.run("draw \"x^2 + y^2 <= 1 # as in disc.svg\"", 0);
}

#[test]
fn the_area_of_many_small_parts_is_bracketed_closely() {
    let folder = Folder::new();
    let stars = (0..900).map(|n| {
        format!(
            "<path d='M{} {} l3 1 l1 3 l1 -3 l3 -1 l-3 -1 l-1 -3 l-1 3z'/>",
            n % 30 * 9,
            n / 30 * 9
        )
    });
    folder.write("stars.svg", format!("<svg>{}</svg>", stars.collect::<String>()));
    let area = bracket(&folder.run("draw stars.svg", 0));
    assert!(area.contains(&14_400.0) && area.end() - area.start() < 20.0, "{area:?}");
}

#[test]
fn draw_traces_an_inequality_within_its_ranges() {
    let folder = Folder::new();
    let summary = folder.run("draw y<=x^2 --x 0..3 --y 0..9 --cut-svg cut.svg --tolerance 1e-4", 0);
    assert!(summary.contains("traced to within 0.0001"), "{summary}");
    let area = bracket(&folder.run("draw cut.svg", 0));
    assert!((area.start() - 9.0).abs() < 0.01 && (area.end() - 9.0).abs() < 0.01, "{area:?}");
}
