//! How the columns are broken into lines, as text is, so that the matrices fill the viewport.

/// A gap's width as a share of a cell's side, and how far it stretches where there is spare room.
const GAP: f64 = 0.28;
const WIDEST_GAP: f64 = 0.6;
/// The room for the names of the steps above each line.
pub(super) const HEADER: f32 = 40.0;
const BETWEEN_LINES: f64 = HEADER as f64 + 8.0;
/// One more line must make the matrices this much larger, since it breaks the run of time.
const WORTH_A_LINE: f64 = 1.08;

/// The cells with everything in view, measured from the viewport's top left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lines {
    pub(super) count: usize,
    /// The columns of a full line.
    pub(super) length: usize,
    pub(super) side: f64,
    /// Across and down.
    pub(super) origin: [f64; 2],
    pub(super) gaps: [f64; 2],
    /// From the top of a line to that of the next.
    pub(super) pitch: f64,
}

impl Lines {
    /// The arrangement of at most so many lines that gives the largest cells.
    pub(super) fn new(room: [f64; 2], columns: usize, rows: usize, most: usize) -> Self {
        let (columns, rows) = (columns.max(1), rows.max(1));
        let counts = 2..=most.min(columns).min((room[1] / BETWEEN_LINES) as usize);
        counts.map(|count| Self::of_length(room, columns, rows, columns.div_ceil(count))).fold(
            Self::of_length(room, columns, rows, columns),
            |best, other| {
                if other.side > WORTH_A_LINE * best.side { other } else { best }
            },
        )
    }

    fn of_length(room: [f64; 2], columns: usize, rows: usize, length: usize) -> Self {
        let count = columns.div_ceil(length);
        let cells = [length, count * rows].map(|number| number as f64);
        // A line that is continued ends in the gap that leads on to the next.
        let gaps =
            [length - usize::from(count == 1), count * (rows - 1)].map(|number| number as f64);
        let free = [room[0], room[1] - (count - 1) as f64 * BETWEEN_LINES];
        let [across, down] = [0, 1].map(|axis| free[axis] / (cells[axis] + gaps[axis] * GAP));
        let side = across.min(down);
        let spare = [0, 1].map(|axis| free[axis] - cells[axis] * side);
        let widths = [0, 1].map(|axis| (spare[axis] / gaps[axis].max(1.0)).min(side * WIDEST_GAP));
        let origin = [0, 1].map(|axis| (spare[axis] - gaps[axis] * widths[axis]).max(0.0) / 2.0);
        let pitch = rows as f64 * (side + widths[1]) - widths[1] + BETWEEN_LINES;
        Self { count, length, side, origin, gaps: widths, pitch }
    }
}
