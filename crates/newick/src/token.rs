//! The smallest pieces of Newick and NEXUS, as nom parsers.

use nom::{
    IResult, Parser,
    branch::alt,
    bytes::complete::{tag, take_till, take_while1},
    character::complete::{char, digit1},
    multi::many0_count,
    sequence::{delimited, preceded},
};

use crate::error::{ErrorAt, ErrorKind};

pub(crate) type Parsed<'text, T> = IResult<&'text str, T, ErrorAt>;

#[cold]
pub(crate) fn fail<'text, T>(rest: &str, kind: ErrorKind) -> Parsed<'text, T> {
    Err(nom::Err::Failure(ErrorAt::new(rest, kind)))
}

#[inline]
pub(crate) fn peek(input: &str) -> Option<u8> {
    input.as_bytes().first().copied()
}

/// Whether the input starts with something that ends a node.
#[inline]
pub(crate) fn ends_node(input: &str) -> bool {
    matches!(peek(input), Some(b',' | b')' | b';'))
}

/// The bytes at which a run of plain label text stops.
static STOPS: [bool; 256] = {
    let mut stops = [false; 256];
    let bytes = b"(),:;[]#\n\r";
    let mut index = 0;
    while index < bytes.len() {
        stops[bytes[index] as usize] = true;
        index += 1;
    }
    stops
};

/// A run of label text in which nothing needs a second look. It may be empty.
#[inline]
pub(crate) fn plain(input: &str) -> (&str, &str) {
    let end = input.bytes().position(|byte| STOPS[usize::from(byte)]).unwrap_or(input.len());
    let (run, rest) = input.split_at(end);
    (rest, run)
}

/// The text between `[` and its partner. Comments nest, but not within the quoted value of an
/// annotation, such as `[&name="a [b"]`.
pub(crate) fn comment(input: &str) -> Parsed<'_, &str> {
    let (body, _) = char('[').parse(input)?;
    let mut depth = 1_usize;
    let mut values = QuotedValues { body, end: 0, has_more: body.starts_with('&') };
    for at in memchr::memchr2_iter(b'[', b']', body.as_bytes()) {
        if values.cover(at) {
            continue;
        }
        depth = if body.as_bytes()[at] == b'[' { depth + 1 } else { depth - 1 };
        if depth == 0 {
            return Ok((&body[at + 1..], &body[..at]));
        }
    }
    fail(input, ErrorKind::UnclosedComment)
}

/// The quoted values of a comment, found as far as they are asked for.
struct QuotedValues<'text> {
    body: &'text str,
    /// The end of the last one that was found.
    end: usize,
    has_more: bool,
}

impl QuotedValues<'_> {
    /// Whether a position lies in one of them. Positions must be asked for in order.
    fn cover(&mut self, position: usize) -> bool {
        let bytes = self.body.as_bytes();
        while self.has_more && self.end <= position {
            let Some(found) = memchr::memchr2(b'"', b'\'', &bytes[self.end..position]) else {
                self.end = position;
                return false;
            };
            let start = self.end + found;
            self.end = start + 1;
            if bytes[..start].ends_with(b"=") {
                let inside = &bytes[self.end..];
                let length = memchr::memchr3(bytes[start], b'\n', b'\r', inside);
                let is_closed = |&length: &usize| {
                    inside[length] == bytes[start]
                        && matches!(inside.get(length + 1), Some(b',' | b':' | b']'))
                };
                // After a stray quote, no other can be trusted.
                match length.filter(is_closed) {
                    Some(length) => self.end += length + 1,
                    None => self.has_more = false,
                }
            }
        }
        position < self.end
    }
}

/// All that ends a word. nom's own parser leaves out the form feed, on which a loop would stall.
pub(crate) fn white_space(input: &str) -> Parsed<'_, &str> {
    take_while1(|letter: char| letter.is_ascii_whitespace()).parse(input)
}

/// Any amount of white space and comments.
pub(crate) fn blank(input: &str) -> Parsed<'_, usize> {
    many0_count(alt((white_space, comment))).parse(input)
}

/// A note from `//` or `#` to the end of the line, as PAML and scripts put between trees.
pub(crate) fn line_note(input: &str) -> Parsed<'_, &str> {
    preceded(alt((tag("//"), tag("#"))), take_till(is_line_end)).parse(input)
}

pub(crate) fn is_line_end(letter: char) -> bool {
    matches!(letter, '\n' | '\r')
}

/// The number that jplace files give each edge, such as `{12}`.
pub(crate) fn edge_number(input: &str) -> Parsed<'_, &str> {
    delimited(char('{'), digit1, char('}')).parse(input)
}

/// A floating-point number, `nan` and `inf` included, and the text after it.
#[inline(always)]
pub(crate) fn number(input: &str) -> Option<(&str, f64)> {
    let (number, length) = match short_decimal(input.as_bytes()) {
        Some(short) => short,
        None => fast_float2::parse_partial(input).ok()?,
    };
    Some((&input[length..], number))
}

/// A number like `0.0123` and its length, as nearly all branch lengths are written. Its digits and
/// their power of ten are exact as floats, so one division rounds correctly.
#[inline(always)]
fn short_decimal(input: &[u8]) -> Option<(f64, usize)> {
    const POWERS: [u64; 15] = {
        let (mut powers, mut at) = ([1; 15], 1);
        while at < powers.len() {
            powers[at] = powers[at - 1] * 10;
            at += 1;
        }
        powers
    };
    let [whole @ b'0'..=b'9', b'.', fraction @ ..] = input else { return None };
    let (first, mut count) = leading_digits(*fraction.first_chunk()?);
    let mut digits = u64::from(whole - b'0') * POWERS[count] + first;
    if count == 8 {
        let (next, more) = leading_digits(*fraction[8..].first_chunk()?);
        (digits, count) = (digits * POWERS[more] + next, count + more);
    }
    let is_whole = count < POWERS.len() && matches!(fraction.get(count), Some(b',' | b')'));
    is_whole.then(|| (digits as i64 as f64 / POWERS[count] as i64 as f64, 2 + count))
}

/// The number that the digits at the start of eight bytes spell, and how many there are.
#[inline(always)]
fn leading_digits(bytes: [u8; 8]) -> (u64, usize) {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    let values = u64::from_le_bytes(bytes) ^ (EACH * b'0' as u64);
    // A byte above 9 has its top bit set, or gains it here. A carry only harms the bytes after it.
    let others = (values | values.wrapping_add(EACH * (0x80 - 10))) & (EACH * 0x80);
    let count = others.trailing_zeros() / 8;
    let singles = values.unbounded_shl(64 - 8 * count);
    let pairs = (singles * 10 + (singles >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000).wrapping_add(fours >> 32) & 0xffff_ffff, count as usize)
}

#[test]
fn a_short_decimal_is_the_number_that_the_standard_library_reads() {
    for digits in (0..1_000_000_000_000_000_u64).step_by(99_999_999_977) {
        let all = format!("{digits:015}");
        let text = format!("{}.{}", &all[..1], &all[1..=(digits % 15) as usize]);
        let expected = (text.parse().unwrap(), text.len());
        assert_eq!(short_decimal(format!("{text},ash:0.25").as_bytes()), Some(expected));
    }
    for other in
        ["0.1e-3,", "0.123456789012345,", "0.1234567890123456,", "0.12é,", "0.1/,", "0.1:,"]
    {
        assert_eq!(short_decimal(format!("{other}ash:0.25").as_bytes()), None);
    }
}
