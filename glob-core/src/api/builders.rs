//! The ways to make a glob or a set at run time.

use std::borrow::Borrow;
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use glob_compiler::internal::{self as compiler, Polarity};
use glob_compiler::{Dialect, Error, Options, Pattern, PatternList, Platform};
use glob_layout::program::Kind;

use crate::program::Program;
use crate::program::dynamic::Dynamic;
use crate::{Glob, GlobSet};

#[cfg(feature = "parse")]
impl Glob {
    /// Checks a pattern of the wax dialect. Its tables are built when they are first needed.
    ///
    /// ```
    /// let glob = glob_runtime::Glob::new("**/*.rs")?;
    /// assert!(glob.is_match("src/lib.rs"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::with_options(pattern, &Options::new())
    }

    /// Starts a glob with options.
    ///
    /// ```
    /// use glob_runtime::{Dialect, Glob};
    ///
    /// let glob = Glob::builder("*.[[:lower:]]").dialect(Dialect::Posix).build()?;
    /// assert!(glob.is_match("main.c"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    pub fn builder(pattern: impl Into<String>) -> GlobBuilder {
        GlobBuilder { pattern: pattern.into(), options: Options::new() }
    }

    #[must_use]
    #[expect(clippy::missing_panics_doc, reason = "the name was written from a `Dialect`")]
    pub fn dialect(&self) -> Dialect {
        self.0.options().dialect.parse().expect("a glob has the name of a dialect")
    }

    pub(super) fn with_options(pattern: &str, options: &Options) -> Result<Self, Error> {
        let pattern = Pattern::with_options(pattern, options)?;
        Ok(Self(Program::Dynamic(Arc::new(Dynamic::new(pattern.into(), Kind::Glob)))))
    }
}

/// The same as [`Glob::new`].
#[cfg(feature = "parse")]
impl TryFrom<&str> for Glob {
    type Error = Error;

    fn try_from(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

/// The same as [`Glob::new`].
#[cfg(feature = "parse")]
impl TryFrom<String> for Glob {
    type Error = Error;

    fn try_from(pattern: String) -> Result<Self, Error> {
        Self::new(&pattern)
    }
}

/// The same as [`Glob::new`].
#[cfg(feature = "parse")]
impl FromStr for Glob {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

#[cfg(feature = "parse")]
impl GlobSet {
    /// Checks patterns of the wax dialect, none of them an exclusion.
    ///
    /// The error reports every bad member.
    pub fn new(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        Self::from_list(&patterns.into_iter().collect())
    }

    /// Starts a set with exclusions or options.
    ///
    /// ```
    /// let set = glob_runtime::GlobSet::builder().include("src/**").exclude("**/*.md").build()?;
    /// assert!(!set.is_match("src/notes.md"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    pub fn builder() -> GlobSetBuilder {
        GlobSetBuilder::default()
    }

    /// Reads a pattern file of the wax dialect: a pattern a line, with `#` comments and `!`
    /// exclusions. For options, see [`GlobSetBuilder::from_file`].
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        GlobSetBuilder::from_file(path)?.build()
    }

    /// A set whose members keep their own dialects and options. They must have the same separators.
    ///
    /// ```
    /// use glob_runtime::{GlobSet, glob};
    ///
    /// let set = GlobSet::from_globs([glob!("*.jpg", ignore_case = true), glob!("*.c", dialect = globset)])?;
    /// assert!(set.is_match("A.JPG") && set.is_match("src/a.c") && !set.is_match("a.C"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    pub fn from_globs(globs: impl IntoIterator<Item = impl Borrow<Glob>>) -> Result<Self, Error> {
        let member = |glob: &Glob| {
            let options = glob.0.options().to_compiler_options()?;
            Ok((glob.as_str().to_owned(), options, Polarity::Include))
        };
        let members = globs.into_iter().map(|glob| member(glob.borrow()));
        let members = members.collect::<Result<Vec<_>, Error>>()?;
        compiler::Program::with_mixed_options(members, Platform::NATIVE).map(Self::from_program)
    }

    pub(super) fn from_list(list: &PatternList) -> Result<Self, Error> {
        list.check(Platform::NATIVE).map(Self::from_program)
    }

    pub(super) fn from_program(source: compiler::Program) -> Self {
        Self(Program::Dynamic(Arc::new(Dynamic::new(source, Kind::Set))))
    }
}

/// Reads the text of a pattern file.
#[cfg(feature = "parse")]
impl FromStr for GlobSet {
    type Err = Error;

    fn from_str(content: &str) -> Result<Self, Error> {
        GlobSetBuilder::from_bytes(content.as_bytes())?.build()
    }
}

/// A glob with options. See [`Glob::builder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct GlobBuilder {
    pattern: String,
    options: Options,
}

/// A set with exclusions or options. See [`GlobSet::builder`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct GlobSetBuilder {
    list: PatternList,
    options: Options,
}

macro_rules! option_setters {
    () => {
        /// Sets the language. The default is wax.
        pub fn dialect(self, dialect: Dialect) -> Self {
            Self { options: self.options.dialect(dialect), ..self }
        }

        /// Sets the platform. The default is the target's for wax, bash, globset and gitignore without
        /// [`separators`](Self::separators), and otherwise Unix.
        pub fn platform(self, platform: Platform) -> Self {
            Self { options: self.options.platform(platform), ..self }
        }

        /// Makes these ASCII characters separate components, in place of `/`. There may be none.
        pub fn separators(self, separators: impl Into<String>) -> Self {
            Self { options: self.options.separators(separators), ..self }
        }

        /// Whether literals and classes ignore case. By default only wax's literals do, on Windows.
        pub fn ignore_case(self, ignore: bool) -> Self {
            Self { options: self.options.ignore_case(ignore), ..self }
        }

        /// Whether wildcards, `**` too, match the dot that starts a name. By default they do in
        /// every dialect but posix and bash.
        pub fn match_hidden(self, matched: bool) -> Self {
            Self { options: self.options.match_hidden(matched), ..self }
        }

        /// Whether `*`, `?` and classes stay within a name. Only the globset dialect has this
        /// option.
        pub fn literal_separator(self, literal: bool) -> Self {
            Self { options: self.options.literal_separator(literal), ..self }
        }
    };
}

impl GlobBuilder {
    option_setters!();

    /// Checks the options and the pattern.
    pub fn build(self) -> Result<Glob, Error> {
        Glob::with_options(&self.pattern, &self.options)
    }
}

impl GlobSetBuilder {
    /// Starts with the members of a pattern file. Errors name its lines.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self { list: PatternList::from_file(path)?, ..Self::default() })
    }

    /// Starts with the members in the content of a pattern file.
    pub fn from_bytes(content: &[u8]) -> Result<Self, Error> {
        Ok(Self { list: PatternList::from_bytes(content)?, ..Self::default() })
    }

    /// Starts with the lines of a `.gitignore`, in that dialect. Unlike a pattern file, the content
    /// need not be UTF-8. A line that git never matches is left out, with a warning.
    pub fn from_gitignore(content: &[u8]) -> Result<Self, Error> {
        let options = Options::new().dialect(Dialect::Gitignore);
        Ok(Self { list: PatternList::from_gitignore(content)?, options })
    }

    /// Adds a member whose paths are in the set.
    pub fn include(self, pattern: impl Into<String>) -> Self {
        Self { list: self.list.include(pattern), ..self }
    }

    /// Adds a member whose paths are not in the set, unless a later member brings them back.
    pub fn exclude(self, pattern: impl Into<String>) -> Self {
        Self { list: self.list.exclude(pattern), ..self }
    }

    option_setters!();

    /// Checks the options and the members.
    ///
    /// The error reports every bad member.
    pub fn build(self) -> Result<GlobSet, Error> {
        GlobSet::from_list(&self.list.options(self.options))
    }
}

/// Adds each pattern as [`include`](GlobSetBuilder::include) does.
///
/// ```
/// let mut builder = glob_runtime::GlobSet::builder();
/// builder.extend(["*.c", "*.h"]);
/// assert!(builder.build()?.is_match("list.h"));
/// # Ok::<(), glob_runtime::Error>(())
/// ```
impl<S: AsRef<str>> Extend<S> for GlobSetBuilder {
    fn extend<I: IntoIterator<Item = S>>(&mut self, patterns: I) {
        self.list.extend(patterns);
    }
}

/// Starts a set that [includes](GlobSetBuilder::include) each pattern.
///
/// ```
/// use glob_runtime::{Dialect, GlobSetBuilder};
///
/// let sources = GlobSetBuilder::from_iter(["*.c", "*.h"]).dialect(Dialect::Globset).build()?;
/// assert!(sources.is_match("src/list.h"));
/// # Ok::<(), glob_runtime::Error>(())
/// ```
impl<S: AsRef<str>> FromIterator<S> for GlobSetBuilder {
    fn from_iter<I: IntoIterator<Item = S>>(patterns: I) -> Self {
        Self { list: PatternList::from_iter(patterns), ..Self::default() }
    }
}
