//! The samples against the pictures in `testdata/golden`.

use std::{fs, path::Path};

use treelapse::raster::{self, Format};
use treelapse_testkit::testdata;

use crate::samples::{decode, pictures};

/// Maths libraries differ in the last bit, so a few shades are no difference.
const TOLERANCE: u8 = 4;

/// `TREELAPSE_BLESS=1` replaces the golden images, once the new ones have been looked at.
#[test]
fn each_concern_of_each_view_looks_as_it_did() {
    let mut changed = Vec::new();
    for (name, scene) in pictures() {
        let golden = testdata(&format!("golden/{name}.png"));
        if std::env::var_os("TREELAPSE_BLESS").is_some() {
            raster::save(&scene, &golden).unwrap();
        }
        let expected = decode(fs::read(golden).unwrap());
        let found = decode(raster::encode(&scene, Format::Png).unwrap());
        let mut channels = expected.iter().flatten().zip(found.iter().flatten());
        if channels.any(|(expected, &found)| expected.abs_diff(found) > TOLERANCE) {
            let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.png"));
            raster::save(&scene, &path).unwrap();
            changed.push(path);
        }
    }
    assert!(changed.is_empty(), "these pictures differ from their golden images: {changed:#?}");
}
