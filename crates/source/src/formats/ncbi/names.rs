//! The scientific names of a regular `names.dmp`.

use std::ops::Range;

use super::rows::each_row;
use crate::input::Input;

const SCIENTIFIC: &str = "scientific name";

/// All names in one text, and which taxon has which part of it.
pub(super) struct Names {
    text: String,
    /// In the order of the ids.
    spans: Vec<(u32, Range<u32>)>,
}

impl Names {
    pub(super) fn read(file: &Input<'_>) -> Option<Self> {
        let (mut text, mut spans) = (Vec::new(), Vec::new());
        each_row(file, |mut row| {
            let (id, name, _unique_name) = (row.id()?, row.text()?, row.short_text()?);
            let class = row.text()?;
            if class == SCIENTIFIC.as_bytes() {
                let start = text.len() as u32;
                text.try_reserve(name.len()).and(spans.try_reserve(1)).ok()?;
                text.extend_from_slice(name);
                spans.push((id, start..u32::try_from(text.len()).ok()?));
            }
            // With a space at either end, it might be the class of scientific names after all.
            (class.first()?.is_ascii_graphic() && class.last()?.is_ascii_graphic()).then_some(())
        })?;
        spans.sort_by_key(|(id, _)| *id);
        let text = String::from_utf8(text).ok()?;
        let is_whole = spans.iter().all(|(_, span)| text.is_char_boundary(span.start as usize));
        is_whole.then_some(Self { text, spans })
    }

    /// For each of some rising ids, where its name is. Of several, the last counts.
    pub(super) fn take_spans(&mut self, ids: &[u32]) -> Vec<Option<Range<u32>>> {
        let mut spans = std::mem::take(&mut self.spans).into_iter().peekable();
        let span_of = |&id: &u32| {
            let up_to_id = std::iter::from_fn(|| spans.next_if(|(named, _)| *named <= id));
            up_to_id.last().filter(|(named, _)| *named == id).map(|(_, span)| span)
        };
        ids.iter().map(span_of).collect()
    }

    pub(super) fn get(&self, span: Range<u32>) -> &str {
        self.text[span.start as usize..span.end as usize].trim()
    }
}
