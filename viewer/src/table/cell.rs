//! One value of a row, written so that a label stays text wherever it goes.

use std::{
    borrow::Cow,
    io::{self, Write},
};

use treelapse::{output::csv, tree::NodeId};

/// One value of a row. Most things become one with `.into()`; `None` becomes [`Cell::Null`].
#[derive(Clone, Debug)]
pub(crate) enum Cell<'row> {
    Null,
    Flag(bool),
    Integer(u64),
    Number(f64),
    Text(Cow<'row, str>),
    /// An array in JSON. Elsewhere the items are joined by the separator.
    List(Vec<Cow<'row, str>>, &'static str),
    /// An array of positions in JSON. Elsewhere they are joined by spaces.
    Nodes(Vec<NodeId>),
    /// An array in JSON, and elsewhere joined by commas.
    Numbers(Vec<f64>),
    /// Text that is in the table's format already.
    Bare(&'row [u8]),
    /// The same but for the quotes around it.
    Quoted(&'row [u8]),
}

fn positions(nodes: &[NodeId], separator: &str) -> String {
    nodes.iter().map(|node| node.get().to_string()).collect::<Vec<_>>().join(separator)
}

impl Cell<'_> {
    pub(crate) fn for_people(&self) -> String {
        match self {
            Self::Null => String::new(),
            Self::Flag(flag) => if *flag { "yes" } else { "no" }.to_owned(),
            Self::Integer(integer) => integer.to_string(),
            Self::Number(number) if *number != 0.0 && !(1e-4..1e16).contains(&number.abs()) => {
                format!("{number:.3e}")
            }
            Self::Number(number) => {
                format!("{number:.6}").trim_end_matches('0').trim_end_matches('.').to_owned()
            }
            Self::Text(text) => printable(text).into_owned(),
            Self::List(items, separator) => printable(&items.join(separator)).into_owned(),
            Self::Nodes(nodes) => positions(nodes, " "),
            Self::Numbers(numbers) => {
                let texts: Vec<_> =
                    numbers.iter().map(|&one| Self::Number(one).for_people()).collect();
                texts.join(", ")
            }
            Self::Bare(text) | Self::Quoted(text) => {
                printable(&String::from_utf8_lossy(text)).into_owned()
            }
        }
    }

    pub(super) fn for_terminal(&self) -> Self {
        match self {
            Self::Text(_) | Self::List(..) => self.for_people().into(),
            _ => self.clone(),
        }
    }

    #[inline]
    pub(super) fn write_csv(&self, output: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Null => Ok(()),
            Self::Number(number) if !number.is_finite() => Ok(()),
            Self::Text(text) => csv::write_text(text, output),
            Self::List(items, separator) => csv::write_text(&items.join(separator), output),
            Self::Nodes(nodes) => output.write_all(positions(nodes, " ").as_bytes()),
            Self::Numbers(_) => csv::write_text(&self.for_people(), output),
            Self::Bare(text) => output.write_all(text),
            _ => self.write_json(output),
        }
    }

    pub(super) fn write_json(&self, output: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Null => output.write_all(b"null"),
            Self::Flag(flag) => write!(output, "{flag}"),
            Self::Integer(integer) => Ok(serde_json::to_writer(output, integer)?),
            Self::Number(number) if *number == *number as i64 as f64 && number.abs() < 1e15 => {
                Ok(serde_json::to_writer(output, &(*number as i64))?)
            }
            Self::Number(number) => Ok(serde_json::to_writer(output, number)?),
            Self::Text(text) => write_json_text(text, output),
            Self::Nodes(nodes) => write!(output, "[{}]", positions(nodes, ",")),
            Self::List(items, _) => {
                output.write_all(b"[")?;
                for (position, item) in items.iter().enumerate() {
                    output.write_all(if position == 0 { b"" } else { b"," })?;
                    write_json_text(item, output)?;
                }
                output.write_all(b"]")
            }
            Self::Numbers(numbers) => Ok(serde_json::to_writer(output, numbers)?),
            Self::Bare(text) => output.write_all(text),
            Self::Quoted(text) => {
                [b"\"", *text, b"\""].iter().try_for_each(|piece| output.write_all(piece))
            }
        }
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
    // JSON lets some of them stand as they are, and it may be read on a terminal.
    serde_json::to_string(text)?.chars().try_for_each(|letter| {
        if is_active(letter) {
            write!(output, "\\u{:04x}", u32::from(letter))
        } else {
            write!(output, "{letter}")
        }
    })
}

macro_rules! cell_from {
    ($($source:ty => $make:expr,)+) => {$(
        impl<'row> From<$source> for Cell<'row> {
            fn from(source: $source) -> Self {
                $make(source)
            }
        }
    )+};
}

cell_from! {
    bool => Cell::Flag,
    u64 => Cell::Integer,
    u32 => |integer| Cell::Integer(u64::from(integer)),
    usize => |integer| Cell::Integer(integer as u64),
    NodeId => |node: NodeId| Cell::from(node.get()),
    f64 => Cell::Number,
    &'row str => |text| Cell::Text(Cow::Borrowed(text)),
    String => |text| Cell::Text(Cow::Owned(text)),
    Vec<&'row str> => |items: Vec<_>| Cell::List(items.into_iter().map(Cow::Borrowed).collect(), ", "),
}

impl<'row, T: Into<Cell<'row>>> From<Option<T>> for Cell<'row> {
    fn from(source: Option<T>) -> Self {
        source.map_or(Self::Null, Into::into)
    }
}
