//! A pattern as it was written, with the place of every token.

pub use glob_layout::walk::Case;

use crate::charset::CharSet;
use crate::fault::Span;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

impl Token {
    /// The sequences of tokens inside a group. A repetition has one, and a token that is no group has none.
    pub fn branches(&self) -> &[Vec<Token>] {
        match &self.kind {
            TokenKind::Alternative(branches)
            | TokenKind::Spellings(branches)
            | TokenKind::Extended(_, branches) => branches,
            TokenKind::Repetition(body, _) => std::slice::from_ref(body),
            _ => &[],
        }
    }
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
    /// Any text: Buildkite's `**`, and globset's at the end.
    Globstar,
    /// A `**` of bash or globset, with the separator after it.
    Directories(char),
    /// bash's final `**`, which also finds the directory before it.
    Descendants,
    /// gitignore's `*` as a whole component: any name, which is never empty.
    Name,
    /// Its final `**`: one name or more.
    Names,
    /// What a line of gitignore says without spelling it. It captures nothing.
    Implied(Implied),
    /// Buildkite's `~`, before a separator at the very start.
    Home,
    Class(Box<Class>),
    Alternative(Vec<Vec<Token>>),
    Repetition(Vec<Token>, Bounds),
    /// bash's `@(a|b)` and its like.
    Extended(Operator, Vec<Vec<Token>>),
    /// The rest of the pattern, once for each way to write out braces that change how their
    /// neighbours are read. It is no group: tokens that start at one place are one capture.
    Spellings(Vec<Vec<Token>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Implied {
    /// The line holds at any depth.
    AnyDirectories,
    /// What it has matched may be a directory, with anything below.
    Ending,
    /// That must be one.
    DirectoryEnding,
}

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Times(Bounds),
    Not,
}

/// Which text a wildcard captures when several would do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Greed {
    Longest,
    Shortest,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub sense: Sense,
    pub listed: CharSet,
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
        let pairs = if sense == Sense::Listed { pairs } else { Vec::new() };
        TokenKind::Class(Box::new(Self { sense, listed, pairs }))
    }
}

/// How often a repetition repeats, inclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bounds {
    pub min: u32,
    pub max: Option<u32>,
}

impl Bounds {
    pub const ANY: Self = Self { min: 0, max: None };
    pub const ONCE: Self = Self { min: 1, max: Some(1) };

    /// How many copies of the body it takes to write the repetition out.
    pub fn copies(self) -> u32 {
        self.max.unwrap_or(self.min.max(1))
    }
}
