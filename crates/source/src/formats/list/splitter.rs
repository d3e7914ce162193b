//! Splitting one path after another. In a sorted list, most labels are those of the path before.

use super::separator::Separator;

#[derive(Debug)]
pub(super) struct Splitter<'text, 'options> {
    separator: Separator<'options>,
    /// The last path, and what it was split at.
    last: (&'text str, Separator<'options>),
    labels: Vec<&'text str>,
    /// For each of the labels that another follows, where the rest of the path starts.
    ends: Vec<usize>,
}

impl<'text, 'options> Splitter<'text, 'options> {
    pub(super) fn new(separator: Separator<'options>) -> Self {
        Self { separator, last: ("", separator), labels: Vec::new(), ends: Vec::new() }
    }

    /// The same labels as from [`Separator::split`].
    pub(super) fn split(&mut self, path: &'text str) -> &[&'text str] {
        let separator = self.separator.within(path);
        let (last, last_separator) = std::mem::replace(&mut self.last, (path, separator));
        let common = if separator == last_separator { common_length(last, path) } else { 0 };
        while self.ends.pop_if(|end| *end > common).is_some() {}
        self.labels.truncate(self.ends.len());
        let mut rest = separator.split_at_each(&path[self.ends.last().copied().unwrap_or(0)..]);
        while let Some(label) = rest.next() {
            self.labels.push(label);
            self.ends.extend((!rest.as_str().is_empty()).then(|| path.len() - rest.as_str().len()));
        }
        &self.labels
    }
}

/// How many bytes two texts start with alike, less a few at most.
fn common_length(one: &str, other: &str) -> usize {
    const BLOCK: usize = size_of::<u64>();
    let blocks = |text| str::as_bytes(text).as_chunks::<BLOCK>().0.iter();
    blocks(one).zip(blocks(other)).take_while(|(one, other)| one == other).count() * BLOCK
}

#[test]
fn each_path_is_split_as_if_it_came_alone() {
    treelapse_testkit::for_each_seed(200, |rng| {
        let parts = ["folder", "é", "/", "\\", "::", ":", " ", "."];
        let mut paths = vec![String::new()];
        for _ in 0..30 {
            let last = &paths[paths.len() - 1];
            let mut path =
                last[..last.floor_char_boundary(rng.usize(..=last.len() + 9))].to_owned();
            path.extend((0..rng.usize(..6)).map(|_| parts[rng.usize(..parts.len())]));
            paths.push(path);
        }
        for separator in [Separator::Slash, Separator::Backslash, Separator::Text("::")] {
            let mut splitter = Splitter::new(separator);
            for path in &paths {
                assert_eq!(splitter.split(path), separator.split(path).collect::<Vec<_>>());
            }
        }
    });
}
