//! The public API, as programs use it.

mod bash_rewrites;
mod errors;
mod gitignore;
mod glob;
mod glob_match;
mod limits;
mod mistakes;
mod options;
mod pattern_files;
mod set;
mod traits;
mod warnings;
