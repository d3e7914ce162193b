//! Sentences that stand in the picture, each beside the place that it tells of.

use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use crate::{Align, Color, Font, Line, Point, Rect, Scene, Text, Theme, shortened};

const FONT: Font = Font::regular(11.0);
const LINE_HEIGHT: f32 = 13.5;
const PAD: f32 = 5.0;
/// The coloured end of a plate, which holds its rank.
const TAB: f32 = 15.0;
const RANK_FONT: Font = Font::bold(11.0);
/// About sixty characters, which is a comfortable line.
const WIDEST: f32 = 340.0;
/// In less room a sentence falls apart into single words.
pub(crate) const NARROWEST: f32 = 130.0;
const MOST_LINES: usize = 4;
/// Words do not fill a line, so evened lines get this much more room than their mean.
const UNEVENNESS: f32 = 1.2;
/// No plate holds more characters than this.
const LONGEST: usize = 300;
const LONGEST_STEP: usize = 24;
/// The distance from a place to the nearest plate that may tell of it.
const CLEARANCE: f32 = 14.0;
/// How many plates' heights a plate may move up or down to find room.
const MOST_SHIFTS: u8 = 6;
/// The plates hide what is under them, so together they take at most this share of the picture.
const MOST_COVERED: f32 = 0.09;
const DOT_RADIUS: f32 = 4.0;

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
    /// The later step, where the place alone does not tell which that is.
    pub(crate) step: Option<&'model str>,
    /// What it tells of.
    pub(crate) place: Point,
    /// Where its plate may lie.
    pub(crate) room: Rect,
}

/// A caption where it is drawn.
#[derive(Clone, Debug)]
pub(crate) struct Plate {
    rect: Rect,
    place: Point,
    lines: Vec<String>,
    kind: Option<ChangeKind>,
}

impl Plate {
    /// Whether the plate or its leader lies over part of a rectangle.
    pub(crate) fn covers(&self, rect: Rect) -> bool {
        overlap(self.rect, rect) || overlap(leader(self.rect, self.place), rect)
    }
}

fn overlap(one: Rect, other: Rect) -> bool {
    !one.intersection(other).is_empty()
}

/// The bounds of the line from a plate to its place.
fn leader(plate: Rect, to: Point) -> Rect {
    let from = nearest_point(plate, to);
    Rect::new(from.x.min(to.x), from.y.min(to.y), from.x.max(to.x), from.y.max(to.y)).inset(-1.0)
}

/// Gives each request in turn the nearest free spot, if there is one. A plate covers neither
/// another nor the place of any, and it keeps off their leaders and the `busy` rectangles
/// where it can.
pub(crate) fn place(requests: &[Request<'_>], area: Rect, busy: &[Rect]) -> Vec<Plate> {
    let size = |rect: Rect| rect.width() * rect.height();
    let (mut plates, mut spare) = (Vec::<Plate>::new(), MOST_COVERED * size(area));
    for Request { caption, step, place, room } in requests {
        let step = step.map(|name| format!("{}: ", shortened(name, LONGEST_STEP)));
        let text = step.unwrap_or_default() + &shortened(&caption.text, LONGEST);
        let lines = lines(&text, room.width().min(WIDEST) - 2.0 * PAD - TAB);
        let width = lines.iter().map(|line| FONT.width(line)).fold(0.0, f32::max);
        let (width, height) = (width + 2.0 * PAD + TAB, lines.len() as f32 * LINE_HEIGHT + PAD);
        let is_free = |rect: &Rect| {
            let around = rect.inset(-PAD);
            rect.intersection(*room) == *rect
                && plates.iter().all(|other| !overlap(other.rect, around))
                && requests.iter().all(|other| !around.contains(other.place))
        };
        // To hide something busy is as bad as to stand as far away as the hidden part is wide.
        let cost = |rect: &Rect| {
            let hidden: f32 = busy.iter().map(|other| size(other.intersection(*rect))).sum();
            let nearest = nearest_point(*rect, *place);
            // A leader that runs behind another plate seems to be that one's.
            let is_tangled =
                |other: &&Plate| other.covers(*rect) || overlap(other.rect, leader(*rect, *place));
            let tangles = plates.iter().filter(is_tangled).count() as f32;
            (nearest.x - place.x).hypot(nearest.y - place.y)
                + 2.0 * hidden / height
                + tangles * WIDEST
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
    // Lines of about one length make a smaller plate than full ones and a last word.
    let even = FONT.width(text) / lines.len() as f32 * UNEVENNESS;
    let narrower = Some(FONT.wrap(text, even.min(width))).filter(|own| own.len() == lines.len());
    lines = narrower.unwrap_or(lines);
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
        dot(scene, plate.place, DOT_RADIUS + 1.0, theme.background());
        dot(scene, plate.place, DOT_RADIUS, theme.ink());
    }
    for (Plate { rect, lines, kind, .. }, rank) in plates.iter().zip(1_usize..) {
        scene.rect(*rect, theme.background().with_opacity(0.94));
        scene.outline(*rect, 1.0, theme.muted());
        let color = kind.map_or(theme.ink(), |kind| theme.change(kind));
        scene.rect(Rect { right: rect.left + TAB, ..*rect }, color);
        let middle = Point::new(rect.left + TAB / 2.0, rect.center().y);
        scene.text(
            Text::new(rank.to_string(), middle, RANK_FONT, color.contrasting())
                .aligned(Align::Middle),
        );
        for (line, number) in lines.iter().zip(0_u8..) {
            let y = rect.top + PAD / 2.0 + (f32::from(number) + 0.5) * LINE_HEIGHT;
            scene.text(Text::new(line, Point::new(rect.left + TAB + PAD, y), FONT, theme.ink()));
        }
    }
}

/// Three rectangles are round enough at this size, and cheaper than a polygon.
fn dot(scene: &mut Scene, middle: Point, radius: f32, color: Color) {
    let (x, y, flat) = (middle.x.round(), middle.y.round(), radius / 2.0);
    for [across, down] in [[radius, flat], [flat, radius], [radius - 1.0; 2]] {
        scene.rect(Rect::new(x - across, y - down, x + across, y + down), color);
    }
}
