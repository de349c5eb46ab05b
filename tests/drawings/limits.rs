//! Files that give no part.

use nonoverlap::Importer;

use super::*;

#[test]
fn a_file_with_no_part_names_the_cause() {
    assert_refused("", "it is empty");
    assert_refused("x^2 + y^2 <= 1", "neither SVG nor DXF");
    assert_refused("AC1032\0\0", "DWG");
    assert_refused([0x1F, 0x8B, 8], "compressed");
    assert_refused("<html/>", "not SVG");
    assert_refused("<svg><g></svg>", "not well-formed XML");
    assert_refused(
        svg("<text>a</text>"),
        "no curves, and so no part\n  skipped `text` elements: line 2",
    );
    assert_refused(dxf("", "0 LINE 11 1"), "no closed loop");
    assert_refused(dxf("", "0 CIRCLE 40 1e200"), "further than 1e99");
    assert_refused(dxf("", "0 CIRCLE 40 nan"), "finite");
    assert_refused(dxf("", "0 SPLINE 71 999 10 0"), "degree");
    let message = |importer: Importer| importer.read_file("Cargo.toml").unwrap_err().to_string();
    assert!(message(Importer::new()).starts_with("cannot read Cargo.toml: it is neither"));
    assert!(message(Importer::new().join(f64::NAN)).contains("join distance"));
    assert!(message(Importer::new().unit(0.0)).contains("the unit"));
}

#[test]
fn endless_or_huge_repeats_are_refused_before_they_are_drawn() {
    assert_refused(svg("<g id='a'><use href='#a'/></g>"), "at line 2, a `use` contains itself");
    let doubling = (0..40)
        .map(|n| format!("<g id='g{}'>{}</g>", n + 1, format!("<use href='#g{n}'/>").repeat(2)));
    assert_refused(
        svg(&format!("<circle id='g0' r='1'/>{}", doubling.collect::<String>())),
        "over 256 MiB",
    );
    assert_refused(svg(&("<g>".repeat(50_000) + &"</g>".repeat(50_000))), "more than 128 deep");

    let with = |blocks: &str, insert: &str| {
        dxf(&format!("0 SECTION 2 BLOCKS {blocks} 0 ENDSEC"), &format!("0 INSERT 2 {insert}"))
    };
    assert_refused(
        with("0 BLOCK 2 a 0 INSERT 2 b 0 ENDBLK 0 BLOCK 2 b 0 INSERT 2 A 0 ENDBLK", "a"),
        "a block contains itself",
    );
    let chain = |count: usize, copies: usize| -> String {
        let block = |n: usize| {
            format!(" 0 BLOCK 2 {} {}", n + 1, format!("0 INSERT 2 {n} ").repeat(copies))
        };
        "0 BLOCK 2 0 0 CIRCLE 40 1".to_owned() + &(0..count).map(block).collect::<String>()
    };
    assert_refused(with(&chain(40, 2), "40"), "over 256 MiB");
    assert_refused(with(&chain(0, 0), "0 70 32767 71 32767 44 3 45 3"), "over 256 MiB");
    assert_refused(with(&chain(200, 1), "200"), "more than 128 deep");
    assert_eq!(read(with(&chain(127, 1), "127")).parts().len(), 1);
    assert_eq!(
        read(svg(&format!("{}<circle r='1'/>{}", "<g>".repeat(127), "</g>".repeat(127))))
            .parts()
            .len(),
        1
    );
}

#[test]
fn entities_neither_grow_without_end_nor_read_other_files() {
    let wide = format!(
        "<!DOCTYPE svg [<!ENTITY a '{}'>]><svg>{}</svg>",
        "a".repeat(20_000),
        "&a;".repeat(20_000)
    );
    assert_refused(wide, "XML entities");
    let folder = tempfile::tempdir().unwrap();
    let other = folder.path().join("other.xml");
    std::fs::write(&other, "<circle r='1'/>").unwrap();
    assert_refused(
        format!("<!DOCTYPE svg [<!ENTITY a SYSTEM '{}'>]><svg>&a;</svg>", other.display()),
        "unknown entity",
    );
}
