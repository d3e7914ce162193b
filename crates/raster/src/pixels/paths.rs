//! Masks of polygons and lines, by tiny-skia.

use tiny_skia::{FillRule, LineJoin, Path, PathBuilder, Stroke, StrokeDash, Transform};
use treelapse_layout::{Line, Point, Rect};

use super::mask::{Mask, PixelRect};

/// How far outside the clip paths are cut, and so the widest line.
const GUARD: i32 = 256;

#[derive(Clone, Copy, PartialEq)]
enum Ends {
    Open,
    Joined,
}

pub(super) fn polygon(
    corners: &[Point],
    scale: f32,
    clip: PixelRect,
    smooth: bool,
) -> Option<Mask> {
    fill(&path_through(corners, Ends::Joined, scale, clip)?, clip, smooth)
}

pub(super) fn line(line: &Line, scale: f32, clip: PixelRect, smooth: bool) -> Option<Mask> {
    let mut path = path_through(&line.points, Ends::Open, scale, clip)?;
    if let Some(dash) = line.dash.and_then(|dash| StrokeDash::new(vec![dash * scale; 2], 0.0)) {
        path = path.dash(&dash, 1.0)?;
    }
    let width = (line.width * scale).clamp(1.0, GUARD as f32);
    let stroke = Stroke { width, line_join: LineJoin::Round, ..Stroke::default() };
    fill(&path.stroke(&stroke, 1.0)?, clip, smooth)
}

/// tiny-skia panics on huge coordinates, so what lies far outside the clip is cut off first.
fn path_through(points: &[Point], ends: Ends, scale: f32, clip: PixelRect) -> Option<Path> {
    let device = |point: &Point| [point.x, point.y].map(|value| f64::from(value * scale));
    let mut points: Vec<_> = points.iter().map(device).collect();
    if !points.iter().flatten().all(|value| value.is_finite()) {
        return None;
    }
    let sides = [(0, clip.left, -1), (0, clip.right, 1), (1, clip.top, -1), (1, clip.bottom, 1)];
    for (axis, side, outward) in sides {
        // Each cut may open an outline again.
        if ends == Ends::Joined && points.first() != points.last() {
            points.push(points[0]);
        }
        points = cut(&points, axis, (side + outward * GUARD).into(), outward.into());
    }
    let (&[x, y], rest) = points.split_first()?;
    let mut builder = PathBuilder::new();
    builder.move_to(x as f32, y as f32);
    rest.iter().for_each(|&[x, y]| builder.line_to(x as f32, y as f32));
    builder.finish()
}

/// One step of Sutherland and Hodgman's clipping: stretches beyond an edge run along it instead.
fn cut(points: &[[f64; 2]], axis: usize, edge: f64, outward: f64) -> Vec<[f64; 2]> {
    let is_kept = |point: &[f64; 2]| (point[axis] - edge) * outward <= 0.0;
    let mut kept: Vec<_> = points.first().copied().filter(is_kept).into_iter().collect();
    for [from, to] in points.array_windows() {
        if is_kept(from) != is_kept(to) {
            let share = (edge - from[axis]) / (to[axis] - from[axis]);
            let mut crossing = [edge; 2];
            crossing[1 - axis] = from[1 - axis] + share * (to[1 - axis] - from[1 - axis]);
            kept.push(crossing);
        }
        kept.extend(Some(*to).filter(is_kept));
    }
    kept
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
