//! Telling the encoding, and decoding.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Unpacked;
use crate::{Problem, context::Context, error::Flaw};

/// Files that people open by mistake, by how they start.
const SIGNATURES: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "an old Excel file; save the sheet as CSV"),
    (b"BZh91AY", "packed with bzip2; unpack it, or pack it with gzip"),
    (b"\xfd7zXZ", "packed with xz; unpack it, or pack it with gzip"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it, or pack it with gzip"),
    (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
    (b"%PDF-", "a PDF document, not a hierarchy"),
];

pub(super) fn check_is_text(start: &[u8]) -> Result<(), Problem> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(magic, _)| start.starts_with(magic)) {
        return Err(Problem::Unsupported(kind));
    }
    if start.get(257..262) == Some(b"ustar") && start.contains(&0) {
        return Err(Problem::Unsupported("a tar archive; unpack it into a folder"));
    }
    if start.contains(&0) && evident_encoding(start).is_none_or(|(found, _)| found == UTF_8) {
        return Err(Problem::Unsupported("a binary file, not text"));
    }
    Ok(())
}

/// The encoding that a byte-order mark or the zeros of UTF-16 show, and the length of the mark.
fn evident_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(bytes).or_else(|| {
        let units = bytes[..bytes.len().min(512)].chunks_exact(2);
        let is_mostly = |zero: usize| {
            let count = units.clone().filter(|unit| unit[zero] == 0 && unit[1 - zero] >= 9).count();
            count * 2 > units.len()
        };
        [(UTF_16LE, 1), (UTF_16BE, 0)]
            .into_iter()
            .find_map(|(encoding, zero)| is_mostly(zero).then_some((encoding, 0)))
    })
}

/// The start of a file, decoded well enough to tell its form.
pub(crate) fn decode_start(Unpacked(bytes): Unpacked) -> String {
    let (encoding, mark) = evident_encoding(&bytes).unwrap_or((UTF_8, 0));
    without_fence(encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned())
}

pub(crate) fn decode(
    Unpacked(mut bytes): Unpacked,
    context: &mut Context<'_>,
) -> Result<String, Flaw> {
    let named = context.options.encoding.as_ref().map(|label| {
        let encoding = Encoding::for_label_no_replacement(label.as_bytes());
        encoding
            .map(|encoding| (encoding, 0))
            .ok_or_else(|| Problem::UnknownEncoding(label.clone()))
    });
    let text = match evident_encoding(&bytes).or(named.transpose()?) {
        Some((encoding, mark)) if encoding != UTF_8 => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or(Problem::BadEncoding(encoding.name()))?
            .into_owned(),
        declared => {
            bytes.drain(..declared.map_or(0, |(_, mark)| mark));
            String::from_utf8(bytes).unwrap_or_else(|error| {
                context
                    .note("not UTF-8, so read as Windows-1252; --encoding names another encoding");
                mended(error.as_bytes())
            })
        }
    };
    Ok(without_fence(text))
}

/// Keeps what is UTF-8, since files that were edited on two systems have both.
fn mended(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}

/// Drops the Markdown fence around a text that was copied from a page. Lines keep their numbers.
fn without_fence(text: String) -> String {
    let fenced = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    match fenced.and_then(|inside| Some(&inside[inside.find(['\n', '\r'])?..])) {
        Some(inside) => inside.to_owned(),
        None => text,
    }
}
