//! The tokens that most dialects write in the same way: `*`, `?`, classes, escapes and literals.

use super::scanner::Scanner;
use super::{Checked, Greed, Token, TokenKind};

/// Reads the rest of the class whose `[` is at the given offset. Each dialect has its own.
type ReadClass = fn(&mut Scanner<'_>, usize) -> Checked<TokenKind>;

/// The whole parser of a dialect that has no other tokens.
pub fn parse(scanner: &mut Scanner<'_>, class: ReadClass) -> Checked<Vec<Token>> {
    let mut tokens = scanner.token_list();
    while let Some((start, first)) = scanner.start_token() {
        let kind = token(scanner, start, first, class)?;
        tokens.push(scanner.token(start, kind));
    }
    Ok(tokens)
}

/// Reads the rest of the token that starts with the character `first`, at the offset `start`.
#[inline(always)]
pub fn token(
    scanner: &mut Scanner<'_>,
    start: usize,
    first: char,
    class: ReadClass,
) -> Checked<TokenKind> {
    let character = match first {
        '*' => {
            while scanner.eat('*') {}
            return Ok(TokenKind::Star(Greed::Longest));
        }
        '?' => return Ok(TokenKind::AnyCharacter),
        '[' => return class(scanner, start),
        _ if scanner.options.is_escape(first) => scanner.escaped(start)?,
        _ => first,
    };
    Ok(scanner.options.ordinary(character, scanner.case))
}
