//! The depth that a cell gives its row: as a number, or as the name of a rank.

use super::{headers::rank_number, ids::without_zeros};
use crate::sheet::{Profile, header_key};

/// No classification has more ranks.
pub(super) const MOST_RANKS: usize = 12;

/// How the cells of a column stand for depths.
#[derive(Clone, Copy, Debug)]
pub(super) enum Scale<'rows> {
    /// `2`, `2.0`, or `..2` and `L2` as lists of parts have it.
    Numbers,
    /// The ranks of biology, whose order is known.
    Taxonomic,
    /// These names, such as `Division` and `Group`. An outline meets them from the top down.
    Ranks(&'rows [&'rows str]),
}

impl<'rows> Scale<'rows> {
    pub(super) fn of(profile: &'rows Profile<'_>) -> Self {
        if profile.distinct() > 2 && profile.all(|cell| Self::Taxonomic.depth(cell).is_some()) {
            Self::Taxonomic
        } else if profile.distinct() > MOST_RANKS
            || profile.mostly(|cell| Self::Numbers.depth(cell).is_some())
        {
            Self::Numbers
        } else {
            Self::Ranks(profile.values())
        }
    }

    pub(super) fn depth(self, cell: &str) -> Option<usize> {
        match self {
            Self::Numbers => {
                let number =
                    cell.strip_prefix("Level").or_else(|| cell.strip_prefix('L')).unwrap_or(cell);
                without_zeros(number.trim_start_matches(['.', ' '])).parse().ok()
            }
            Self::Taxonomic => rank_number(&header_key(cell)),
            Self::Ranks(ranks) => ranks.iter().position(|rank| *rank == cell),
        }
    }
}
