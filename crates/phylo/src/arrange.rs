//! From the trees as they were read to the trees that are compared.

use foldhash::HashSet;
use rayon::prelude::*;
use treelapse_diff::{DiffOptions, MatchBy};
use treelapse_tree::{NodeId, Sequence, Step, Tree};

use crate::{
    agreement::hang_like,
    error::PhyloError,
    midpoint::midpoint,
    options::{MinSupport, PhyloOptions, Rooting},
    outgroup::Outgroup,
    rebuild::{Rebuilder, Rebuilt},
    reroot::{Place, hang},
    rootedness::{Mark, is_unrooted, seems_unrooted},
    thin::{collapse, prune, weak_branches},
    words::counted,
};

const UNROOTED_NOTE: &str = "the trees that are marked or look unrooted are compared as unrooted, \
    so neither the root nor the order of children is a change";

/// A sequence that is ready to be compared, and what a user should know about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Arranged {
    /// The same steps. A tree that needed no change is shared with the input.
    pub sequence: Sequence,
    /// What was assumed or left out.
    pub notes: Vec<String>,
    /// The options that could not take effect, or not in full.
    pub warnings: Vec<String>,
    /// What those notes and warnings are about on which an option bears.
    #[doc(hidden)]
    pub topics: Vec<(Topic, String)>,
}

/// What a sentence of [`Arranged`] is about, so that a front end can add the option that bears on it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// Trees were taken as unrooted without being asked.
    Unrooted,
    /// Some trees have no supports to hold against the limit.
    NoSupports,
}

/// Roots, prunes and collapses each tree as the options ask. Linear.
///
/// Of the matching's options, those apply that say which tips are the same and which labels are
/// supports. Only a rooting that is asked for numbers the nodes anew: after any other change,
/// [`Tree::written_position`] leads back to where each stood.
///
/// # Errors
/// If a tree cannot be rooted as asked, or no tip is shared.
pub fn arrange(
    sequence: &Sequence,
    options: &PhyloOptions,
    matching: &DiffOptions,
) -> Result<Arranged, PhyloError> {
    match sequence.len() {
        // One tree is compared with nothing, and so needs no other root.
        ..=1 => arrange_after(None, sequence, &options.as_written_unless_asked(), matching),
        _ => arrange_after(None, sequence, options, matching),
    }
}

/// As [`arrange`], for one batch of a sequence that is too long to hold. `previous` is the last step
/// that was arranged. The shared tips are those of the batch.
///
/// # Errors
/// As [`arrange`].
#[doc(hidden)]
pub fn arrange_after(
    previous: Option<&Step>,
    batch: &Sequence,
    options: &PhyloOptions,
    matching: &DiffOptions,
) -> Result<Arranged, PhyloError> {
    let mut arranged = Arranged::new(batch.clone());
    let rooting = options.outgroup.is_empty().then_some(options.rooting);
    // This is told first, because pruning and collapsing take away the look of an inferred tree.
    let is_rootless = |step: &Step| match rooting {
        Some(Rooting::Auto) => seems_unrooted(step.tree(), matching.inner_labels),
        other => other == Some(Rooting::Unrooted),
    };
    let rootless: Vec<_> = batch.steps().par_iter().map(is_rootless).collect();

    if rooting.is_none() && !batch.is_empty() {
        let steps: Vec<_> = previous.into_iter().chain(batch.steps()).cloned().collect();
        let outgroup = Outgroup::new(&options.outgroup, &steps, matching);
        arranged.warnings.extend(outgroup.check(batch.steps(), previous.is_none())?);
        arranged.root(|step| outgroup.place_in(step), matching)?;
    }
    if options.shared_leaves {
        arranged.keep_shared_tips(matching)?;
    }
    if rooting == Some(Rooting::Midpoint) {
        arranged.root(midpoint, matching)?;
    }
    if let Some(limit) = &options.min_support {
        arranged.collapse_weak_branches(limit, matching)?;
    }
    if rootless.contains(&true) {
        let is_asked = rooting != Some(Rooting::Auto);
        let positions = if is_asked { Positions::Own } else { Positions::Written };
        arranged.hang_alike(previous, &rootless, matching, positions)?;
        if !is_asked {
            arranged.notes.push(UNROOTED_NOTE.to_owned());
            arranged.topics.push((Topic::Unrooted, UNROOTED_NOTE.to_owned()));
        }
    }
    Ok(arranged)
}

/// Two steps of an arranged sequence, on the tips that these two share. Linear.
///
/// [`PhyloOptions::shared_leaves`] keeps only the tips of all trees, which in a long sequence can be
/// few. Each node keeps its [`Tree::written_position`].
///
/// # Errors
/// If the two share no tip.
#[doc(hidden)]
pub fn on_shared_tips(pair: [&Step; 2], matching: &DiffOptions) -> Result<Sequence, PhyloError> {
    let sequence = pair.into_iter().cloned().collect();
    let mut arranged = Arranged::new(sequence);
    arranged.keep_shared_tips(matching)?;
    arranged.hang_alike(
        None,
        &pair.map(|step| is_unrooted(step.tree())),
        matching,
        Positions::Written,
    )?;
    Ok(arranged.sequence)
}

/// Which positions the nodes of a changed tree are known by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Positions {
    /// Those that they have now, since listing the nodes changes the tree in the same way.
    Own,
    /// Those that they had before.
    Written,
}

impl Positions {
    fn apply(self, rebuilt: Rebuilt, old: &Tree) -> Tree {
        match self {
            Self::Own => rebuilt.tree,
            Self::Written => rebuilt.with_positions_in(old),
        }
    }
}

impl Arranged {
    fn new(sequence: Sequence) -> Self {
        Self { sequence, notes: Vec::new(), warnings: Vec::new(), topics: Vec::new() }
    }

    /// Replaces trees on all cores. Of several errors, that of the earliest step is returned.
    fn replace(
        &mut self,
        change: impl Fn(usize, &Step) -> Result<Option<Tree>, PhyloError> + Sync,
    ) -> Result<(), PhyloError> {
        let steps = self.sequence.steps().par_iter().enumerate().map(|(position, step)| {
            Ok(change(position, step)?.map_or_else(|| step.clone(), |tree| step.with_tree(tree)))
        });
        self.sequence =
            steps.collect::<Vec<Result<_, PhyloError>>>().into_iter().collect::<Result<_, _>>()?;
        Ok(())
    }

    fn root(
        &mut self,
        place: impl Fn(&Step) -> Result<Place, PhyloError> + Sync,
        matching: &DiffOptions,
    ) -> Result<(), PhyloError> {
        self.replace(|_, step| {
            let mark = Mark::of(step.tree()).map(|_| Mark::Rooted);
            let new = Rebuilder::new(step.tree(), matching.inner_labels, mark);
            let mut tree = hang(new, place(step)?, |_| 0.0)?.tree;
            // Turning branches round shuffles children, so their order says nothing any more.
            tree.declare_unordered();
            Ok(Some(tree))
        })
    }

    fn keep_shared_tips(&mut self, matching: &DiffOptions) -> Result<(), PhyloError> {
        let sequence = self.sequence.clone();
        let by_key = matches!(matching.matching, MatchBy::Auto | MatchBy::Id)
            && sequence.steps().iter().all(|step| step.tree().has_keys());
        let name = |position: usize, tip: NodeId| {
            let tree = sequence.steps()[position].tree();
            tree.key(tip)
                .filter(|_| by_key)
                .map_or_else(|| matching.name_of(tree.label(tip)), Into::into)
        };
        let mut shared = HashSet::default();
        for (position, step) in sequence.steps().iter().enumerate() {
            let names = step.tree().leaves().map(|tip| name(position, tip));
            shared = names
                .filter(|name| !name.is_empty() && (position == 0 || shared.contains(name)))
                .collect();
            if shared.is_empty() {
                return Err(PhyloError::NoSharedTips { step: step.name().to_owned() });
            }
        }
        self.replace(|position, step| {
            let (tree, keeps) = (step.tree(), |tip| shared.contains(&name(position, tip)));
            if tree.leaves().all(keeps) {
                return Ok(None);
            }
            Ok(Some(prune(tree, keeps, matching.inner_labels)?.with_positions_in(tree)))
        })?;
        let steps = sequence.steps().iter().zip(self.sequence.steps());
        let losses = steps.map(|(old, new)| old.tree().leaf_count() - new.tree().leaf_count());
        if let Some(most @ 1..) = losses.max() {
            let (trees, tips) = (sequence.len(), counted(shared.len(), "tip", "tips"));
            let loss =
                format!("all {trees} trees share {tips}; up to {most} others are left out of each");
            if trees > 2 && most > shared.len() {
                let remedy = "Changes, findings and the tanglegram keep the tips of each pair";
                self.warnings.push(format!("{loss}. {remedy}"));
            } else {
                self.notes.push(loss);
            }
        }
        Ok(())
    }

    fn collapse_weak_branches(
        &mut self,
        limit: &MinSupport,
        matching: &DiffOptions,
    ) -> Result<(), PhyloError> {
        let labels = matching.inner_labels;
        let steps = self.sequence.steps();
        let weak: Vec<_> =
            steps.par_iter().map(|step| weak_branches(step.tree(), limit, labels)).collect();
        let mut unrated = steps.iter().zip(&weak).filter(|(_, weak)| weak.is_none());
        if let Some((first, _)) = unrated.next() {
            let warning = match unrated.count() {
                0 => format!(
                    "the option \"min support\" has no effect on tree {}: it has no supports",
                    first.name()
                ),
                others => format!(
                    "the option \"min support\" has no effect on tree {} and {}: they have no supports",
                    first.name(),
                    counted(others, "other", "others")
                ),
            };
            self.topics.push((Topic::NoSupports, warning.clone()));
            self.warnings.push(warning);
        }
        if weak.iter().any(Option::is_some) {
            let count = weak.iter().flatten().flatten().filter(|&&is_weak| is_weak).count();
            let (branches, limit) = (counted(count, "branch", "branches"), limit.in_percent());
            self.notes.push(format!("collapsed {branches} with a support below {limit}"));
        }
        self.replace(|position, step| match &weak[position] {
            Some(weak) if weak.contains(&true) => {
                Ok(Some(collapse(step.tree(), weak, labels)?.with_positions_in(step.tree())))
            }
            _ => Ok(None),
        })
    }

    /// Hangs each rootless tree like the step before. Those before the first rooted tree are hung
    /// like the step after, so that they too take their bearings from it.
    fn hang_alike(
        &mut self,
        previous: Option<&Step>,
        rootless: &[bool],
        matching: &DiffOptions,
        positions: Positions,
    ) -> Result<(), PhyloError> {
        let mut steps = self.sequence.steps().to_vec();
        let first_rooted = rootless.iter().position(|&is_rootless| !is_rootless);
        let anchor = first_rooted.filter(|_| previous.is_none()).unwrap_or(0);
        let forward = (anchor..steps.len()).map(|position| (position, position.checked_sub(1)));
        let backward = (0..anchor).rev().map(|position| (position, Some(position + 1)));
        for (position, model) in forward.chain(backward).filter(|&(position, _)| rootless[position])
        {
            let (step, model) = (&steps[position], model.map(|model| &steps[model]).or(previous));
            let model = model.map(|model| &**model.tree());
            let tree = positions.apply(hang_like(step.tree(), model, matching)?, step.tree());
            steps[position] = step.with_tree(tree);
        }
        self.sequence = steps.into_iter().collect();
        Ok(())
    }
}
