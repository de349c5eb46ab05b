nonoverlap::overlap!(
    disc(radius): x^2 + y^2 <= raduis^2,
    root: sqr(x) <= 1,
    arity: atan2(y) <= 1,
    washer: disc(2) && !disk(1),
    bare: disc && y <= 0,
    root: y <= 1,
    twice(a, a): x <= a,
    coordinate(x): x <= 1,
    box: abs(x) <= 1,
    // It names shapes with mistakes, and has none of its own.
    fine: washer || root || disc(1),
);

fn main() {
    let _ = (disc(1.0), root, arity, washer, bare, twice(1.0, 2.0), coordinate(1.0), fine);
}
