//! The parts that all views share.

use treelapse_layout::{
    Axis, Camera, Canvas, Color, Font, Legend, Marks, Point, Scene, Swatch, Text, Theme, numbers,
};
use treelapse_testkit::for_each_seed;

#[test]
fn marks_count_and_find_as_a_plain_list_does() {
    for_each_seed(50, |rng| {
        let density = rng.u8(1..);
        let list: Vec<u32> = (0..500).filter(|_| rng.u8(..) < density / 4).collect();
        let marks: Marks = list.iter().copied().collect();
        assert_eq!(marks.iter().collect::<Vec<_>>(), list);
        for _ in 0..50 {
            let range = rng.u32(..600)..rng.u32(..600);
            let inside: Vec<_> =
                list.iter().copied().filter(|position| range.contains(position)).collect();
            assert_eq!(marks.count(range.clone()) as usize, inside.len());
            assert_eq!(marks.first_in(range), inside.first().copied());
        }
    });
}

#[test]
fn zooming_keeps_the_point_under_the_pointer_and_stays_inside() {
    let axis = Axis::WHOLE.zoomed(4.0, 0.25, 100.0).zoomed(2.0, 0.25, 100.0);
    assert_eq!((axis.zoom(), axis.to_content(0.25)), (8.0, 0.25));
    assert_eq!(axis.panned(-1e9).to_content(1.0), 1.0);
    assert_eq!(axis.zoomed(1e-9, 0.9, 100.0), Axis::WHOLE);
    assert_eq!(Axis::new(f64::NAN, f64::NAN), Axis::WHOLE);
    let camera = Camera { x: axis, y: Axis::new(3.0, 0.1) };
    assert_eq!(camera.to_string().parse(), Ok(camera));
}

#[test]
fn fitted_text_is_never_wider_than_asked() {
    let font = Font::regular(12.0);
    assert!(
        (0..200_u8)
            .map(f32::from)
            .all(|width| font.width(&font.fit("Paramyxoviridae é", width)) <= width + 0.01)
    );
    assert_eq!(font.fit("ash", 100.0), "ash");
    assert!(font.fit("Paramyxoviridae", 50.0).ends_with('…'));
}

#[test]
fn a_long_legend_wraps_inside_the_canvas() {
    let (mut legend, canvas) = (Legend::new(), Canvas::new(300, 400));
    (0..9).for_each(|number| legend.push(Swatch::Fill(Color::BLACK), format!("entry {number}")));
    let mut scene = Scene::new(canvas, Color::WHITE);
    legend.draw(&mut scene, canvas.rect(), Theme::default());
    assert_eq!(scene.texts().count(), 9);
    let free = legend.above(canvas.rect()).bottom;
    assert!(
        scene
            .texts()
            .map(|text| text.bounds())
            .all(|at| at.top >= free && at.bottom <= 400.0 && at.right <= 300.0)
    );
}

#[test]
fn numbers_read_well_and_only_nothing_is_zero_percent() {
    assert_eq!(numbers::count(2_609_295), "2,609,295");
    assert_eq!(
        [0.25, -17.54, 999.9, 12_345.0, 100.0].map(numbers::compact),
        ["0.25", "−17.5", "1k", "12.3k", "100"]
    );
    assert_eq!(
        [0, 1, 50_000, 1_380_000].map(|part| numbers::percent(part, 1_000_000)),
        ["0%", "<0.1%", "5.0%", "138%"]
    );
}

#[test]
fn a_cut_label_keeps_what_tells_it_from_its_neighbours() {
    let font = Font::regular(10.0);
    let cut = |label, neighbours| font.fit_among(label, neighbours, 90.0);
    assert!(cut("Human papillomavirus 12", ["Human papillomavirus 11", ""]).ends_with("12"));
    assert!(cut("Department of Agriculture", ["", "Department of Commerce"]).contains("…Agri"));
    assert!(cut("Human papillomavirus 12", ["ash", "oak"]).starts_with("Human papill"));
}

#[test]
fn hebrew_runs_from_the_right_and_arabic_letters_join() {
    let glyphs =
        |text| Text::new(text, Point::default(), Font::regular(10.0), Color::BLACK).glyphs();
    let starts: Vec<_> = glyphs("אלון").iter().map(|glyph| glyph.bytes.start).collect();
    assert_eq!(starts, [6, 4, 2, 0]);
    assert!(glyphs("بب").iter().all(|joined| joined.id != glyphs("ب")[0].id));
}

#[test]
fn a_character_that_no_font_has_is_named_in_a_note() {
    let mut scene = Scene::new(Canvas::new(100, 100), Color::WHITE);
    let mut write = |text| {
        scene.text(Text::new(text, Point::default(), Font::regular(10.0), Color::BLACK));
        scene.missing_glyphs()
    };
    assert_eq!(write("chêne, дуб, אלון"), None);
    // Unicode has given this number to no character.
    assert!(write("\u{50000}").unwrap().contains("U+50000"));
}
