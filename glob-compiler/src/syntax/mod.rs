//! Text to tokens: one parser for each dialect.

mod ast;
mod buildkite;
mod escape;
mod go;
mod posix;
mod posix_names;
mod scanner;
mod wax;

pub use ast::{Bounds, Case, Class, Greed, Sense, Span, Token, TokenKind};
pub use escape::escape;

use crate::error::{Checked, ErrorKind, Fault};
use crate::limits;
use crate::options::{Config, Dialect};
use scanner::Scanner;

pub fn parse(pattern: &str, config: &Config) -> Checked<Vec<Token>> {
    if pattern.len() > limits::PATTERN_BYTES {
        let start = (0..=limits::PATTERN_BYTES).rfind(|&at| pattern.is_char_boundary(at));
        let excess = Span::new(start.unwrap_or(0), pattern.len());
        let rule = format!("the pattern is {} bytes long, and the limit is 64 KiB", pattern.len());
        return Err(Fault::new(ErrorKind::PatternTooLong, excess, rule));
    }
    let scanner = Scanner::new(pattern, config);
    match config.dialect {
        Dialect::Wax => wax::parse(scanner),
        Dialect::Posix => flat(scanner, posix::class),
        Dialect::Buildkite => buildkite::parse(scanner),
        Dialect::Go => flat(scanner, go::class),
    }
}

/// Parses the dialects without groups, which differ only in their classes.
fn flat(
    mut scanner: Scanner<'_>,
    class: fn(&mut Scanner<'_>, usize) -> Checked<TokenKind>,
) -> Checked<Vec<Token>> {
    let mut tokens = Vec::with_capacity(scanner.text.len());
    loop {
        let start = scanner.at;
        let kind = match scanner.advance() {
            None => return Ok(tokens),
            Some('*') => {
                while scanner.eat('*') {}
                TokenKind::Star(Greed::Longest)
            }
            Some('?') => TokenKind::AnyCharacter,
            Some('[') => class(&mut scanner, start)?,
            escape if escape == scanner.config.escape() => {
                let character = scanner.escaped(start)?;
                scanner.ordinary(character, Case::Sensitive)
            }
            Some(character) => scanner.ordinary(character, Case::Sensitive),
        };
        tokens.push(scanner.token(start, kind));
    }
}
