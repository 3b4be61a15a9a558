//! A dialect together with the user's options: all that decides what a pattern means.

use std::ops::Deref;

use glob_layout::switches::Switches;
use glob_layout::walk::SYMLINK_SEPARATOR;

use super::scanner::Scanner;
use super::{Checked, Hidden, Language, Notation, ParseOptions, Scope, Token};
use crate::charset::CharSet;
use crate::platform::Platform;

/// What a gitignore line matches when it matches a directory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DirectoryMatch {
    /// The directory and everything below it.
    WithDescendants,
    /// Only the directory. This is for [`Form::Ancestors`](glob_layout::program::Form::Ancestors).
    WithoutDescendants,
}

/// How a pattern treats [`SYMLINK_SEPARATOR`], which a walk puts after the name of a symlink when
/// it uses [`Form::Symlinks`](glob_layout::program::Form::Symlinks).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymlinkSeparator {
    /// It is not a separator. This holds in every other form.
    Unused,
    /// It is a separator like any other, so symlinks make no difference to what matches.
    Ordinary,
    /// It is a separator that `**` doesn't go past, as in bash.
    StopsGlobstar,
}

/// Options that have been checked, with their defaults filled in.
#[derive(Clone, Debug)]
pub struct Config {
    pub language: &'static Language,
    pub parsing: ParseOptions,
    /// The option `platform`, before its default was filled in.
    given_platform: Option<Platform>,
    /// The platform that the program runs on, which decides how the file system spells a root.
    pub target: Platform,
    pub(crate) symlink_separator: SymlinkSeparator,
    pub(crate) directory_match: DirectoryMatch,
}

/// A `Config` extends the options that a parser reads.
impl Deref for Config {
    type Target = ParseOptions;

    #[inline]
    fn deref(&self) -> &ParseOptions {
        &self.parsing
    }
}

impl Config {
    /// Returns `None` if the dialect doesn't support the platform.
    pub(crate) fn new(
        language: &'static Language,
        given_platform: Option<Platform>,
        target: Platform,
        custom_separators: Option<String>,
        switches: Switches,
    ) -> Option<Self> {
        let fallback = if custom_separators.is_some() { Platform::Unix } else { target };
        let platform = given_platform.or(language.default_platform).unwrap_or(fallback);
        let notation = match platform {
            Platform::Unix => &Notation::UNIX,
            Platform::Windows => language.on_windows.as_ref()?,
        };
        let parsing = ParseOptions { platform, custom_separators, switches, notation };
        Some(Self {
            language,
            parsing,
            given_platform,
            target,
            symlink_separator: SymlinkSeparator::Unused,
            directory_match: DirectoryMatch::WithDescendants,
        })
    }

    /// Runs the dialect's parser. Unlike [`check`](super::check()), this applies no rules and no
    /// limits.
    pub(crate) fn parse(&self, pattern: &str) -> Checked<Vec<Token>> {
        (self.language.parse)(&mut Scanner::new(pattern, 0, self))
    }

    /// The same options from the user, with the defaults of another dialect.
    pub(crate) fn in_language(&self, language: &'static Language) -> Option<Self> {
        Self::new(
            language,
            self.given_platform,
            self.target,
            self.custom_separators.clone(),
            self.switches,
        )
    }

    /// The options for matching a `Path`, or `None` if a `Path` is matched just as a string is. On
    /// Windows, a `\` in a `Path` is a separator whatever the pattern's platform.
    pub fn for_windows_paths(&self) -> Option<Self> {
        let differs = self.target == Platform::Windows
            && self.custom_separators.is_none()
            && !self.separators().contains('\\');
        if !differs {
            return None;
        }
        let mut config = self.clone();
        config.parsing.notation = &Notation::UNIX_ON_WINDOWS;
        Some(config)
    }

    /// The options for a walk that marks symlinks. A pattern whose separators no file system uses
    /// is never walked, so its options stay as they are.
    pub(crate) fn for_symlinks(&self, symlink_separator: SymlinkSeparator) -> Self {
        let separators = self.separators();
        let is_walkable = !separators.is_empty() && separators.trim_matches(['/', '\\']).is_empty();
        if is_walkable { Self { symlink_separator, ..self.clone() } } else { self.clone() }
    }

    /// The options for a set that checks each ancestor of a path.
    pub(crate) fn for_ancestors(&self) -> Self {
        Self { directory_match: DirectoryMatch::WithoutDescendants, ..self.clone() }
    }

    pub(crate) fn hidden_names(&self) -> Hidden {
        match self.switches.match_hidden {
            Some(true) => Hidden::Matched,
            Some(false) => Hidden::NeedLiteralDot,
            None => self.language.hidden_names,
        }
    }

    /// Whether `*` and `?` can match a separator.
    pub(crate) fn wildcard_scope(&self) -> Scope {
        match self.switches.literal_separator {
            Some(true) => Scope::WithinNames,
            _ => self.language.wildcards,
        }
    }

    /// Whether a class can match a separator.
    pub(crate) fn class_scope(&self) -> Scope {
        match self.switches.literal_separator {
            Some(true) => Scope::WithinNames,
            _ => self.language.classes,
        }
    }

    /// Whether literals treat case as they do under `other`. If so, a leading text means the same
    /// under both.
    pub(crate) fn folds_case_as(&self, other: &Self) -> bool {
        self.case() == other.case() && self.language.folding == other.language.folding
    }

    /// The characters that separate the components of a path. The first is the one to join with.
    #[inline]
    pub fn separators(&self) -> &str {
        let separators = self.custom_separators.as_deref().unwrap_or(self.notation.separators);
        match self.symlink_separator {
            SymlinkSeparator::Unused => separators,
            // The `\0` is `SYMLINK_SEPARATOR`.
            _ if !separators.contains('\\') => "/\0",
            _ if !separators.contains('/') => "\\\0",
            _ => "/\\\0",
        }
    }

    pub(crate) fn separator_set(&self) -> CharSet {
        self.separators().chars().collect()
    }

    /// The characters of a path that match the separator `written` in the pattern.
    pub(crate) fn matched_by_separator(&self, written: char) -> CharSet {
        match self.custom_separators {
            None => self.separator_set(),
            // After a symlink, a walk puts `SYMLINK_SEPARATOR` in place of the separator that it
            // joins names with.
            Some(_)
                if self.symlink_separator != SymlinkSeparator::Unused
                    && self.separators().starts_with(written) =>
            {
                [written, SYMLINK_SEPARATOR.into()].into_iter().collect()
            }
            Some(_) => CharSet::single(written),
        }
    }

    /// The rest of `pattern`, if it starts with a `!` that looks like a negation. The `!` of a
    /// `!(…)` doesn't, and nor does a `!` with nothing after it.
    pub(crate) fn negated<'a>(&self, pattern: &'a str) -> Option<&'a str> {
        let rest = pattern.strip_prefix('!')?;
        let is_group = rest.starts_with('(') && rest.contains(')');
        if rest.is_empty() || is_group { None } else { Some(rest) }
    }

    /// How to write a literal `!` so that it can't be taken for a negation.
    pub(crate) fn literal_bang(&self) -> String {
        self.language.literal_bang.map_or_else(|| self.quoted('!'), str::to_owned)
    }
}
