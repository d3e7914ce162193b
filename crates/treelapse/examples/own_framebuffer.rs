//! Draws into a buffer that the program owns, and asks what lies under a point.

use std::error::Error;

use treelapse::{
    Canvas, DiffOptions, Sequence, Step, diff_sequence,
    layout::{
        Camera, Point,
        iptp::{Layout, Model, Pick},
    },
    newick, raster,
};

fn main() -> Result<(), Box<dyn Error>> {
    let mut sequence = Sequence::new();
    sequence.push(Step::new("before", newick::parse_tree("((ash,elm)A,(fir)B)trees;")?));
    sequence.push(Step::new("after", newick::parse_tree("((ash)A,(fir,elm,yew)B)trees;")?));

    // Keep the model; make a layout for each frame.
    let model = Model::new(&sequence, diff_sequence(&sequence, &DiffOptions::default()));
    let layout = Layout::new(&model, Canvas::new(640, 400), Camera::default(), None);
    let mut framebuffer = vec![0_u32; 640 * 400];
    raster::draw(&layout.scene(None), &mut framebuffer)?;

    for (x, y) in [(40, 100), (320, 118), (600, 160)] {
        print!("({x}, {y}) is #{:06x}: ", framebuffer[y * 640 + x] & 0xff_ffff);
        match layout.pick(Point::new(x as f32, y as f32)) {
            Some(Pick::Node { plot, node, .. }) => {
                let plot = &model.plots[plot];
                println!("{} in {}", plot.rows.tree().label(node), plot.name);
            }
            Some(Pick::Link { kind: Some(kind), count, .. }) => println!("{count} {kind}"),
            other => println!("{other:?}"),
        }
    }
    Ok(())
}
