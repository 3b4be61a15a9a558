//! The options that say how to read a pattern's text.

use std::fmt;
use std::str::FromStr;

use glob_layout::switches::Switches;

use crate::diagnostics::{Error, visible};
use crate::parse::{Config, Dialect, ErrorKind, Language, Scope, Semantics};
use crate::platform::Platform;

macro_rules! display_and_parse_by_name {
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

display_and_parse_by_name!(Dialect: "dialect", Platform: "platform");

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

    /// Sets the option called `name`, which is one of `Switches::NAMES`.
    #[doc(hidden)]
    pub fn switch(self, name: &str, value: bool) -> Self {
        Self { switches: self.switches.with(name, value), ..self }
    }

    /// Checks the options, and fills in their defaults for a program that runs on `target`.
    #[doc(hidden)]
    pub fn resolve(&self, target: Platform) -> Result<Config, Error> {
        let Self { platform, ref separators, switches, .. } = *self;
        let language = self.language();
        let name = language.name;
        let refuse = |rule: String| Err(Error::plain(ErrorKind::InvalidOptions, rule));
        let Some(config) = Config::new(language, platform, target, separators.clone(), switches)
        else {
            return refuse(format!("the {name} dialect has no platform but `unix`"));
        };
        let mut characters = separators.as_deref().unwrap_or_default().chars();
        if let Some(non_ascii) = characters.find(|character| !character.is_ascii()) {
            return refuse(format!(
                "separators must be ASCII characters, and {non_ascii:?} is not one"
            ));
        }
        if switches.literal_separator.is_some() && language.wildcards == Scope::WithinNames {
            return refuse(format!(
                "`literal_separator` is for the globset dialect; in {name}, `*` always keeps within a name"
            ));
        }
        if language.semantics == Semantics::Gitignore
            && (separators.is_some() || switches.match_hidden == Some(false))
        {
            return refuse(format!(
                "git has no `separators` and no `match_hidden`, so the {name} dialect takes neither"
            ));
        }
        Ok(config)
    }
}
