//! Packing: the search, the verifier and the file, against closed forms.

mod file;
mod instances;
mod search;
mod sheets;
mod verify;

nonoverlap::overlap!(
    disc(r): x^2 + y^2 <= r^2,
    square(s): abs(x) <= s/2 && abs(y) <= s/2,
    plate(l, w): 0 <= x <= l && 0 <= y <= w,
    ring: 1 <= x^2 + y^2 <= 2.25,
);

fn shape(text: &str) -> nonoverlap::ParsedShape {
    nonoverlap::parse(text).unwrap()
}

fn json(packing: &nonoverlap::Packing) -> String {
    let mut bytes = Vec::new();
    packing.write_json(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}
