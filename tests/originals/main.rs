//! Dialects and recipes against the programs that they stand in for.

// macOS has a bash from before `globstar`.
#[cfg(target_os = "linux")]
mod bash;
mod globset;
mod recipes;
#[path = "../walk/tree.rs"]
#[allow(dead_code, reason = "the walks' tests use the rest")]
mod tree;
#[cfg(unix)]
mod wax;
