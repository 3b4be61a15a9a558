//! The pages of the manual whose examples need other crates, so that `cargo test` runs them.

#[cfg(doctest)]
#[doc = include_str!("../../docs/configuration.md")]
mod configuration {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/watching.md")]
mod watching {}
