//! Values in a list, which may have a unit as the sizes of `du -h` do.

use crate::{
    context::Context,
    error::ProblemAt,
    plan::Flag,
    sheet::{Numbers, is_number},
};

/// The first letters of the units above a byte, from the smallest.
const PREFIXES: [char; 6] = ['K', 'M', 'G', 'T', 'P', 'E'];

/// So many digits always fit the whole numbers that a value holds exactly.
const EXACT_DIGITS: usize = 15;

/// What a size is counted in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Unit {
    /// 1 for kilo, 2 for mega, and so on.
    power: i32,
    /// Whether a kilo is 1,000 and not 1,024, if the unit says: `k`, `kB` and `KiB` do, `M` does not.
    is_decimal: Option<bool>,
}

impl Unit {
    /// `is_decimal` holds where the unit does not say.
    fn scale(self, number: f64, is_decimal: bool) -> f64 {
        match self.is_decimal.unwrap_or(is_decimal) {
            // 1.1 million is no whole number in binary.
            true if self.power > 0 => (number * 1000_f64.powi(self.power)).round(),
            _ => number * 1024_f64.powi(self.power),
        }
    }
}

/// A size's number and unit.
fn split(size: &str) -> (&str, Unit) {
    let (rest, is_decimal) = match (size.strip_suffix("iB"), size.strip_suffix('B')) {
        (Some(rest), _) => (rest, Some(false)),
        (_, Some(rest)) => (rest, Some(true)),
        _ => (size, size.ends_with('k').then_some(true)),
    };
    let last = rest.chars().next_back().map(|last| if last == 'k' { 'K' } else { last });
    match PREFIXES.iter().position(|&prefix| Some(prefix) == last) {
        Some(at) => (rest[..rest.len() - 1].trim_end(), Unit { power: at as i32 + 1, is_decimal }),
        None => (rest.trim_end(), Unit::default()),
    }
}

pub(crate) fn is_size(text: &str) -> bool {
    is_number(split(text).0)
}

pub(super) fn has_unit(text: &str) -> bool {
    split(text).0.len() < text.len() && is_size(text)
}

pub(super) fn is_unit(text: &str) -> bool {
    text.ends_with('B') && split(text).0.is_empty()
}

/// Reads the values of a list. Most lists have only whole numbers, so the values are not gone
/// through for their decimal mark and units until one of them needs it.
pub(super) struct Sizes<All> {
    /// Goes through each value with its line.
    all: All,
    /// How the numbers are written, and whether `M` is 1,000 `k`, as `du --si` has it.
    style: Option<(Numbers, bool)>,
}

impl<'text, All: Fn() -> Each, Each: Iterator<Item = (usize, &'text str)>> Sizes<All> {
    pub(super) fn new(all: All, context: &mut Context<'_>) -> Self {
        context.uses(Flag::Decimal);
        Self { all, style: None }
    }

    pub(super) fn parse(
        &mut self,
        size: &str,
        line: usize,
        context: &mut Context<'_>,
    ) -> Result<Option<f64>, ProblemAt> {
        if size.len() <= EXACT_DIGITS && size.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(size.parse::<u64>().ok().map(|whole| whole as f64));
        }
        let (numbers, is_decimal) = match self.style {
            Some(style) => style,
            None => *self.style.insert(self.survey(context)?),
        };
        let (number, unit) = if has_unit(size) { split(size) } else { (size, Unit::default()) };
        Ok(numbers.parse(number, line)?.map(|number| unit.scale(number, is_decimal)))
    }

    fn survey(&self, context: &mut Context<'_>) -> Result<(Numbers, bool), ProblemAt> {
        let (mut survey, mut is_decimal) = (Numbers::survey(), false);
        for (line, size) in (self.all)() {
            let (number, unit) = split(size);
            survey.add(number, line);
            is_decimal |= unit.is_decimal == Some(true) && is_number(number);
        }
        Ok((survey.conclude(b'\t', context)?, is_decimal))
    }
}

/// The bytes in one size that a program wrote, such as `4096` or `4.0K`.
pub(crate) fn bytes_in(size: &str) -> Option<f64> {
    let (number, unit) = split(size.trim());
    Some(unit.scale(number.replace(',', ".").parse().ok()?, false))
}
