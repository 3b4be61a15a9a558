//! The rule that decides whether a path is ignored, and the file that it comes from.

use std::borrow::Cow;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::rules::{RuleId, Rules};

/// An ignore file that has been read. Files with the same content share their rules.
pub struct Source {
    pub path: PathBuf,
    pub rules: Arc<Rules>,
    pub precedence: Precedence,
}

/// The precedence of an ignore file, from lowest to highest. A file outranks every file of a lower
/// precedence, even one in a deeper directory. Within a precedence, the file that was added last wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// `core.excludesFile`, `.git/info/exclude` and `.gitignore`.
    Git,
    /// A file whose name the program has chosen, such as `.ignore`.
    Tool,
}

/// A line of an ignore file. `Display` writes `file:line:pattern`, as `git check-ignore -v` does.
#[derive(Clone)]
pub struct IgnoreRule {
    pub(super) source: Arc<Source>,
    pub(super) rule: RuleId,
}

impl IgnoreRule {
    /// The file that it stands in.
    #[must_use]
    pub fn file(&self) -> &Path {
        &self.source.path
    }

    /// Its line, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.source.rules.line(self.rule).number
    }

    /// Its text, with any `!`. Bytes that aren't UTF-8 are replaced.
    #[must_use]
    pub fn pattern(&self) -> Cow<'_, str> {
        let rules = &self.source.rules;
        String::from_utf8_lossy(&rules.content[rules.line(self.rule).bytes.clone()])
    }

    /// Whether it starts with `!`, and so keeps the path.
    #[must_use]
    pub fn is_negated(&self) -> bool {
        self.source.rules.is_negated(self.rule)
    }
}

impl fmt::Display for IgnoreRule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}:{}", self.file().display(), self.line(), self.pattern())
    }
}

impl fmt::Debug for IgnoreRule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
