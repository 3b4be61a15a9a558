//! Text to tokens. Each dialect is a module that declares its [`Language`].

mod ast;
pub mod bash;
pub mod buildkite;
mod escape;
mod flat;
pub mod gitignore;
pub mod globset;
pub mod go;
pub mod habits;
mod language;
pub mod posix;
mod posix_names;
pub mod ranges;
mod scanner;
pub mod wax;

pub use ast::{Bounds, Case, Class, Greed, Implied, Operator, Sense, Token, TokenKind};
pub use language::{
    Config, DefaultPlatform, Folding, Habit, Hidden, Language, Notation, Spread, Statement,
};
pub(crate) use language::{Crossing, Extent};

use crate::fault::{Checked, ErrorKind, Fault, Span};
use crate::limits;

/// Parses `pattern`, checks its rules and limits, and returns how many positions it expands to.
pub fn check(pattern: &str, config: &Config) -> Checked<u64> {
    if pattern.len() > limits::PATTERN_BYTES {
        let start = (0..=limits::PATTERN_BYTES).rfind(|&at| pattern.is_char_boundary(at));
        let excess = Span::new(start.unwrap_or(0), pattern.len());
        let rule = format!("the pattern is {} bytes long, and the limit is 64 KiB", pattern.len());
        return Err(Fault::new(ErrorKind::PatternTooLong, excess, rule));
    }
    let check = |pattern| {
        let tokens = (config.language.parse)(pattern, config)?;
        (config.language.rules)(&tokens, config)?;
        positions(&tokens)
    };
    let (plain, rest) = config.split_plain_start(pattern);
    match check(rest).map(|positions| positions + plain.len() as u64) {
        Ok(positions @ ..=limits::POSITIONS) => Ok(positions),
        // A fault has its place in the whole pattern.
        _ => check(pattern),
    }
}

/// For what grows past the limit in some other way than by repetitions.
pub fn too_many_positions(span: Span) -> Box<Fault> {
    let rule = "written out, the pattern exceeds the limit of 100,000 positions";
    Fault::new(ErrorKind::TooManyPositions, span, rule)
}

/// Counts positions. An empty branch is one, and so is a repetition around nothing but groups, so
/// that the count also bounds the size of the automaton.
fn positions(tokens: &[Token]) -> Checked<u64> {
    let mut total = 0;
    for token in tokens {
        total += match &token.kind {
            TokenKind::Alternative(branches)
            | TokenKind::Spellings(branches)
            | TokenKind::Extended(_, branches) => {
                branches.iter().map(|branch| Ok(positions(branch)?.max(1))).sum::<Checked<_>>()?
            }
            TokenKind::Repetition(body, bounds) => {
                let is_group = |token: &Token| {
                    matches!(token.kind, TokenKind::Alternative(_) | TokenKind::Repetition(..))
                };
                let is_bare = bounds.max != Some(bounds.min) && body.iter().all(is_group);
                (positions(body)? + u64::from(is_bare)) * u64::from(bounds.copies())
            }
            _ => 1,
        };
        if total > limits::POSITIONS {
            let TokenKind::Repetition(..) = token.kind else {
                return Err(too_many_positions(token.span));
            };
            let rule = "written out, the repetitions exceed the limit of 100,000 positions";
            return Err(Fault::new(ErrorKind::TooManyPositions, token.span, rule)
                .help("lower the bounds; an open one, as in `:1,`, costs nothing"));
        }
    }
    Ok(total)
}
