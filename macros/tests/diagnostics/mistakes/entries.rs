nonoverlap::overlap!(
    let w = 1/0,
    let x = 2,
    include "missing.shapes",
    thousand: x <= 1,000,
    // It names a number with a mistake, and has none of its own.
    fine: x <= w,
);

fn main() {
    let _ = (thousand, fine);
}
