//! A table of old and new ids or labels, which becomes the record of the steps that it joins.
//!
//! The steps come one at a time and may not be kept, so each is reduced to the texts of the table
//! that it knows, and the table is read anew for each pair.

mod cells;
mod lines;
mod reading;
mod table;
mod weights;

use std::collections::BTreeMap;

use foldhash::HashSet;
use treelapse_tree::Tree;

use self::{
    cells::{Cell, Cells, NAMINGS},
    lines::Rows,
    reading::{Reading, StepNames},
    table::Table,
    weights::Weights,
};
use crate::{
    account::Account,
    context::Context,
    error::{LoadError, Problem, ProblemAt, excerpt},
    input::Input,
    notice::{Notice, NoticeKind, and_more},
    options::LoadOptions,
    sheet::is_missing,
};

/// How many names a note gives as examples.
const MOST_EXAMPLES: usize = 5;

#[derive(Debug)]
pub(crate) struct Crosswalk {
    origin: String,
    cells: Cells,
    tables: Vec<Table>,
    steps: usize,
    last: Option<StepNames>,
    /// The texts that some step knows, in each of the [`NAMINGS`].
    known: [HashSet<Cell>; 3],
    /// The readings that gave lines.
    uses: BTreeMap<Reading, Use>,
    /// The first reading that fitted at all, for a crosswalk that gives no line.
    idle: Option<Reading>,
}

/// What one reading was used for.
#[derive(Debug)]
struct Use {
    /// The first pair of steps.
    steps: [String; 2],
    rows: HashSet<(Cell, Cell)>,
    weights: Weights,
}

impl Crosswalk {
    pub(crate) fn read(
        input: &Input<'_>,
        options: &LoadOptions,
        account: &mut Account,
    ) -> Result<Self, LoadError> {
        let mut cells = Cells::default();
        let mut context = Context::new(&input.origin, options);
        let tables = table::read(input, &mut cells, &mut context);
        let tables = tables.map_err(|problem| problem.of(&input.origin))?;
        account.add_beside(context);
        let (known, uses) = Default::default();
        Ok(Self {
            origin: input.origin.clone(),
            cells,
            tables,
            steps: 0,
            last: None,
            known,
            uses,
            idle: None,
        })
    }

    /// Takes the next step, and adds to its record what the crosswalk says of the step before.
    /// `is_from_last_input` tells that hardly any later pair can be meant.
    pub(crate) fn attach(&mut self, name: &str, tree: &mut Tree, is_from_last_input: bool) {
        let step = StepNames {
            name: name.to_owned(),
            leaf_count: tree.leaf_count(),
            named: self.cells.look_up(tree),
        };
        for (known, named) in self.known.iter_mut().zip(&step.named) {
            known.extend(named.cells());
        }
        if let Some(last) = self.last.take()
            && let Some(reading) = Reading::best(&self.tables, [&last, &step])
        {
            let table = &self.tables[reading.table];
            let is_fresh =
                |&(old, new): &(Cell, Cell)| old == new || !self.was_used(reading, (old, new));
            let rows = Rows {
                rows: table.pairs(reading.columns).filter(is_fresh).collect(),
                naming: NAMINGS[reading.naming],
                earlier_leaves: last.leaf_count,
                cells: &self.cells,
                before: &last.named[reading.naming],
                after: &step.named[reading.naming],
            };
            let is_last_chance = is_from_last_input && self.uses.is_empty();
            let is_about_them = is_last_chance || rows.are_about_these_steps();
            // The crosswalk of a later pair has some rows that fit this one when read backwards.
            let is_backwards = !is_about_them
                && !self.uses.contains_key(&reading)
                && reading.goes_against_the_headers(table, [&last, &step])
                && rows.lead_mostly_from_unknown_names();
            let applied = if is_backwards { Vec::new() } else { rows.that_apply(is_about_them) };
            self.idle.get_or_insert(reading);
            if !applied.is_empty() {
                let used = self.uses.entry(reading).or_insert_with(|| Use {
                    steps: [last.name, name.to_owned()],
                    rows: HashSet::default(),
                    weights: Weights::find(table, reading.columns, &self.cells),
                });
                for line in rows.lines(&applied, &used.weights) {
                    tree.add_replacement(line);
                }
                used.rows.extend(applied);
            }
        }
        self.steps += 1;
        self.last = Some(step);
    }

    /// Whether a row held for an earlier pair of steps, in either direction. A name that was split
    /// there and vanishes later must not be led to its offshoot again.
    fn was_used(&self, reading: Reading, (old, new): (Cell, Cell)) -> bool {
        let has =
            |reading, row| self.uses.get(&reading).is_some_and(|used| used.rows.contains(&row));
        has(reading, (old, new)) || has(reading.backwards(), (new, old))
    }

    /// Says how the crosswalk was read and what was left of it, or refuses it.
    pub(crate) fn finish(self) -> Result<Vec<Notice>, LoadError> {
        if self.steps < 2 {
            return Ok(vec![Notice::idle("--crosswalk", "there is only one step")]);
        }
        let Some(idle) = self.idle else {
            let cause = if self.known.iter().all(HashSet::is_empty) {
                "the crosswalk fits neither step: none of its cells is an id, label or path of a node"
            } else {
                "the crosswalk does not fit the steps: no row has the id, label or path of a node of \
                 one step beside that of a node of the next"
            };
            return Err(ProblemAt::from(Problem::Unusable(cause.to_owned())).of(&self.origin));
        };
        let mut texts = Vec::new();
        for (&reading, Use { steps: [from, to], rows, weights }) in &self.uses {
            let titles = &self.tables[reading.table].titles;
            let [old, new] = reading.columns.map(|at| &titles[at]);
            let naming = NAMINGS[reading.naming];
            texts
                .push(format!("read {old} as the {naming}s of {from}, and {new} as those of {to}"));
            texts.extend(weights.column.map(|at| format!("read {} as the weights", titles[at])));
            texts.extend(weights.passed_over.map(|at| {
                format!(
                    "passed over {}, which does not say how much of each old name went to each new \
                     one, so their shares are equal",
                    titles[at]
                )
            }));
            texts.extend(self.leftovers(reading, rows));
        }
        if self.uses.is_empty() {
            texts.extend(self.leftovers(idle, &HashSet::default()));
        }
        Ok(texts
            .iter()
            .map(|text| Notice::about(NoticeKind::Assumed, &self.origin, text))
            .collect())
    }

    /// Sentences on the rows that were not used.
    fn leftovers(&self, reading: Reading, used: &HashSet<(Cell, Cell)>) -> Vec<String> {
        let (table, known) = (&self.tables[reading.table], &self.known[reading.naming]);
        let is_unknown = |cell: &Cell| !known.contains(cell) && !is_missing(self.cells.text(*cell));
        let (mut unknown, mut unused) = (Vec::new(), Vec::new());
        for (row, (old, new)) in table.pairs(reading.columns).enumerate() {
            let has_both = known.contains(&old) && known.contains(&new);
            if row > 0 || !table.has_header || known.contains(&old) || known.contains(&new) {
                unknown.extend([old, new].into_iter().filter(is_unknown));
            }
            unused.extend((has_both && old != new && !used.contains(&(old, new))).then_some(old));
        }
        let sentences = [
            (unknown, "names that no step has"),
            (unused, "names that are not unique, or whose rows join no two neighbouring steps"),
        ];
        let tell = |(mut cells, what): (Vec<Cell>, &str)| {
            let mut seen = HashSet::default();
            cells.retain(|&cell| seen.insert(cell));
            let examples = cells.iter().take(MOST_EXAMPLES);
            let examples: Vec<_> =
                examples.map(|&cell| format!("{:?}", excerpt(self.cells.text(cell)))).collect();
            let list = and_more(examples.join(", "), cells.len() - examples.len());
            (!cells.is_empty()).then(|| format!("passed over {what} ({}): {list}", cells.len()))
        };
        sentences.into_iter().filter_map(tell).collect()
    }
}
