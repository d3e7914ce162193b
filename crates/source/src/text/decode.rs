//! Telling the encoding, and decoding.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::{
    signature::{Container, declared_encoding, evident_encoding},
    unpack::Unpacked,
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    plan::Flag,
    remedy::Remedy,
};

/// The start of a file, decoded well enough to tell its form.
pub(crate) fn decode_start(Unpacked(bytes): Unpacked) -> String {
    let (encoding, mark) = evident_encoding(&bytes).unwrap_or((UTF_8, 0));
    without_fence(encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned())
}

pub(crate) fn decode(bytes: Unpacked, context: &mut Context<'_>) -> Result<String, ProblemAt> {
    decode_declared(bytes, None, context)
}

/// Decodes a file whose encoding another may have `declared`. A byte-order mark and the user's
/// word come before that.
pub(crate) fn decode_declared(
    Unpacked(mut bytes): Unpacked,
    declared: Option<&str>,
    context: &mut Context<'_>,
) -> Result<String, ProblemAt> {
    if Container::of(&bytes).is_some() {
        return Err(Problem::Unsupported("an archive or a workbook, where text is needed").into());
    }
    context.uses(Flag::Encoding);
    let named = context.options.encoding.as_deref().or(declared).map(|label| {
        let encoding = Encoding::for_label_no_replacement(label.as_bytes());
        encoding
            .map(|encoding| (encoding, 0))
            .ok_or_else(|| Problem::UnknownEncoding(label.to_owned()))
    });
    let of_xml = || Some((declared_encoding(&bytes)?, 0));
    let text = match evident_encoding(&bytes).or(named.transpose()?).or_else(of_xml) {
        Some((encoding, mark)) if encoding != UTF_8 => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or(Problem::BadEncoding(encoding.name()))?
            .into_owned(),
        utf8 => {
            bytes.drain(..utf8.map_or(0, |(_, mark)| mark));
            String::from_utf8(bytes).unwrap_or_else(|error| guessed(error.as_bytes(), context))
        }
    };
    Ok(without_fence(text))
}

/// Decodes a text that is not UTF-8 in the encoding that its content suggests, and says which.
fn guessed(bytes: &[u8], context: &mut Context<'_>) -> String {
    let decoded = likely_encoding(bytes).and_then(|encoding| {
        Some((encoding, encoding.decode_without_bom_handling_and_without_replacement(bytes)?))
    });
    let (name, text) = match decoded {
        Some((encoding, text)) => {
            (encoding.name().replace("windows", "Windows"), text.into_owned())
        }
        None => ("Windows-1252".to_owned(), mended(bytes)),
    };
    context.note(format!("not UTF-8, so read as {name}"));
    context.offer(Remedy::asking("name another encoding", Flag::Encoding, "NAME"));
    text
}

/// The encoding that the letters of a text suggest, unless that is Windows-1252 or they are too few.
fn likely_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    /// How many bytes the detector is given. It skips the lines that are all ASCII.
    const SAMPLE_BYTES: usize = 64 << 10;
    /// A few accented letters fit many Latin encodings, of which Windows-1252 is the most frequent.
    const TELLING_LETTERS: usize = 24;
    /// Western words seldom have so many accented letters in a row, and other scripts always do.
    const TELLING_RUN: usize = 4;

    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    let sample: Vec<u8> = lines.flatten().copied().take(SAMPLE_BYTES).collect();
    let letter_count = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let stray_count: usize = sample.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let is_mostly_utf8 = stray_count * 2 <= letter_count;
    let has_run = sample.split(u8::is_ascii).any(|run| run.len() >= TELLING_RUN);
    // A sign that stands alone, such as a bullet or the bar of a drawing, is no letter of any language.
    let has_word =
        sample.split(u8::is_ascii_whitespace).any(|word| word.len() > 1 && !word.is_ascii());
    if is_mostly_utf8 || !has_word || (letter_count < TELLING_LETTERS && !has_run) {
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < SAMPLE_BYTES);
    Some(detector.guess(None, Utf8Detection::Deny)).filter(|&encoding| encoding != WINDOWS_1252)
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
