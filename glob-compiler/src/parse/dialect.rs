//! The list of dialects. Each declares its parser and its facts in its own module of `parse`.

use crate::parse::{self, Language};

macro_rules! dialects {
    ($($(#[$meta:meta])* $variant:ident = $language:path),+ $(,)?) => {
        /// The language that a pattern is written in.
        ///
        /// The same text can mean different things in different tools, so choose the dialect that
        /// your users already know. The page `dialects` in the manual of `glob-runtime` compares
        /// them.
        ///
        /// ```
        /// use glob_runtime::{Dialect, Glob};
        ///
        /// let rust = |dialect| Glob::builder("*.rs").dialect(dialect).build();
        /// assert!(!rust(Dialect::Wax)?.is_match("src/lib.rs"));
        /// assert!(rust(Dialect::Globset)?.is_match("src/lib.rs"));
        /// # Ok::<(), glob_runtime::Error>(())
        /// ```
        ///
        /// The macros take the name in lower case, as in `dialect = bash`. `Display` and `FromStr`
        /// use that name too.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Dialect {
            $($(#[$meta])* $variant),+
        }

        impl Dialect {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),+];

            pub(crate) fn language(self) -> &'static Language {
                match self {
                    $(Self::$variant => &$language),+
                }
            }
        }
    };
}

dialects! {
    /// The syntax of the `wax` crate, which is the default. `*` stays within a name, and `**`
    /// matches any directories.
    #[default]
    Wax = parse::wax::WAX,
    /// Shell patterns without extensions, as in `fnmatch` and `glob(7)`.
    #[doc(alias = "fnmatch")]
    Posix = parse::posix::POSIX,
    /// The patterns of Buildkite pipelines.
    Buildkite = parse::buildkite::BUILDKITE,
    /// The patterns of Go's `path.Match` and `filepath.Match`.
    Go = parse::go::GO,
    /// bash's patterns, with braces, `globstar` and `extglob`. JavaScript tools use nearly the same
    /// syntax.
    #[doc(alias = "extglob", alias = "minimatch", alias = "picomatch")]
    Bash = parse::bash::BASH,
    /// The syntax of the `globset` crate, in which `*` also matches `/`.
    Globset = parse::globset::GLOBSET,
    /// The lines of a `.gitignore`. A path matches if git would ignore it.
    Gitignore = parse::gitignore::GITIGNORE,
}

impl Dialect {
    /// Escapes `text`, so that as a pattern of this dialect it matches only itself.
    ///
    /// ```
    /// use glob_runtime::Dialect;
    ///
    /// assert_eq!(Dialect::Bash.escape("app/[id].tsx"), r"app/\[id\].tsx");
    /// assert_eq!(Dialect::Globset.escape("app/[id].tsx"), "app/[[]id[]].tsx");
    /// ```
    ///
    /// Separators stay separators, and the result is for the dialect's default platform. For
    /// gitignore, it is a line that ignores only that path. For wax, see [`escape`](crate::escape).
    pub fn escape(self, text: &str) -> String {
        (self.language().escape)(text)
    }

    pub(crate) fn name(self) -> &'static str {
        self.language().name
    }
}
