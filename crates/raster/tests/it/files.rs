//! The picture files.

use std::fs;

use treelapse_layout::{Canvas, Color, Font, Point, Scene, Text};
use treelapse_raster::{Format, Image, RasterError, encode, save};

fn labelled(label: &str) -> Scene {
    let mut scene = Scene::new(Canvas::new(200, 40), Color::hex(0xfafbfc));
    scene.text(Text::new(label, Point::new(4.0, 20.0), Font::regular(12.0), Color::BLACK));
    scene
}

#[test]
fn a_png_holds_the_drawn_pixels() {
    let scene = labelled("ash");
    let mut reader = png::Decoder::new(std::io::Cursor::new(encode(&scene, Format::Png).unwrap()))
        .read_info()
        .unwrap();
    let mut bytes = vec![0; 200 * 40 * 3];
    reader.next_frame(&mut bytes).unwrap();
    let decoded: Vec<_> =
        bytes.chunks(3).map(|rgb| u32::from_be_bytes([255, rgb[0], rgb[1], rgb[2]])).collect();
    assert_eq!(decoded, Image::of(&scene).unwrap().pixels());
}

#[test]
fn a_label_in_svg_is_escaped_text() {
    let svg =
        String::from_utf8(encode(&labelled("</text><b>&\u{1b}"), Format::Svg).unwrap()).unwrap();
    assert!(svg.contains(">&lt;/text&gt;&lt;b&gt;&amp;\u{fffd}</text>"), "{svg}");
}

#[cfg(feature = "pdf")]
#[test]
fn a_pdf_embeds_only_the_glyphs_it_uses_and_maps_them_to_text() {
    let pdf = encode(&labelled("é)\\樫"), Format::Pdf).unwrap();
    let text = String::from_utf8_lossy(&pdf);
    assert!(text.starts_with("%PDF-") && pdf.len() < 20_000);
    assert!(["<00E9>", "<0029>", "<005C>", "<6A2B>"].iter().all(|code| text.contains(code)));
}

#[test]
fn a_failed_export_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picture.PNG");
    fs::write(&path, "precious").unwrap();
    let huge = Scene::new(Canvas::new(60_000, 60_000), Color::WHITE);
    assert!(matches!(save(&huge, &path), Err(RasterError::TooLarge { .. })));
    assert_eq!(fs::read(&path).unwrap(), b"precious");

    fs::create_dir(folder.path().join("taken.svg")).unwrap();
    assert!(matches!(
        save(&labelled("ash"), folder.path().join("taken.svg")),
        Err(RasterError::Write { .. })
    ));
    save(&labelled("ash"), &path).unwrap();
    assert!(fs::read(&path).unwrap().starts_with(b"\x89PNG"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[cfg(feature = "jpeg")]
#[test]
fn a_jpeg_that_libjpeg_could_not_open_is_refused() {
    let of_width = |width| encode(&Scene::new(Canvas::new(width, 1), Color::WHITE), Format::Jpeg);
    assert!(of_width(65_500).is_ok());
    assert!(of_width(65_501).unwrap_err().to_string().contains("65500"));
}
