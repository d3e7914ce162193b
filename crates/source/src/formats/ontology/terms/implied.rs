//! Links that a file implies without stating them, such as that from a term to its genus.
//!
//! A term that is defined as "a tree that bears needles" is a tree. Most files state that too, or
//! state a parent that is itself under "tree". The link is added only where they do not, so a tool
//! that adds or drops such statements changes nothing.

use super::{Standing, TermId, Terms};

/// The search for an ancestor gives up after so many links, which keeps its cost linear in the size
/// of the file. The link is then added. Real terms have at most a few hundred ancestors.
const MOST_LINKS: usize = 2000;

impl Terms<'_> {
    /// Adds each implied link whose parent is not yet above its child. The links must be sorted, and
    /// are so afterwards.
    pub(super) fn add_implied_links(&mut self) {
        let mut implied = std::mem::take(&mut self.implied);
        implied.retain(|link| link.0 != link.1 && self.links.binary_search(link).is_err());
        if implied.is_empty() {
            return;
        }
        // In the order of the ids, the result does not depend on the order of the file.
        implied
            .sort_unstable_by_key(|&(child, parent)| (&self.get(child).id, &self.get(parent).id));
        implied.dedup();
        self.links.extend(&implied);
        self.links.sort_unstable();

        let mut is_dropped = vec![false; self.links.len()];
        let mut last_seen_in = vec![usize::MAX; self.terms.len()];
        for (search, link) in implied.iter().enumerate() {
            let Ok(position) = self.links.binary_search(link) else { continue };
            is_dropped[position] = true;
            let is_new = |term: TermId| {
                std::mem::replace(&mut last_seen_in[term.0 as usize], search) != search
            };
            is_dropped[position] = self.leads_up(*link, &is_dropped, is_new);
        }
        let mut is_dropped = is_dropped.into_iter();
        self.links.retain(|_| is_dropped.next() == Some(false));
    }

    /// Whether the links that are not dropped lead from a term up to another.
    fn leads_up(
        &self,
        (from, to): (TermId, TermId),
        is_dropped: &[bool],
        mut is_new: impl FnMut(TermId) -> bool,
    ) -> bool {
        let (mut pending, mut link_count) = (vec![from], 0);
        while let Some(term) = pending.pop() {
            let first = self.links.partition_point(|&(child, _)| child < term);
            let own = (first..).zip(&self.links[first..]).take_while(|(_, link)| link.0 == term);
            for (position, &(_, parent)) in own {
                link_count += 1;
                match is_dropped[position] {
                    _ if link_count > MOST_LINKS => return false,
                    false if parent == to => return true,
                    false if self.get(parent).standing != Standing::Obsolete && is_new(parent) => {
                        pending.push(parent);
                    }
                    _ => {}
                }
            }
        }
        false
    }
}
