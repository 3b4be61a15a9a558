//! How a pattern's text is to be read.

use std::fmt;
use std::str::FromStr;

use glob_layout::switches::Switches;

use crate::dialect::Dialect;
use crate::error::Error;
use crate::fault::{ErrorKind, visible};
use crate::platform::Platform;
use crate::syntax::{Config, Language, Spread, Statement};

macro_rules! spelled_by_name {
    ($($type:ty: $what:literal),+) => {$(
        /// Writes the name that the macros take.
        impl fmt::Display for $type {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(self.name())
            }
        }

        /// Reads the name that the macros take.
        impl FromStr for $type {
            type Err = Error;

            fn from_str(name: &str) -> Result<Self, Error> {
                Self::ALL.iter().copied().find(|known| known.name() == name).ok_or_else(|| {
                    let known = Vec::from_iter(Self::ALL.iter().map(|known| known.name())).join("`, `");
                    let text = format!("unknown {} `{}`, expected one of `{known}`", $what, visible(name));
                    Error::plain(ErrorKind::InvalidOptions, text)
                })
            }
        }
    )+};
}

spelled_by_name!(Dialect: "dialect", Platform: "platform");

/// The options of a pattern or a set: the same that the macros take.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    dialect: Dialect,
    platform: Option<Platform>,
    separators: Option<String>,
    switches: Switches,
}

impl Options {
    /// The wax dialect, for the target's platform.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the language.
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Sets the platform. Unset, it is the target's for wax, bash, globset and gitignore without
    /// [`separators`](Self::separators), and Unix otherwise.
    pub fn platform(self, platform: Platform) -> Self {
        Self { platform: Some(platform), ..self }
    }

    /// Makes these ASCII characters separate components, in place of `/`. There may be none.
    pub fn separators(self, separators: impl Into<String>) -> Self {
        Self { separators: Some(separators.into()), ..self }
    }

    /// Whether literals and classes ignore case. Unset, only wax's literals do, on Windows.
    pub fn ignore_case(self, ignore: bool) -> Self {
        self.switch("ignore_case", ignore)
    }

    /// Whether wildcards, `**` too, match the dot that starts a name. Unset, they do in every
    /// dialect but posix and bash.
    pub fn match_hidden(self, matched: bool) -> Self {
        self.switch("match_hidden", matched)
    }

    /// For the globset dialect alone: whether `*`, `?` and classes keep within a name.
    pub fn literal_separator(self, literal: bool) -> Self {
        self.switch("literal_separator", literal)
    }

    pub(crate) fn language(&self) -> &'static Language {
        self.dialect.language()
    }

    /// Sets the option with one of `Switches::NAMES`.
    #[doc(hidden)]
    pub fn switch(self, name: &str, value: bool) -> Self {
        Self { switches: self.switches.with(name, value), ..self }
    }

    #[doc(hidden)]
    pub fn resolve(&self, target: Platform) -> Result<Config, Error> {
        let (language, separators) = (self.language(), &self.separators);
        let config =
            Config::new(language, self.platform, target, separators.clone(), self.switches)
                .ok_or_else(|| {
                    let rule = format!("the {} dialect has no platform but `unix`", language.name);
                    Error::plain(ErrorKind::InvalidOptions, rule)
                })?;
        if let Some(wide) = separators.iter().flat_map(|text| text.chars()).find(|c| !c.is_ascii())
        {
            let rule = format!("separators must be ASCII characters, and {wide:?} is not one");
            return Err(Error::plain(ErrorKind::InvalidOptions, rule));
        }
        if self.switches.literal_separator.is_some() && language.wildcards == Spread::WithinNames {
            let rule = format!(
                "`literal_separator` is for the globset dialect; in {}, `*` always keeps within a name",
                language.name
            );
            return Err(Error::plain(ErrorKind::InvalidOptions, rule));
        }
        if language.statement == Statement::Ignores
            && (separators.is_some() || self.switches.match_hidden == Some(false))
        {
            let rule = format!(
                "git has no `separators` and no `match_hidden`, so the {} dialect takes neither",
                language.name
            );
            return Err(Error::plain(ErrorKind::InvalidOptions, rule));
        }
        Ok(config)
    }
}
