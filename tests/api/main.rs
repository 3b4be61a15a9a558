//! The public API, as programs use it.

mod errors;
mod gitignore;
mod glob;
mod glob_match;
mod limits;
mod options;
mod pattern_files;
mod set;
mod slips;
mod traits;
mod warnings;
