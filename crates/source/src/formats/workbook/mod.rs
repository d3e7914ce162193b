//! Workbooks in xlsx, xlsb, xls and ods. Each sheet becomes a table, as a person sees it.

#[cfg(feature = "workbooks")]
mod binary;
#[cfg(feature = "workbooks")]
mod cells;
#[cfg(feature = "workbooks")]
mod choose;
#[cfg(any(feature = "archives", feature = "workbooks"))]
#[cfg_attr(not(feature = "workbooks"), allow(dead_code, reason = "no workbook is opened"))]
mod kind;
#[cfg(feature = "workbooks")]
mod limits;
#[cfg(feature = "workbooks")]
mod marks;
#[cfg(feature = "workbooks")]
mod open;
#[cfg(feature = "workbooks")]
mod open_document;
#[cfg(feature = "workbooks")]
mod outline;
#[cfg(feature = "workbooks")]
mod sheets;

#[cfg(any(feature = "archives", feature = "workbooks"))]
pub(crate) use kind::is_workbook;
#[cfg(feature = "workbooks")]
pub(crate) use sheets::{grids, read};

#[cfg(not(feature = "workbooks"))]
pub(crate) use missing::{grids, read};

/// This build opens no zip file of any kind.
#[cfg(not(any(feature = "archives", feature = "workbooks")))]
pub(crate) fn is_workbook(zip: &[u8]) -> bool {
    let has = |name: &str| memchr::memmem::find(zip, name.as_bytes()).is_some();
    has("xl/workbook.") || has("opendocument.spreadsheet")
}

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
