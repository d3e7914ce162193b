//! One value of a row, written so that a label stays text wherever it goes.

use std::{
    borrow::Cow,
    io::{self, Write},
};

use treelapse::{NodeId, history::rows::Cell, output::csv};

fn positions(nodes: &[NodeId], separator: &str) -> String {
    nodes.iter().map(|node| node.get().to_string()).collect::<Vec<_>>().join(separator)
}

/// The cell as aligned text shows it.
pub(crate) fn for_people(cell: &Cell<'_>) -> String {
    match cell {
        Cell::Null => String::new(),
        Cell::Flag(flag) => if *flag { "yes" } else { "no" }.to_owned(),
        Cell::Integer(integer) => integer.to_string(),
        Cell::Number(number) if *number != 0.0 && !(1e-4..1e16).contains(&number.abs()) => {
            format!("{number:.3e}")
        }
        Cell::Number(number) => {
            format!("{number:.6}").trim_end_matches('0').trim_end_matches('.').to_owned()
        }
        Cell::Text(text) => printable(text).into_owned(),
        Cell::List(items, separator) => printable(&items.join(separator)).into_owned(),
        Cell::Nodes(nodes) => positions(nodes, " "),
        Cell::Numbers(numbers) => {
            numbers.iter().map(|&one| for_people(&one.into())).collect::<Vec<_>>().join(", ")
        }
        Cell::Path(path) => printable(&path.to_string()).into_owned(),
    }
}

/// Writes a cell of CSV. On a terminal, what that would act on is escaped.
#[inline]
pub(super) fn write_csv(
    cell: &Cell<'_>,
    is_terminal: bool,
    output: &mut impl Write,
) -> io::Result<()> {
    match cell {
        Cell::Null => Ok(()),
        Cell::Number(number) if !number.is_finite() => Ok(()),
        Cell::Text(_) | Cell::List(..) | Cell::Path(_) if is_terminal => {
            csv::write_text(&for_people(cell), output)
        }
        Cell::Text(text) => csv::write_text(text, output),
        Cell::List(items, separator) => csv::write_text(&items.join(separator), output),
        Cell::Path(path) => csv::write_text(&path.to_string(), output),
        Cell::Nodes(nodes) => output.write_all(positions(nodes, " ").as_bytes()),
        Cell::Numbers(_) => csv::write_text(&for_people(cell), output),
        Cell::Flag(_) | Cell::Integer(_) | Cell::Number(_) => write_json(cell, output),
    }
}

#[inline]
pub(super) fn write_json(cell: &Cell<'_>, output: &mut impl Write) -> io::Result<()> {
    match cell {
        Cell::Text(text) => write_json_text(text, output),
        Cell::Path(path) => write_json_text(&path.to_string(), output),
        Cell::List(items, _) => {
            output.write_all(b"[")?;
            for (position, item) in items.iter().enumerate() {
                output.write_all(if position == 0 { b"" } else { b"," })?;
                write_json_text(item, output)?;
            }
            output.write_all(b"]")
        }
        _ => Ok(serde_json::to_writer(output, cell)?),
    }
}

/// Whether a terminal would act on the character: a control, or an override of the direction.
fn is_active(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn is_inert(text: &str) -> bool {
    // Without an early exit, the compiler checks many bytes at once.
    text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'))
        || !text.contains(is_active)
}

/// The text with escapes in place of what a terminal would act on.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if is_inert(text) {
        return text.into();
    }
    let show = |letter: char| {
        if is_active(letter) { letter.escape_default().to_string() } else { letter.to_string() }
    };
    text.chars().map(show).collect()
}

pub(super) fn write_json_text(text: &str, output: &mut impl Write) -> io::Result<()> {
    if is_inert(text) {
        return Ok(serde_json::to_writer(output, text)?);
    }
    // JSON allows some of those characters unescaped, but it may be shown on a terminal too.
    serde_json::to_string(text)?.chars().try_for_each(|letter| {
        if is_active(letter) {
            write!(output, "\\u{:04x}", u32::from(letter))
        } else {
            write!(output, "{letter}")
        }
    })
}
