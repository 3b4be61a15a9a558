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
pub mod segments;
pub mod wax;

pub use ast::{Bounds, Case, Class, Greed, Implied, Operator, Sense, Token, TokenKind};
pub use language::{
    Config, DefaultPlatform, Folding, Habit, Hidden, Language, Notation, Spread, Statement,
};
pub(crate) use language::{Crossing, Extent};

use crate::fault::{Checked, ErrorKind, Fault, Span};
use crate::limits;

/// A pattern that is valid by its dialect's grammar and rules.
pub struct Parsed {
    /// The tokens that follow the plain start.
    pub rest: Vec<Token>,
    /// How many positions the whole pattern expands to.
    pub positions: u64,
}

/// Parses all of `pattern`, and checks its rules and the limits that need no lowering.
pub fn check(pattern: &str, config: &Config) -> Checked<Parsed> {
    check_after(0, pattern, config)
}

/// The same, but the first `plain_length` bytes are a [plain start](Config::split_plain_start), which
/// isn't parsed. The spans of tokens and of a fault count from its end.
pub fn check_after(plain_length: usize, pattern: &str, config: &Config) -> Checked<Parsed> {
    if pattern.len() > limits::PATTERN_BYTES {
        let start = (0..=limits::PATTERN_BYTES).rfind(|&at| pattern.is_char_boundary(at));
        let excess = Span::new(start.unwrap_or(0), pattern.len());
        let rule = format!("the pattern is {} bytes long, and the limit is 64 KiB", pattern.len());
        return Err(Fault::new(ErrorKind::PatternTooLong, excess, rule));
    }
    let rest = (config.language.parse)(&pattern[plain_length..], config)?;
    (config.language.rules)(&rest, config)?;
    match positions(&rest)? + plain_length as u64 {
        positions @ ..=limits::POSITIONS => Ok(Parsed { rest, positions }),
        _ => Err(too_many_positions(Span::new(0, pattern.len()))),
    }
}

/// The tokens of a plain start, followed by `rest`, whose spans are left as they are.
pub fn with_plain_start(plain: &str, rest: Vec<Token>, config: &Config) -> Vec<Token> {
    if plain.is_empty() {
        return rest;
    }
    let scanner = scanner::Scanner::new(plain, config);
    let token = |character| scanner.token(0, scanner.ordinary(character, config.case()));
    plain.chars().map(token).chain(rest).collect()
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
