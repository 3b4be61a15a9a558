//! A cursor over a pattern's text, and the groups and parse errors that several dialects share.

use std::borrow::Cow;

use super::{Case, Checked, ErrorKind, Negation, ParseError, ParseOptions, Span, Token, TokenKind};
use crate::charset::Range;
use crate::limits;

/// The purpose of an edit that escapes a character.
pub const LITERALLY: &str = "to match the character itself";

pub fn too_deep(opening: Span) -> Box<ParseError> {
    let rule = format!("groups are nested deeper than the limit of {}", limits::NESTING);
    ParseError::new(ErrorKind::NestingTooDeep, opening, rule)
}

/// A dialect's parser for the tokens of one branch.
type ReadSequence<'a> = &'a dyn Fn(&mut Scanner<'_>) -> Checked<Vec<Token>>;

pub struct Scanner<'a> {
    pub text: &'a str,
    pub options: &'a ParseOptions,
    /// The offset in `text` of the next character.
    pub at: usize,
    /// Whether literals ignore case. A flag of wax changes this for all the text after it, even
    /// past the end of its group.
    pub case: Case,
    /// How many groups are open.
    depth: usize,
    /// The characters that end a branch of the innermost open group.
    branch_ends: Option<[char; 2]>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, at: usize, options: &'a ParseOptions) -> Self {
        Self { text, options, at, case: options.case(), depth: 0, branch_ends: None }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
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

    /// Whether the cursor is at the end of the pattern, or of the branch that is being read.
    pub fn is_at_end(&self) -> bool {
        self.peek_in_branch().is_none()
    }

    #[inline]
    fn peek_in_branch(&self) -> Option<char> {
        match (self.peek()?, self.branch_ends) {
            (next, Some([one, other])) if next == one || next == other => None,
            (next, _) => Some(next),
        }
    }

    /// Reads the first character of the branch's next token, and returns its offset too.
    #[inline]
    pub fn start_token(&mut self) -> Option<(usize, char)> {
        let (start, first) = (self.at, self.peek_in_branch()?);
        self.at += first.len_utf8();
        Some((start, first))
    }

    /// An empty list for a branch's tokens. Outside all groups, it has room for the whole pattern.
    pub fn token_list(&self) -> Vec<Token> {
        Vec::with_capacity(if self.depth == 0 { self.text.len() - self.at } else { 0 })
    }

    /// The span from `start` to the cursor.
    pub fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    pub fn token(&self, start: usize, kind: TokenKind) -> Token {
        Token { kind, span: self.since(start) }
    }

    /// An error about the text from `start` to the cursor.
    pub fn error(
        &self,
        kind: ErrorKind,
        start: usize,
        rule: impl Into<Cow<'static, str>>,
    ) -> Box<ParseError> {
        ParseError::new(kind, self.since(start), rule)
    }

    /// Reads one of the `marks` that negate a class, if one is next.
    pub fn negation(&mut self, marks: &[char]) -> Negation {
        if marks.iter().any(|&mark| self.eat(mark)) { Negation::Negated } else { Negation::Plain }
    }

    /// Reads the `-` of a range, if one is next. A `-` just before the `]` is not part of a range.
    pub fn eat_range_dash(&mut self) -> bool {
        !self.rest().starts_with("-]") && self.eat('-')
    }

    /// Reads the next character of the class whose `[` is at `start`. It is an error if the pattern
    /// ends first.
    pub fn advance_in_class(&mut self, start: usize) -> Checked<char> {
        self.advance().ok_or_else(|| {
            ParseError::new(ErrorKind::UnclosedClass, Span::byte(start), "this `[` has no `]`")
                .replace(LITERALLY, self.options.quoted('['))
        })
    }

    /// Like [`advance_in_class`](Self::advance_in_class), but first skips an escape.
    pub fn escapable_in_class(&mut self, start: usize) -> Checked<char> {
        let character = self.advance_in_class(start)?;
        if self.options.is_escape(character) { self.advance_in_class(start) } else { Ok(character) }
    }

    /// Reads one branch of the group that opens at `start`, up to one of the characters `ends`.
    pub fn branch(
        &mut self,
        start: usize,
        ends: [char; 2],
        sequence: ReadSequence<'_>,
    ) -> Checked<Vec<Token>> {
        if self.depth == limits::NESTING {
            return Err(too_deep(Span::byte(start)));
        }
        let mut inner = Self { depth: self.depth + 1, branch_ends: Some(ends), ..*self };
        let tokens = sequence(&mut inner)?;
        (self.at, self.case) = (inner.at, inner.case);
        Ok(tokens)
    }

    /// Reads the branches of the `{a,b}` that opens at `start`, and its `}`.
    pub fn alternative(
        &mut self,
        start: usize,
        sequence: ReadSequence<'_>,
    ) -> Checked<Vec<Vec<Token>>> {
        let mut branches = Vec::new();
        loop {
            branches.push(self.branch(start, [',', '}'], sequence)?);
            match self.advance() {
                Some(',') => {}
                Some(_) => return Ok(branches),
                None => return Err(self.unclosed_alternative(start)),
            }
        }
    }

    /// Reads the character that the escape at `start` makes literal.
    pub fn escaped(&mut self, start: usize) -> Checked<char> {
        self.advance().ok_or_else(|| {
            let rule = "the pattern ends with a `\\`, which has nothing to escape";
            self.error(ErrorKind::InvalidEscape, start, rule).replace(LITERALLY, "\\\\")
        })
    }

    pub fn empty_class(&self, start: usize) -> Box<ParseError> {
        let rule = "a class must list at least one character";
        let error = self.error(ErrorKind::EmptyClass, start, rule);
        match self.options.notation.escape {
            Some(_) if self.rest().contains(']') => {
                error.edit("to include `]` in the class", Span::byte(self.at - 1), "\\]")
            }
            _ => error.edit("to match the brackets", Span::byte(start), self.options.quoted('[')),
        }
    }

    fn unclosed_alternative(&self, start: usize) -> Box<ParseError> {
        let brace = Span::byte(start);
        let error = ParseError::new(ErrorKind::UnclosedAlternative, brace, "this `{` has no `}`");
        if self.text[start..].contains(',') {
            error.edit("to close it at the end", self.since(self.at), "}")
        } else {
            error.replace(LITERALLY, self.options.quoted('{'))
        }
    }

    /// Checks the order of the range that starts at `start` and has just been read.
    pub fn range(&self, start: usize, low: char, high: char) -> Checked<Range> {
        if low <= high {
            return Ok((low.into(), high.into()));
        }
        let rule = "a range must go from the lower character to the higher";
        let error = self.error(ErrorKind::ReversedRange, start, rule);
        let kinds = [char::is_numeric, char::is_lowercase, char::is_uppercase];
        let (upper, lower) = (low.to_ascii_uppercase(), high.to_ascii_lowercase());
        Err(if kinds.iter().any(|is_of_kind| is_of_kind(low) && is_of_kind(high)) {
            error.replace("to put the range in order", format!("{high}-{low}"))
        } else if low.is_ascii_lowercase() && high.is_ascii_uppercase() && low <= lower {
            error.replace("to match either case", format!("{low}-{lower}{upper}-{high}"))
        } else {
            error
        })
    }
}
