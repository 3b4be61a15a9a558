//! What the dialects need to know about Unicode: case folding, POSIX's classes and accents.
//!
//! The text files in this folder are extracts of the Unicode Character Database, © Unicode, Inc.,
//! which is under the Unicode License v3 (`LICENSE-UNICODE`, beside them). Case folding, the
//! classes and the set of letters are those of version 16.0.
//!
//! A Unicode crate would add seconds to every user's build, whereas an included string costs almost
//! nothing to compile. `tests/unicode_tables.rs` writes the files, and checks them against
//! `regex-syntax` and `unicode-normalization`.

mod cases;
mod classes;
mod decompositions;

pub use cases::{case_variants, variants_of_wide};
pub use classes::{CLASS_NAMES, named_class};
pub use decompositions::{accented, equivalents};
