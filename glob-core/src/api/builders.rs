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
    /// Makes a glob from a pattern that is known only at run time.
    ///
    /// The pattern has the [default syntax](manual/syntax/index.html), in which `*.rs` matches only
    /// at the top and `**/*.rs` at any depth. For another dialect or for options, use
    /// [`Glob::builder`].
    ///
    /// ```
    /// let glob = glob_runtime::Glob::new("**/*.rs")?;
    /// assert!(glob.is_match("src/lib.rs"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// This only checks the pattern. The tables for matching are built when they are first needed,
    /// and clones share them, so make a glob once and keep it.
    ///
    /// # Errors
    ///
    /// Fails if the pattern is not valid, or exceeds a [limit](manual/syntax/index.html#limits).
    /// The error's message points at the fault, and is written for whoever typed the pattern.
    #[doc(alias = "compile_matcher")]
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::with_options(pattern, &Options::new())
    }

    /// Returns a builder for a glob with options, such as another dialect or ignoring case.
    ///
    /// ```
    /// use glob_runtime::{Dialect, Glob};
    ///
    /// let glob = Glob::builder("*.@(jpg|png)").dialect(Dialect::Bash).ignore_case(true).build()?;
    /// assert!(glob.is_match("CAT.JPG"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    pub fn builder(pattern: impl Into<String>) -> GlobBuilder {
        GlobBuilder { pattern: pattern.into(), options: Options::new() }
    }

    /// Returns the dialect that the pattern is written in.
    ///
    /// ```
    /// use glob_runtime::{Dialect, glob};
    ///
    /// assert_eq!(glob!("*.rs").dialect(), Dialect::Wax);
    /// assert_eq!(glob!("*.rs", dialect = bash).dialect(), Dialect::Bash);
    /// ```
    #[must_use]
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
    /// Makes a set from patterns that are known only at run time. It matches what any of them
    /// matches.
    ///
    /// The patterns have the [default syntax](manual/syntax/index.html). For exclusions, another
    /// dialect or options, use [`GlobSet::builder`].
    ///
    /// ```
    /// let sources = glob_runtime::GlobSet::new(["**/*.c", "**/*.h"])?;
    /// assert!(sources.is_match("src/list.h"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a pattern is not valid, if it starts with `!`, or if the set exceeds a
    /// [limit](manual/syntax/index.html#limits). One error reports all of the bad patterns.
    pub fn new(patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        Self::from_list(&patterns.into_iter().collect())
    }

    /// Returns a builder for a set with exclusions or options.
    ///
    /// ```
    /// let set = glob_runtime::GlobSet::builder().include("src/**").exclude("**/*.md").build()?;
    /// assert!(set.is_match("src/lib.rs"));
    /// assert!(!set.is_match("src/notes.md"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    pub fn builder() -> GlobSetBuilder {
        GlobSetBuilder::default()
    }

    /// Reads a set from a [pattern file](manual/configuration/index.html#pattern-files), which has
    /// one pattern on each line.
    ///
    /// A line that starts with `#` is a comment, and one that starts with `!` is an exclusion. For
    /// another dialect or for options, use [`GlobSetBuilder::from_file`].
    ///
    /// ```
    /// let root = example::tree([]).with_file("shipped.txt", "src/**\n!**/*.md\n");
    ///
    /// let shipped = glob_runtime::GlobSet::from_file(root.join("shipped.txt"))?;
    /// assert!(shipped.is_match("src/lib.rs"));
    /// assert!(!shipped.is_match("src/notes.md"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the file can't be read or decoded, or if a line is not a valid pattern. The error
    /// gives the file, line and column of every bad pattern.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        GlobSetBuilder::from_file(path)?.build()
    }

    /// Makes a set from globs, each of which keeps its own dialect and options.
    ///
    /// ```
    /// use glob_runtime::{GlobSet, glob};
    ///
    /// let pictures = glob!("*.jpg", ignore_case = true);
    /// let sources = glob!("*.c", dialect = globset);
    /// let set = GlobSet::from_globs([pictures, sources])?;
    /// assert!(set.is_match("CAT.JPG") && set.is_match("src/list.c"));
    /// assert!(!set.is_match("list.C"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the globs have different separators, or if the set exceeds a
    /// [limit](manual/syntax/index.html#limits). A glob for Unix and a glob for Windows have
    /// different separators.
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

/// Reads the text of a pattern file, as [`GlobSet::from_file`] does.
#[cfg(feature = "parse")]
impl FromStr for GlobSet {
    type Err = Error;

    fn from_str(content: &str) -> Result<Self, Error> {
        GlobSetBuilder::from_bytes(content.as_bytes())?.build()
    }
}

/// A builder for a [`Glob`] with options, made by [`Glob::builder`].
///
/// The options are the same as those of [`glob!`](macro.glob.html).
///
/// ```
/// use glob_runtime::{Dialect, Glob};
///
/// let glob = Glob::builder("*.jpg").dialect(Dialect::Globset).ignore_case(true).build()?;
/// assert!(glob.is_match("photos/CAT.JPG"));
/// # Ok::<(), glob_runtime::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
#[doc(alias = "MatchOptions")]
pub struct GlobBuilder {
    pattern: String,
    options: Options,
}

/// A builder for a [`GlobSet`] with exclusions or options, made by [`GlobSet::builder`].
///
/// The order of the members matters, because the last one that matches a path decides. Options
/// apply to all members, whether they are set before or after them.
///
/// ```
/// use glob_runtime::{Dialect, GlobSetBuilder};
///
/// let (include, exclude) = (["src/**", "tests/**"], ["**/*.snap"]);
///
/// let mut builder = GlobSetBuilder::from_iter(include).dialect(Dialect::Bash);
/// for pattern in exclude {
///     builder = builder.exclude(pattern);
/// }
/// let files = builder.build()?;
/// assert!(files.is_match("tests/api.rs"));
/// assert!(!files.is_match("tests/api.snap"));
/// # Ok::<(), glob_runtime::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct GlobSetBuilder {
    list: PatternList,
    options: Options,
}

/// The setters of both builders. `$start` is the call with which the examples get their builder.
macro_rules! option_setters {
    ($start:literal) => {
        /// Sets the pattern language. The default is [`Dialect::Wax`].
        ///
        /// ```
        /// # use glob_runtime::*;
        #[doc = concat!("let builder = ", $start, r#"("*.rs");"#)]
        /// let built = builder.dialect(Dialect::Globset).build()?;
        /// assert!(built.is_match("src/lib.rs"));
        /// # Ok::<(), Error>(())
        /// ```
        pub fn dialect(self, dialect: Dialect) -> Self {
            Self { options: self.options.dialect(dialect), ..self }
        }

        /// Sets whether paths follow the conventions of Unix or of Windows.
        ///
        /// The default is the system that the program runs on. It is Unix everywhere for the posix,
        /// buildkite and go dialects, and for patterns with [`separators`](Self::separators).
        ///
        /// ```
        /// # use glob_runtime::*;
        #[doc = concat!("let builder = ", $start, r#"("src/*.rs");"#)]
        /// let built = builder.platform(Platform::Windows).build()?;
        /// assert!(built.is_match(r"SRC\lib.rs"));
        /// # Ok::<(), Error>(())
        /// ```
        pub fn platform(self, platform: Platform) -> Self {
            Self { options: self.options.platform(platform), ..self }
        }

        /// Sets the ASCII characters that separate components in place of `/`, for text that isn't
        /// a path.
        ///
        /// With `""`, nothing separates, and `*` matches any text. A pattern with other separators
        /// than `/` can't be walked.
        ///
        /// ```
        /// # use glob_runtime::*;
        #[doc = concat!("let builder = ", $start, r#"("api.*.com");"#)]
        /// let built = builder.separators(".").build()?;
        /// assert!(built.is_match("api.example.com"));
        /// assert!(!built.is_match("api.eu.example.com"));
        /// # Ok::<(), Error>(())
        /// ```
        pub fn separators(self, separators: impl Into<String>) -> Self {
            Self { options: self.options.separators(separators), ..self }
        }

        /// Sets whether letters match in either case, both in literal text and in classes.
        ///
        /// By default case matters, except for literal text in the wax dialect on Windows.
        ///
        /// ```
        /// # use glob_runtime::*;
        #[doc = concat!("let builder = ", $start, r#"("*.jpg");"#)]
        /// let built = builder.ignore_case(true).build()?;
        /// assert!(built.is_match("CAT.JPG"));
        /// # Ok::<(), Error>(())
        /// ```
        #[doc(alias = "case_insensitive", alias = "case_sensitive", alias = "nocase")]
        pub fn ignore_case(self, ignore: bool) -> Self {
            Self { options: self.options.ignore_case(ignore), ..self }
        }

        /// Sets whether wildcards, including `**`, match the dot that starts a hidden name.
        ///
        /// By default they do, except in the posix and bash dialects. A component that starts with
        /// a literal dot, as in `.ci/*`, still matches.
        ///
        /// ```
        /// # use glob_runtime::*;
        #[doc = concat!("let builder = ", $start, r#"("**/*.yml");"#)]
        /// let built = builder.match_hidden(false).build()?;
        /// assert!(built.is_match("ci/test.yml"));
        /// assert!(!built.is_match(".github/test.yml"));
        /// # Ok::<(), Error>(())
        /// ```
        #[doc(alias = "dot", alias = "dotglob", alias = "require_literal_leading_dot")]
        pub fn match_hidden(self, matched: bool) -> Self {
            Self { options: self.options.match_hidden(matched), ..self }
        }

        /// Sets whether `*`, `?` and classes are kept from matching a separator, in the globset
        /// dialect.
        ///
        /// The default is `false`, as in globset. No other dialect accepts this option.
        ///
        /// ```
        /// # use glob_runtime::*;
        #[doc = concat!("let builder = ", $start, r#"("*.rs");"#)]
        /// let built = builder.dialect(Dialect::Globset).literal_separator(true).build()?;
        /// assert!(built.is_match("lib.rs"));
        /// assert!(!built.is_match("src/lib.rs"));
        /// # Ok::<(), Error>(())
        /// ```
        #[doc(alias = "require_literal_separator")]
        pub fn literal_separator(self, literal: bool) -> Self {
            Self { options: self.options.literal_separator(literal), ..self }
        }
    };
}

impl GlobBuilder {
    option_setters!("Glob::builder");

    /// Checks the pattern and the options, and returns the glob.
    ///
    /// ```
    /// use glob_runtime::Glob;
    ///
    /// assert!(Glob::builder("*.{c,h}").build().is_ok());
    /// assert!(Glob::builder("*.{c,h").build().is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the pattern is not valid or exceeds a [limit](manual/syntax/index.html#limits), or
    /// if the dialect doesn't accept one of the options.
    pub fn build(self) -> Result<Glob, Error> {
        Glob::with_options(&self.pattern, &self.options)
    }
}

impl GlobSetBuilder {
    /// Returns a builder that starts with the members of a [pattern
    /// file](manual/configuration/index.html#pattern-files).
    ///
    /// ```
    /// use glob_runtime::{Dialect, GlobSetBuilder};
    ///
    /// let root = example::tree([]).with_file("tests.txt", "**/*.@(spec|test).ts\n");
    ///
    /// let builder = GlobSetBuilder::from_file(root.join("tests.txt"))?;
    /// assert!(builder.dialect(Dialect::Bash).build()?.is_match("src/app.test.ts"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the file can't be read, or for the reasons that [`from_bytes`](Self::from_bytes)
    /// does. The patterns are not checked until [`build`](Self::build), whose errors name their
    /// lines.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self { list: PatternList::from_file(path)?, ..Self::default() })
    }

    /// Returns a builder that starts with the members in the content of a [pattern
    /// file](manual/configuration/index.html#pattern-files).
    ///
    /// ```
    /// let builder = glob_runtime::GlobSetBuilder::from_bytes(b"# Sources\nsrc/**\n!**/*.md\n")?;
    /// assert_eq!(builder.build()?.len(), 2);
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the content is over 64 MiB, or if it is neither UTF-8 nor UTF-16 or UTF-32 with a
    /// byte-order mark.
    pub fn from_bytes(content: &[u8]) -> Result<Self, Error> {
        Ok(Self { list: PatternList::from_bytes(content)?, ..Self::default() })
    }

    /// Returns a builder that starts with the lines of one `.gitignore` file, in the gitignore
    /// dialect.
    ///
    /// The set matches the paths that git would ignore. Write a directory with a final `/`.
    ///
    /// ```
    /// let builder = glob_runtime::GlobSetBuilder::from_gitignore(b"*.o\n!keep.o\nbuild/\n")?;
    /// let ignored = builder.build()?;
    /// assert!(ignored.is_match("src/list.o") && ignored.is_match("build/"));
    /// assert!(!ignored.is_match("src/keep.o"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// The content need not be UTF-8. A line that git could never match is left out, and gets a
    /// [warning](GlobSet::warnings). To apply all the ignore files of a repository, see
    /// [Walk a project as git or ripgrep would](manual/gitignore/index.html).
    ///
    /// # Errors
    ///
    /// Fails if the content is over 64 MiB, or if it is UTF-16 or UTF-32, which git can't read.
    #[doc(alias = "GitignoreBuilder")]
    pub fn from_gitignore(content: &[u8]) -> Result<Self, Error> {
        let options = Options::new().dialect(Dialect::Gitignore);
        Ok(Self { list: PatternList::from_gitignore(content)?, options })
    }

    /// Adds a pattern whose matches are in the set, unless a later exclusion takes them out.
    ///
    /// ```
    /// let set = glob_runtime::GlobSet::builder().include("*.c").include("*.h").build()?;
    /// assert!(set.is_match("list.c") && set.is_match("list.h"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// The pattern can't start with `!`. For an exclusion, strip the `!` and call
    /// [`exclude`](Self::exclude). For a name that starts with that character, write `{!}` in the
    /// default dialect, or use [`Dialect::escape`].
    #[doc(alias = "add")]
    pub fn include(self, pattern: impl Into<String>) -> Self {
        Self { list: self.list.include(pattern), ..self }
    }

    /// Adds a pattern whose matches are taken out of the set, unless a later member includes them
    /// again.
    ///
    /// ```
    /// let builder = glob_runtime::GlobSet::builder().include("**/*.rs");
    /// let set = builder.exclude("vendor/**").include("vendor/ours/*.rs").build()?;
    /// assert!(!set.is_match("vendor/zlib/lib.rs"));
    /// assert!(set.is_match("vendor/ours/lib.rs"));
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// Each path is judged on its own, so `vendor` excludes only that one path, and `vendor/**` all
    /// that is below it too. [`Walk::exclude`](struct.Walk.html#method.exclude) differs: it drops a
    /// directory with everything in it.
    pub fn exclude(self, pattern: impl Into<String>) -> Self {
        Self { list: self.list.exclude(pattern), ..self }
    }

    option_setters!("GlobSet::builder().include");

    /// Checks the patterns and the options, and returns the set.
    ///
    /// ```
    /// let builder = glob_runtime::GlobSet::builder().include("*.{c,h").include("*.rs").include("[");
    ///
    /// let error = builder.build().unwrap_err();
    /// assert!(error.iter().map(|error| error.member()).eq([Some(0), Some(2)]));
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a pattern is not valid, if the set exceeds a
    /// [limit](manual/syntax/index.html#limits), or if the dialect doesn't accept one of the
    /// options. One error reports all of the bad patterns.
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
