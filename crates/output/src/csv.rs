//! Text in a cell of CSV, written in such a way that a spreadsheet takes it for text.

use std::io::{self, Write};

/// Writes a text as one cell, with quotes and a `'` before it where it needs them.
///
/// # Errors
/// If the output fails.
pub fn write_text(text: &str, output: &mut impl Write) -> io::Result<()> {
    let guard = if needs_guard(text) { "'" } else { "" };
    if needs_quotes(text) {
        write!(output, "\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        output.write_all(guard.as_bytes())?;
        output.write_all(text.as_bytes())
    }
}

/// A spreadsheet runs a cell that starts like a formula, quoted or not, unless `'` comes first. A
/// text that has such an apostrophe of its own gets one more, so that a reader can take one off.
#[inline]
pub fn needs_guard(text: &str) -> bool {
    if text.as_bytes().first().is_none_or(u8::is_ascii_alphanumeric) {
        return false;
    }
    let bare = text.trim_start_matches('\'');
    bare.starts_with(['\t', '\r'])
        || (bare.trim_start().starts_with(['=', '+', '-', '@'])
            && !text.parse::<f64>().is_ok_and(f64::is_finite))
}

/// The text of a cell, less the `'` that [`write_text`] may have put before it.
#[inline]
pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}

/// Where the list separator is `;`, a spreadsheet would start a new cell there too. Many readers
/// drop the spaces around a bare cell.
#[inline]
pub fn needs_quotes(text: &str) -> bool {
    let is_special = |byte| matches!(byte, b',' | b'"' | b'\n' | b'\r' | b';' | b'\t');
    text.bytes().fold(false, |found, byte| found | is_special(byte))
        || text.starts_with(' ')
        || text.ends_with(' ')
}
