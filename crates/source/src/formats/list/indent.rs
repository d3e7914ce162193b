//! Depths from indentation, in the lines of an outline or the cells of a column.

/// The columns between tab stops.
const TAB_WIDTH: usize = 4;

/// What people repeat before a label where spaces would be lost: `..Apples`, `-- Apples`.
const FILLERS: [char; 10] = ['.', '-', '–', '—', '*', '#', '>', '+', '·', '_'];

/// What texts are indented with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Indentation {
    /// White space of any kind.
    Spaces,
    /// This mark, once or more for each level.
    Filler(char),
}

impl Indentation {
    /// The indentation of these texts, which must not be trimmed, if it makes a hierarchy.
    pub(crate) fn find(texts: &[&str]) -> Option<Self> {
        let texts: Vec<_> = texts.iter().copied().filter(|text| !text.trim().is_empty()).collect();
        let mut kinds = std::iter::once(Self::Spaces).chain(FILLERS.map(Self::Filler));
        kinds.find(|kind| kind.nests(&texts))
    }

    /// The width of a text's indent, and its label.
    pub(crate) fn split(self, text: &str) -> (usize, &str) {
        let mut width = 0;
        for (at, sign) in text.char_indices() {
            width += match (self, sign) {
                (Self::Spaces, '\t') => TAB_WIDTH - width % TAB_WIDTH,
                (Self::Spaces, '\u{2003}' | '\u{3000}') => 2,
                (Self::Spaces, _) if sign.is_whitespace() => 1,
                (Self::Filler(filler), _) if sign == filler => 1,
                (Self::Filler(_), _) if sign.is_whitespace() => 0,
                _ => return (width, text[at..].trim_end()),
            };
        }
        (width, "")
    }

    /// Whether enough texts stand under others, and nearly all return to an indent that is open.
    fn nests(self, texts: &[&str]) -> bool {
        let mut depths = Depths::default();
        let (mut nested, mut deepest, mut set_off) = (0, 0, 0);
        for text in texts {
            let (width, label) = self.split(text);
            let depth = depths.next(width);
            nested += usize::from(depth > 0 && !label.is_empty());
            deepest = deepest.max(depth);
            let indent = text.trim_end().strip_suffix(label).unwrap_or_default();
            set_off += usize::from(width > 1 || (width == 1 && indent.ends_with(' ')));
        }
        let length = |text: &&str| text.trim_end().chars().count();
        let is_right_aligned =
            texts.len() > 2 && texts.iter().all(|text| length(text) == length(&texts[0]));
        // A few stray spaces make no outline, and one dot before a name makes a hidden file.
        nested > 0
            && nested * 5 >= texts.len()
            && depths.uneven_count() * 5 <= texts.len()
            && !(is_right_aligned && depths.uneven_count() > 0)
            && (self == Self::Spaces || (set_off > 0 && (deepest > 1 || set_off >= nested)))
    }
}

/// Turns the indents of one text after another into depths.
#[derive(Clone, Debug, Default)]
pub(crate) struct Depths {
    /// The indents of the last text and its ancestors, from the top down.
    open: Vec<usize>,
    uneven_count: usize,
}

impl Depths {
    /// The depth of the next text, from 0. Its parent is the last text with a smaller indent, so
    /// the depth is at most one more than the one before.
    pub(crate) fn next(&mut self, width: usize) -> usize {
        let depth = self.open.partition_point(|&open| open < width);
        self.uneven_count += usize::from(self.open.get(depth).is_some_and(|&open| open != width));
        self.open.truncate(depth);
        self.open.push(width);
        depth
    }

    /// How many texts were indented less than the sibling before them, but more than its parent.
    pub(crate) fn uneven_count(&self) -> usize {
        self.uneven_count
    }
}

#[test]
fn spaces_after_a_label_are_no_part_of_its_indent() {
    assert_eq!(Indentation::find(&["a", " àb ", " éc "]), Some(Indentation::Spaces));
}
