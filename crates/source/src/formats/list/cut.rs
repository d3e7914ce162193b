//! Cutting a line into cells where no single sign parts them.

use crate::{formats::table::is_code, judge::is_name};

/// How many characters of a line are looked at for gaps, and how many cells it may have.
const WIDEST: usize = 400;
const MOST_CELLS: usize = 16;

/// Where a line is cut.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cut {
    /// At each occurrence of this text.
    Text(String),
    /// Where the columns start, counted in characters. All lines have a gap before each.
    Aligned(Vec<usize>),
    /// After each of so many words. The rest of the line is the last cell.
    Words(usize),
    /// At each run of two or more spaces.
    Gaps,
}

impl Cut {
    /// How these lines are cut at their spaces.
    pub(super) fn at_spaces(lines: &[&str]) -> Self {
        let usual = |passes: &dyn Fn(&str) -> bool| {
            lines.iter().filter(|line| passes(line)).count() * 10 >= lines.len() * 9
        };
        let starts = column_starts(lines);
        let word = |line: &str, at: usize| line.split_whitespace().nth(at).map(str::to_owned);
        if !starts.is_empty() {
            Self::Aligned(starts)
        } else if usual(&|line| line.trim().contains("  ")) {
            Self::Gaps
        } else {
            let is_coded =
                |&at: &usize| usual(&|line| word(line, at).is_some_and(|word| is_code(&word)));
            Self::Words(1 + (1..MOST_CELLS).take_while(is_coded).count())
        }
    }

    /// The cells of a line, less the signs that only part them, such as the colon in `7 : Pets`.
    pub(super) fn cells<'line>(&self, line: &'line str) -> Vec<&'line str> {
        let mut cells: Vec<&str> = match self {
            // The spaces at the end of a line are gone, even if they belong to a last delimiter.
            Self::Text(text) => {
                let line = line.strip_suffix(text.trim_end()).unwrap_or(line);
                return line.split(text.as_str()).collect();
            }
            Self::Gaps => {
                line.split("  ").filter(|cell| !cell.trim().is_empty()).take(WIDEST).collect()
            }
            Self::Words(count) => {
                let (mut cells, mut rest) = (Vec::new(), line.trim_start());
                while let Some((word, after)) =
                    rest.split_once(' ').filter(|_| cells.len() < *count)
                {
                    cells.push(word);
                    rest = after.trim_start();
                }
                cells.push(rest);
                cells
            }
            Self::Aligned(starts) => {
                // A cell that is too long for its column ends at the next space.
                let end = |&start: &usize| {
                    let gap = line.char_indices().skip(start - 1).find(|(_, sign)| *sign == ' ');
                    gap.map_or(line.len(), |(at, _)| at + 1)
                };
                let ends: Vec<_> =
                    [0].into_iter().chain(starts.iter().map(end)).chain([line.len()]).collect();
                ends.windows(2).map(|pair| &line[pair[0]..pair[1]]).collect()
            }
        };
        const PARTINGS: [&str; 6] = ["-", "–", "—", ":", "=", "|"];
        if cells.get(1).is_some_and(|cell| PARTINGS.contains(&cell.trim())) {
            cells.remove(1);
        } else if let Some(second) = cells.get_mut(1) {
            let after = |sign: &&str| second.trim_start().strip_prefix(*sign)?.strip_prefix(' ');
            *second = PARTINGS.iter().find_map(after).unwrap_or(second);
        }
        if let Some(first) = cells.first_mut() {
            *first = first.trim().trim_end_matches(['.', ':']);
        }
        cells
    }
}

/// The characters at which aligned columns start, other than the first.
fn column_starts(lines: &[&str]) -> Vec<usize> {
    let lines: Vec<Vec<char>> =
        lines.iter().map(|line| line.chars().take(WIDEST).collect()).collect();
    let mut filled = [0; WIDEST];
    for line in &lines {
        line.iter().zip(&mut filled).for_each(|(sign, count)| *count += usize::from(*sign != ' '));
    }
    let mut starts: Vec<usize> = Vec::new();
    for at in (2..WIDEST).filter(|&at| filled[at - 1] == 0 && filled[at] > 0) {
        let from = starts.last().copied().unwrap_or(0);
        let reaching = || lines.iter().filter(|line| line.len() > at);
        let mostly = |passes: &dyn Fn(&[char]) -> bool| {
            reaching().filter(|line| passes(&line[from..at - 1])).count() * 2 > lines.len()
        };
        // One space may also lie between two words, so it parts columns only after a code or after padding.
        let is_padded = |cell: &[char]| cell.last() == Some(&' ');
        let is_no_word =
            |cell: &[char]| !is_name(&String::from_iter(cell)) && cell.last() != Some(&'.');
        if filled[from..at].iter().any(|&count| count > 0)
            && (mostly(&is_padded) || mostly(&is_no_word))
        {
            starts.push(at);
        }
    }
    starts.truncate(MOST_CELLS);
    starts
}
