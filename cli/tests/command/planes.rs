//! `--planes` and `nofit`.

use nonoverlap::Table;

use crate::{DISCS, Folder};

#[test]
fn planes_reach_the_file_the_look_up_and_the_table() {
    let folder = Folder::new();
    let summary = folder.run(&format!("pave {DISCS} --planes --eps 0.01% --json p.json"), 0);
    assert!(summary.contains("between the planes of") && folder.paving("p.json").has_planes());
    assert!(folder.run("show p.json --at 1.749,0", 0).starts_with("overlap"));
    assert!(folder.run("show p.json --at 1.751,0", 0).starts_with("free"));
    folder.run("bake p.json --bytes 2KiB --table t.bin", 0);
    let bytes = std::fs::read(folder.0.path().join("t.bin")).unwrap();
    assert!(Table::new(&bytes).unwrap().undecided_share() < 0.002);
    folder.assert_refused(&format!("pave {DISCS} --planes --method sweep"), "no planes");
}

#[test]
fn a_shape_with_no_inside_is_named() {
    let shapes = "--reference 1<=x<=1&&abs(y)<=1 --moving x^2+y^2<=0.25";
    for command in ["pave", "nofit --tolerance 0.01"] {
        let summary = Folder::new().run(&format!("{command} {shapes}"), 3);
        assert!(summary.contains("the reference shape has no inside"), "{summary}");
    }
}

#[test]
fn nofit_brackets_the_area_and_writes_its_files() {
    let folder = Folder::new();
    let files = "--geojson n.geojson --svg n.svg --dxf n.dxf";
    for (flag, radius) in [("", 1.5_f64), ("--inside", 0.5)] {
        let line = format!("nofit {DISCS} {flag} --angle 30deg --tolerance 0.001 {files}");
        let summary = folder.run(&line, 0);
        let areas = summary.split("area ").skip(1).map(|rest| rest.split(':').next().unwrap());
        let areas: Vec<f64> = areas.map(|area| area.parse().unwrap()).collect();
        let exact = std::f64::consts::PI * radius * radius;
        assert!(areas[0] < exact && exact < areas[1] && areas[1] - areas[0] < 0.01, "{summary}");
        assert_eq!(folder.read("n.geojson").contains("\"inside\":true"), !flag.is_empty());
        assert!(
            folder.read("n.svg").contains("id=\"outer\"") && folder.read("n.dxf").contains("outer")
        );
    }
    let partial = folder.run(&format!("nofit {DISCS} --tolerance 1e-7 --max-boxes 500"), 3);
    assert!(partial.contains("looser than 1e-7: it reached --max-boxes"), "{partial}");
    folder.assert_refused(&format!("nofit {DISCS} --tolerance -1"), "the tolerance is -1");
    folder.assert_refused("nofit --reference y<=0 --moving x^2+y^2<=1 --tolerance 1", "bounded");
}
