//! The title above an exported picture.

use crate::{Canvas, Font, Point, Scene, Text, Theme};

const FONT: Font = Font::bold(15.0);
const HEIGHT: f32 = 30.0;
const MARGIN: f32 = 10.0;
/// On a canvas that is lower than so many titles, the picture needs the room more.
const LEAST_TITLES_HIGH: f32 = 4.0;

impl Scene {
    /// A picture under a title. `draw` gets the canvas that the title leaves, which is all of it
    /// if the title is empty.
    pub fn titled(
        canvas: Canvas,
        title: &str,
        theme: Theme,
        draw: impl FnOnce(Canvas) -> Self,
    ) -> Self {
        if title.is_empty() || canvas.rect().height() < LEAST_TITLES_HIGH * HEIGHT {
            return draw(canvas);
        }
        let ((width, height), rows) = (canvas.size(), (HEIGHT * canvas.scale()).round());
        let below = Canvas::new(width, height - rows as u32).with_scale(canvas.scale());
        let mut scene = draw(below).at_foot_of(canvas);
        let title = FONT.fit(title, canvas.rect().width() - 2.0 * MARGIN);
        scene.text(Text::new(title, Point::new(MARGIN, HEIGHT / 2.0 + 2.0), FONT, theme.ink()));
        scene
    }
}
