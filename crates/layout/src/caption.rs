//! Sentences that stand in the picture, each beside the place that it tells of.

use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use crate::{Color, Font, Line, Point, Rect, Scene, Text, Theme, shortened};

const FONT: Font = Font::regular(11.0);
const LINE_HEIGHT: f32 = 13.5;
const PAD: f32 = 5.0;
/// The coloured edge of a plate.
const STRIPE: f32 = 3.0;
/// About sixty characters, which is a comfortable line.
const WIDEST: f32 = 340.0;
/// In less room a sentence falls apart into single words.
pub(crate) const NARROWEST: f32 = 130.0;
const MOST_LINES: usize = 4;
/// No plate holds more characters than this.
const LONGEST: usize = 300;
/// The distance from a place to the nearest plate that may tell of it.
const CLEARANCE: f32 = 14.0;
/// How many plates' heights a plate may move up or down to find room.
const MOST_SHIFTS: u8 = 6;
/// The plates hide what is under them, so together they take at most this share of the picture.
const MOST_COVERED: f32 = 0.09;
const DOT_RADIUS: f32 = 3.5;

/// One event between two steps in words, such as a finding.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Caption {
    /// The sentence.
    pub text: String,
    /// The kind of change whose colour it takes, if any.
    pub kind: Option<ChangeKind>,
    /// How much it matters, on a scale that all captions of a picture share.
    pub weight: f64,
    /// The nodes of the earlier step that it names, the most important first.
    pub old: Vec<NodeId>,
    /// Those of the later step.
    pub new: Vec<NodeId>,
}

/// A caption that asks for a plate.
pub(crate) struct Request<'model> {
    pub(crate) caption: &'model Caption,
    /// What it tells of.
    pub(crate) place: Point,
    /// Where its plate may lie.
    pub(crate) room: Rect,
}

/// A caption where it is drawn.
#[derive(Clone, Debug)]
pub(crate) struct Plate {
    pub(crate) rect: Rect,
    place: Point,
    lines: Vec<String>,
    kind: Option<ChangeKind>,
}

/// Gives each request in turn the nearest free spot, if there is one. A plate covers neither
/// another nor the place of any, and it keeps off the `busy` rectangles where it can.
pub(crate) fn place(requests: &[Request<'_>], area: Rect, busy: &[Rect]) -> Vec<Plate> {
    let size = |rect: Rect| rect.width() * rect.height();
    let (mut plates, mut spare) = (Vec::<Plate>::new(), MOST_COVERED * size(area));
    for Request { caption, place, room } in requests {
        let text = format!("{}. {}", plates.len() + 1, shortened(&caption.text, LONGEST));
        let lines = lines(&text, room.width().min(WIDEST) - 2.0 * PAD - STRIPE);
        let width = lines.iter().map(|line| FONT.width(line)).fold(0.0, f32::max);
        let (width, height) = (width + 2.0 * PAD + STRIPE, lines.len() as f32 * LINE_HEIGHT + PAD);
        let is_free = |rect: &Rect| {
            let around = rect.inset(-PAD);
            rect.intersection(*room) == *rect
                && plates.iter().all(|other| other.rect.intersection(around).is_empty())
                && requests.iter().all(|other| !around.contains(other.place))
        };
        // To hide something busy is as bad as to stand as far away as the hidden part is wide.
        let cost = |rect: &Rect| {
            let hidden: f32 = busy.iter().map(|other| size(other.intersection(*rect))).sum();
            let nearest = nearest_point(*rect, *place);
            (nearest.x - place.x).hypot(nearest.y - place.y) + 2.0 * hidden / height
        };
        let best = spots(*place, width.ceil(), height.ceil(), *room)
            .filter(is_free)
            .min_by(|one, other| cost(one).total_cmp(&cost(other)));
        if let Some(rect) = best.filter(|&rect| size(rect) <= spare) {
            spare -= size(rect);
            plates.push(Plate { rect, place: *place, lines, kind: caption.kind });
        }
    }
    plates
}

fn lines(text: &str, width: f32) -> Vec<String> {
    let mut lines = FONT.wrap(text, width);
    if lines.len() > MOST_LINES {
        let rest = lines.split_off(MOST_LINES - 1).join(" ");
        lines.push(rest);
    }
    lines.iter().map(|line| FONT.fit(line, width)).collect()
}

/// Rectangles around a place: over it, on either side, and ever further up and down.
fn spots(place: Point, width: f32, height: f32, room: Rect) -> impl Iterator<Item = Rect> {
    let before = place.x - CLEARANCE - width;
    let lefts = [place.x - width / 2.0, before, place.x + CLEARANCE, before - width / 2.0]
        .map(|left| left.min(room.right - width).max(room.left).floor().max(room.left));
    let distances = (0..MOST_SHIFTS).map(move |shift| CLEARANCE + f32::from(shift) * height);
    let tops = distances.flat_map(move |distance| [-distance - height, distance]);
    let tops = tops.chain([-height / 2.0]).map(move |offset| (place.y + offset).round());
    tops.flat_map(move |top| lefts.map(|left| Rect::sized(left, top, width, height)))
}

fn nearest_point(rect: Rect, to: Point) -> Point {
    Point::new(to.x.max(rect.left).min(rect.right), to.y.max(rect.top).min(rect.bottom))
}

/// Draws the plates, each with a line to a dot on its place.
pub(crate) fn draw(scene: &mut Scene, plates: &[Plate], theme: Theme) {
    for plate in plates {
        let leader = [nearest_point(plate.rect, plate.place), plate.place];
        scene.line(Line::new(leader, 1.0, theme.ink()));
        dot(scene, plate.place, DOT_RADIUS + 1.5, theme.background());
        dot(scene, plate.place, DOT_RADIUS, theme.ink());
    }
    for Plate { rect, lines, kind, .. } in plates {
        scene.rect(*rect, theme.background().with_opacity(0.94));
        scene.outline(*rect, 1.0, theme.muted());
        let color = kind.map_or(theme.ink(), |kind| theme.change(kind));
        scene.rect(Rect { right: rect.left + STRIPE, ..*rect }, color);
        for (line, number) in lines.iter().zip(0_u8..) {
            let y = rect.top + PAD / 2.0 + (f32::from(number) + 0.5) * LINE_HEIGHT;
            scene.text(Text::new(line, Point::new(rect.left + STRIPE + PAD, y), FONT, theme.ink()));
        }
    }
}

fn dot(scene: &mut Scene, middle: Point, radius: f32, color: Color) {
    const CORNERS: usize = 12;
    let corners: [Point; CORNERS] = std::array::from_fn(|corner| {
        let (sine, cosine) = (corner as f32 / CORNERS as f32 * std::f32::consts::TAU).sin_cos();
        Point::new(middle.x + radius * cosine, middle.y + radius * sine)
    });
    scene.polygon(corners, color);
}
