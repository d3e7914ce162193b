//! Which of a file's relations put a term under another, besides the one that its form has for that.

use std::cmp::Reverse;

use crate::{context::Context, error::excerpt, notice::short_list, plan::Flag};

/// A relation that a file uses between its terms.
pub(super) struct Relation<'text> {
    /// All that it is called: first its name for people, then such as its id.
    pub(super) names: Vec<&'text str>,
    /// How many links it makes.
    pub(super) count: usize,
}

/// A name as it is compared, so that `part_of`, `part of` and `partOf` are one.
fn folded(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Says for each relation whether the options ask for it, and describes the hierarchy.
///
/// `terms` is what the nodes are called. `usual` are the relations that are always followed, of
/// which the first names them all.
pub(super) fn choose(
    relations: &[Relation<'_>],
    terms: &str,
    usual: &[&str],
    context: &mut Context<'_>,
) -> Vec<bool> {
    let mut by_use: Vec<_> = (0..relations.len()).collect();
    by_use.sort_by_key(|&at| (Reverse(relations[at].count), relations[at].names[0]));
    let listed = |is_listed: &dyn Fn(usize) -> bool| {
        let listed = by_use.iter().filter(|&&at| is_listed(at)).map(|&at| &relations[at]);
        let item = |it: &Relation<'_>| format!("{} ({})", excerpt(it.names[0]), it.count);
        short_list(&listed.map(item).collect::<Vec<_>>())
    };

    let mut chosen = vec![false; relations.len()];
    let mut followed = vec![usual[0]];
    context.uses(Flag::Relations);
    for wanted in &context.options.relations {
        // A prefix, as in `dct:isPartOf`, need not be the file's own.
        let keys = [folded(wanted), folded(wanted.split_once(':').map_or(wanted, |it| it.1))];
        let fits = |name: &&str| keys.contains(&folded(name));
        let mut is_found = false;
        for (relation, chosen) in relations.iter().zip(&mut chosen) {
            let is_meant = relation.names.iter().any(fits);
            (*chosen, is_found) = (*chosen || is_meant, is_found || is_meant);
        }
        if usual.iter().any(fits) {
            continue;
        }
        followed.push(wanted);
        if !is_found {
            let others = if relations.is_empty() { "none".into() } else { listed(&|_| true) };
            let cause = format!(
                "no term has the relation {wanted}; those besides {} are: {others}",
                usual[0]
            );
            context.cannot_use(Flag::Relations, cause);
        }
    }
    if followed.len() > 1 {
        context.set_flag(Flag::Relations, followed[1..].join(","));
    }
    context.describe(format!("{terms} under their parents by {}", followed.join(", ")));
    if chosen.contains(&false) {
        let others = listed(&|at| !chosen[at]);
        context.plan.evidence.push(format!("these other relations can be followed too: {others}"));
    }
    chosen
}
