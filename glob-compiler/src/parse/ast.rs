//! A pattern as it was written, with the span of every token.

pub use glob_layout::walk::Case;

use crate::charset::CharSet;
use crate::parse::Span;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

impl Token {
    /// The sequences of tokens inside a group. A repetition has one, and a token that isn't a group
    /// has none.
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
    /// gitignore's final `**`: one name or more.
    Names,
    /// Something that a gitignore line matches without writing it. It captures nothing.
    Implied(Implied),
    /// Buildkite's `~`, before a separator at the very start.
    Home,
    Class(Box<Class>),
    Alternative(Vec<Vec<Token>>),
    Repetition(Vec<Token>, Bounds),
    /// One of bash's extended groups, such as `@(a|b)` or `!(a)`.
    Extended(Operator, Vec<Vec<Token>>),
    /// The rest of a bash pattern whose braces had to be expanded, once for each result of the
    /// expansion. Unlike a group, it is not a capture itself. The tokens inside it capture, and
    /// tokens of different spellings that start at the same offset share one capture.
    Spellings(Vec<Vec<Token>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Implied {
    /// Any directories at the start: the line applies at any depth.
    AnyDirectories,
    /// The end of a line that matches a file, or a directory with anything below it.
    Ending,
    /// The end of a line with a final `/`, which matches only a directory and anything below it.
    DirectoryEnding,
}

/// What the character before the `(` of an extended group asks for.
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
    pub negation: Negation,
    pub listed: CharSet,
    /// POSIX's collating elements of two letters.
    pub pairs: Vec<[char; 2]>,
}

/// Whether a class matches what it lists, or everything else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Negation {
    Plain,
    Negated,
}

impl Class {
    /// A class that lists only single characters.
    pub fn token(negation: Negation, listed: CharSet) -> TokenKind {
        TokenKind::Class(Box::new(Self { negation, listed, pairs: Vec::new() }))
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
