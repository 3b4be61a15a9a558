//! The parser of the dialects without groups, which differ only in their classes.

use super::scanner::Scanner;
use super::{Greed, Token, TokenKind};
use crate::fault::Checked;

pub fn parse(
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
            escape if escape == scanner.config.notation.escape => {
                let character = scanner.escaped(start)?;
                scanner.ordinary(character, scanner.config.case())
            }
            Some(character) => scanner.ordinary(character, scanner.config.case()),
        };
        tokens.push(scanner.token(start, kind));
    }
}
