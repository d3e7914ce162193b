//! Delimited text as spreadsheets and people save it, whatever its columns mean.

mod bins;
mod body;
mod grid;
mod header;
mod layout;
mod number;
mod partition;
mod picker;
mod profile;
mod rows;
mod sample;
mod table;
mod words;

pub(crate) use bins::Bins;
pub(crate) use grid::Grid;
pub(crate) use layout::{Given, declared_delimiter, delimiter_named};
pub(crate) use number::{Numbers, is_missing, is_number, is_sum};
pub(crate) use partition::Partition;
pub(crate) use picker::{Picker, STEP, Wish, profiles};
pub(crate) use profile::{Kind, Profile, is_no_label};
pub(crate) use rows::{Row, check_row_lengths};
pub(crate) use sample::Sample;
pub(crate) use table::{Sheet, TOTAL_NOTE};
pub(crate) use words::{header_key, is_time, mentions_total, says_total};
