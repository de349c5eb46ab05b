//! Outlines, and SVG and DXF files in and out.

mod cutting;
mod dxf;
mod limits;
mod loops;
mod svg;
mod tracing;

use nonoverlap::{Import, Importer, Interval, Shape, Shapes, parse};

/// Reads a drawing, and checks that what it gives is shape text.
#[track_caller]
fn read_with(importer: Importer, drawing: impl AsRef<[u8]>) -> Import {
    let import = importer.read(drawing.as_ref()).unwrap_or_else(|error| panic!("{error}"));
    let shapes = Shapes::parse(&import.to_string()).unwrap_or_else(|error| panic!("{error}"));
    assert!(shapes.names().eq(names(&import)));
    import
}

#[track_caller]
fn read(drawing: impl AsRef<[u8]>) -> Import {
    read_with(Importer::new(), drawing)
}

#[track_caller]
fn assert_refused(drawing: impl AsRef<[u8]>, cause: &str) {
    let message = Importer::new().read(drawing.as_ref()).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

fn svg(body: &str) -> String {
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink'>\n{body}</svg>"
    )
}

/// DXF text from words, with a code and a value in turn.
fn tags(words: &str) -> String {
    words.split_whitespace().map(|word| format!("{word}\n")).collect()
}

/// A DXF file with these sections, and then these entities.
fn dxf(sections: &str, entities: &str) -> String {
    tags(&format!("{sections} 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"))
}

fn names(import: &Import) -> Vec<&str> {
    import.parts().iter().map(|part| part.name()).collect()
}

fn warnings(import: &Import) -> String {
    import.warnings().collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn assert_areas(import: &Import, areas: &[f64], within: f64) {
    let found: Vec<f64> = import.parts().iter().map(|part| part.area()).collect();
    let agree = found.iter().zip(areas).all(|(found, area)| (found / area - 1.0).abs() <= within);
    assert!(
        agree && found.len() == areas.len(),
        "{found:?}, not {areas:?}\n{import}{}",
        warnings(import)
    );
}

/// Checks that two shapes agree on a grid about a point, wherever both are decided.
#[track_caller]
fn assert_alike(text: &str, expected: &str, [x, y]: [f64; 2], reach: f64) {
    let (shapes, mut counts) = ([text, expected].map(|text| parse(text).unwrap()), [0; 2]);
    let at = |centre: f64, step: i32| centre + reach * (f64::from(step) + 0.137) / 20.0;
    for point in (-20..20).flat_map(|i| (-20..20).map(move |j| [at(x, i), at(y, j)])) {
        let region = point.map(|value| Interval::new(value, value).unwrap());
        let [found, right] = shapes.each_ref().map(|shape| shape.forward(region));
        if right.hi() < 0.0 || right.lo() > 0.0 {
            let is_inside = right.hi() < 0.0;
            assert!(
                if is_inside { found.lo() <= 0.0 } else { found.hi() > 0.0 },
                "{point:?}: {text}"
            );
            counts[usize::from(is_inside)] += usize::from(found.hi() <= 0.0 || found.lo() > 0.0);
        }
    }
    assert!(counts[0] > 20 && counts[1] > 20 && counts[0] + counts[1] > 1500, "{counts:?}: {text}");
}
