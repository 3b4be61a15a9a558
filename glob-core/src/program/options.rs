//! The options that a pattern was compiled with, and the facts of its dialect that walks ask for.
//!
//! The enums of dialects and platforms belong to `glob-compiler`, which programs without the
//! feature `parse` don't link. So here a dialect or a platform is just its name. The names are
//! compared and serialised, but matching and walking never depend on them.

use glob_layout::switches::Switches;
use glob_layout::walk::{Expansion, SymlinkPolicy};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options<'a> {
    pub dialect: &'static str,
    pub platform: &'static str,
    pub separators: Option<&'a str>,
    pub switches: Switches,
    pub symlinks: SymlinkPolicy,
    pub expansion: Expansion,
}

impl Options<'_> {
    /// For a program whose options are never asked for, such as that of a `glob_match!`.
    pub(super) const UNSET: Self = Self {
        dialect: "",
        platform: "",
        separators: None,
        switches: Switches::UNSET,
        symlinks: SymlinkPolicy::Never,
        expansion: Expansion::ByWalking,
    };
}
