//! The list of dialects. Each declares its parser and its facts in its own file of `syntax`.

use crate::syntax::{self, Language};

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
    Wax = syntax::wax::WAX,
    /// Shell patterns, as in `glob(7)`.
    Posix = syntax::posix::POSIX,
    /// The patterns of Buildkite pipelines.
    Buildkite = syntax::buildkite::BUILDKITE,
    /// The patterns of Go's `path.Match` and `filepath.Match`.
    Go = syntax::go::GO,
}

impl Dialect {
    pub(crate) fn name(self) -> &'static str {
        self.language().name
    }
}
