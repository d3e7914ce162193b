//! Draws into a buffer of RGBA bytes that the program owns, whose rows are padded as a GPU wants them.

use treelapse::{Canvas, Explorer, History, View, draw_rgba};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let steps = History::open(["testdata/mononegavirales"]).load()?;
    let scene = Explorer::new(steps, View::default()).picture(Canvas::new(900, 500));
    let stride = (900 * 4_usize).next_multiple_of(256);
    let mut buffer = vec![0; stride * 500];
    draw_rgba(&scene, &mut buffer, stride)?;
    println!("the pixel at (450, 250) is {:?}", &buffer[250 * stride + 450 * 4..][..4]);
    Ok(())
}
