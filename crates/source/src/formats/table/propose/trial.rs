//! Carrying out a proposed reading on the sample, and counting what the judge cannot see in the tree.

use std::hash::BuildHasher;

use foldhash::{HashMap, HashSet, fast::FixedState};

use super::{
    super::{
        child_lists,
        code_levels::CodeLevels,
        codes::Written,
        depths::Scale,
        headers::DEPTH_WORDS,
        ids::is_root_mark,
        reading::{Reading, Shape},
    },
    children::Listed,
    proposer::{Proposal, Proposer},
    references::targets,
};
use crate::{
    formats::list::indent::Depths,
    judge::{Facts, Sketch, Trial},
    plan::Candidate,
    sheet::{Kind, Profile, is_number},
};

/// How many rows a reading is tried on. More would cost time and change no verdict.
const TRIED_ROWS: usize = 3000;

/// How many labels of one path are tried.
const TRIED_DEPTH: usize = 32;

/// Where the parent of a row is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Above {
    Top,
    Row(usize),
    /// It has no row in the sample. Rows with the same number have the same parent.
    Elsewhere(usize),
}

/// The tree of the tried rows.
struct Placed {
    sketch: Sketch,
    /// The node of each tried row that has one.
    nodes: Vec<(usize, usize)>,
    /// How many rows lead in a circle, and how many have their parent outside the sample.
    circles: usize,
    strays: usize,
}

pub(super) fn carry_out<'options>(
    proposer: &Proposer<'_, 'options>,
    proposal: Proposal<'options>,
) -> Trial<Reading<'options>> {
    let Proposal { reading, support, broken, links } = proposal;
    let sample = proposer.picker.sample;
    let mut rows = proposer.rows_of_fullest_step();
    // Beside rows of words, a row with nothing but its number only makes room.
    let has_words = |&row: &usize| {
        sample.rows[row].filled().nth(1).is_some() || !sample.rows[row].filled().all(is_number)
    };
    if rows.iter().filter(|row| has_words(row)).count() * 2 > rows.len() {
        rows.retain(has_words);
    }
    if !links.is_empty() {
        rows.retain(|&row| row < links.len());
    } else if matches!(reading.shape, Shape::CodeLevels(_) | Shape::Indented(..) | Shape::Depths(_))
    {
        rows.retain(|&row| row < sample.head().len());
    }
    let tried = &rows[..rows.len().min(TRIED_ROWS)];
    let mut placed = Placed { sketch: Sketch::new(), nodes: Vec::new(), circles: 0, strays: 0 };
    match &reading.shape {
        Shape::Path(..) | Shape::Levels(_) => placed.by_paths(proposer, &reading, tried),
        &Shape::Parents { child, parent } => {
            let links =
                if links.is_empty() { links_by_ids(proposer, child, parent, &rows) } else { links };
            placed.by_links(proposer, child, reading.name, &links, tried);
            if child_lists::is_headed(proposer.sheet(), parent) {
                placed.add_leaves(&Listed::of(proposer, child, parent).rowless);
            }
        }
        &Shape::Codes(column) => placed.by_links(proposer, column, reading.name, &links, tried),
        Shape::CodeLevels(columns) => placed.by_code_levels(proposer, columns, reading.name, tried),
        Shape::Indented(..) | Shape::Depths(_) => placed.by_depths(proposer, &reading, tried),
    }
    let has_gaps = !sample.is_whole && placed.strays * 10 > tried.len();
    let facts = Facts {
        broken: broken + placed.circles as f64 / tried.len().max(1) as f64,
        disagreement: if has_gaps { 0.0 } else { placed.disagreement(proposer) },
        has_gaps,
        ..Facts::new(tried.len(), placed.explained(proposer, &reading), support)
    };
    let sheet = proposer.sheet();
    let candidate = Candidate::new(reading.words(sheet), reading.shape_flags(&sheet.names()));
    Trial { reading, candidate, sketch: placed.sketch, facts }
}

/// For each row of the sample, where its parent is among these rows.
fn links_by_ids(
    proposer: &Proposer<'_, '_>,
    child: usize,
    parent: usize,
    rows: &[usize],
) -> Vec<Above> {
    let (ids, parents) = (proposer.profile(child), proposer.profile(parent));
    let (targets, mut first_rows) = (targets(ids, parents), vec![None; ids.distinct() + 1]);
    rows.iter().rev().for_each(|&row| first_rows[ids.cells[row] as usize] = Some(row));
    let above = |(&id, &cell): (&u32, &u32)| match targets[cell as usize] {
        Some(target) if target == id => Above::Top,
        Some(target) => {
            first_rows[target as usize].map_or(Above::Elsewhere(cell as usize), Above::Row)
        }
        None if is_root_mark(parents.text(cell)) => Above::Top,
        None => Above::Elsewhere(cell as usize),
    };
    ids.cells.iter().zip(&parents.cells).map(above).collect()
}

impl Placed {
    fn by_paths(&mut self, proposer: &Proposer<'_, '_>, reading: &Reading<'_>, rows: &[usize]) {
        let (mut labels, mut with_rows) = (Vec::<&str>::new(), HashSet::default());
        for &row in rows {
            match &reading.shape {
                Shape::Path(column, separator) => {
                    labels.clear();
                    labels.extend(separator.split(proposer.text(row, *column)).take(TRIED_DEPTH));
                }
                Shape::Levels(levels) => {
                    let cells = levels.iter().map(|&level| proposer.text(row, level));
                    let blanks = cells.clone().take_while(|cell| cell.is_empty()).count();
                    let kept = if reading.fills_down { blanks.min(labels.len()) } else { 0 };
                    labels.truncate(kept);
                    labels.extend(cells.skip(kept));
                }
                _ => {}
            }
            let path = labels.iter().copied().filter(|label| !label.is_empty());
            let name = reading.name.map(|name| proposer.text(row, name));
            let name =
                name.filter(|&name| !name.is_empty() && path.clone().next_back() != Some(name));
            let path = path.chain(name);
            let mut node =
                path.clone().fold(Sketch::ROOT, |above, it| self.sketch.child(above, it));
            // An id keeps namesakes apart.
            if let Some(label) =
                path.last().filter(|_| reading.id.is_some() && !with_rows.insert(node))
            {
                node = self.sketch.add(self.sketch.parent(node), label);
            }
            self.nodes.extend((node != Sketch::ROOT).then_some((row, node)));
        }
    }

    fn by_links(
        &mut self,
        proposer: &Proposer<'_, '_>,
        id: usize,
        name: Option<usize>,
        links: &[Above],
        rows: &[usize],
    ) {
        let (ids, written) = (proposer.profile(id), Written::of(proposer.profile(id)));
        let label = |row: usize| {
            let name = name.map(|name| proposer.text(row, name)).filter(|name| !name.is_empty());
            name.unwrap_or_else(|| written.label(proposer.text(row, id)))
        };
        // By the id's cell, its node and the row whose ancestors were being followed when it was met.
        let mut known = vec![(None, None); ids.distinct() + 1];
        let (mut stand_ins, mut climbed) = (HashMap::default(), Vec::new());
        for &start in rows.iter().filter(|&&row| ids.cells[row] != Profile::BLANK) {
            let mut next = Above::Row(start);
            let mut node = loop {
                match next {
                    Above::Top => break Sketch::ROOT,
                    Above::Elsewhere(parent) => {
                        self.strays += 1;
                        let stand_in = || self.sketch.add(Sketch::ROOT, label(start));
                        break *stand_ins.entry(parent).or_insert_with(stand_in);
                    }
                    Above::Row(row) => match &mut known[ids.cells[row] as usize] {
                        (Some(node), _) => break *node,
                        (None, Some(met)) if *met == start => {
                            self.circles += climbed.len();
                            break Sketch::ROOT;
                        }
                        (_, met) => {
                            *met = Some(start);
                            climbed.push(row);
                            next = links.get(row).copied().unwrap_or(Above::Top);
                        }
                    },
                }
            };
            for row in climbed.drain(..).rev() {
                node = self.sketch.add(node, label(row));
                known[ids.cells[row] as usize].0 = Some(node);
            }
            self.nodes.push((start, node));
        }
    }

    /// Adds these labels, each under the node of its row.
    fn add_leaves(&mut self, leaves: &[(usize, &str)]) {
        let nodes: HashMap<_, _> = self.nodes.iter().copied().collect();
        for (row, label) in leaves.iter().take(TRIED_ROWS) {
            if let Some(&node) = nodes.get(row) {
                self.sketch.add(node, label);
            }
        }
    }

    fn by_code_levels(
        &mut self,
        proposer: &Proposer<'_, '_>,
        columns: &[usize],
        name: Option<usize>,
        rows: &[usize],
    ) {
        let (mut levels, sample) = (CodeLevels::default(), &proposer.picker.sample.rows);
        let added = |&row: &usize| Some((row, levels.add(&sample[row], columns, name, None)? + 1));
        self.nodes = rows.iter().filter_map(added).collect();
        for node in levels.finish() {
            let label = node.title.as_ref().unwrap_or(&node.code);
            self.sketch.add(node.parent.map_or(Sketch::ROOT, |parent| parent + 1), label);
        }
    }

    fn by_depths(&mut self, proposer: &Proposer<'_, '_>, reading: &Reading<'_>, rows: &[usize]) {
        let (mut depths, mut open) = (Depths::default(), Vec::new());
        let scale = match reading.shape {
            Shape::Depths(column) => Scale::of(proposer.profile(column)),
            _ => Scale::Numbers,
        };
        for &row in rows {
            let cells = &proposer.picker.sample.rows[row];
            let item = match reading.shape {
                Shape::Indented(column, by) => Some(by.split(cells.untrimmed(column))),
                Shape::Depths(column) => {
                    scale.depth(cells.cell(column)).zip(reading.name.map(|name| cells.cell(name)))
                }
                _ => None,
            };
            if let Some((indent, label)) = item {
                open.truncate(depths.next(indent));
                open.push(self.sketch.add(open.last().copied().unwrap_or(Sketch::ROOT), label));
                self.nodes.extend(open.last().map(|&node| (row, node)));
            }
        }
    }

    /// How many rows the tree accounts for. A row that falls on the node of an earlier row counts
    /// in full only if it says the same in words, for otherwise the tree has lost a distinction.
    fn explained(&self, proposer: &Proposer<'_, '_>, reading: &Reading<'_>) -> usize {
        let is_by_path = matches!(reading.shape, Shape::Path(..) | Shape::Levels(_));
        let is_text =
            |column| matches!(proposer.picker.kind(column), Kind::Labels | Kind::Sentences);
        let texts =
            if is_by_path { proposer.picker.free(is_text) } else { Vec::from_iter(reading.name) };
        let saying = |&(row, node): &(usize, usize)| {
            let cells = texts.iter().map(|&column| proposer.profile(column).cells[row]);
            (node, cells.fold(0, |hash, cell| FixedState::default().hash_one((hash, cell))))
        };
        let nodes: HashSet<_> = self.nodes.iter().map(|(_, node)| node).collect();
        if nodes.len() == self.nodes.len() {
            return nodes.len();
        }
        let merged = self.nodes.iter().map(saying).collect::<HashSet<_>>().len() - nodes.len();
        // Rows with amounts are often meant to be added up. Two names for one id never are.
        let lost = match (is_by_path, proposer.picker.quantities().is_empty()) {
            (true, false) => merged / 5,
            (true, true) => merged / 2,
            (false, _) => merged,
        };
        self.nodes.len() - lost
    }

    /// How far the column of level numbers that fits best contradicts the depths, if there is one.
    fn disagreement(&self, proposer: &Proposer<'_, '_>) -> f64 {
        let columns = proposer.picker.free(|column| {
            let profile = proposer.profile(column);
            profile.kind == Kind::Numbers
                && (2..=TRIED_DEPTH).contains(&profile.distinct())
                && proposer.is_full(column)
                && proposer.sheet().has_word(column, DEPTH_WORDS)
        });
        let depths = if columns.is_empty() { Vec::new() } else { self.sketch.depths() };
        let of_column = |column: usize| {
            let cells = &proposer.profile(column).cells;
            let pairs = self.nodes.iter().map(|&(row, node)| (cells[row] as usize, depths[node]));
            let agreeing = usual_count(pairs.clone()).min(usual_count(pairs.map(|(a, b)| (b, a))));
            1.0 - agreeing as f64 / self.nodes.len().max(1) as f64
        };
        columns.into_iter().map(of_column).reduce(f64::min).unwrap_or(0.0)
    }
}

/// How many pairs have the second number that is the commonest for their first.
fn usual_count(pairs: impl Iterator<Item = (usize, usize)>) -> usize {
    let mut pairs: Vec<_> = pairs.collect();
    pairs.sort_unstable();
    let commonest = |same: &[(usize, usize)]| same.chunk_by(PartialEq::eq).map(<[_]>::len).max();
    pairs.chunk_by(|left, right| left.0 == right.0).filter_map(commonest).sum()
}
