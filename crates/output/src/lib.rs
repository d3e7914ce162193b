//! Writes files without losing what was there. Every file that Treelapse makes goes through here.
//!
//! A run first asks [`check`] whether its outputs would destroy an input or each other, and then
//! gives each to [`write()`].
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! let (data, notes) = (folder.path().join("data.csv"), folder.path().join("notes.txt"));
//! treelapse_output::write(&data, |file| file.write_all(b"path\nfruit/apples\n"))?;
//!
//! assert!(treelapse_output::check(&[&notes], &[&data]).is_ok());
//! assert!(treelapse_output::check(&[folder.path().join("./data.csv")], &[&data]).is_err());
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! # Costs
//!
//! A few system calls for each path. While a file is replaced, the old and the new are both on disk.

mod clash;
pub mod csv;
mod links;
mod replace;

pub use clash::{Clash, check};
pub use replace::write;
