//! The list of dialects. Each declares its parser and its facts in its own module of `parse`.

use crate::parse::{self, Language};

macro_rules! dialects {
    ($($(#[$meta:meta])* $variant:ident = $language:path),+ $(,)?) => {
        /// The language that a pattern is written in.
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
    /// The language of the `wax` crate, plus the empty branch.
    #[default]
    Wax = parse::wax::WAX,
    /// Shell patterns, as in `glob(7)`.
    Posix = parse::posix::POSIX,
    /// The patterns of Buildkite pipelines.
    Buildkite = parse::buildkite::BUILDKITE,
    /// The patterns of Go's `path.Match` and `filepath.Match`.
    Go = parse::go::GO,
    /// bash's pathname expansion, with braces, `globstar` and `extglob`.
    Bash = parse::bash::BASH,
    /// The patterns of the `globset` crate.
    Globset = parse::globset::GLOBSET,
    /// The lines of a `.gitignore`. A path matches if git would ignore it.
    Gitignore = parse::gitignore::GITIGNORE,
}

impl Dialect {
    /// Writes `text` as a pattern of this dialect, on its default platform, that matches just that
    /// text. Separators stay separators. For gitignore that is a line which ignores just that path.
    /// For wax, see [`escape`](crate::escape).
    ///
    /// ```
    /// use glob_compiler::Dialect;
    ///
    /// assert_eq!(Dialect::Bash.escape("app/[id].tsx"), r"app/\[id\].tsx");
    /// assert_eq!(Dialect::Globset.escape("app/[id].tsx"), "app/[[]id[]].tsx");
    /// ```
    pub fn escape(self, text: &str) -> String {
        (self.language().escape)(text)
    }

    pub(crate) fn name(self) -> &'static str {
        self.language().name
    }
}
