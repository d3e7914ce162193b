//! Qualified names, such as `org.junit.Test`, in little room.

use treelapse_tree::{NodeId, Tree};

use crate::Font;

const SEPARATORS: [char; 4] = ['.', '/', '\\', ':'];

/// What follows a name's first part. What follows the last dot may be a file's ending, and a space
/// means prose, as in "St. Lucia"; neither is a part.
fn after_first_part(label: &str) -> Option<&str> {
    const LONGEST_ENDING: usize = 3;
    let (_, rest) = label.split_once(SEPARATORS)?;
    (rest.len() > LONGEST_ENDING && !rest.starts_with(' ')).then_some(rest)
}

pub(super) fn last_part(label: &str) -> &str {
    std::iter::successors(Some(label), |label| after_first_part(label)).last().unwrap_or(label)
}

/// A label that fits. A qualified name first loses what its parent's says, then its leading parts.
pub(super) fn short_label(tree: &Tree, node: NodeId, font: Font, room: f32) -> String {
    let mut label = tree.label(node);
    let above = tree.parent(node).map_or("", |parent| tree.label(parent));
    if let Some(rest) = label.strip_prefix(above).and_then(|rest| rest.strip_prefix(SEPARATORS)) {
        label =
            if above.is_empty() || rest.is_empty() { label } else { rest.trim_start_matches(':') };
    }
    let mut text = label.to_owned();
    while font.fit(&text, room) != text {
        let Some(rest) = after_first_part(label) else { return font.fit(label, room) };
        label = rest;
        text = format!("…{label}");
    }
    text
}
