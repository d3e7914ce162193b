//! Telling the encoding, and decoding.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::{
    signature::{Container, declared_encoding, evident_encoding},
    unpack::Unpacked,
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    plan::Flag,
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
