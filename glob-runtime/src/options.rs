//! The options that a pattern was compiled with, and the facts of its dialect that walks ask for.
//!
//! The enums of dialects and platforms are `glob-compiler`'s, which programs without the feature
//! `parse` don't link. Here they are names, to be compared and serialised and never looked into.

use glob_layout::switches::Switches;
use glob_layout::walk::{Expansion, Following};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options<'a> {
    pub dialect: &'static str,
    pub platform: &'static str,
    pub separators: Option<&'a str>,
    pub switches: Switches,
    pub following: Following,
    pub expansion: Expansion,
}
