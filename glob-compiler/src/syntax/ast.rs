//! A pattern as it was written, with the place of every token.

pub use glob_layout::walk::Case;

use crate::charset::CharSet;
use crate::fault::Span;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TokenKind {
    Literal(char, Case),
    Separator(char),
    /// `?`
    AnyCharacter,
    /// `*`, or wax's `$`.
    Star(Greed),
    /// wax's `**`, with the separators that are written around it.
    Tree {
        before: Option<char>,
        after: Option<char>,
    },
    /// Buildkite's `**`.
    Globstar,
    /// Buildkite's `~`, before a separator at the very start.
    Home,
    Class(Box<Class>),
    Alternative(Vec<Vec<Token>>),
    Repetition(Vec<Token>, Bounds),
}

/// Which text a wildcard captures when several would do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Greed {
    Longest,
    Shortest,
}

#[derive(Clone, Debug)]
pub struct Class {
    /// The characters that it matches, with any negation applied. Separators are still in it.
    pub set: CharSet,
    /// POSIX's collating elements of two letters.
    pub pairs: Vec<[char; 2]>,
}

/// Whether a class matches what it lists, or everything else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    Listed,
    Unlisted,
}

impl Class {
    pub fn token(sense: Sense, listed: CharSet, pairs: Vec<[char; 2]>) -> TokenKind {
        TokenKind::Class(Box::new(match sense {
            Sense::Listed => Self { set: listed, pairs },
            Sense::Unlisted => Self { set: listed.complement(), pairs: Vec::new() },
        }))
    }
}

/// How often a repetition repeats, inclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bounds {
    pub min: u32,
    pub max: Option<u32>,
}

impl Bounds {
    /// How many copies of the body it takes to write the repetition out.
    pub fn copies(self) -> u32 {
        self.max.unwrap_or(self.min.max(1))
    }
}
