//! What ends up in which pixel.

use treelapse_layout::{
    Band, Bundle, Canvas, Color, Curve, Flow, Font, Line, Point, Rect, Scene, Text,
};
use treelapse_raster::{Image, RasterError, Screen, draw, draw_rgba};
use treelapse_testkit::for_each_seed;

fn blank() -> Scene {
    Scene::new(Canvas::new(100, 80), Color::WHITE)
}

/// How much black covers each pixel, from 0 to 1, by x and y.
fn ink(scene: &Scene) -> impl Fn(u32, u32) -> f32 + use<> {
    let image = Image::of(scene).expect("a small canvas");
    move |x, y| 1.0 - f32::from(image.pixel(x, y).expect("a pixel of the canvas").red) / 255.0
}

fn with_bands(flow: Flow, curve: Curve, bands: &[Band]) -> Scene {
    let (mut scene, mut bundle) = (blank(), Bundle::new(flow, [10.0, 70.0], curve, Color::BLACK));
    bundle.bands.extend(bands);
    scene.bundle(bundle);
    scene
}

#[test]
fn a_rectangle_thinner_than_a_pixel_still_gets_one() {
    let mut scene = blank();
    scene.rect(Rect::sized(20.6, 30.2, 0.001, 0.001), Color::BLACK);
    let ink = ink(&scene);
    assert_eq!(ink(20, 30), 1.0);
    assert_eq!(
        (0..100).flat_map(|x| (0..80).map(move |y| (x, y))).map(|(x, y)| ink(x, y)).sum::<f32>(),
        1.0
    );
}

#[test]
fn the_scale_multiplies_coordinates_and_a_clip_holds() {
    let mut scene = Scene::new(Canvas::new(100, 80).with_scale(2.0), Color::WHITE);
    scene.clipped(Rect::new(0.0, 0.0, 15.0, 40.0), |scene| {
        scene.rect(Rect::new(10.0, 10.0, 20.0, 20.0), Color::BLACK)
    });
    let ink = ink(&scene);
    assert_eq!([19, 20, 29, 30].map(|x| ink(x, 25)), [0.0, 1.0, 1.0, 0.0]);
}

#[test]
fn bands_cover_what_sampling_each_pixel_finds() {
    for_each_seed(40, |rng| {
        let mut end = || {
            let top = rng.f32() * 90.0 - 20.0;
            [top, top + 4.0 + rng.f32() * 20.0]
        };
        let bands = [0.3, 0.6].map(|opacity| Band { from: end(), to: end(), opacity });
        let curve = if rng.bool() { Curve::Smooth } else { Curve::Straight };
        let ink = ink(&with_bands(Flow::Across, curve, &bands));
        for (x, y) in (0..100).flat_map(|x| (0..80).map(move |y| (x, y))) {
            let sample = |index: u32| {
                let (x, y) = (
                    x as f32 + (index % 4) as f32 / 4.0 + 0.125,
                    y as f32 + (index / 4) as f32 / 4.0 + 0.125,
                );
                let covers = |band: &&Band| {
                    let [top, bottom] = band.at(curve.ease((x - 10.0) / 60.0));
                    (10.0..70.0).contains(&x) && (top..bottom).contains(&y)
                };
                1.0 - bands.iter().filter(covers).map(|band| 1.0 - band.opacity).product::<f32>()
            };
            let samples: Vec<_> = (0..16).map(sample).collect();
            let expected = samples.iter().sum::<f32>() / 16.0;
            assert!((ink(x, y) - expected).abs() < 0.25, "{x},{y}: {} for {expected}", ink(x, y));
        }
    });
}

#[test]
fn overlapping_bands_blend_like_layers() {
    let band = Band { from: [20.0, 40.0], to: [20.0, 40.0], opacity: 0.5 };
    assert!(
        (ink(&with_bands(Flow::Across, Curve::Straight, &[band, band]))(40, 30) - 0.75).abs()
            < 0.01
    );
    assert!((ink(&with_bands(Flow::Down, Curve::Straight, &[band]))(30, 60) - 0.5).abs() < 0.01);
}

#[test]
fn a_steep_line_has_no_holes() {
    let ink =
        ink(&with_bands(Flow::Across, Curve::Straight, &[Band::line(-2000.0, 2000.0, 0.0, 0.9)]));
    assert!((0..80).all(|y| (0..100).any(|x| ink(x, y) > 0.4)));
}

#[test]
fn without_smoothing_a_band_has_one_tone() {
    let mut scene = with_bands(Flow::Across, Curve::Smooth, &[Band::line(10.0, 60.0, 7.3, 0.5)]);
    scene.set_smooth(false);
    let mut tones = Image::of(&scene).unwrap().pixels().to_vec();
    tones.sort_unstable();
    tones.dedup();
    assert_eq!(tones.len(), 2);
}

#[test]
fn text_stays_near_its_bounds_either_way_up() {
    let text = Text::new("Hello", Point::new(40.0, 60.0), Font::regular(14.0), Color::BLACK);
    for text in [text.clone(), text.upright()] {
        let (mut scene, bounds) = (blank(), text.bounds().inset(-2.0));
        scene.text(text);
        let ink = ink(&scene);
        let inked: Vec<_> = (0..100)
            .flat_map(|x| (0..80).map(move |y| (x, y)))
            .filter(|&(x, y)| ink(x, y) > 0.0)
            .collect();
        assert!(inked.len() > 60);
        assert!(inked.iter().all(|&(x, y)| bounds.contains(Point::new(x as f32, y as f32))));
    }
}

#[test]
fn wild_coordinates_draw_the_same_on_any_number_of_threads() {
    for_each_seed(30, |rng| {
        let wild = [f32::NAN, f32::INFINITY, -1e30, 1e30, 0.0, 12.3, 47.9, 70.5];
        let mut any = || wild[rng.usize(..wild.len())];
        let mut scene = with_bands(
            Flow::Across,
            Curve::Smooth,
            &[Band { from: [any(), any()], to: [any(), any()], opacity: any() }],
        );
        scene.rect(Rect::new(any(), any(), any(), any()), Color::BLACK.with_opacity(0.3));
        scene.polygon([(); 3].map(|()| Point::new(any(), any())), Color::hex(0xff0000));
        scene.line(Line::new([(); 2].map(|()| Point::new(any(), any())), 2.0, Color::BLACK));
        scene.text(Text::new("wild", Point::new(any(), any()), Font::regular(12.0), Color::BLACK));
        let on = |threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| Image::of(&scene).unwrap())
        };
        assert_eq!(on(1), on(5));
    });
}

#[test]
fn a_framebuffer_of_the_wrong_size_is_refused() {
    assert!(matches!(
        draw(&blank(), &mut [0; 7]),
        Err(RasterError::BufferSize { expected: 8000, found: 7 })
    ));
}

#[test]
fn a_screen_shows_what_drawing_afresh_does() {
    for_each_seed(10, |rng| {
        let mut screen = Screen::default();
        for _ in 0..12 {
            let band = Band::line(10.0, [20.0, 60.0][rng.usize(..2)], 4.0, 0.5);
            let mut scene = with_bands(Flow::Across, Curve::Smooth, &[band]);
            scene.set_smooth(rng.u8(..4) > 0);
            scene.begin_overlay();
            for _ in 0..rng.u8(..3) {
                let rect = Rect::sized(rng.f32() * 90.0, rng.f32() * 70.0, 20.0, 20.0);
                scene.rect(rect, Color::BLACK.with_opacity(0.4));
            }
            let expected = Image::of(&scene).unwrap();
            screen.show(scene).unwrap();
            assert!(screen.pixels() == expected.pixels());
        }
    });
}

#[test]
fn a_polygon_that_reaches_far_beyond_a_corner_still_covers_it() {
    let mut corners = [(-9e3, -9e3), (9e3, -9e3), (9e3, 9e3), (-9e3, 9e3)];
    for _ in 0..corners.len() {
        corners.rotate_left(1);
        let mut scene = blank();
        scene.polygon(corners.map(|(x, y)| Point::new(x, y)), Color::BLACK);
        let ink = ink(&scene);
        assert_eq!([ink(0, 0), ink(99, 0), ink(0, 79), ink(99, 79)], [1.0; 4], "{corners:?}");
    }
}

#[test]
fn rows_of_bytes_keep_their_stride_and_the_bytes_between_them() {
    let mut scene = blank();
    scene.rect(Rect::sized(2.0, 1.0, 1.0, 1.0), Color::hex(0x0a_141e));
    let mut buffer = vec![7; 79 * 410 + 400];
    draw_rgba(&scene, &mut buffer, 410).unwrap();
    assert_eq!(buffer[410 + 8..][..4], [10, 20, 30, 255]);
    assert_eq!(buffer[399..411], [255, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 255]);
    for (length, stride) in [(buffer.len(), 399), (buffer.len() - 1, 410)] {
        let outcome = draw_rgba(&scene, &mut buffer[..length], stride);
        assert!(matches!(outcome, Err(RasterError::Stride { .. })));
    }
}
