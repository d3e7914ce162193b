//! `treelapse support`: how many trees have each clade of one of them.

use std::process::ExitCode;

use treelapse::history::{
    StepRef,
    rows::{Row as _, SupportRow},
};

use crate::{
    args::input::{InputArgs, Measuring},
    table::{Format, FormatArgs, Table},
};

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
    input: InputArgs<Measuring>,
}

impl Support {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let support = self.input.history()?.support(self.reference_step.as_ref())?;
        if self.output.format != Format::Text {
            Table::write(self.output.format, support.rows())?;
            return Ok(ExitCode::SUCCESS);
        }
        // People also get the number of trees that can tell, and the tips of a clade without a name.
        let mut table = Table::new(Format::Text, &[SupportRow::FIELDS, &["of", "clade"]].concat());
        for SupportRow { index, label, count, share, trees, title, .. } in support.rows() {
            let [count, trees] = [count, trees].map(|count| u64::from(count).into());
            let index = index.map(|node| node.index()).into();
            table.row(&[index, label.into(), count, share.into(), trees, title.into()])?;
        }
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}
