//! Damaged copies of a file.

use fastrand::Rng;

/// What the formats give a meaning to, and some bytes that are no text.
const TOKENS: [&[u8]; 24] = [
    b"(",
    b")",
    b",",
    b";",
    b":",
    b"'",
    b"\"",
    b"[",
    b"]",
    b"{",
    b"}",
    b"\\",
    b"/",
    b"#",
    b"=",
    b"\n",
    b"\r",
    b"\t",
    b" ",
    b"\0",
    b"\xff",
    b"\xcc\x81",
    b"1e999",
    b"-",
];

/// The bytes with a few stretches dropped, repeated, changed or cut off.
pub fn mutated(rng: &mut Rng, original: &[u8]) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..rng.usize(1..5) {
        let start = rng.usize(..=bytes.len());
        let end = (start + rng.usize(..12)).min(bytes.len());
        let token = TOKENS[rng.usize(..TOKENS.len())];
        let (replaced, replacement) = match rng.u8(..8) {
            0 => (start..bytes.len(), Vec::new()),
            1 | 2 => (start..end, Vec::new()),
            3 => (start..end, bytes[start..end].repeat(rng.usize(2..5))),
            4 => (start..end, token.to_vec()),
            5 => (start..start, vec![rng.u8(..)]),
            _ => (start..start, token.to_vec()),
        };
        bytes.splice(replaced, replacement);
    }
    bytes
}
