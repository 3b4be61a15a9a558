//! The options that a pattern was compiled with, and the facts of its dialect that walks ask for.
//!
//! The enums of dialects and platforms are `glob-compiler`'s, which programs without the feature
//! `parse` don't link. Here they are names, to be compared and serialised and never looked into.

use glob_layout::walk::{Expansion, Links};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options<'a> {
    pub(crate) dialect: &'static str,
    pub(crate) platform: &'static str,
    pub(crate) separators: Option<&'a str>,
    pub(crate) links: Links,
    pub(crate) expansion: Expansion,
}

impl<'a> Options<'a> {
    /// Those of a pattern that sets none.
    pub(crate) const DEFAULT: Self = {
        let platform = if cfg!(windows) { "windows" } else { "unix" };
        Self::new("wax", platform, Links::NotFollowed, Expansion::ByWalking)
    };

    pub const fn new(
        dialect: &'static str,
        platform: &'static str,
        links: Links,
        expansion: Expansion,
    ) -> Self {
        Self { dialect, platform, separators: None, links, expansion }
    }

    pub const fn separators(self, separators: &'a str) -> Self {
        Self { separators: Some(separators), ..self }
    }
}
