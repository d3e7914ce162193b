//! Masks of polygons and lines, by tiny-skia.

use tiny_skia::{FillRule, LineJoin, Path, PathBuilder, Stroke, StrokeDash, Transform};
use treelapse_layout::{Line, Point, Rect};

use super::mask::{Mask, PixelRect};

pub(super) fn polygon(
    corners: &[Point],
    scale: f32,
    clip: PixelRect,
    smooth: bool,
) -> Option<Mask> {
    fill(&path_through(corners, scale)?, clip, smooth)
}

pub(super) fn line(line: &Line, scale: f32, clip: PixelRect, smooth: bool) -> Option<Mask> {
    let mut path = path_through(&line.points, scale)?;
    if let Some(dash) = line.dash.and_then(|dash| StrokeDash::new(vec![dash * scale; 2], 0.0)) {
        path = path.dash(&dash, 1.0)?;
    }
    let width = (line.width * scale).max(1.0);
    let stroke = Stroke { width, line_join: LineJoin::Round, ..Stroke::default() };
    fill(&path.stroke(&stroke, 1.0)?, clip, smooth)
}

fn path_through(points: &[Point], scale: f32) -> Option<Path> {
    let (first, rest) = points.split_first()?;
    let mut builder = PathBuilder::new();
    builder.move_to(first.x * scale, first.y * scale);
    for point in rest {
        builder.line_to(point.x * scale, point.y * scale);
    }
    builder.finish()
}

fn fill(path: &Path, clip: PixelRect, smooth: bool) -> Option<Mask> {
    let bounds = path.bounds();
    let bounds = Rect::new(bounds.left(), bounds.top(), bounds.right(), bounds.bottom());
    let area = PixelRect::around(bounds).intersection(clip);
    let mut mask = tiny_skia::Mask::new(area.width() as u32, area.height() as u32)?;
    let to_area = Transform::from_translate(-area.left as f32, -area.top as f32);
    mask.fill_path(path, FillRule::Winding, smooth, to_area);
    Some(Mask { area, coverage: mask.take() })
}
