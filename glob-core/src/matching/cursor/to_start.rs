//! The path from one of a walk's roots down to a start directory.

use std::ffi::{OsStr, OsString};

use glob_layout::report::{Report, When};

use crate::os::path_rules::push_names;
use crate::raw;

/// The names that a start directory such as `a/b/../c/` has turned out to have on disk: `a/c/`.
///
/// The machine knows only the pattern's spelling, so these names become a state of their own, which
/// enters the trie when it has read them all. The walk then reaches the start directory as it
/// reaches any other, and its options and exclusions apply on the way.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PathToStart {
    /// Each name, with `joiner` after it.
    text: OsString,
    joiner: u8,
    /// The node of the trie that the start directory's spelling leads to.
    pub node: Option<u32>,
    /// The last member that matches the start directory itself.
    pub itself: Option<u32>,
    /// The last including member that starts there. Symlinks on the way are entered for its sake.
    pub named_by: Option<u32>,
}

impl PathToStart {
    pub fn new<'a>(names: impl IntoIterator<Item = &'a OsStr>, joiner: u8) -> Self {
        let mut text = OsString::new();
        push_names(&mut text, names, joiner);
        Self { text, joiner, node: None, itself: None, named_by: None }
    }

    /// The text after the first `read` bytes.
    pub fn rest(&self, read: usize) -> &[u8] {
        &self.text.as_encoded_bytes()[read..]
    }

    /// The name that starts after `read` bytes.
    pub fn name(&self, read: usize) -> Option<&OsStr> {
        let length = self.rest(read).iter().position(|&byte| byte == self.joiner)?;
        Some(raw::slice_os(&self.text, read..read + length))
    }

    /// The report that holds after `read` bytes.
    pub fn report(&self, read: usize) -> Option<Report> {
        if self.rest(0)[..read].ends_with(&[self.joiner]) {
            Some(Report::new(self.named_by?, When::Named))
        } else if self.rest(read).len() == 1 {
            Some(Report::new(self.itself?, When::AsDirectory))
        } else {
            None
        }
    }
}
