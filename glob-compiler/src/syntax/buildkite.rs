//! The Buildkite dialect. Where its manual is silent, this reads patterns as zzglob does.

use glob_layout::walk::{Expansion, Following};

use super::scanner::Scanner;
use super::{
    Case, Class, Config, DefaultPlatform, Folding, Greed, Hidden, Language, Notation, Spread,
    Statement, Token, TokenKind,
};
use crate::fault::Checked;

pub const BUILDKITE: Language = Language {
    name: "buildkite",
    parse,
    rules: |_, _| Ok(()),
    owns: |_| false,
    habits: super::habits::OF_CLASSES,
    literal_bang: None,
    starts_with_operator: |_| false,
    escape: |text| super::escape::with_backslashes(text, "*?[]{},"),
    statement: Statement::Matches,
    default_platform: DefaultPlatform::Unix,
    on_windows: Some(Notation { separators: "\\", escape: Some('/'), case: Case::Sensitive }),
    hidden_names: Hidden::Matched,
    wildcards: Spread::WithinNames,
    classes: Spread::CrossSeparators,
    folding: Folding::Unicode,
    following: Following::All,
    expansion: Expansion::ByWalking,
};

fn parse(pattern: &str, config: &Config) -> Checked<Vec<Token>> {
    let (mut scanner, mut tokens) =
        (Scanner::new(pattern, config), Vec::with_capacity(pattern.len()));
    let is_path = config.custom_separators.as_deref().is_none_or(|custom| custom == "/");
    let after_tilde = scanner.text.strip_prefix('~').unwrap_or_default();
    if is_path && after_tilde.starts_with(|next| config.is_separator(next)) {
        scanner.advance();
        tokens.push(scanner.token(0, TokenKind::Home));
    }
    while let Some(token) = token(&mut scanner)? {
        tokens.push(token);
    }
    Ok(tokens)
}

fn token(scanner: &mut Scanner<'_>) -> Checked<Option<Token>> {
    let start = scanner.at;
    let Some(character) = scanner.advance() else { return Ok(None) };
    let kind = match character {
        '*' if scanner.eat('*') => TokenKind::Globstar,
        '*' => TokenKind::Star(Greed::Longest),
        '?' => TokenKind::AnyCharacter,
        '[' => class(scanner, start)?,
        '{' => alternative(scanner, start)?,
        _ => {
            let character = unescape(scanner, character);
            scanner.ordinary(character, scanner.config.case())
        }
    };
    Ok(Some(scanner.token(start, kind)))
}

/// What `character`, just read, stands for. An escape at the very end stands for itself.
fn unescape(scanner: &mut Scanner<'_>, character: char) -> char {
    if Some(character) == scanner.config.notation.escape {
        scanner.advance().unwrap_or(character)
    } else {
        character
    }
}

fn class(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    let sense = scanner.sense(&['^']);
    let mut listed = Vec::new();
    while !scanner.eat(']') {
        let character = scanner.advance().ok_or_else(|| scanner.unclosed_class(start))?;
        listed.push(unescape(scanner, character));
    }
    Ok(Class::token(sense, listed.into_iter().collect(), Vec::new()))
}

fn alternative(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    scanner.enter(start)?;
    let mut branches = Vec::new();
    let mut branch = Vec::new();
    while !scanner.eat('}') {
        if scanner.eat(',') {
            branches.push(std::mem::take(&mut branch));
        } else {
            branch.push(token(scanner)?.ok_or_else(|| scanner.unclosed_alternative(start))?);
        }
    }
    branches.push(branch);
    scanner.leave();
    Ok(TokenKind::Alternative(branches))
}
