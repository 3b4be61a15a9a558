//! The rule that decides whether a path is ignored, and the file that it comes from.

use std::borrow::Cow;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::rules::{RuleId, Rules};

/// An ignore file that has been read, or the overrides. Files with the same content share their rules.
pub struct Source {
    pub path: PathBuf,
    pub rules: Arc<Rules>,
    pub precedence: Precedence,
}

/// The precedence of an ignore file, from lowest to highest. A file outranks every file of a lower
/// precedence, even one in a deeper directory. Within a precedence, the file that was added last wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// A file that `IgnoreOptions::file` names.
    NamedFile,
    /// `core.excludesFile`.
    GitGlobal,
    /// `.git/info/exclude`.
    GitExclude,
    GitIgnore,
    DotIgnore,
    /// A file whose name the program has chosen, such as `.fdignore`.
    CustomName,
    Override,
}

/// A line of an ignore file. `Display` writes `file:line:pattern`, as `git check-ignore -v` does.
///
/// The rule can also be one of the [`overrides`](crate::IgnoreOptions::overrides). Its file is then
/// the empty path, and its line is its position among all the overrides.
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

    /// Whether it keeps the path. A line of a file does so if it starts with `!`, and an override
    /// if it doesn't.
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
