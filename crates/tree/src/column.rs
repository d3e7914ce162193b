//! Per-node columns that take no memory until something is stored in them.

use std::{
    ops::Range,
    sync::{Arc, OnceLock},
};

use crate::{
    NodeId,
    memory::{grow, has_room},
    shared_spans::SharedSpans,
};

/// A stretch of a [`TextBuffer`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    #[inline]
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Many strings in one allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct TextBuffer {
    pub(crate) text: String,
    /// Whether a string was dropped because 32-bit offsets could not reach it.
    pub(crate) overflowed: bool,
    /// Whether something was dropped for lack of memory. No more is asked for after that.
    pub(crate) is_starved: bool,
}

impl TextBuffer {
    #[inline]
    pub(crate) fn push(&mut self, text: &str) -> Span {
        let start = self.text.len();
        let Ok(end) = u32::try_from(start + text.len()) else {
            self.overflowed = true;
            return Span::default();
        };
        // Most inner nodes have no label, and copying nothing still costs a call.
        if !text.is_empty() {
            if self.text.capacity() - start < text.len() && !self.grow(text.len()) {
                return Span::default();
            }
            self.text.push_str(text);
        }
        Span { start: start as u32, end }
    }

    #[cold]
    fn grow(&mut self, more: usize) -> bool {
        let Self { text, is_starved, .. } = self;
        *is_starved =
            *is_starved || !grow(text.len(), more, 1, &mut |it| text.try_reserve_exact(it));
        !*is_starved
    }

    /// Whether every string was kept.
    pub(crate) fn is_whole(&self) -> bool {
        !self.overflowed && !self.is_starved
    }

    #[inline]
    pub(crate) fn get(&self, span: Span) -> &str {
        &self.text[span.range()]
    }
}

/// A string per node, empty unless set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    pub(crate) buffer: TextBuffer,
    pub(crate) spans: Vec<Span>,
    /// Only a finished tree shares text, so nothing is set beside this.
    pub(crate) shared: Option<Shared>,
}

/// Text that other trees use too, and the spans that take the place of those of the [`Texts`].
#[derive(Clone, Debug)]
pub(crate) struct Shared {
    pub(crate) text: Arc<String>,
    /// They count the shared text as coming before the tree's own buffer.
    pub(crate) spans: SharedSpans,
    /// Both texts as one, once that was asked for.
    pub(crate) joined: OnceLock<String>,
}

impl Texts {
    #[inline]
    pub(crate) fn get(&self, node: NodeId) -> &str {
        let (text, range) = self.place(node);
        &text[range]
    }

    /// Where a node's text is in the [whole](Self::whole).
    #[inline]
    pub(crate) fn range(&self, node: NodeId) -> Range<usize> {
        match &self.shared {
            None => self.spans.get(node.index()).map_or(0..0, |span| span.range()),
            Some(shared) => shared.spans.range(node),
        }
    }

    /// The buffer that has a node's text, and where in it.
    #[inline]
    pub(crate) fn place(&self, node: NodeId) -> (&str, Range<usize>) {
        let range = self.range(node);
        match &self.shared {
            None => (&self.buffer.text, range),
            Some(Shared { text, .. }) if range.end <= text.len() => (text, range),
            Some(Shared { text, .. }) => {
                (&self.buffer.text, range.start - text.len()..range.end - text.len())
            }
        }
    }

    /// The shared text, and the buffer.
    pub(crate) fn parts(&self) -> [&str; 2] {
        [self.shared.as_ref().map_or("", |shared| &shared.text), &self.buffer.text]
    }

    /// The text that the spans count in.
    #[inline]
    pub(crate) fn whole(&self) -> &str {
        match &self.shared {
            None => &self.buffer.text,
            Some(shared) if self.buffer.text.is_empty() => &shared.text,
            Some(shared) => shared.joined.get_or_init(|| self.parts().concat()),
        }
    }

    #[inline]
    pub(crate) fn set(&mut self, node: NodeId, text: &str) {
        let span = self.buffer.push(text);
        store(&mut self.spans, node, span, Span::default(), &mut self.buffer.is_starved);
    }

    /// As [`set`](Self::set), and takes back the room of the node's last text if nothing came after it.
    #[inline]
    pub(crate) fn replace(&mut self, node: NodeId, text: &str) {
        let old = self.range(node);
        if old.end == self.buffer.text.len() {
            self.buffer.text.truncate(old.start);
        }
        self.set(node, text);
    }

    /// Gives the nodes from `first` on, which have no text yet, the texts of some of another tree's.
    pub(crate) fn copy_from(&mut self, other: &Self, sources: &[NodeId], first: u32) {
        /// So many texts are looked up before any is copied. The sources leap about in memory, and
        /// in a loop that only looks, the cache misses overlap.
        const CHUNK: usize = 256;
        if other.whole().is_empty() {
            return;
        }
        _ = self.buffer.text.try_reserve_exact(other.whole().len());
        let nodes = first as usize + sources.len();
        _ = self.spans.try_reserve_exact(nodes.saturating_sub(self.spans.len()));
        let (mut ranges, mut texts) = (Vec::new(), Vec::new());
        for (chunk, first) in sources.chunks(CHUNK).zip((first..).step_by(CHUNK)) {
            ranges.extend(chunk.iter().map(|&node| other.range(node)));
            texts.extend(ranges.drain(..).map(|range| &other.whole()[range]));
            for (text, node) in texts.drain(..).zip(first..).filter(|(text, _)| !text.is_empty()) {
                self.set(NodeId::new(node), text);
            }
        }
        self.shrink_to_fit();
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.buffer.text.shrink_to_fit();
        self.spans.shrink_to_fit();
    }
}

/// An optional finite number per node. NaN stands for none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numbers {
    pub(crate) all: Vec<f64>,
    /// Whether a number was dropped for lack of memory.
    pub(crate) is_starved: bool,
}

impl Numbers {
    #[inline]
    pub(crate) fn get(&self, node: NodeId) -> Option<f64> {
        self.all.get(node.index()).copied().filter(|number| number.is_finite())
    }

    #[inline]
    pub(crate) fn set(&mut self, node: NodeId, number: f64) {
        if number.is_finite() || node.index() < self.all.len() {
            store(&mut self.all, node, number, f64::NAN, &mut self.is_starved);
        }
    }

    /// Gives so many nodes a place, if there is room.
    #[cold]
    pub(crate) fn pad_to(&mut self, nodes: usize) {
        let more = nodes.saturating_sub(self.all.len());
        if more > 0 && !self.is_starved && has_room(&mut self.all, more) {
            self.all.resize(nodes, f64::NAN);
        }
    }
}

#[inline]
pub(crate) fn store<T: Copy>(
    column: &mut Vec<T>,
    node: NodeId,
    item: T,
    blank: T,
    is_starved: &mut bool,
) {
    if let Some(slot) = column.get_mut(node.index()) {
        *slot = item;
    } else if *is_starved || !has_room(column, node.index() + 1 - column.len()) {
        *is_starved = true;
    } else {
        if column.len() < node.index() {
            column.resize(node.index(), blank);
        }
        column.push(item);
    }
}

/// Key and value pairs on some of the nodes, sorted by node once the tree is finished.
#[derive(Clone, Debug, Default)]
pub(crate) struct Annotations {
    pub(crate) buffer: TextBuffer,
    pub(crate) entries: Vec<(NodeId, Span, Span)>,
    /// Texts that were stored lately, by a hash. Keys, and values such as ranks, are few and repeat.
    recent: Vec<Span>,
}

impl Annotations {
    pub(crate) fn push(&mut self, node: NodeId, key: &str, value: &str) {
        let (key, value) = (self.shared(key), self.shared(value));
        if self.buffer.is_starved || !has_room(&mut self.entries, 1) {
            self.buffer.is_starved = true;
        } else {
            self.entries.push((node, key, value));
        }
    }

    fn shared(&mut self, text: &str) -> Span {
        /// Enough for the ranks of a taxonomy to seldom push each other out.
        const SLOTS: usize = 64;
        self.recent.resize(SLOTS, Span::default());
        let mix = |hash: usize, byte: u8| hash.wrapping_mul(31).wrapping_add(byte.into());
        let slot = &mut self.recent[text.bytes().take(8).fold(text.len(), mix) % SLOTS];
        if self.buffer.get(*slot) != text {
            *slot = self.buffer.push(text);
        }
        *slot
    }

    pub(crate) fn of(&self, node: NodeId) -> impl Iterator<Item = (&str, &str)> {
        let first = self.entries.partition_point(|entry| entry.0 < node);
        self.entries[first..]
            .iter()
            .take_while(move |entry| entry.0 == node)
            .map(|&(_, key, value)| (self.buffer.get(key), self.buffer.get(value)))
    }
}
