//! The union of a sequence's trees, merged by path (Li and others 2020).

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use treelapse_tree::{BuildError, NodeId, Sequence, StepId, Tree, TreeBuilder};

use crate::{names::Names, options::DiffOptions, supports::Supports};

/// One tree that has every path of a sequence's trees.
///
/// Where siblings share a label, the first is merged with the first, the second with the second,
/// and so on. A node that earlier steps lack goes in front of its next sibling that they have, or
/// else last. Roots that differ go under a new, unnamed root, which no step has.
///
/// ```
/// use treelapse_diff::{DiffOptions, UnionTree};
/// # use treelapse_testkit::{sequence, sketch as parse};
///
/// let steps = sequence([parse("(ash,oak)trees;"), parse("(elm,oak)trees;")]);
/// let union = UnionTree::new(&steps, &DiffOptions::default())?;
///
/// let tree = union.tree();
/// let counts: Vec<_> = tree.nodes().map(|node| (tree.label(node), union.present_in(node))).collect();
/// assert_eq!(counts, [("trees", 2), ("ash", 1), ("elm", 1), ("oak", 2)]);
/// # Ok::<(), treelapse_tree::BuildError>(())
/// ```
#[derive(Clone, Debug)]
pub struct UnionTree {
    tree: Tree,
    present_in: Vec<u32>,
    /// For each step, the union's node for each of its nodes.
    merged: Vec<Vec<NodeId>>,
    /// For each step, its nodes in the union's preorder.
    members: Vec<Vec<NodeId>>,
}

impl UnionTree {
    /// Merges the steps, in time linear in their nodes. It keeps 8 bytes for each of them.
    ///
    /// Of the options, only those that say which labels are equal apply.
    ///
    /// # Errors
    /// If there is no step, or the union is too large for a tree.
    pub fn new(sequence: &Sequence, options: &DiffOptions) -> Result<Self, BuildError> {
        let names: Vec<_> = (sequence.steps().iter().map(|step| &**step.tree()))
            .map(|tree| Names::new(tree, Supports::of([tree, tree], options.inner_labels), options))
            .collect();
        let mut draft = Draft::new(&names);
        let slots: Vec<_> = sequence.ids().map(|step| draft.add(step)).collect::<Result<_, _>>()?;
        let (tree, node_of_slot) = draft.finish()?;
        let merged: Vec<Vec<_>> = (slots.into_iter())
            .map(|slots| slots.into_iter().map(|slot| node_of_slot[slot as usize]).collect())
            .collect();
        let mut present_in = vec![0; tree.node_count()];
        merged.iter().flatten().for_each(|node| present_in[node.index()] += 1);
        let members = members_in_order(&merged, &present_in);
        Ok(Self { tree, present_in, merged, members })
    }

    /// The union itself. A node bears its label from the first step that has it, and no value.
    #[inline]
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// How many steps have this node of the union.
    #[inline]
    pub fn present_in(&self, node: NodeId) -> u32 {
        self.present_in[node.index()]
    }

    /// The union's node for a node of a step.
    #[inline]
    pub fn from_step(&self, step: StepId, node: NodeId) -> NodeId {
        self.merged[step.index()][node.index()]
    }

    /// A step's node for a node of the union, if it has one. Logarithmic in the step's nodes.
    pub fn in_step(&self, step: StepId, node: NodeId) -> Option<NodeId> {
        let members = self.members(step);
        let found = members.binary_search_by_key(&node, |&member| self.from_step(step, member));
        found.ok().map(|position| members[position])
    }

    /// All nodes of a step, in the order in which the union has them. It is a preorder too.
    #[inline]
    pub fn members(&self, step: StepId) -> &[NodeId] {
        &self.members[step.index()]
    }
}

/// Sorts each step's nodes by their place in the union, with one counting sort over all steps.
fn members_in_order(merged: &[Vec<NodeId>], present_in: &[u32]) -> Vec<Vec<NodeId>> {
    let mut total = 0;
    let mut next: Vec<usize> = Vec::with_capacity(present_in.len());
    for &count in present_in {
        next.push(total);
        total += count as usize;
    }
    let mut sorted = vec![(0_u32, NodeId::ROOT); total];
    for (targets, step) in merged.iter().zip(0..) {
        for (target, position) in targets.iter().zip(0..) {
            sorted[next[target.index()]] = (step, NodeId::new(position));
            next[target.index()] += 1;
        }
    }
    let mut members: Vec<_> = merged.iter().map(|nodes| Vec::with_capacity(nodes.len())).collect();
    sorted.into_iter().for_each(|(step, node)| members[step as usize].push(node));
    members
}

/// The slot above the roots. It is nobody's child, sibling or twin, so as a link it means none.
const TOP: u32 = 0;

/// A node of the growing union.
#[derive(Clone, Copy)]
struct Slot {
    /// Where it was first seen.
    step: StepId,
    node: NodeId,
    parent: u32,
    last_child: u32,
    previous_sibling: u32,
    /// The next sibling of the same name.
    twin: u32,
    /// On the first of some twins: the step that last took one of them, and which one it took.
    taken: (StepId, u32),
}

impl Slot {
    fn new(step: StepId, node: NodeId, parent: u32, own: u32) -> Self {
        let taken = (step, own);
        Self { step, node, parent, last_child: TOP, previous_sibling: TOP, twin: TOP, taken }
    }
}

struct Draft<'names> {
    names: &'names [Names<'names>],
    slots: Vec<Slot>,
    /// The first slot of each parent and name.
    table: HashTable<u32>,
    hasher: RandomState,
}

impl<'names> Draft<'names> {
    fn new(names: &'names [Names<'names>]) -> Self {
        let largest = names.iter().map(|names| names.tree.node_count()).max().unwrap_or(0);
        Self {
            names,
            slots: vec![Slot::new(StepId::new(0), NodeId::ROOT, TOP, TOP)],
            table: HashTable::with_capacity(largest),
            hasher: RandomState::default(),
        }
    }

    /// Merges a step in, and returns the slot of each of its nodes.
    fn add(&mut self, step: StepId) -> Result<Vec<u32>, BuildError> {
        let tree = self.names[step.index()].tree;
        u32::try_from(self.slots.len() + tree.node_count()).map_err(|_| BuildError::TooLarge)?;
        let mut slots = vec![TOP; tree.node_count()];
        self.add_children(step, TOP, [NodeId::ROOT].into_iter(), &mut slots);
        for node in tree.nodes().filter(|&node| !tree.is_leaf(node)) {
            self.add_children(step, slots[node.index()], tree.children(node), &mut slots);
        }
        Ok(slots)
    }

    fn add_children(
        &mut self,
        step: StepId,
        parent: u32,
        children: impl Iterator<Item = NodeId>,
        slots: &mut [u32],
    ) {
        // New slots are consecutive, and wait for a known sibling to be linked in front of.
        let mut waiting = self.slots.len()..self.slots.len();
        for child in children {
            let slot = self.slot_for(step, child, parent);
            slots[child.index()] = slot;
            if slot as usize == waiting.end {
                waiting.end += 1;
            } else {
                let before = self.slots[slot as usize].previous_sibling;
                self.slots[slot as usize].previous_sibling = self.link(before, &mut waiting);
            }
        }
        let before = self.slots[parent as usize].last_child;
        self.slots[parent as usize].last_child = self.link(before, &mut waiting);
    }

    /// Chains the waiting slots after one, and returns the last of the chain.
    fn link(&mut self, first: u32, waiting: impl Iterator<Item = usize>) -> u32 {
        waiting.fold(first, |before, slot| {
            self.slots[slot].previous_sibling = before;
            slot as u32
        })
    }

    /// The first slot of this parent and name that the step has not taken, which may be new.
    fn slot_for(&mut self, step: StepId, node: NodeId, parent: u32) -> u32 {
        let Self { names, slots, table, hasher } = self;
        let key_of = |&slot: &u32| {
            let Slot { step, node, parent, .. } = slots[slot as usize];
            (parent, names[step.index()].get(node))
        };
        let key = (parent, names[step.index()].get(node));
        let fresh = slots.len() as u32;
        let rehash = |slot: &u32| hasher.hash_one(key_of(slot));
        let entry = table.entry(hasher.hash_one(key), |slot| key_of(slot) == key, rehash);
        let first = *entry.or_insert(fresh).get();
        let slot = match slots.get(first as usize).map(|first| first.taken) {
            Some((taker, last)) if taker == step => {
                let twin = &mut slots[last as usize].twin;
                if *twin == TOP {
                    *twin = fresh;
                }
                *twin
            }
            _ => first,
        };
        if slot == fresh {
            slots.push(Slot::new(step, node, parent, fresh));
        }
        slots[first as usize].taken = (step, slot);
        slot
    }

    /// The tree, and its node for each slot.
    fn finish(self) -> Result<(Tree, Vec<NodeId>), BuildError> {
        let mut builder = TreeBuilder::with_capacity(self.slots.len(), 0);
        let mut nodes = vec![NodeId::ROOT; self.slots.len()];
        let last_root = self.slots[TOP as usize].last_child;
        if self.slots[last_root as usize].previous_sibling != TOP {
            builder.open("");
        }
        let mut pending = Vec::new();
        let push_children = |pending: &mut Vec<_>, parent: u32, depth: u32| {
            let mut child = self.slots[parent as usize].last_child;
            while child != TOP {
                pending.push((child, depth));
                child = self.slots[child as usize].previous_sibling;
            }
        };
        push_children(&mut pending, TOP, builder.node_count() as u32);
        while let Some((slot, depth)) = pending.pop() {
            let Slot { step, node, .. } = self.slots[slot as usize];
            builder.close_to(depth);
            nodes[slot as usize] = builder.open(self.names[step.index()].tree.label(node));
            push_children(&mut pending, slot, depth + 1);
        }
        builder.close_to(0);
        Ok((builder.finish()?, nodes))
    }
}
