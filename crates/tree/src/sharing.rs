//! Keeping the text that the versions of a large hierarchy have in common only once.

use std::{
    hash::BuildHasher,
    sync::{Arc, OnceLock},
};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::{
    Tree,
    column::{Shared, Span, TextBuffer, Texts},
    memory::is_granted,
    shared_spans::{Place, SharedSpans, ShortSpan},
};

/// Less text than this is not worth the time to share it.
const LEAST_BYTES: usize = 1 << 20;

/// One text in so many can be found by its hash. After a move, up to so many are kept twice.
const ANCHOR_DISTANCE: usize = 16;

/// How many texts in a row may be gone without the place being lost.
const LOOKAHEAD: usize = 4;

/// Lets each tree of a series use the labels and keys of an earlier one in place of its own copies.
///
/// The trees stay equal to what they were, and independent of each other and of this value. Trees
/// that are small, or unlike the one before, are left as they are.
///
/// ```
/// use treelapse_tree::{SharedText, Tree};
///
/// let release = |count| Tree::from_paths((0..count).map(|leaf| [format!("species {leaf:08}")]));
/// let (mut old, mut new) = (release(100_000)?, release(100_001)?);
/// let mut shared = SharedText::default();
/// shared.add(&mut old);
/// shared.add(&mut new);
///
/// assert_eq!(new, release(100_001)?);
/// assert_eq!(new.label_texts()[1], "species 00100000");
/// # Ok::<(), treelapse_tree::BuildError>(())
/// ```
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct SharedText {
    labels: Option<Model>,
    keys: Option<Model>,
}

impl SharedText {
    /// Takes the next tree of the series. Linear.
    pub fn add(&mut self, tree: &mut Tree) {
        let has_shared_labels = share(&mut tree.labels, &mut self.labels);
        share(&mut tree.keys, &mut self.keys);
        if has_shared_labels && tree.max_depth <= u8::MAX.into() && !tree.depths.is_empty() {
            tree.short_depths = tree.depths.iter().map(|&depth| depth as u8).collect();
            tree.depths = Vec::new();
        }
    }
}

/// Shares some texts with the model or makes them the model, and says whether it did either.
fn share(texts: &mut Texts, model: &mut Option<Model>) -> bool {
    let size = texts.buffer.text.len();
    let can_share = size >= LEAST_BYTES
        && texts.shared.is_none()
        && texts.spans.iter().all(|span| span.range().len() <= u16::MAX.into())
        && is_granted(size + 2 * size_of_val(texts.spans.as_slice()));
    if can_share {
        match model.as_ref().and_then(|model| model.rewrite(texts)) {
            Some(rewritten) => *texts = rewritten,
            None => *model = Some(Model::new(texts)),
        }
    }
    can_share
}

fn sharing(text: &Arc<String>, spans: SharedSpans, own: TextBuffer) -> Texts {
    let shared = Shared { text: text.clone(), spans, joined: OnceLock::new() };
    Texts { buffer: own, spans: Vec::new(), shared: Some(shared) }
}

/// The texts of the tree that later ones are compared with.
#[derive(Debug)]
struct Model {
    text: Arc<String>,
    /// The texts that are not empty, in the order of their nodes.
    spans: Arc<Vec<ShortSpan>>,
    /// Some positions among the spans, by the hash of their text.
    anchors: HashTable<u32>,
    hasher: RandomState,
}

impl Model {
    fn new(texts: &mut Texts) -> Self {
        let text = Arc::new(std::mem::take(&mut texts.buffer.text));
        let short =
            |span: &Span| ShortSpan { start: span.start, length: span.range().len() as u16 };
        let mut spans: Vec<_> =
            texts.spans.iter().map(short).filter(|span| span.length > 0).collect();
        spans.shrink_to_fit();
        let (spans, mut positions) = (Arc::new(spans), 0..);
        let all = SharedSpans::new(&spans, &texts.spans, |_| positions.next().map(Place::OfModel));
        let all = all.expect("the positions have no end");
        *texts = sharing(&text, all, TextBuffer::default());
        let anchors = HashTable::with_capacity(spans.len().div_ceil(ANCHOR_DISTANCE));
        let mut model = Self { text, spans, anchors, hasher: RandomState::default() };
        let mut anchors = std::mem::take(&mut model.anchors);
        for position in (0..model.spans.len() as u32).step_by(ANCHOR_DISTANCE) {
            let text = model.bytes(position as usize);
            let is_same = |&other: &u32| model.bytes(other as usize) == text;
            let hash = |&other: &u32| model.hasher.hash_one(model.bytes(other as usize));
            anchors.entry(hash(&position), is_same, hash).or_insert(position);
        }
        Self { anchors, ..model }
    }

    #[inline]
    fn bytes(&self, position: usize) -> &[u8] {
        &self.text.as_bytes()[self.spans[position].range()]
    }

    /// The same texts with those that the model has left out, unless that saves less than half.
    ///
    /// Versions have most nodes in the same order, so each text is looked for after the last one
    /// that was found. That reads both buffers from start to end, which a table of all texts would not.
    fn rewrite(&self, texts: &Texts) -> Option<Texts> {
        let shift = u32::try_from(self.text.len() + texts.buffer.text.len())
            .map(|_| self.text.len() as u32)
            .ok()?;
        let (mut own, mut next) = (TextBuffer::default(), 0);
        let spans = SharedSpans::new(&self.spans, &texts.spans, |span| {
            let text = &texts.buffer.text.as_bytes()[span.range()];
            if let Some(position) = self.find(text, next) {
                next = position + 1;
                return Some(Place::OfModel(position));
            }
            (own.text.len() <= texts.buffer.text.len() / 2).then(|| {
                let start = own.push(texts.buffer.get(span)).start + shift;
                Place::Own(ShortSpan { start, length: text.len() as u16 })
            })
        })?;
        own.text.shrink_to_fit();
        own.is_whole().then(|| sharing(&self.text, spans, own))
    }

    #[inline]
    fn find(&self, text: &[u8], next: usize) -> Option<usize> {
        let mut near = next..self.spans.len().min(next + LOOKAHEAD);
        near.find(|&position| self.bytes(position) == text).or_else(|| {
            let is_same = |&position: &u32| self.bytes(position as usize) == text;
            self.anchors.find(self.hasher.hash_one(text), is_same).map(|&it| it as usize)
        })
    }
}
