//! SVG, against its specification.

use std::f64::consts::PI;

use nonoverlap::Importer;

use super::*;

/// Checks that a drawing with no warning is a shape, which is written with y pointing down.
#[track_caller]
fn assert_draws(body: &str, expected: &str) {
    let import = read(svg(body));
    assert_eq!(warnings(&import), "", "{body}");
    assert_alike(&import.text(), &format!("scale({expected}, 1, -1)"), [2.0, -2.0], 10.0);
}

#[test]
fn basic_shapes_keep_their_curves() {
    assert_draws("<circle cx='1' cy='2' r='3'/>", "(x-1)^2 + (y-2)^2 <= 9");
    assert_draws("<ellipse cx='1' rx='3' ry='5'/>", "((x-1)/3)^2 + (y/5)^2 <= 1");
    assert_draws("<ellipse rx='auto' ry='5'/>", "x^2 + y^2 <= 25");
    assert_draws("<rect x='-1' y='2' width='8' height='5'/>", "-1 <= x <= 7 && 2 <= y <= 7");
    assert_draws("<rect width='8' height='4' rx='9'/>", "((x-4)/4)^2 + ((y-2)/2)^2 <= 1");
    assert_draws("<polygon points='0,0 8,0 0 6'/>", "x >= 0 && y >= 0 && x/8 + y/6 <= 1");
    assert_draws(
        "<polyline points='0,0 8,0 0,6'/><line y2='6'/>",
        "x >= 0 && y >= 0 && x/8 + y/6 <= 1",
    );
    let rounded = read(svg("<rect width='8' height='4' ry='1'/>"));
    assert_areas(&rounded, &[28.0 + PI], 1e-14);
    assert_eq!(rounded.text().matches("A1 1 0 0 1").count(), 4, "{rounded}");
    assert_eq!(rounded.approximation(), 0.0);
}

#[test]
fn every_path_command_means_what_the_language_says() {
    for data in [
        "M0 0 H6 V5 L2 8 Z",
        "m1 1 5 0 v4 h-3 l-2 -1z",
        "M0 0 C3 -4 6 -4 8 0 S6 9 3 6 s-5 -2 -3 -6",
        "M0 0 Q4 -5 8 0 T6 8 t-6 -8",
        "M0 0 c1 -4 6 -4 8 0 T4 7 S-3 3 0 0",
        "M0 0 A4 4 0 1 1 5 0 Z",
        "M0 0 A5 3 30 1 0 5 1 Z",
        "M0 0 a3 6 -70 0 1 8 5 z",
        "M0 0 A1 2 20 0 0 6 1 Z",
        "M0 0 A-4 4 0 118 0 A0 1 0 0 0 4 5Z",
        "M-5 -5 h14 v14 h-14 z m4 4 h5 v5 z",
    ] {
        assert_draws(&format!("<path d='{data}'/>"), &format!("path(\"{data}\")"));
    }
    let nearly_whole = read(svg("<path d='M0 0 a5 5 0 1 0 1e-9 0z'/>"));
    assert_areas(&nearly_whole, &[25.0 * PI], 1e-9);
}

#[test]
fn transforms_nest_and_arcs_stay_arcs() {
    let disc = |attributes: &str| {
        format!("<g transform='translate(1 2)'><circle cx='1' r='2' {attributes}/></g>")
    };
    for (attributes, expected) in [
        (
            "transform='rotate(30) scale(2, -1)'",
            "((x*cos(30deg) + y*sin(30deg))/2 - 1)^2 + (y*cos(30deg) - x*sin(30deg))^2 <= 4",
        ),
        ("transform='skewX(45)'", "(x - y - 1)^2 + y^2 <= 4"),
        ("transform='matrix(0 2 1 0 3 0)'", "(y/2 - 1)^2 + (x - 3)^2 <= 4"),
        ("transform='rotate(90 3 0)'", "(x - 3)^2 + (y + 2)^2 <= 4"),
        ("transform='rotate(90)' transform-origin='3 0'", "(x - 3)^2 + (y + 2)^2 <= 4"),
        (
            "transform='scale(9)' style='transform: translateX(2px) rotate(0.25turn)'",
            "(x - 2)^2 + (y - 1)^2 <= 4",
        ),
    ] {
        assert_draws(&disc(attributes), &format!("translate({expected}, 1, 2)"));
        assert_eq!(read(svg(&disc(attributes))).text().matches('A').count(), 4);
    }
}

#[test]
fn uses_symbols_and_inner_viewports_place_their_content() {
    let square = "<rect width='10' height='10'/>";
    assert_draws(
        "<defs><circle id='c' r='2'/></defs><use href='#c' x='1' transform='scale(2)'/>",
        "(x-2)^2 + y^2 <= 16",
    );
    assert_draws(
        &format!(
            "<symbol id='s' viewBox='0 0 10 10'>{square}</symbol><use xlink:href='#s' x='1' width='8' height='4'/>"
        ),
        "3 <= x <= 7 && 0 <= y <= 4",
    );
    for (aspect, expected) in [
        ("none", "1 <= x <= 9 && 0 <= y <= 4"),
        ("xMaxYMin", "5 <= x <= 9 && 0 <= y <= 4"),
        ("xMidYMax slice", "1 <= x <= 9 && -4 <= y <= 4"),
    ] {
        let inner = format!(
            "<svg x='1' width='8' height='4' viewBox='0 0 10 10' preserveAspectRatio='{aspect}'>"
        );
        assert_draws(&format!("{inner}<rect width='100%' height='10'/></svg>"), expected);
    }
}

#[test]
fn physical_sizes_become_millimetres() {
    let width = |root: &str, length: &str| {
        read(format!("<svg {root}><rect width='{length}' height='1'/></svg>")).parts()[0].size()[0]
    };
    for (root, length, expected) in [
        ("width='2in' height='1in' viewBox='0 0 20 10'", "10", 25.4),
        ("width='4cm' height='1cm' viewBox='5 5 20 10'", "10", 10.0),
        ("height='72pt' viewBox='0 0 20 10'", "50%", 25.4),
        ("width='100mm' height='100mm'", "96", 25.4),
        ("width='100mm' height='100mm'", "3cm", 30.0),
        ("width='100%' viewBox='0 0 20 10'", "7", 7.0),
        ("width='200' height='100px' viewBox='0 0 20 10'", "7", 7.0),
        ("font-size='10'", "2em", 20.0),
        ("", "1in", 96.0),
    ] {
        assert!((width(root, length) - expected).abs() < 1e-12, "{root} {length}");
    }
    let drawing = "<svg width='1mm' viewBox='0 0 1 1'><rect width='2' height='1'/></svg>";
    assert_eq!(read_with(Importer::new().unit(25.4), drawing).parts()[0].size(), [50.8, 25.4]);
}

#[test]
fn hidden_elements_are_left_out_aloud_unless_they_are_chosen() {
    let drawing = svg("<style>/* } */ @import url(a); g .off { display: none } #c {display:none!important}</style>
        <rect id='a' width='1' height='1'/>
        <g id='guides' style='fill:red; display : none'><rect id='b' x='2' width='1' height='1'/></g>
        <rect id='c' x='4' width='1' height='1' style='display:inline'/>
        <g visibility='hidden'><rect id='d' x='6' width='1' height='1'/>
          <rect id='f' x='8' width='1' height='1' visibility='visible'/></g>
        <g><rect id='g' class='on off' x='10' width='1' height='1' display='inline'/></g>
        <switch><foreignObject requiredExtensions='a'/><rect id='h' x='12' width='1' height='1'/><circle r='9'/></switch>
        <clipPath><circle r='50'/></clipPath><text>note</text><use href='other.svg#a'/>");
    let import = read(&drawing);
    assert_eq!(names(&import), ["a", "f", "h"]);
    assert_eq!(
        warnings(&import),
        "skipped hidden elements: line 4; line 5; line 6; line 8\n\
         skipped `text` elements: line 10\n\
         skipped `use` elements that refer to nothing in this file: line 10"
    );
    assert_eq!(names(&read_with(Importer::new().layer("guides"), &drawing)), ["b"]);
    assert_eq!(names(&read_with(Importer::new().id("c").id("a"), &drawing)), ["a", "c"]);
    let error = Importer::new().layer("cut").read(drawing.as_bytes()).unwrap_err().to_string();
    assert!(error.contains("`cut`; it has `guides`"), "{error}");
}

#[test]
fn parts_take_names_that_a_shape_may_have() {
    let ids = ["lid", "lid", "LID", "path", "x", "2 inch/π²", "côté", "box", "path12"];
    let squares = ids
        .iter()
        .zip(0..)
        .map(|(id, x)| format!("<rect id='{id}' x='{x}' width='.5' height='1'/>"));
    let import = read(svg(&format!(
        "{}<g id='arm'><circle id='circle7' cx='20' r='1'/></g><use id='leg' href='#arm' y='5'/><circle cx='30' r='1'/>",
        squares.collect::<String>()
    )));
    let expected = "lid lid_2 LID_3 path_part x_part part_2_inch côté box_part path12 arm leg part";
    assert_eq!(names(&import).join(" "), expected);
}

#[test]
fn a_mistake_ends_its_element_and_is_told() {
    for (body, warning) in [
        ("<path d='M0 0 H4 V3 Z L 5'/>", "path data is read only up to its first mistake: line 2"),
        ("<polygon points='0 0 4 0 4 3 5'/>", "`points` are read only up to"),
        ("<rect width='2' height='3' transform='scale(2'/>", "ignored transforms"),
        ("<rect x='one' width='2' height='3'/>", "ignored each `x`"),
        ("<rect width='2' height='3' clip-path='url(#a)'/>", "clips and masks"),
        ("<rect width='2' height='3'/><circle r='-1'/>", "shapes of no size"),
    ] {
        let import = read(svg(body));
        assert_areas(&import, &[6.0], 1e-15);
        assert!(warnings(&import).contains(warning), "{}", warnings(&import));
    }
}

#[test]
fn a_file_means_the_same_however_it_was_saved() {
    let text = "<?xml version='1.0' encoding='UTF-8'?>\n<!DOCTYPE svg [<!ENTITY w '4'>]>\n\
                <svg>\n<rect id='côté' width='&w;' height='3'/>\n</svg>\n";
    let wide = |order: fn(u16) -> [u8; 2], mark: &str| -> Vec<u8> {
        format!("{mark}{text}").encode_utf16().flat_map(order).collect()
    };
    for bytes in [
        format!("\u{FEFF}{}\u{1A}", text.replace('\n', "\r\n")).into_bytes(),
        format!("\n  {}", text.replace('\n', "\r")).into_bytes(),
        text.chars().map(|c| c as u8).collect(),
        wide(u16::to_le_bytes, "\u{FEFF}"),
        wide(u16::to_be_bytes, ""),
    ] {
        assert_eq!(read(bytes).to_string(), read(text).to_string());
    }
}

#[test]
fn the_macro_takes_what_a_build_script_would_write() {
    nonoverlap::overlap!(pub côté: path("M0 0 L4 -3 L4 0 Z"),);
    let import = read(svg("<path id='côté' d='M0 0 H4 V3 Z'/>"));
    assert_eq!(import.to_string(), format!("côté: {côté}\n"));
}
