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

/// The dialect and the other options of a pattern or a set. They are the same as those of `glob!`.
///
/// ```
/// use glob_compiler::{Dialect, Options, Pattern};
///
/// let bash = Options::new().dialect(Dialect::Bash);
/// assert!(Pattern::with_options("*.@(ts|tsx)", &bash).is_ok());
/// assert!(Pattern::new("*.@(ts|tsx)").is_err());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    dialect: Dialect,
    platform: Option<Platform>,
    separators: Option<String>,
    switches: Switches,
}

impl Options {
    /// Returns the default options: the wax dialect, for the target's platform.
    ///
    /// ```
    /// use glob_compiler::{Dialect, Options};
    ///
    /// assert_eq!(Options::new(), Options::new().dialect(Dialect::Wax));
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the pattern language. The default is [`Dialect::Wax`].
    ///
    /// ```
    /// # use glob_compiler::{Dialect, Options, Pattern};
    /// let globset = Options::new().dialect(Dialect::Globset);
    /// assert!(Pattern::with_options("src/**.rs", &globset).is_ok());
    /// assert!(Pattern::new("src/**.rs").is_err());
    /// ```
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Sets whether paths follow the conventions of Unix or of Windows.
    ///
    /// The default is the target's platform. It is Unix everywhere for the posix, buildkite and go
    /// dialects, and for patterns with [`separators`](Self::separators).
    ///
    /// ```
    /// # use glob_compiler::{Options, Pattern, Platform};
    /// let windows = Options::new().platform(Platform::Windows);
    /// assert_eq!(Pattern::with_options("1/2", &windows)?.to_regex()?, r"(?s)^1[/\\]2$");
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn platform(self, platform: Platform) -> Self {
        Self { platform: Some(platform), ..self }
    }

    /// Sets the ASCII characters that separate components in place of `/`. With `""`, nothing
    /// separates.
    ///
    /// ```
    /// # use glob_compiler::{Options, Pattern};
    /// let hosts = Options::new().separators(".");
    /// assert_eq!(Pattern::with_options("*.com", &hosts)?.to_regex()?, r"(?s)^[^\.]*\.com$");
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn separators(self, separators: impl Into<String>) -> Self {
        Self { separators: Some(separators.into()), ..self }
    }

    /// Sets whether letters match in either case, both in literal text and in classes.
    ///
    /// By default case matters, except for literal text in the wax dialect on Windows.
    ///
    /// ```
    /// # use glob_compiler::{Options, Pattern};
    /// let any_case = Options::new().ignore_case(true);
    /// assert_eq!(Pattern::with_options("a.c", &any_case)?.to_regex()?, r"(?s)^[Aa]\.[Cc]$");
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    #[doc(alias = "case_insensitive")]
    pub fn ignore_case(self, ignore: bool) -> Self {
        self.switch("ignore_case", ignore)
    }

    /// Sets whether wildcards, including `**`, match the dot that starts a hidden name.
    ///
    /// By default they do, except in the posix and bash dialects.
    ///
    /// ```
    /// # use glob_compiler::{Options, Pattern, Platform};
    /// let visible = Options::new().platform(Platform::Unix).match_hidden(false);
    /// assert_eq!(Pattern::with_options("?", &visible)?.to_regex()?, r"(?s)^[^\.-/]$");
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn match_hidden(self, matched: bool) -> Self {
        self.switch("match_hidden", matched)
    }

    /// Sets whether `*`, `?` and classes are kept from matching a separator, in the globset
    /// dialect.
    ///
    /// The default is `false`, as in globset. No other dialect accepts this option.
    ///
    /// ```
    /// # use glob_compiler::{Dialect, Options, Pattern, Platform};
    /// let globset = Options::new().dialect(Dialect::Globset).platform(Platform::Unix);
    /// let options = globset.literal_separator(true);
    /// assert_eq!(Pattern::with_options("*.c", &options)?.to_regex()?, r"(?s)^[^/]*\.c$");
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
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
            return refuse(format!("the {name} dialect supports only the platform `unix`"));
        };
        let mut characters = separators.as_deref().unwrap_or_default().chars();
        if let Some(non_ascii) = characters.find(|character| !character.is_ascii()) {
            return refuse(format!(
                "separators must be ASCII characters, and {non_ascii:?} is not one"
            ));
        }
        if switches.literal_separator.is_some() && language.wildcards == Scope::WithinNames {
            return refuse(format!(
                "`literal_separator` is for the globset dialect; in {name}, `*` never matches a separator"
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
