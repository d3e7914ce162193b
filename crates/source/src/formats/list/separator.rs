//! Which mark separates the labels of a path, judged by the prefixes that it makes paths share.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use crate::LoadOptions;

/// How many paths are looked at.
pub(crate) const SAMPLE_PATHS: usize = 1000;

/// How many labels of one path are looked at, so that a long one cannot make the choice slow.
const SAMPLE_DEPTH: usize = 64;

/// Marks that labels seldom hold, each with its spaced form. Of two that do equally well the
/// earlier wins, so a mark stands before any that is part of it.
const STRONG_MARKS: [(&str, &str); 11] = [
    ("/", " / "),
    ("\\", " \\ "),
    ("::", " :: "),
    ("->", " -> "),
    ("=>", " => "),
    (">", " > "),
    (";", ";"),
    ("|", "|"),
    ("»", "»"),
    ("›", "›"),
    ("→", "→"),
];

/// Marks that many labels hold: in file endings, ids and abbreviations.
const WEAK_MARKS: [&str; 2] = [":", "."];

/// How paths are split into labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator<'options> {
    /// A slash. A backslash is one too, but only in a path that has no slash.
    Slash,
    /// A backslash or a slash, as Windows takes them.
    Backslash,
    /// This text, which is not empty.
    Text(&'options str),
}

/// A separator that makes a sample of paths share prefixes, and how well it does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Nesting {
    pub(crate) separator: Separator<'static>,
    /// The part of the distinct paths, from 0 to 1, whose first label starts another path too.
    pub(crate) share: f64,
    /// The most labels that a path has.
    pub(crate) depth: usize,
}

impl<'options> Separator<'options> {
    /// The separator that the user named, else the one that nests the first paths, else a slash.
    pub(crate) fn of<'path>(
        paths: impl Iterator<Item = &'path str>,
        options: &'options LoadOptions,
    ) -> Self {
        Self::named(options).unwrap_or_else(|| {
            let paths: Vec<_> = paths.take(SAMPLE_PATHS).collect();
            Nesting::find(&paths).map_or_else(|| usual_slash(&paths), |found| found.separator)
        })
    }

    /// The separator that `--path-separator` names.
    pub(crate) fn named(options: &'options LoadOptions) -> Option<Self> {
        options.path_separator.as_deref().filter(|text| !text.is_empty()).map(Self::Text)
    }

    /// The usual separator that is written so.
    pub(super) fn usual(mark: &str) -> Option<Self> {
        let marks = STRONG_MARKS.into_iter().flat_map(<[_; 2]>::from).chain(WEAK_MARKS);
        marks.map(Self::Text).find(|usual| usual.as_str() == mark)
    }

    /// The separator as `--path-separator` takes it.
    pub(crate) fn as_str(self) -> &'options str {
        match self {
            Self::Slash => "/",
            Self::Backslash => "\\",
            Self::Text(text) => text,
        }
    }

    /// The labels of a path, less the spaces around them. Empty ones and `.` are left out.
    pub(crate) fn split<'path>(self, path: &'path str) -> Labels<'path, 'options> {
        self.within(path).split_at_each(path)
    }

    /// What this path is split at.
    pub(super) fn within(self, path: &str) -> Self {
        match self {
            Self::Slash if memchr::memchr(b'/', path.as_bytes()).is_none() => Self::Backslash,
            other => other,
        }
    }

    /// As [`split`](Self::split), for a part of a path whose separator is [settled](Self::within).
    pub(super) fn split_at_each<'path>(self, rest: &'path str) -> Labels<'path, 'options> {
        Labels { rest, separator: self }
    }
}

/// The labels of one path.
#[derive(Clone, Debug)]
pub(crate) struct Labels<'path, 'options> {
    rest: &'path str,
    separator: Separator<'options>,
}

impl<'path> Labels<'path, '_> {
    /// What has not been split yet.
    pub(super) fn as_str(&self) -> &'path str {
        self.rest
    }
}

impl<'path> Iterator for Labels<'path, '_> {
    type Item = &'path str;

    fn next(&mut self) -> Option<&'path str> {
        while !self.rest.is_empty() {
            let bytes = self.rest.as_bytes();
            let mark = self.separator.as_str().as_bytes();
            let end = match self.separator {
                Separator::Backslash => memchr::memchr2(b'\\', b'/', bytes),
                _ if mark.len() == 1 => memchr::memchr(mark[0], bytes),
                _ => memchr::memchr_iter(mark[0], bytes).find(|&at| bytes[at..].starts_with(mark)),
            };
            let label = self.rest[..end.unwrap_or(bytes.len())].trim();
            self.rest = end.map_or("", |end| &self.rest[end + mark.len()..]);
            if !matches!(label, "" | ".") {
                return Some(label);
            }
        }
        None
    }
}

impl Nesting {
    /// The usual separator that nests these texts best, if one passes the test of a path:
    ///
    /// - At least a third of the texts share their first label with another.
    /// - They are not numbers, dates, URLs, ids such as `GO:0001`, file names, or sets of tags.
    pub(crate) fn find(texts: &[&str]) -> Option<Self> {
        Self::all(texts).first().copied()
    }

    /// All the separators that pass that test, the best first.
    pub(super) fn all(texts: &[&str]) -> Vec<Self> {
        let mut seen = HashSet::default();
        let distinct = texts.iter().map(|text| text.trim());
        let distinct = distinct.filter(|text| !text.is_empty() && seen.insert(*text));
        let paths: Vec<_> = distinct.take(SAMPLE_PATHS).collect();
        if paths.iter().filter(|path| path.contains("://")).count() * 2 > paths.len() {
            return Vec::new();
        }
        let ranked = |separators: &mut dyn Iterator<Item = Separator<'static>>| {
            let mut trials: Vec<_> = separators.filter_map(|it| Trial::of(&paths, it)).collect();
            trials.sort_by_key(|trial| Reverse(trial.repeats));
            trials
        };
        let strong = ranked(&mut STRONG_MARKS.iter().map(|marks| as_written(&paths, *marks)));
        let weak = ranked(&mut WEAK_MARKS.into_iter().map(Separator::Text)).into_iter().next();

        // `lib/org.a.b.jar` shares more by its dots than by its slash, and is a file all the same.
        let rival = strong.first().map_or(usual_slash(&paths), |trial| trial.nesting.separator);
        let rival_count = paths.iter().filter(|path| path.contains(rival.as_str())).count();
        let weak = weak.filter(|trial| trial.sharing > 2 * rival_count);
        weak.into_iter().chain(strong).map(|trial| trial.nesting).collect()
    }
}

/// The slash that more of the paths have.
fn usual_slash(paths: &[&str]) -> Separator<'static> {
    let count = |mark| paths.iter().filter(|path| path.contains(mark)).count();
    if count('\\') > count('/') { Separator::Backslash } else { Separator::Slash }
}

/// A mark with or without its spaces. Where ` > ` is the rule, the `>` of `Age >65` splits nothing.
fn as_written(paths: &[&str], (bare, spaced): (&'static str, &'static str)) -> Separator<'static> {
    let (with_spaces, without): (Vec<&str>, Vec<&str>) =
        paths.iter().filter(|path| path.contains(bare)).partition(|path| path.contains(spaced));
    let first = |path, mark| Separator::Text(mark).split(path).next();
    let tops: HashSet<_> = with_spaces.iter().map(|path| first(*path, spaced)).collect();
    let is_mixed = without.iter().any(|path| tops.contains(&first(*path, bare)));
    match bare {
        _ if with_spaces.len() > without.len() && !is_mixed => Separator::Text(spaced),
        "/" | "\\" => usual_slash(paths),
        _ => Separator::Text(bare),
    }
}

/// What came of splitting a sample at one separator.
struct Trial {
    nesting: Nesting,
    /// How many paths share their first label with another.
    sharing: usize,
    /// How many labels lead to a node that an earlier path has made.
    repeats: usize,
}

impl Trial {
    /// `None` if the separator fails the test.
    fn of(paths: &[&str], separator: Separator<'static>) -> Option<Self> {
        if !paths.iter().any(|path| path.contains(separator.as_str())) {
            return None;
        }
        let split = |path| separator.split(path).take(SAMPLE_DEPTH).collect::<Vec<_>>();
        let paths: Vec<_> =
            paths.iter().map(|path| split(*path)).filter(|labels| !labels.is_empty()).collect();
        let (mut nodes, mut tops) = (HashMap::default(), HashMap::<_, usize>::default());
        for labels in &paths {
            *tops.entry(labels[0]).or_default() += 1;
            labels.iter().fold(0, |parent, &label| {
                let next = nodes.len() + 1;
                *nodes.entry((parent, label)).or_insert(next)
            });
        }
        let sharing: usize = tops.values().filter(|&&count| count > 1).sum();
        let depth = paths.iter().map(Vec::len).max()?;
        let repeats = paths.iter().map(Vec::len).sum::<usize>() - nodes.len();
        let passes = depth > 1 && sharing * 3 >= paths.len() && are_paths(&paths, separator);
        let nesting = Nesting { separator, share: sharing as f64 / paths.len() as f64, depth };
        passes.then_some(Self { nesting, sharing, repeats })
    }
}

/// Whether split texts are paths, and not one of the other things that share prefixes.
fn are_paths(paths: &[Vec<&str>], separator: Separator<'_>) -> bool {
    let nested: Vec<&[&str]> =
        paths.iter().map(Vec::as_slice).filter(|labels| labels.len() > 1).collect();
    let mostly = |passes: &dyn Fn(&[&str]) -> bool| {
        nested.iter().filter(|labels| passes(labels)).count() * 2 > nested.len()
    };
    let has_word = |label: &&str| label.contains(char::is_alphabetic);
    if mostly(&|labels| !labels.iter().any(has_word)) {
        return false;
    }
    let Separator::Text(mark) = separator else { return true };

    // In sets of tags such as `red|blue`, what comes first in one comes later in another.
    let later: HashSet<_> = (nested.iter())
        .flat_map(|labels| labels[1..].iter().filter(|label| **label != labels[0]))
        .collect();
    if mostly(&|labels| later.contains(&labels[0])) {
        return false;
    }
    let listed: HashSet<_> = paths.iter().map(Vec::as_slice).collect();
    let lists_groups = mostly(&|labels| listed.contains(&labels[..labels.len() - 1]));
    let ends_in_number =
        |labels: &[&str]| labels[labels.len() - 1].starts_with(|first: char| first.is_numeric());
    match mark {
        ":" => lists_groups || !mostly(&ends_in_number),
        "." => {
            let is_prose = |labels: &[&str]| labels.iter().any(|label| label.contains([' ', '@']));
            // Endings recur, where the last labels of `org.shop.cart` and `org.shop.api` do not.
            let lasts: HashSet<_> = nested.iter().map(|labels| labels.last()).collect();
            let are_packages =
                lasts.len() * 5 > nested.len() * 4 && mostly(&|labels| labels.len() > 2);
            let is_file = |labels: &[&str]| !are_packages && is_ending(labels[labels.len() - 1]);
            lists_groups
                || !mostly(&|labels| is_prose(labels) || is_file(labels) || ends_in_number(labels))
        }
        _ => true,
    }
}

/// Whether what follows a name's last dot is like `mp3` or `JPG`.
fn is_ending(text: &str) -> bool {
    /// Endings as long as `java` are common, and longer ones are few.
    const LONGEST: usize = 4;
    let has = |class: fn(&u8) -> bool| text.as_bytes().iter().any(class);
    (1..=LONGEST).contains(&text.len())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && has(u8::is_ascii_lowercase) != has(u8::is_ascii_uppercase)
}

/// Whether a name ends like `.mp3`, and is not a row of a table.
pub(crate) fn has_ending(name: &str) -> bool {
    let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
    is_ending(ending) && !name.contains([',', ';'])
}
