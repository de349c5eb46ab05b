//! Any bytes give parts or an error. The parts are shape text, and their cutting files are read.

#![no_main]

use nonoverlap::{Cutting, Importer, Pose, Shapes, parse};

/// Longer text is not compiled, so that the time goes to the readers.
const LONGEST: usize = 2000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let importer = match bytes.len() % 8 {
        0 => Importer::new().join(2.0),
        1 => Importer::new().join(0.0).layer("0"),
        _ => Importer::new(),
    };
    let Ok(import) = importer.read(bytes) else { return };
    let text = import.to_string();
    assert!(import.parts().iter().all(|part| part.area().is_finite()), "{text}");
    if text.len() > LONGEST {
        return;
    }
    Shapes::parse(&text).unwrap_or_else(|error| panic!("{error}"));
    let (mut cutting, mut files) = (Cutting::new(), [Vec::new(), Vec::new()]);
    let part = &import.parts()[0];
    let poses = [(Pose::new(0.0, 0.0, 1.0), true)];
    cutting.add_parts(part.name(), &parse(&part.text()).unwrap(), poses).unwrap();
    cutting.write_dxf(&mut files[0]).and_then(|()| cutting.write_svg(&mut files[1])).unwrap();
    for file in files {
        // A loop that is all but flat may be so once it is turned.
        if let Err(error) = Importer::new().read(&file[..]) {
            let error = error.to_string();
            assert!(error.contains("no part") || error.contains("further"), "{error}\n{text}");
        }
    }
});
