//! Runs a dialect's parser and rules on a pattern, and keeps the result.

use std::borrow::Cow;

use super::scanner::Scanner;
use super::{
    Checked, Config, ErrorKind, ParseError, Semantics, Span, Token, TokenKind, too_many_positions,
};
use crate::limits;

/// A pattern that is valid by its dialect's grammar and rules.
///
/// Most members of a large set start with plain names, and a token for each of those characters
/// would cost more than the rest of the member. So that leading text is kept as text: of
/// `drivers/net/*.c`, it is `drivers/ne`, and only `t/*.c` is parsed.
pub struct Ast {
    pub text: Box<str>,
    /// The length of the leading text.
    leading: usize,
    /// The tokens after the leading text.
    pub rest: Vec<Token>,
    /// How many positions the whole pattern expands to.
    pub positions: u64,
}

impl Ast {
    pub fn new(text: &str, config: &Config) -> Checked<Self> {
        let leading = leading_text_length(text, config);
        match Self::after(leading, text, config) {
            // The leading text counts towards the limits, so it can move the span of an error.
            Err(_) if leading > 0 => Self::after(0, text, config),
            result => result,
        }
    }

    /// Parses what follows the first `leading` bytes.
    fn after(leading: usize, text: &str, config: &Config) -> Checked<Self> {
        if text.len() > limits::PATTERN_BYTES {
            let start = (0..=limits::PATTERN_BYTES).rfind(|&at| text.is_char_boundary(at));
            let excess = Span::new(start.unwrap_or(0), text.len());
            let rule = format!("the pattern is {} bytes long, and the limit is 64 KiB", text.len());
            return Err(ParseError::new(ErrorKind::PatternTooLong, excess, rule));
        }
        let mut rest = (config.language.parse)(&mut Scanner::new(text, leading, config))?;
        (config.language.rules)(&rest, config)?;
        let positions = positions(&rest)? + leading as u64;
        if positions > limits::POSITIONS {
            return Err(too_many_positions(Span::new(0, text.len())));
        }
        // Most lists have room for only a few more tokens, which isn't worth a reallocation.
        rest.shrink_to(rest.len() + 8);
        Ok(Self { text: text.into(), leading, rest, positions })
    }

    pub fn leading_text(&self) -> &str {
        &self.text[..self.leading]
    }

    /// All the tokens, including those of the leading text.
    pub fn tokens(&self, config: &Config) -> Cow<'_, [Token]> {
        if self.leading == 0 {
            return Cow::Borrowed(&self.rest);
        }
        let case = config.case();
        let mut tokens = Vec::with_capacity(self.leading + self.rest.len());
        // The leading text is ASCII, so each byte is a token.
        for (at, byte) in self.leading_text().bytes().enumerate() {
            tokens.push(Token { kind: config.ordinary(byte.into(), case), span: Span::byte(at) });
        }
        tokens.extend_from_slice(&self.rest);
        Cow::Owned(tokens)
    }
}

/// Parses all of `pattern`, and checks its rules and the limits that need no lowering.
pub fn check(pattern: &str, config: &Config) -> Checked<Ast> {
    Ast::after(0, pattern, config)
}

/// How many bytes at the start of `pattern` are plain names that need no parser.
///
/// The rest must mean the same on its own, so it starts with the last letter or digit of those
/// names. A line of gitignore is never split, because any `/` in it anchors the whole line.
fn leading_text_length(pattern: &str, config: &Config) -> usize {
    if config.custom_separators.is_some() || config.language.semantics == Semantics::Gitignore {
        return 0;
    }
    let separator = config.notation.separators.as_bytes()[0];
    let (mut length, mut previous) = (0, None);
    for (at, byte) in pattern.bytes().enumerate() {
        match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' => length = at,
            b'.' if previous == Some(separator) => break,
            b'_' | b'-' | b'.' if at > 0 => {}
            // The rest would start with a drive.
            b':' => return 0,
            _ if byte == separator && previous.is_some_and(|before| before != byte) => {}
            _ => break,
        }
        previous = Some(byte);
    }
    length
}

/// Counts positions. An empty branch is one, and so is a repetition around nothing but groups, so
/// that the count also bounds the size of the automaton.
pub fn positions(tokens: &[Token]) -> Checked<u64> {
    let mut total = 0;
    for token in tokens {
        total += match &token.kind {
            TokenKind::Repetition(body, bounds) => {
                let is_group = |token: &Token| !token.branches().is_empty();
                let is_bare = bounds.max != Some(bounds.min) && body.iter().all(is_group);
                (positions(body)? + u64::from(is_bare)) * u64::from(bounds.copies())
            }
            _ => {
                let mut sum = 0;
                for branch in token.branches() {
                    sum += positions(branch)?.max(1);
                }
                sum.max(1)
            }
        };
        if total > limits::POSITIONS {
            let TokenKind::Repetition(..) = token.kind else {
                return Err(too_many_positions(token.span));
            };
            let rule =
                "when they are expanded, the repetitions exceed the limit of 100,000 positions";
            return Err(ParseError::new(ErrorKind::TooManyPositions, token.span, rule)
                .help("use smaller bounds, or leave out the upper bound, as in `:1,`"));
        }
    }
    Ok(total)
}
