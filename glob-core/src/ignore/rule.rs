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

/// The line of an ignore file that decides whether a path is ignored, as
/// [`Ignores::rule`](crate::Ignores::rule) returns it.
///
/// It displays as `file:line:pattern`, like the output of `git check-ignore -v`.
///
/// ```
/// use glob_runtime::{FileType, Ignores};
///
/// let root = example::tree([]).with_file(".gitignore", "*.o\n!keep.o\n");
///
/// let rule = Ignores::git(&root)?.rule("src/keep.o", FileType::File).unwrap();
/// assert!(rule.file().ends_with(".gitignore"));
/// assert_eq!(rule.line(), 2);
/// assert_eq!(rule.pattern(), "!keep.o");
/// assert!(rule.is_negated());
/// # Ok::<(), glob_runtime::WalkError>(())
/// ```
///
/// The rule can also be one of the [`overrides`](crate::IgnoreOptions::overrides). Its file is then
/// the empty path, and its line is its position among all the overrides.
#[derive(Clone)]
pub struct IgnoreRule {
    pub(super) source: Arc<Source>,
    pub(super) rule: RuleId,
}

impl IgnoreRule {
    /// Returns the path of the ignore file that holds the rule.
    #[must_use]
    pub fn file(&self) -> &Path {
        &self.source.path
    }

    /// Returns the rule's line number, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.source.rules.line(self.rule).number
    }

    /// Returns the text of the rule, including any `!`. Bytes that aren't UTF-8 are replaced.
    #[must_use]
    pub fn pattern(&self) -> Cow<'_, str> {
        let rules = &self.source.rules;
        String::from_utf8_lossy(&rules.content[rules.line(self.rule).bytes.clone()])
    }

    /// Returns true if the rule keeps the path, instead of ignoring it.
    ///
    /// A line of a file does so if it starts with `!`, and an override does so if it doesn't.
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
