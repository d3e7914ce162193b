//! Telling clicks, pans and sweeps apart.

use treelapse_layout::{Point, Rect};

use crate::{Modifier, stage::Gesture};

/// A press that strays no further than this is a click.
const CLICK_RADIUS: f32 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Drag {
    Undecided,
    Pan,
    Sweep(Rect),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Pointer {
    at: Option<Point>,
    press: Option<(Point, Modifier, Drag)>,
}

impl Pointer {
    /// Where it is, unless it is dragging.
    pub(crate) fn hovering(self) -> Option<Point> {
        self.at.filter(|_| matches!(self.press, None | Some((_, _, Drag::Undecided))))
    }

    /// The region being marked.
    pub(crate) fn swept(self) -> Option<Rect> {
        match self.press {
            Some((_, _, Drag::Sweep(region))) => Some(region),
            _ => None,
        }
    }

    pub(crate) fn press(&mut self, at: Point, modifier: Modifier) {
        *self = Self { at: Some(at), press: Some((at, modifier, Drag::Undecided)) };
    }

    /// `sweep` gives the region that a drag marks, or `None` where it pans.
    pub(crate) fn move_to(
        &mut self,
        to: Option<Point>,
        sweep: impl Fn(Point, Point, Modifier) -> Option<Rect>,
    ) -> Vec<Gesture> {
        let Some((origin, modifier, drag)) = &mut self.press else {
            self.at = to;
            return Vec::new();
        };
        let Some(to) = to else { return Vec::new() };
        let last = self.at.replace(to).unwrap_or(to);
        let pan = |from: Point| Gesture::Pan(Point::new(to.x - from.x, to.y - from.y));
        match *drag {
            Drag::Undecided if (to.x - origin.x).hypot(to.y - origin.y) <= CLICK_RADIUS => {
                Vec::new()
            }
            Drag::Pan => vec![pan(last)],
            Drag::Undecided | Drag::Sweep(_) => {
                *drag = sweep(*origin, to, *modifier).map_or(Drag::Pan, Drag::Sweep);
                if *drag == Drag::Pan {
                    vec![Gesture::Grab(*origin), pan(*origin)]
                } else {
                    Vec::new()
                }
            }
        }
    }

    pub(crate) fn release(&mut self, at: Point) -> Option<Gesture> {
        match self.press.take()? {
            (origin, modifier, Drag::Undecided) => Some(Gesture::Click(origin, modifier)),
            (from, _, Drag::Sweep(_)) => Some(Gesture::Sweep { from, to: at }),
            (_, _, Drag::Pan) => None,
        }
    }
}
