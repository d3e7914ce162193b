//! Paths in double quotes, as git prints unusual ones and as Windows copies all.

use std::{borrow::Cow, fmt::Write};

use crate::text::normalised;

/// What a backslash means between the quotes of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quoting {
    /// It starts an escape of C: `"caf\303\251"`.
    Git,
    /// It is a separator: `"C:\temp\notes.txt"`.
    Windows,
}

impl Quoting {
    pub(super) fn of(paths: &[&str]) -> Self {
        let is_from_windows = |path: &&str| match inside(path) {
            Some(path) => path.get(1..3) == Some(":\\") || unescaped(path).is_none(),
            None => path.contains('\\'),
        };
        // Git quotes only the paths that need it.
        let may_be_from_git = |path: &&str| {
            inside(path).is_none_or(|path| {
                path.contains(['/', '"'])
                    || unescaped(path).is_some_and(|bytes| {
                        str::from_utf8(&bytes).is_ok_and(|text| !text.is_ascii()) && path.is_ascii()
                    })
            })
        };
        let has_slashes = paths.iter().filter(|path| path.contains('/')).count() * 2 > paths.len();
        match has_slashes
            || (!paths.iter().any(is_from_windows) && paths.iter().any(may_be_from_git))
        {
            true => Self::Git,
            false => Self::Windows,
        }
    }

    /// The path less its quotes. It is owned if escapes were undone.
    pub(super) fn undo(self, path: &str) -> Cow<'_, str> {
        let Some(path) = inside(path) else { return path.into() };
        let escaped = self == Self::Git && path.contains('\\');
        match escaped.then(|| unescaped(path)).flatten() {
            Some(bytes) => normalised(&as_text(&bytes)).into_owned().into(),
            None => path.into(),
        }
    }
}

/// What stands between the quotes of a path that has them.
pub(super) fn inside(path: &str) -> Option<&str> {
    path.strip_prefix('"')?.strip_suffix('"')
}

/// `None` if a backslash starts no escape that git writes.
fn unescaped(path: &str) -> Option<Vec<u8>> {
    let (mut bytes, mut rest) = (Vec::with_capacity(path.len()), path.as_bytes());
    while let Some(&first) = rest.first() {
        let (byte, length) = match *rest {
            [b'\\', high @ b'0'..=b'3', middle @ b'0'..=b'7', low @ b'0'..=b'7', ..] => {
                ((high & 7) << 6 | (middle & 7) << 3 | low & 7, 4)
            }
            [b'\\', escaped @ (b'"' | b'\\'), ..] => (escaped, 2),
            // These letters stand for the bytes from the bell to the carriage return, in order.
            [b'\\', letter, ..] => {
                (b'\x07' + b"abtnvfr".iter().position(|&known| known == letter)? as u8, 2)
            }
            [b'\\'] => return None,
            _ => (first, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    Some(bytes)
}

/// Bytes that are no UTF-8 keep their escapes, so that different names stay different.
fn as_text(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for byte in chunk.invalid() {
            // Writing to a string cannot fail.
            let _ = write!(text, "\\{byte:03o}");
        }
    }
    text
}
