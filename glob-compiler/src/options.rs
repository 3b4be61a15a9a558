//! How a pattern's text is to be read.

use std::fmt;
use std::str::FromStr;

use crate::charset::CharSet;
use crate::error::{Error, ErrorKind, visible};

/// The language that a pattern is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// The language of the `wax` crate, plus the empty branch.
    #[default]
    Wax,
    /// Shell patterns, as in `glob(7)`.
    Posix,
    /// The patterns of Buildkite pipelines.
    Buildkite,
    /// The patterns of Go's `path.Match` and `filepath.Match`.
    Go,
}

impl Dialect {
    pub(crate) const ALL: [Self; 4] = [Self::Wax, Self::Posix, Self::Buildkite, Self::Go];

    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Wax => "wax",
            Self::Posix => "posix",
            Self::Buildkite => "buildkite",
            Self::Go => "go",
        }
    }
}

/// Whose conventions the paths follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Platform {
    /// `/` separates, and case matters.
    Unix,
    /// `\` separates. In the wax dialect `/` does too, and literals ignore case.
    Windows,
}

impl Platform {
    /// The platform that this crate was compiled for.
    #[doc(hidden)]
    pub const NATIVE: Self = if cfg!(windows) { Self::Windows } else { Self::Unix };

    pub(crate) const ALL: [Self; 2] = [Self::Unix, Self::Windows];

    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Unix => "unix",
            Self::Windows => "windows",
        }
    }
}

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
                Self::ALL.into_iter().find(|known| known.name() == name).ok_or_else(|| {
                    let known = Self::ALL.map(Self::name).join("`, `");
                    let text = format!("unknown {} `{}`, expected one of `{known}`", $what, visible(name));
                    Error::plain(ErrorKind::InvalidOptions, text)
                })
            }
        }
    )+};
}

spelled_by_name!(Dialect: "dialect", Platform: "platform");

/// The options of a pattern or a set: the same three that the macros take.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    dialect: Dialect,
    platform: Option<Platform>,
    separators: Option<String>,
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

    /// Sets the platform. Unset, it is the target's for wax without
    /// [`separators`](Self::separators), and Unix otherwise.
    pub fn platform(self, platform: Platform) -> Self {
        Self { platform: Some(platform), ..self }
    }

    /// Makes these ASCII characters separate components, in place of `/`. There may be none.
    pub fn separators(self, separators: impl Into<String>) -> Self {
        Self { separators: Some(separators.into()), ..self }
    }

    #[doc(hidden)]
    pub fn resolve(&self, target: Platform) -> Result<Config, Error> {
        let Self { dialect, platform, separators } = self.clone();
        let follows_target = dialect == Dialect::Wax && separators.is_none();
        let platform = platform.unwrap_or(if follows_target { target } else { Platform::Unix });
        if dialect == Dialect::Posix && platform != Platform::Unix {
            let rule = "the posix dialect has no platform but `unix`";
            return Err(Error::plain(ErrorKind::InvalidOptions, rule));
        }
        if let Some(wide) = separators.iter().flat_map(|text| text.chars()).find(|c| !c.is_ascii())
        {
            let rule = format!("separators must be ASCII characters, and {wide:?} is not one");
            return Err(Error::plain(ErrorKind::InvalidOptions, rule));
        }
        Ok(Config { dialect, platform, custom_separators: separators })
    }
}

/// Options that have been checked, with their defaults filled in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Config {
    pub dialect: Dialect,
    pub platform: Platform,
    pub custom_separators: Option<String>,
}

impl Config {
    /// The characters that separate the components of a path. The first is the one to join with.
    #[inline]
    pub fn separators(&self) -> &str {
        match (&self.custom_separators, self.platform, self.dialect) {
            (Some(custom), ..) => custom,
            (None, Platform::Unix, _) => "/",
            (None, Platform::Windows, Dialect::Wax) => "/\\",
            (None, Platform::Windows, _) => "\\",
        }
    }

    pub(crate) fn separator_set(&self) -> CharSet {
        self.separators().chars().collect()
    }

    /// Whether `character` is a separator when a pattern writes it.
    pub(crate) fn is_separator(&self, character: char) -> bool {
        match (&self.custom_separators, self.dialect) {
            (None, Dialect::Wax) => character == '/',
            _ => self.separators().bytes().any(|byte| char::from(byte) == character),
        }
    }

    /// What a separator that the pattern writes will match.
    pub(crate) fn matched_by_separator(&self, written: char) -> CharSet {
        match self.custom_separators {
            Some(_) => CharSet::single(written),
            None => self.separator_set(),
        }
    }

    /// The character that makes the next one a literal.
    pub(crate) fn escape(&self) -> Option<char> {
        match (self.dialect, self.platform) {
            (Dialect::Buildkite, Platform::Windows) => Some('/'),
            (Dialect::Go, Platform::Windows) => None,
            _ => Some('\\'),
        }
    }
}
