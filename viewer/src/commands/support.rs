//! `treelapse support`: how many trees have each clade of one of them.

use std::process::ExitCode;

use anyhow::Context as _;
use treelapse::{
    diff::Titles,
    explore::StepRef,
    phylo::{Census, Rooting},
    tree::{Sequence, Step},
};

use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    progress::print_message,
    table::{Format, FormatArgs, Table},
};

const COLUMNS: [&str; 4] = ["index", "label", "count", "share"];

/// Count, for each clade of one tree, the trees that have it
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse support species.nwk genes.nwk")]
pub(crate) struct Support {
    /// The tree whose clades are listed, by name or by position from 1 [default: the first]
    #[arg(long, value_name = "STEP")]
    reference_step: Option<StepRef>,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

impl Support {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let (options, phylo) = (self.matching.options(), self.input.phylo());
        // Splits are counted wherever a tree is hung, so none is hung anew for that.
        let input = self.input.matched(&self.matching).as_written().with_all_tips();
        let rooting = if phylo.outgroup.is_empty() { phylo.rooting } else { Rooting::AsWritten };
        let (mut counting, mut waiting, mut trees) = (None::<Census>, Sequence::new(), 0);
        let start = |waiting: Sequence, reference: &Step| {
            let mut census = Census::new(reference.tree(), rooting, &options);
            census.count(waiting.steps());
            census
        };
        // Only the trees before the reference are kept. A number may still turn out to be a name.
        input.each_batch(&mut |steps| {
            trees += steps.len();
            if let Some(census) = &mut counting {
                census.count(steps);
                return Ok(());
            }
            steps.iter().for_each(|step| _ = waiting.push(step.clone()));
            let name = self.reference_step.as_ref().map(ToString::to_string);
            let is_it = |step: &&Step| name.as_ref().is_none_or(|name| step.name() == name);
            counting =
                steps.iter().find(is_it).map(|found| start(std::mem::take(&mut waiting), found));
            Ok(())
        })?;
        let census = match counting {
            Some(census) => census,
            None => {
                let wanted = self.reference_step.clone().unwrap_or(StepRef::new("1"));
                let step = wanted.resolve(&waiting).with_context(|| {
                    format!(
                        "there is no step {:?} among the {trees} that were read",
                        wanted.to_string()
                    )
                })?;
                start(waiting.clone(), &waiting[step])
            }
        };
        census.notes().into_iter().for_each(|note| print_message("note", note));
        census.warning().into_iter().for_each(|warning| print_message("warning", warning));
        self.write(&census)?;
        Ok(ExitCode::SUCCESS)
    }

    /// People also get the number of trees that can tell, and the tips of a clade without a name.
    fn write(&self, census: &Census) -> std::io::Result<()> {
        let (tree, format) = (census.reference(), self.output.format);
        let titles = Titles::new(tree, self.matching.options().inner_labels);
        let more: &[_] = if format == Format::Text { &["of", "clade"] } else { &[] };
        let columns = [&COLUMNS, more].concat();
        let mut table = Table::new(format, &columns)?;
        for node in tree.nodes().filter(|&node| !tree.is_leaf(node)) {
            let (tally, title) = (census.tally(node), titles.of(tree, node));
            let cells = [
                tree.written_position(node).into(),
                tree.label(node).into(),
                tally.count.into(),
                tally.share().into(),
                tally.trees.into(),
                (&*title).into(),
            ];
            table.row(&cells[..columns.len()])?;
        }
        table.finish()
    }
}
