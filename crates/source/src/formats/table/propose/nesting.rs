//! Which columns nest. Most labels of one level have a single parent in the level before.

use std::cmp::Reverse;

use super::proposer::{NEARLY_UNIQUE, Proposer};
use crate::sheet::{Partition, Profile};

/// The share of the disagreements that chance would make, which a level may still have. Neighbours
/// are allowed more, since labels such as `Other` recur under many parents.
const NEIGHBOURS_DISORDER: f64 = 0.5;
const STRANGERS_DISORDER: f64 = 0.1;

/// The share of a last level's labels that must have a single parent, if that is not its neighbour.
const STRANGERS_SINGLE: f64 = 0.8;

/// How the labels of one column lie within those of another.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Link {
    /// The share of the labels that have a single parent.
    single: f64,
    /// How many rows give a label another parent than its first row did.
    disagreements: usize,
    /// How many would if the columns had nothing to do with each other.
    by_chance: f64,
    /// Whether labels repeat, and all lie within one parent, as those of a tree's one deep branch do.
    is_lone_branch: bool,
    /// Whether some parent has several children.
    branches: bool,
}

impl Link {
    /// `labels` are the rows by their step and their cell in `lower`. A blank parent is one too.
    pub(super) fn between(upper: &Profile<'_>, lower: &Profile<'_>, labels: &Partition) -> Self {
        let mut first_parents = vec![None; labels.count];
        let mut has_several = vec![false; labels.count];
        let mut sizes = vec![0_usize; upper.distinct() + 1];
        let (mut repeats, mut disagreements) = (0, 0);
        for row in (0..lower.cells.len()).filter(|&row| lower.is_label(row)) {
            let (label, parent) = (labels.parts[row] as usize, upper.cells[row]);
            sizes[parent as usize] += 1;
            repeats += usize::from(first_parents[label].is_some());
            if *first_parents[label].get_or_insert(parent) != parent {
                disagreements += 1;
                has_several[label] = true;
            }
        }
        let filled: usize = sizes.iter().sum();
        let rows = filled.max(1) as f64;
        let agreement: f64 = sizes.iter().map(|&size| (size as f64 / rows).powi(2)).sum();
        let several = has_several.iter().filter(|&&has| has).count();
        let mut first_children = vec![None; upper.distinct() + 1];
        let mut pairs = upper.cells.iter().zip(&lower.cells);
        Self {
            single: 1.0 - several as f64 / (filled - repeats).max(1) as f64,
            disagreements,
            by_chance: repeats as f64 * (1.0 - agreement),
            is_lone_branch: repeats > 0
                && lower.filled < upper.filled
                && sizes[1..].contains(&filled),
            branches: pairs.any(|(&parent, child)| {
                first_children[parent as usize].get_or_insert(child) != &child
            }),
        }
    }

    pub(super) fn mostly_has_one_parent(self) -> bool {
        self.single > 0.5
    }

    /// Whether the upper column has fewer labels, and hardly any row contradicts the nesting.
    pub(super) fn is_strict(self) -> bool {
        self.branches && self.by_chance > 0.0 && self.disagreements as f64 <= 0.02 * self.by_chance
    }

    /// Whether the labels that repeat keep their parent far more often than chance would have it.
    pub(super) fn is_proved(self, are_neighbours: bool) -> bool {
        let allowed = if are_neighbours { NEIGHBOURS_DISORDER } else { STRANGERS_DISORDER };
        let is_tested = if are_neighbours {
            self.by_chance > f64::EPSILON || self.is_lone_branch
        } else {
            self.by_chance >= 1.0
        };
        self.mostly_has_one_parent()
            && is_tested
            && self.disagreements as f64 <= allowed * self.by_chance
    }
}

/// The links between all columns that could be levels.
#[derive(Debug)]
pub(super) struct Links {
    /// From the left, with one for each set of columns that say the same in other words.
    pub(super) columns: Vec<usize>,
    /// By the positions of the upper and the lower in `columns`.
    links: Vec<Vec<Link>>,
    /// How many different labels each has for a row.
    varieties: Vec<f64>,
    is_mostly_filled: Vec<bool>,
    /// The place of each among all, as a column of names. Greater is better.
    name_places: Vec<usize>,
}

impl Links {
    pub(super) fn of(proposer: &Proposer<'_, '_>, candidates: &[usize]) -> Self {
        let mut by_name = candidates.to_vec();
        by_name.retain(|&column| !is_constant(proposer, column));
        by_name.sort_by_cached_key(|&column| Reverse(proposer.name_rank(column)));
        let mut kept: Vec<(usize, Partition)> = Vec::new();
        for &column in &by_name {
            let labels = proposer.partition(&[column]);
            if kept.iter().all(|(_, other)| other.parts != labels.parts) {
                kept.push((column, labels));
            }
        }
        kept.sort_by_key(|(column, _)| *column);
        let columns: Vec<_> = kept.iter().map(|(column, _)| *column).collect();
        let links_below = |&upper: &usize| {
            let link = |(lower, labels): &(usize, Partition)| {
                Link::between(proposer.profile(upper), proposer.profile(*lower), labels)
            };
            kept.iter().map(link).collect()
        };
        let name_place =
            |column: &usize| by_name.iter().rev().position(|other| other == column).unwrap_or(0);
        Self {
            links: columns.iter().map(links_below).collect(),
            varieties: kept.iter().map(|(_, labels)| labels.variety()).collect(),
            is_mostly_filled: columns
                .iter()
                .map(|&column| proposer.profile(column).filled * 2 > proposer.row_count())
                .collect(),
            name_places: columns.iter().map(name_place).collect(),
            columns,
        }
    }

    /// The longest chain of columns that nest, from the top down. It is empty if no two do.
    pub(super) fn best(&self) -> Vec<usize> {
        self.best_without(None)
    }

    /// The other chains that are as long as the best, and differ from it above the last level.
    pub(super) fn rivals(&self, best: &[usize]) -> Vec<Vec<usize>> {
        let inner = &best[..best.len().saturating_sub(1)];
        let mut rivals: Vec<_> =
            inner.iter().map(|&column| self.best_without(Some(column))).collect();
        rivals.retain(|rival| {
            rival.len() == best.len() && (self.names_rows(rival) || !self.names_rows(best))
        });
        rivals.sort();
        rivals.dedup();
        rivals
    }

    /// Whether the last column of a chain tells the rows apart.
    fn names_rows(&self, chain: &[usize]) -> bool {
        let last = self.columns.iter().position(|column| Some(column) == chain.last());
        last.is_some_and(|last| self.varieties[last] >= NEARLY_UNIQUE)
    }

    /// Tries the columns from the left, from the right, and from the coarsest.
    fn best_without(&self, left_out: Option<usize>) -> Vec<usize> {
        let forwards: Vec<_> =
            (0..self.columns.len()).filter(|&at| Some(self.columns[at]) != left_out).collect();
        let backwards = forwards.iter().rev().copied().collect();
        let mut by_variety = forwards.clone();
        by_variety.sort_by(|&left, &right| self.varieties[left].total_cmp(&self.varieties[right]));
        // A level that many rows leave blank has few labels, however deep it lies.
        let mut by_depth = by_variety.clone();
        by_depth.sort_by_cached_key(|&lower| {
            let holds =
                |&&upper: &&usize| upper != lower && self.links[upper][lower].is_proved(false);
            (self.varieties[lower] >= NEARLY_UNIQUE, forwards.iter().filter(holds).count())
        });
        let chains = [by_depth, by_variety, backwards, forwards]
            .into_iter()
            .flat_map(|order| self.chains(&order));
        let best = chains.max_by_key(|chain| {
            let last = chain[chain.len() - 1];
            let names_rows = self.varieties[last] >= NEARLY_UNIQUE;
            let neighbours = chain.windows(2).filter(|pair| pair[0] + 1 == pair[1]).count();
            (chain.len(), names_rows, names_rows.then_some(self.name_places[last]), neighbours)
        });
        best.unwrap_or_default().into_iter().map(|at| self.columns[at]).collect()
    }

    /// The longest chain within this order for each pair of a last level and the one above it.
    fn chains(&self, order: &[usize]) -> Vec<Vec<usize>> {
        // The longest chain that ends in each column and may go on below it.
        let mut open: Vec<Vec<usize>> = Vec::new();
        let mut chains = Vec::new();
        for (place, &lower) in order.iter().enumerate() {
            let mut longest = Vec::new();
            for (above, &upper) in open.iter().zip(&order[..place]) {
                let (link, are_neighbours) = (self.links[upper][lower], upper + 1 == lower);
                let is_proved = link.branches && link.is_proved(are_neighbours);
                // Labels that do not repeat lie within any column, so only the last level may have them.
                let may_be_last = link.branches
                    && self.varieties[upper]
                        < if are_neighbours { 1.0 } else { self.varieties[lower] }
                    && (self.is_mostly_filled[upper] || above.len() > 1)
                    && (self.is_mostly_filled[lower] || are_neighbours)
                    && link.mostly_has_one_parent()
                    && (are_neighbours || link.single > STRANGERS_SINGLE);
                if is_proved && above.len() >= longest.len() {
                    longest.clone_from(above);
                }
                if is_proved || may_be_last {
                    chains.push([above.as_slice(), &[lower]].concat());
                }
            }
            longest.push(lower);
            open.push(longest);
        }
        chains
    }
}

/// Whether all rows have the same label in a column.
pub(super) fn is_constant(proposer: &Proposer<'_, '_>, column: usize) -> bool {
    proposer.profile(column).distinct() == 1 && proposer.is_full(column)
}
