//! What the first bytes of a file say about it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::Problem;

/// Files that people open by mistake, by how they start.
const MISTAKES: [(&[u8], &str); 4] = [
    (b"7z\xbc\xaf\x27\x1c", "a 7z archive; unpack it, or pack it as zip or tar"),
    (b"Rar!\x1a\x07", "a RAR archive; unpack it, or pack it as zip or tar"),
    (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
    (b"%PDF-", "a PDF document, not a hierarchy"),
];

/// A file that holds other files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Container {
    /// An archive, or a workbook in xlsx or ods.
    Zip,
    Tar,
    /// Microsoft's compound file, which a workbook in xls is.
    Compound,
}

impl Container {
    pub(crate) fn of(start: &[u8]) -> Option<Self> {
        match start {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => Some(Self::Compound),
            _ => is_tar(start).then_some(Self::Tar),
        }
    }
}

/// Whether the bytes start with the header of a tar archive. Those from before POSIX have no mark,
/// and are told by their checksum.
fn is_tar(start: &[u8]) -> bool {
    const CHECKSUM: std::ops::Range<usize> = 148..156;
    let has_checksum = |header: &[u8]| {
        let digits = String::from_utf8_lossy(&header[CHECKSUM]);
        let byte = |(at, &byte)| u32::from(if CHECKSUM.contains(&at) { b' ' } else { byte });
        u32::from_str_radix(digits.trim_matches([' ', '\0']), 8)
            == Ok(header.iter().enumerate().map(byte).sum())
    };
    start.contains(&0)
        && (start.get(257..262) == Some(b"ustar") || start.get(..512).is_some_and(has_checksum))
}

/// Refuses what is neither text nor a [`Container`].
pub(super) fn check_is_readable(start: &[u8]) -> Result<(), Problem> {
    if let Some((_, kind)) = MISTAKES.iter().find(|(magic, _)| start.starts_with(magic)) {
        return Err(Problem::Unsupported(kind));
    }
    let is_binary =
        start.contains(&0) && evident_encoding(start).is_none_or(|(found, _)| found == UTF_8);
    if is_binary && Container::of(start).is_none() {
        return Err(Problem::Unsupported("a binary file, not text"));
    }
    Ok(())
}

/// The encoding that a byte-order mark or the zeros of UTF-16 show, and the length of the mark.
pub(super) fn evident_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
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

/// The encoding that an XML declaration names. One that can be read as ASCII is not in UTF-16,
/// whatever it says.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, after_name) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = after_name.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding)
}
