//! The reading position that every dialect's parser moves, and the faults that they share.

use super::{Case, Config, Sense, Token, TokenKind};
use crate::charset::Range;
use crate::fault::{Checked, ErrorKind, Fault, Span};
use crate::limits;

/// The purpose of an edit that escapes a character.
pub const LITERALLY: &str = "to match the character itself";

pub fn too_deep(opening: Span) -> Box<Fault> {
    let rule = format!("groups are nested deeper than the limit of {}", limits::NESTING);
    Fault::new(ErrorKind::NestingTooDeep, opening, rule)
}

pub struct Scanner<'a> {
    pub text: &'a str,
    pub config: &'a Config,
    pub at: usize,
    depth: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, config: &'a Config) -> Self {
        Self { text, config, at: 0, depth: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        match *self.text.as_bytes().get(self.at)? {
            ascii @ ..0x80 => Some(ascii as char),
            _ => self.rest().chars().next(),
        }
    }

    pub fn advance(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.at += character.len_utf8();
        Some(character)
    }

    pub fn eat(&mut self, expected: char) -> bool {
        let found = self.peek() == Some(expected);
        if found {
            self.at += expected.len_utf8();
        }
        found
    }

    pub fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    pub fn token(&self, start: usize, kind: TokenKind) -> Token {
        Token { kind, span: self.since(start) }
    }

    /// What a character with no special meaning stands for.
    pub fn ordinary(&self, character: char, case: Case) -> TokenKind {
        if self.config.is_separator(character) {
            TokenKind::Separator(character)
        } else {
            TokenKind::Literal(character, case)
        }
    }

    /// Reads the mark, if one is next, that negates a class.
    pub fn sense(&mut self, marks: &[char]) -> Sense {
        if marks.iter().any(|&mark| self.eat(mark)) { Sense::Unlisted } else { Sense::Listed }
    }

    /// Goes into the group that opens at `start`.
    pub fn enter(&mut self, start: usize) -> Checked<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(too_deep(self.since(start)));
        }
        Ok(())
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Reads the character that the escape at `start` makes literal.
    pub fn escaped(&mut self, start: usize) -> Checked<char> {
        self.advance().ok_or_else(|| {
            let rule = "the pattern ends in a `\\` that escapes nothing";
            Fault::new(ErrorKind::InvalidEscape, self.since(start), rule).replace(LITERALLY, "\\\\")
        })
    }

    pub fn unclosed_class(&self, start: usize) -> Box<Fault> {
        Fault::new(ErrorKind::UnclosedClass, Span::new(start, start + 1), "this `[` has no `]`")
            .replace(LITERALLY, self.config.quoted('['))
    }

    pub fn empty_class(&self, start: usize) -> Box<Fault> {
        let rule = "a class must list at least one character";
        let fault = Fault::new(ErrorKind::EmptyClass, self.since(start), rule);
        match self.config.notation.escape {
            Some(_) if self.rest().contains(']') => {
                fault.edit("to list `]`", Span::new(self.at - 1, self.at), "\\]")
            }
            _ => fault.edit(
                "to match the brackets",
                Span::new(start, start + 1),
                self.config.quoted('['),
            ),
        }
    }

    pub fn unclosed_alternative(&self, start: usize) -> Box<Fault> {
        let brace = Span::new(start, start + 1);
        let fault = Fault::new(ErrorKind::UnclosedAlternative, brace, "this `{` has no `}`");
        if self.text[start..].contains(',') {
            fault.edit("to close it at the end", self.since(self.at), "}")
        } else {
            fault.replace(LITERALLY, self.config.quoted('{'))
        }
    }

    /// The range that was just read, from `start` on.
    pub fn range(&self, start: usize, low: char, high: char) -> Checked<Range> {
        if low <= high {
            return Ok((low.into(), high.into()));
        }
        let rule = "a range must go from the lower character to the higher";
        let fault = Fault::new(ErrorKind::ReversedRange, self.since(start), rule);
        let kinds = [char::is_numeric, char::is_lowercase, char::is_uppercase];
        let (upper, lower) = (low.to_ascii_uppercase(), high.to_ascii_lowercase());
        Err(if kinds.iter().any(|is_of_kind| is_of_kind(low) && is_of_kind(high)) {
            fault.replace("to put it in order", format!("{high}-{low}"))
        } else if low.is_ascii_lowercase() && high.is_ascii_uppercase() && low <= lower {
            fault.replace("to match either case", format!("{low}-{lower}{upper}-{high}"))
        } else {
            fault
        })
    }
}
