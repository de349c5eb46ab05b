use crate::Folder;

const FILE: &str = "# Café tables\ndisc(r): x² + y² <= r²\nbar: disc(2) && sqrt(y^2) <= 0.5\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_file_means_the_same_however_it_was_saved() {
    let folder = Folder::new();
    let expand = |bytes: &[u8]| {
        folder.write("a.shapes", bytes);
        folder.run("expand --shapes a.shapes", 0)
    };
    let marked = format!("\u{FEFF}{FILE}");
    let variants = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(FILE, u16::to_le_bytes),
        utf16(FILE, u16::to_be_bytes),
        // Windows-1252 agrees with Unicode on these characters.
        FILE.chars().map(|c| c as u8).collect(),
        FILE.replace('\n', "\r\n").into_bytes(),
        FILE.replace('\n', "\r").into_bytes(),
        FILE.replace('\n', ",  // note\n\n\t").into_bytes(),
        FILE.replace('x', "X").replace("sqrt", "SQRT").into_bytes(),
        FILE.trim_end().into(),
        format!("{FILE}\u{1A}").into_bytes(),
    ];
    let plain = expand(FILE.as_bytes());
    for (index, variant) in variants.iter().enumerate() {
        assert!(expand(variant) == plain, "variant {index}");
    }
}

#[test]
fn a_mistake_shows_its_file_line_and_column() {
    let folder = Folder::new();
    folder.write("a.shapes", utf16("\u{FEFF}a: x <= 1\r\nb: y <= 0,5\r\n", u16::to_le_bytes));
    let message = folder.run("draw a --shapes a.shapes", 2);
    let caret = "a.shapes:2:10\n2 | b: y <= 0,5\n  |          ^\n";
    assert!(message.contains("decimal comma") && message.contains(caret), "{message}");
}

#[test]
fn what_is_not_a_shapes_file_is_refused() {
    let folder = Folder::new();
    folder.write("a.shapes", FILE);
    folder.write("binary", [0x89, b'P', 0, 0, 0, 0, 0xFF]);
    folder.write("empty", "");
    folder.assert_refused("expand --shapes empty", "no shape");
    folder.assert_refused("draw bar --shapes missing", "cannot read missing");
    folder.assert_refused("draw bar --shapes .", "cannot read .");
    folder.assert_refused("draw bar --shapes binary", "not text");
    folder.assert_refused("draw baz --shapes a.shapes", "`bar`");
}
