//! The pixels of whole frames.

use std::{num::NonZeroU32, time::Duration};

use egui::{Event, Pos2, RawInput};
use treelapse_explore::{Action, Directions, View, Workbench};
use treelapse_panels::{Compositor, Panels};
use treelapse_testkit::{Rng, history};

const WIDTH: NonZeroU32 = NonZeroU32::new(1100).unwrap();
const HEIGHT: u32 = 700;

#[test]
fn a_frame_that_is_drawn_in_parts_equals_one_that_is_drawn_whole() {
    for scale in [1.0, 1.5] {
        let (context, mut bench) =
            (egui::Context::default(), Workbench::new(View::default(), || {}));
        let (mut panels, mut kept) = (Panels::new(&context), Compositor::new());
        context.set_pixels_per_point(scale);
        bench.show(history(&mut Rng::with_seed(1), 300, 3));
        let size = egui::vec2(WIDTH.get() as f32, HEIGHT as f32) / scale;
        let mut textures = Vec::new();
        for number in 0..14_u8 {
            bench.apply(match number % 4 {
                3 => Action::set("search", format!("n{number}")),
                _ => Action::Zoom(None, 1.7, Directions::Down),
            });
            while bench.explorer().is_busy() {
                bench.poll(Duration::from_millis(20));
            }
            let pointer = egui::pos2(50.0 * f32::from(number), 12.0 + 40.0 * f32::from(number % 3));
            let input = RawInput {
                screen_rect: Some(egui::Rect::from_min_size(Pos2::ZERO, size)),
                events: vec![Event::PointerMoved(pointer)],
                ..RawInput::default()
            };
            let mut canvas = None;
            let frame = context.run_ui(input, |ui| canvas = panels.show(ui, &mut bench).canvas);
            textures.extend(frame.textures_delta.set.clone());
            let mut from_nothing = frame.clone();
            from_nothing.textures_delta.set.clone_from(&textures);
            let mut pixels = |compositor: &mut Compositor, frame| {
                let mut pixels = vec![0; (WIDTH.get() * HEIGHT) as usize];
                let explorer = bench.explorer_mut();
                compositor.compose(&mut pixels, WIDTH, &context, frame, canvas, explorer).unwrap();
                pixels
            };
            let [parts, whole] =
                [pixels(&mut kept, frame), pixels(&mut Compositor::new(), from_nothing)];
            let differing = parts.iter().zip(&whole).filter(|(one, other)| one != other).count();
            assert_eq!(differing, 0, "frame {number} at scale {scale}");
        }
    }
}
