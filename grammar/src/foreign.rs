//! What to write in place of other notations. No advice here changes the shape that was meant.

use crate::error::quoted;
use crate::function::{self, Function, VALUES};
use crate::{Error, Span};

/// Names of functions elsewhere, and what they are here.
const FUNCTIONS: [(&[&str], &str); 30] = [
    (&["sind"], "`sin(x*deg)`"),
    (&["cosd"], "`cos(x*deg)`"),
    (&["tand"], "`tan(x*deg)`"),
    (&["asind"], "`asin(x)/deg`"),
    (&["acosd"], "`acos(x)/deg`"),
    (&["atand"], "`atan(x)/deg`"),
    (&["atan2d"], "`atan2(y, x)/deg`"),
    (&["radians", "deg2rad", "rad"], "`x*deg`"),
    (&["degrees", "rad2deg"], "`x/deg`"),
    (&["sec"], "`1/cos(x)`"),
    (&["csc", "cosec"], "`1/sin(x)`"),
    (&["cot", "cotan", "ctg"], "`cos(x)/sin(x)`"),
    (&["sech"], "`1/cosh(x)`"),
    (&["coth"], "`1/tanh(x)`"),
    (&["asinh", "arcsinh", "arsinh"], "`ln(x + sqrt(x^2 + 1))`"),
    (&["acosh", "arccosh", "arcosh"], "`ln(x + sqrt(x^2 - 1))`"),
    (&["atanh", "arctanh", "artanh"], "`ln((1 + x)/(1 - x))/2`"),
    (&["ceil", "ceiling"], "`-floor(-x)`"),
    (&["round"], "`floor(x + 1/2)`, which rounds halves up"),
    (&["trunc", "fix"], "`sign(x)*floor(abs(x))`"),
    (&["fract", "frac"], "`mod(x, 1)`, which is never negative"),
    (&["fmod", "rem"], "`sign(a)*mod(abs(a), abs(b))`"),
    (&["sgn", "signum"], "`sign(x)`"),
    (&["fabs"], "`abs(x)`"),
    (&["exp2"], "`2^x`"),
    (&["expm1"], "`exp(x) - 1`"),
    (&["log1p"], "`ln(1 + x)`"),
    (&["lg", "log_10", "log_2"], "`log10(x)` or `log2(x)`"),
    (&["pow", "power", "powi", "powf"], "a power with `^`, as in `x^2`"),
    (&["clamp", "clip"], "`min(max(x, low), high)`"),
];

const RADIUS: &str = "`hypot(x, y)` for the distance from the origin";
const ANGLE: &str = "`atan2(y, x)` for the angle about the origin";

/// Names of numbers elsewhere.
const NUMBERS: [(&[&str], &str); 5] = [
    (&["r", "rho", "ρ", "radius"], RADIUS),
    (&["θ", "ϑ", "theta", "φ", "ϕ", "phi", "angle"], ANGLE),
    (&["tau", "τ"], "`2pi` for a full turn"),
    (&["º", "degree", "degrees"], "`deg` or `°` for degrees"),
    (&["rad", "radians"], "the number alone for radians"),
];

/// Names of shapes elsewhere.
const SHAPES: [(&[&str], &str); 6] = [
    (&["circle"], "`disc(radius)`"),
    (&["rectangle", "box", "square"], "`rect(width, height)`, which is centred"),
    (&["mirror", "flip"], "`scale(shape, -1, 1)` or `scale(shape, 1, -1)`"),
    (&["move", "shift"], "`translate(shape, dx, dy)`"),
    (&["union"], "`a || b`"),
    (&["intersection", "difference"], "`a && b` for what both hold, or `a && !b` to cut b out"),
];

/// Signs elsewhere, the longer first where one starts another.
const SIGNS: [(&[&str], &str); 25] = [
    (&["\\frac", "\\dfrac", "\\tfrac"], "`(a)/(b)` for `\\frac{a}{b}`"),
    (&["\\left", "\\right"], "the bracket alone"),
    (&["\\le", "≦"], "`<=`"),
    (&["\\ge", "≧"], "`>=`"),
    (&["\\cdot", "\\times", ".*", "∙", "•", "✕", "⨯", "＊"], "`*`"),
    (&["\\land", "\\wedge", "\\cap", "∩"], "`&&`"),
    (&["\\lor", "\\vee", "\\cup", "∪"], "`||`"),
    (&["\\sqrt"], "`sqrt(x)` for `\\sqrt{x}`, and `x^(1/n)` for `\\sqrt[n]{x}`"),
    (&["\\theta", "\\phi", "\\varphi"], ANGLE),
    (&["\\"], "plain text for LaTeX, as in `sin(pi*x)`"),
    (&[".^", "ˆ", "＾"], "`^`"),
    (&["./", "∕", "⁄", "／"], "`/`"),
    (&["%"], "`mod(a, b)` for a remainder, or `/100` for a percentage"),
    (&["‐", "‑", "‒", "—", "―", "﹣", "－", "˗", "➖", "₋"], "`-`"),
    (&["＋", "﹢", "➕", "⁺", "₊"], "`+`"),
    (&["．", "․", "٫", "。"], "`.` for a decimal point"),
    (&["∛"], "`cbrt(x)`"),
    (&["∜"], "`sqrt(sqrt(x))`"),
    (&["⌊"], "`floor(x)`"),
    (&["⌈"], "`-floor(-x)`"),
    (&["±", "∓"], "each case, and join them with `&&` or `||`"),
    (&["˚", "∘"], "`deg` or `°` for degrees"),
    (&["“", "”", "‘", "’"], "a straight quotation mark, `\"`"),
    (&["~"], "`!` to negate a condition"),
    (&["½", "¼", "¾", "⅓", "⅔"], "a fraction in brackets, as in `(1/2)` or `(1 + 1/2)`"),
];

/// The help for an unknown name, of the kind "name", "function" or "shape".
pub(crate) fn name(kind: &str, name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let find = |table: &[(&[&str], &'static str)]| {
        table.iter().find(|(names, _)| names.contains(&name.as_str())).map(|(_, ours)| *ours)
    };
    match kind {
        "function" if name == "sqr" => Some("did you mean `sqrt`? A square is `x^2`".to_owned()),
        "function" => find(&FUNCTIONS).map(|ours| format!("write {ours}")),
        "name" => find(&NUMBERS).map(|ours| {
            let is_polar = [RADIUS, ANGLE].contains(&ours);
            format!("write {ours}{}", if is_polar { ", or declare a parameter" } else { "" })
        }),
        _ => find(&SHAPES).map(|ours| format!("write {ours}")),
    }
}

/// The help for a function that takes two arguments elsewhere.
pub(crate) fn with_two_arguments(function: &str) -> Option<&'static str> {
    match function {
        "log" | "ln" => Some("for the logarithm of x to a base b, write `ln(x)/ln(b)`"),
        "atan" => Some("for the angle of a point, write `atan2(y, x)`"),
        _ => None,
    }
}

/// The error for a sign of another notation at `at`, or for a prefix such as `np.` that ends there.
pub(crate) fn sign(text: &str, at: usize) -> Option<Error> {
    let (before, rest) = text.split_at(at);
    let word = |text: &str| text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    let error = |span: Span, ours: &str| {
        let message = format!("unexpected {}", quoted(&text[span.clone()]));
        Some(Error::new(&span, message, format!("write {ours}")))
    };
    if let Some(after) = rest.strip_prefix('.').or_else(|| rest.strip_prefix("::")) {
        let (name, start) = (&after[..word(after)], before.trim_end_matches(char::is_alphanumeric));
        let (plain, end) = (function::plain(name), text.len() - after.len());
        if Function::named(&plain).is_some() || VALUES.contains(&plain.as_str()) {
            return match after[name.len()..].trim_start().starts_with("()") {
                true => error(at..end + name.len(), &format!("`{plain}(x)` for `x.{name}()`")),
                false => error(start.len()..end, &format!("`{plain}`, with nothing before it")),
            };
        }
    }
    let (sign, ours) = SIGNS.iter().find_map(|(signs, ours)| {
        Some((signs.iter().find(|sign| rest.starts_with(**sign))?, ours))
    })?;
    let length = rest.strip_prefix('\\').map_or(sign.len(), |command| 1 + word(command));
    error(at..at + length, ours)
}
