//! Any text gives a shape or an error, as a condition, as a file and as the macro's tokens.

#![no_main]

use nonoverlap::{Interval, ParseError, ParsedShape, Shape, Shapes, Turn, parse};

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(parse(text));
    match Shapes::parse(text) {
        Ok(shapes) => {
            shapes.warnings().iter().for_each(|warning| assert!(warning.to_string().contains('^')));
            for name in shapes.names().take(4) {
                check(shapes.shape(name));
                check(shapes.shape_with(&format!("{name}(s)"), "s", 0.1));
            }
        }
        Err(error) => check(Err(error)),
    }
    // The target reads no files.
    if let (Ok(tokens), false) = (text.parse(), text.contains("include")) {
        nonoverlap_codegen::expand(&proc_macro2::TokenStream::new(), tokens, |_, _| Some(true));
    }
});

fn check(shape: Result<ParsedShape, ParseError>) {
    let shape = match shape {
        Ok(shape) => shape,
        Err(error) => return assert!(error.to_string().contains('^')),
    };
    let text = shape.to_string();
    assert!(text.is_ascii(), "{text}");
    // Filled in, a parameter makes the text longer and deeper.
    let is_past_a_limit =
        |e: &ParseError| ["nested", "longer"].iter().any(|word| e.message().contains(word));
    let again = parse(&text).inspect_err(|error| assert!(is_past_a_limit(error), "{text}"));
    shape.warnings().iter().for_each(|warning| assert!(warning.to_string().contains('^')));
    let point = |value| Interval::new(value, value).unwrap();
    let around = Interval::new(-2.0, 2.0).unwrap();
    for seed in [[0.0, 0.0], [0.5, -1.0], [-1.25, 0.75]] {
        let dot = seed.map(point);
        let mut levels = vec![shape.forward(dot), shape.forward([around; 2])];
        levels.push(shape.forward_turned(dot, Turn::new(point(0.0))));
        levels.extend(again.iter().map(|again| again.forward(dot)));
        assert!(levels.iter().all(|level| level.lo() <= level.hi()), "{text}");
        let lost = |kept: Option<[Interval; 2]>| {
            !kept.is_some_and(|[x, y]| x.contains(seed[0]) && y.contains(seed[1]))
        };
        let inside = levels.iter().any(|level| level.hi() <= 0.0)
            || lost(shape.contract_outside([around; 2]))
            || shape.inflate([around; 2], seed).is_some();
        let outside =
            levels.iter().any(|level| level.lo() > 0.0) || lost(shape.contract([around; 2]));
        assert!(!(inside && outside), "{text} at {seed:?}");
    }
}
