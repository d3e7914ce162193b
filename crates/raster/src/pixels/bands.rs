//! The mask of a whole bundle, at a few additions per band and pixel column.
//!
//! Layers of one colour with opacities `a` let `∏(1 − a)` through, so their optical densities
//! `−ln(1 − a)` simply add up. In each column a band adds its density where it starts and takes it
//! away where it ends, and summing down the column gives the total. A slanted edge is a ramp rather
//! than a step, so second differences are stored and summed twice. Integers keep that exact.

use treelapse_layout::{Band, Bundle, Flow, Rect};

use super::mask::{Mask, PixelRect};

/// Columns done together: the sums then run in vector registers and stay in the cache.
const STRIP: usize = 16;
/// An edge is placed to a sixteenth of a pixel.
const SUBPIXEL_BITS: u32 = 4;
/// The longest ramp is 64 rows. Ramps are powers of two, so that they divide a density exactly.
const RAMP_BITS: u32 = 6;
/// Rows above and below the mask, where ramps that reach into it start and end.
const MARGIN: usize = (1 << RAMP_BITS) + 2;
/// Densities are counted in 64ths.
const DENSITY_STEPS: f32 = 64.0;

type Row = [i32; STRIP];

#[inline(always)]
pub(super) fn cover(bundle: &Bundle, scale: f32, clip: PixelRect, smooth: bool) -> Option<Mask> {
    let clip = if bundle.flow == Flow::Down { clip.transposed() } else { clip };
    let [first, second] = bundle.edges.map(|edge| (edge * scale).round());
    let ends = || bundle.bands.iter().flat_map(|band| band.from.into_iter().chain(band.to));
    let top = ends().fold(f32::INFINITY, f32::min) * scale - 2.0 * scale;
    let bottom = ends().fold(f32::NEG_INFINITY, f32::max) * scale + 2.0 * scale;
    let area = PixelRect::around(Rect::new(first, top, second.max(first + 1.0), bottom));
    let area = Some(area.intersection(clip)).filter(|area| !area.is_empty())?;

    let to_rows = |end: [f32; 2]| end.map(|y| y * scale - area.top as f32 + MARGIN as f32);
    let in_rows = |band: &Band| {
        let density = -(1.0 - band.opacity.clamp(0.0, 0.995)).ln() * DENSITY_STEPS;
        (Band { from: to_rows(band.from), to: to_rows(band.to), ..*band }, (density as i32).max(1))
    };
    let bands: Vec<_> = bundle.bands.iter().map(in_rows).collect();

    let mut mask = Mask::blank(area);
    let mut rows = vec![[0; STRIP]; area.height() + 2 * MARGIN];
    for column in (0..area.width()).step_by(STRIP) {
        let eased: [f32; STRIP + 1] = std::array::from_fn(|offset| {
            let x = area.left as f32 + (column + offset) as f32;
            bundle.curve.ease(((x - first) / (second - first).max(1.0)).min(1.0))
        });
        for (band, density) in &bands {
            add_band(&mut rows, band, *density, &eased, scale.max(1.0), smooth);
        }
        sum_into(&mut mask, column, &mut rows);
    }
    Some(if bundle.flow == Flow::Down { mask.transposed() } else { mask })
}

/// Where one edge of a band crosses each column of a strip.
#[derive(Default)]
struct Edge {
    /// The rows in which the ramp starts and ends.
    rows: [[u32; STRIP]; 2],
    /// How the slope changes in the row of its start and in the next. At its end that is undone.
    changes: [[i32; STRIP]; 2],
}

#[inline(always)]
fn add_band(
    rows: &mut [Row],
    band: &Band,
    density: i32,
    eased: &[f32; STRIP + 1],
    least: f32,
    smooth: bool,
) {
    let last_start = (rows.len() - MARGIN) as f32;
    let ([top_left, bottom_left], [top_right, bottom_right]) =
        (band.at(eased[0]), band.at(eased[STRIP]));
    if bottom_left.max(bottom_right) < 0.0 || top_left.min(top_right) > last_start + MARGIN as f32 {
        return;
    }
    let mut edges: [Edge; 2] = Default::default();
    for column in 0..STRIP {
        let (left, right) = (band.at(eased[column]), band.at(eased[column + 1]));
        let slopes = [(right[0] - left[0]).abs(), (right[1] - left[1]).abs()];
        let (top, bottom) = ((left[0] + right[0]) * 0.5, (left[1] + right[1]) * 0.5);
        // Measured across its own direction, a band is never thinner than a pixel.
        let slope = (slopes[0] + slopes[1]) * 0.5;
        let widening = ((1.0 + slope * slope).sqrt() * least - (bottom - top)) * 0.5;
        let widening = if widening > 0.0 { widening } else { 0.0 };
        let sides = [(top - widening, density), (bottom + widening, -density)];
        for ((edge, (y, density)), slope) in edges.iter_mut().zip(sides).zip(slopes) {
            let steepness = if smooth { slope * 1.3 } else { 0.0 };
            let exponent = (steepness.to_bits() >> 23).clamp(127, 127 + RAMP_BITS);
            let start = y + 0.5 - f32::from_bits(exponent << 23) * 0.5;
            let start = if start > 0.0 { start } else { 0.0 };
            let start = if start < last_start { start } else { last_start };
            let subpixels = round(start * (1 << SUBPIXEL_BITS) as f32);
            let start = if smooth { subpixels } else { (subpixels + 8) & !15 };
            let (row, ramp) = ((start >> SUBPIXEL_BITS) as u32, exponent - 127);
            let share = density << (RAMP_BITS - ramp);
            let late = share * (start & 15);
            (edge.rows[0][column], edge.rows[1][column]) = (row, row + (1 << ramp));
            edge.changes[0][column] = (share << SUBPIXEL_BITS) - late;
            edge.changes[1][column] = late;
        }
    }
    for edge in &edges {
        for column in 0..STRIP {
            let [early, late] = [edge.changes[0][column], edge.changes[1][column]];
            for (end, sign) in edge.rows.iter().zip([1, -1]) {
                let row = end[column] as usize;
                let pair = &mut rows[row..row + 2];
                pair[0][column] = pair[0][column].wrapping_add(sign * early);
                pair[1][column] = pair[1][column].wrapping_add(sign * late);
            }
        }
    }
}

/// Rounds a number from 0 to 2²³ by its bits. Unlike a cast, which saturates, this vectorises.
#[inline]
fn round(number: f32) -> i32 {
    ((number + 8_388_608.0).to_bits() & 0x007f_ffff) as i32
}

/// Sums a strip down its columns into the mask, and leaves it zeroed for the next strip.
#[inline(always)]
fn sum_into(mask: &mut Mask, column: usize, rows: &mut [Row]) {
    let (width, height) = (mask.area.width(), mask.area.height());
    let columns = STRIP.min(width - column);
    let (mut slopes, mut densities) = ([0_i32; STRIP], [0_i32; STRIP]);
    let (mut coverage, mut covered) = ([0; STRIP], false);
    for (index, row) in rows.iter_mut().enumerate() {
        let mut changed = 0;
        for lane in 0..STRIP {
            slopes[lane] = slopes[lane].wrapping_add(row[lane]);
            densities[lane] = densities[lane].wrapping_add(slopes[lane]);
            changed |= slopes[lane];
        }
        *row = [0; STRIP];
        if changed != 0 {
            for lane in 0..STRIP {
                coverage[lane] = opacity(densities[lane] >> (RAMP_BITS + SUBPIXEL_BITS));
            }
            covered = coverage != [0; STRIP];
        }
        if covered && (MARGIN..MARGIN + height).contains(&index) {
            let start = (index - MARGIN) * width + column;
            match mask.coverage[start..start + columns].first_chunk_mut() {
                Some(whole) => *whole = coverage,
                None => mask.coverage[start..start + columns].copy_from_slice(&coverage[..columns]),
            }
        }
    }
}

/// From 0 to 255, `1 − exp(−x)` for a density `x` in its steps. That is near `1 − (1 − x/64)⁶⁴`, which
/// takes six squarings in 16 bits, and so runs in vector registers where a table would not.
#[inline(always)]
fn opacity(steps: i32) -> u8 {
    const ONE: i32 = 1 << 16;
    let mut clear = (ONE - 1 - steps.clamp(0, 1023) * (ONE / 64 / DENSITY_STEPS as i32)) as u16;
    for _ in 0..6 {
        clear = ((u32::from(clear) * u32::from(clear)) >> 16) as u16;
    }
    (!clear >> 8) as u8
}

#[test]
fn an_opacity_is_within_two_levels_of_the_exact_one_and_never_lost() {
    for steps in 0..2000 {
        let exact = 255.0 * (1.0 - (-steps as f32 / DENSITY_STEPS).exp());
        assert!((f32::from(opacity(steps)) - exact).abs() < 2.0, "{steps}");
    }
    assert_eq!([-5, 0, 1, i32::MAX].map(opacity), [0, 0, 4, 255]);
}
