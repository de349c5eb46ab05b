//! Characters that look alike, and the help for other notations.

use nonoverlap::parse;

/// Each plain character of a number, and those that pass for it.
const ALIKE: [(char, &str); 7] = [
    ('-', "−–‐‑‒—―﹣－˗➖₋⁻"),
    ('+', "＋﹢➕⁺₊"),
    ('.', "．․·⋅٫,"),
    ('e', "Eｅеℯ𝑒"),
    ('1', "１𝟏١lI"),
    ('0', "０𝟎٠Oо"),
    ('3', "３𝟑٣З"),
];

const UNSEEN: &str = "\u{200B}\u{200C}\u{200D}\u{2060}\u{FEFF}\u{AD}";

#[test]
fn a_look_alike_gives_the_same_number_or_is_pointed_out() {
    let mut same = 0;
    for number in ["1e-3", "10.3e+10", "-.3e-1", "1.e-3", "301.03"] {
        let mut spellings = Vec::new();
        for (at, plain) in number.char_indices() {
            let others = ALIKE.iter().filter(|(c, _)| *c == plain).flat_map(|(_, all)| all.chars());
            let (before, after) = (&number[..at], &number[at + 1..]);
            spellings.extend(others.map(|other| format!("{before}{other}{after}")));
            spellings.extend(UNSEEN.chars().map(|mark| format!("{before}{mark}{plain}{after}")));
        }
        for form in ["x <= #", "x <= 2^#", "polygon((0, 0), (0, 1), (#, 1))"] {
            let meant = parse(&form.replace('#', number)).map(|shape| shape.to_string());
            for spelling in &spellings {
                let Ok(shape) = parse(&form.replace('#', spelling)) else { continue };
                let is_same = Ok(shape.to_string().to_lowercase()) == meant;
                assert!(is_same || !shape.warnings().is_empty(), "{spelling} reads as {shape}");
                same += usize::from(is_same);
            }
        }
    }
    assert!(same > 150, "only {same} were read");
    assert_eq!(parse("x <= 1e–3").unwrap().to_string(), "x <= 1e-3");
}

#[test]
fn help_leads_to_the_shape_that_was_meant() {
    for (number, words) in [
        ("tand(x)", "`tan(x*deg)`"),
        ("tan⁻¹(x)", "`atan(x)`"),
        ("sin^-1(x)", "`asin(x)`"),
        ("sin²(x)", "`sin(x)²`"),
        ("cos^2(x)", "`cos(x)^2`"),
        ("1,000", "`1000`"),
        ("1 000", "`1_000`"),
        ("log(8,2)", "`ln(x)/ln(b)`"),
        ("atan(y, x)", "`atan2(y, x)`"),
        ("\\frac{1}{2}", "`(a)/(b)`"),
        ("1 \\le 2", "`<=`"),
        ("np.sqrt(x)", "`sqrt`"),
        ("Math.PI", "`pi`"),
        ("y.abs()", "`abs(x)`"),
        ("y.^2", "`^`"),
        ("r", "hypot"),
        ("θ", "atan2"),
        ("asinh(x)", "ln("),
        ("sinc(x)", "the functions are"),
        ("sqtr(x)", "`sqrt`"),
        ("1e‐3", "`-`"),
        ("y % 2", "mod"),
        ("⌊y⌋", "floor"),
        ("30º", "deg"),
        ("360/7deg", "`360deg/n`"),
    ] {
        let error = parse(&format!("x <= {number}")).expect_err(number);
        assert!(error.help().contains(words), "{error}");
    }
}
