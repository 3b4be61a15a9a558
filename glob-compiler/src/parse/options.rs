//! The options that a parser reads: the separators, the escape character and the default case.

use glob_layout::switches::Switches;

use super::{Case, TokenKind};
use crate::platform::Platform;

/// How a dialect writes paths and patterns on one platform.
#[derive(Debug)]
pub struct Notation {
    /// The characters that separate a path's components. A pattern writes only the first of them.
    pub separators: &'static str,
    /// The character that makes the next one a literal.
    pub escape: Option<char>,
    pub case: Case,
}

impl Notation {
    pub const UNIX: Self = Self { separators: "/", escape: Some('\\'), case: Case::Sensitive };
    /// A pattern is written as on Unix, and a path can have either of Windows' separators.
    pub const UNIX_ON_WINDOWS: Self = Self { separators: "/\\", ..Self::UNIX };
}

/// The user's options, with their defaults filled in. A parser sees these, and not its dialect.
#[derive(Clone, Debug)]
pub struct ParseOptions {
    pub platform: Platform,
    pub custom_separators: Option<String>,
    pub switches: Switches,
    pub(crate) notation: &'static Notation,
}

impl ParseOptions {
    /// Whether literals ignore case, where no flag in the pattern says otherwise.
    pub(crate) fn case(&self) -> Case {
        match self.switches.ignore_case {
            Some(true) => Case::Insensitive,
            Some(false) => Case::Sensitive,
            None => self.notation.case,
        }
    }

    /// The separator to write in a suggestion. `None` if the user has asked for no separators.
    pub(crate) fn first_separator(&self) -> Option<char> {
        self.custom_separators.as_deref().unwrap_or(self.notation.separators).chars().next()
    }

    /// Whether `character` is a separator when a pattern writes it.
    #[inline]
    pub(crate) fn is_separator(&self, character: char) -> bool {
        match &self.custom_separators {
            Some(custom) => custom.contains(character),
            None => char::from(self.notation.separators.as_bytes()[0]) == character,
        }
    }

    pub(crate) fn is_escape(&self, character: char) -> bool {
        matches!(self.notation.escape, Some(escape) if escape == character)
    }

    /// What a character with no special meaning stands for.
    #[inline]
    pub(crate) fn ordinary(&self, character: char, case: Case) -> TokenKind {
        if self.is_separator(character) {
            TokenKind::Separator(character)
        } else {
            TokenKind::Literal(character, case)
        }
    }

    /// Whether a pattern can start with one of Windows' prefixes: a drive or a share.
    pub(crate) fn has_prefixes(&self) -> bool {
        self.platform == Platform::Windows && self.custom_separators.is_none()
    }

    /// The ASCII `character`, written so that it is a literal.
    pub(crate) fn quoted(&self, character: char) -> String {
        match self.notation.escape {
            Some(escape) => format!("{escape}{character}"),
            None => format!("[{character}]"),
        }
    }
}
