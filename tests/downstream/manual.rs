//! The page of the manual whose examples need serde, so that `cargo test` runs them.

#[cfg(doctest)]
#[doc = include_str!("../../docs/configuration.md")]
mod configuration {}
