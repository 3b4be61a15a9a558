//! Walks of real temporary trees. Tests that need links or modes run on Unix alone.

mod expansion;
#[cfg(unix)]
mod faults;
#[cfg(unix)]
mod git;
#[cfg(unix)]
mod git_command;
#[cfg(unix)]
mod git_config;
mod ignore_cache;
#[cfg(unix)]
mod ignore_crate;
mod ignore_files;
mod ignore_options;
mod late_options;
mod lexical;
#[cfg(unix)]
mod links;
mod parallel;
#[cfg(unix)]
mod permissions;
#[cfg(target_os = "linux")]
mod pruning;
mod random;
mod results;
#[cfg(unix)]
mod ripgrep;
#[cfg(unix)]
mod ripgrep_random;
mod roots;
#[cfg(unix)]
mod shell;
mod sizes;
mod tree;
mod visitors;
#[cfg(windows)]
mod windows;
mod within;
