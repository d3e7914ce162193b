//! SVG and PDF, rasterised by other programs, against our own pixels.

use std::{fs, path::Path, process::Command};

use treelapse::raster::{self, Format};

use crate::samples::{SIZE, decode, pictures};

/// Programs smooth edges and hint text differently, so squares of this side are compared by their
/// mean colour. One is about a letter, so a missing word or link still shows.
const SQUARE: usize = 10;
/// By how much of 255 such a mean may differ.
const TOLERANCE: f32 = 40.0;

fn greatest_difference(ours: &[[u8; 3]], theirs: &[[u8; 3]]) -> f32 {
    let width = SIZE.0 as usize;
    let mut sums = vec![[0_i32; 3]; ours.len() / SQUARE / SQUARE];
    for (place, (ours, theirs)) in ours.iter().zip(theirs).enumerate() {
        let square = place / width / SQUARE * (width / SQUARE) + place % width / SQUARE;
        for (channel, sum) in sums[square].iter_mut().enumerate() {
            *sum += i32::from(ours[channel]) - i32::from(theirs[channel]);
        }
    }
    sums.iter().flatten().map(|sum| sum.abs()).max().unwrap_or(0) as f32 / (SQUARE * SQUARE) as f32
}

/// `command` makes the program that writes a PNG of the file at a path to its standard output.
fn check(ending: &str, command: impl Fn(&Path) -> Command) {
    let mut unlike = Vec::new();
    for (name, scene) in pictures() {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.{ending}"));
        raster::save(&scene, &path).expect("the file is written");
        let output = command(&path).output().expect("the program is installed");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        fs::write(path.with_extension(format!("{ending}.png")), &output.stdout)
            .expect("it is kept");
        let ours = decode(raster::encode(&scene, Format::Png).expect("a small picture"));
        let difference = greatest_difference(&ours, &decode(output.stdout));
        unlike.extend((difference > TOLERANCE).then_some((path, difference)));
    }
    assert!(unlike.is_empty(), "{unlike:#?}");
}

#[test]
#[ignore = "needs rsvg-convert and the font DejaVu Sans"]
fn an_svg_shows_what_the_png_shows() {
    check("svg", |path| {
        let mut command = Command::new("rsvg-convert");
        command.arg(path);
        command
    });
}

#[cfg(feature = "pdf")]
#[test]
#[ignore = "needs pdftoppm"]
fn a_pdf_shows_what_the_png_shows() {
    const ARGUMENTS: [&str; 3] = ["-png", "-singlefile", "-scale-to"];
    check("pdf", |path| {
        let mut command = Command::new("pdftoppm");
        command.args(ARGUMENTS).arg(SIZE.0.to_string()).arg(path);
        command
    });
}
