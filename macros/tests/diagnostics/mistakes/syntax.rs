nonoverlap::overlap!(
    number: x^2 + y^2 - 1,
    curve: x^2 + y^2 == 1,
    assigned: y = x,
    stray: x + * y <= 1,
    unfinished: x <= 1 &&,
    ambiguous: 1/2x <= 1,
    comma: x <= 0,5,
    square_brackets: [x + 1]^2 <= 1,
    empty: ,
    quoted: "x² + z² ≤ 1",
    half_quoted: x <= "1",
    x^2 <= 1,
);

fn main() {
    let _ = (number, curve, assigned, stray, unfinished, ambiguous, comma, empty, quoted);
}
