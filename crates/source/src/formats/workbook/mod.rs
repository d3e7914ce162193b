//! Workbooks in xlsx, xlsb, xls and ods. Each sheet becomes a table, as a person sees it.

#[cfg(feature = "workbooks")]
mod cells;
#[cfg(feature = "workbooks")]
mod limits;
#[cfg(feature = "workbooks")]
mod open;
#[cfg(feature = "workbooks")]
mod open_document;
#[cfg(feature = "workbooks")]
mod sheets;

#[cfg(feature = "workbooks")]
pub(crate) use sheets::{grids, read};

#[cfg(not(feature = "workbooks"))]
pub(crate) use missing::{grids, read};

/// Stands in for the reader in a build without the feature.
#[cfg(not(feature = "workbooks"))]
mod missing {
    use crate::{
        context::Context,
        error::{Problem, ProblemAt},
        formats::found::Found,
        options::LoadOptions,
        sheet::Grid,
    };

    pub(crate) fn grids(_: &[u8], _: &LoadOptions) -> Result<Vec<(String, Grid)>, ProblemAt> {
        Err(Problem::MissingFeature("workbooks").into())
    }

    pub(crate) fn read(bytes: &[u8], context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
        grids(bytes, context.options).map(|_| Vec::new())
    }
}
