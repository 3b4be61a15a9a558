//! A way from one of a walk's roots to the directory that some members start in.

use std::ffi::{OsStr, OsString};

use glob_layout::report::{Report, When};

use crate::raw;

/// It stands for a lead such as `a/b/../`, whose names only the file system can tell. As a state,
/// it makes the walk arrive there as it does anywhere else, so every option holds on the way.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Route {
    /// Each name, with `joiner` after it.
    text: OsString,
    joiner: u8,
    /// Where the trie is at the end.
    pub node: Option<u32>,
    /// The last member that matches the directory itself.
    pub itself: Option<u32>,
    /// The last including member on the route, for whose sake its links are entered.
    pub naming: Option<u32>,
}

impl Route {
    pub fn new<'a>(names: impl IntoIterator<Item = &'a OsStr>, joiner: u8) -> Self {
        let (mut text, separator) = (OsString::new(), char::from(joiner).to_string());
        names.into_iter().for_each(|name| text.extend([name, separator.as_ref()]));
        Self { text, joiner, node: None, itself: None, naming: None }
    }

    /// What is left once `read` bytes have been.
    pub fn rest(&self, read: usize) -> &[u8] {
        &self.text.as_encoded_bytes()[read..]
    }

    /// The name that starts after `read` bytes.
    pub fn name(&self, read: usize) -> Option<&OsStr> {
        let length = self.rest(read).iter().position(|&byte| byte == self.joiner)?;
        Some(raw::slice_os(&self.text, read..read + length))
    }

    /// What holds once `read` bytes have been.
    pub fn report(&self, read: usize) -> Option<Report> {
        if self.rest(0)[..read].ends_with(&[self.joiner]) {
            return Some(Report::new(self.naming?, When::Named));
        }
        Some(Report::new(self.itself?, When::AsDirectory)).filter(|_| self.rest(read).len() == 1)
    }
}
