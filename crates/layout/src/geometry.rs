//! Points, rectangles and the canvas, in logical pixels from the top left.

/// A position in logical pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// From the left edge.
    pub x: f32,
    /// From the top edge.
    pub y: f32,
}

impl Point {
    /// The point at these coordinates.
    pub const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }
}

/// An upright rectangle in logical pixels. It is empty unless right and bottom are the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// The least x.
    pub left: f32,
    /// The least y.
    pub top: f32,
    /// The greatest x.
    pub right: f32,
    /// The greatest y.
    pub bottom: f32,
}

impl Rect {
    /// The rectangle with these edges.
    pub const fn new(left: f32, top: f32, right: f32, bottom: f32) -> Self {
        Self { left, top, right, bottom }
    }

    /// The rectangle with this top left corner and size.
    pub const fn sized(left: f32, top: f32, width: f32, height: f32) -> Self {
        Self::new(left, top, left + width, top + height)
    }

    /// The width, never negative.
    pub fn width(self) -> f32 {
        (self.right - self.left).max(0.0)
    }

    /// The height, never negative.
    pub fn height(self) -> f32 {
        (self.bottom - self.top).max(0.0)
    }

    /// The middle.
    pub fn center(self) -> Point {
        Point::new(self.left.midpoint(self.right), self.top.midpoint(self.bottom))
    }

    /// Whether it has no area.
    pub fn is_empty(self) -> bool {
        !(self.left < self.right && self.top < self.bottom)
    }

    /// Whether the point lies inside, or on the left or top edge.
    pub fn contains(self, point: Point) -> bool {
        (self.left..self.right).contains(&point.x) && (self.top..self.bottom).contains(&point.y)
    }

    /// Each edge moved inwards, or outwards by a negative margin.
    #[must_use]
    pub fn inset(self, margin: f32) -> Self {
        Self::new(self.left + margin, self.top + margin, self.right - margin, self.bottom - margin)
    }

    /// The part that both cover, which may be empty.
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        Self::new(
            self.left.max(other.left),
            self.top.max(other.top),
            self.right.min(other.right),
            self.bottom.min(other.bottom),
        )
    }

    /// Where a point lies across and down, as fractions: 0 at the left and top, 1 opposite.
    pub fn fractions(self, point: Point) -> (f64, f64) {
        let across = (point.x - self.left) / self.width().max(1.0);
        let down = (point.y - self.top) / self.height().max(1.0);
        (across.into(), down.into())
    }
}

/// The surface that a view is laid out for.
///
/// Layouts measure in logical pixels, and summarise whatever shares a device pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Canvas {
    width: u32,
    height: u32,
    scale: f32,
}

impl Canvas {
    /// A canvas of so many device pixels, at least one each way, with a scale of 1.
    pub fn new(width: u32, height: u32) -> Self {
        Self { width: width.max(1), height: height.max(1), scale: 1.0 }
    }

    /// Sets how many device pixels make a logical one, within 0.25 to 16: 2 on a HiDPI screen.
    #[must_use]
    pub fn with_scale(self, scale: f32) -> Self {
        Self { scale: if scale.is_nan() { 1.0 } else { scale.clamp(0.25, 16.0) }, ..self }
    }

    /// Width and height in device pixels.
    pub fn size(self) -> (u32, u32) {
        (self.width, self.height)
    }

    /// How many device pixels make a logical one.
    pub fn scale(self) -> f32 {
        self.scale
    }

    /// The side of a device pixel, in logical pixels.
    pub fn pixel(self) -> f32 {
        self.scale.recip()
    }

    /// A coordinate moved to the nearest border between device pixels.
    pub fn snap(self, coordinate: f32) -> f32 {
        (coordinate * self.scale).round() / self.scale
    }

    /// The whole canvas, in logical pixels.
    pub fn rect(self) -> Rect {
        Rect::new(0.0, 0.0, self.width as f32 / self.scale, self.height as f32 / self.scale)
    }
}
