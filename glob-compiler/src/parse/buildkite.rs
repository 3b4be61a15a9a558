//! The Buildkite dialect. Where its manual is silent, this reads patterns as zzglob does.

use glob_layout::walk::SymlinkPolicy;

use super::scanner::Scanner;
use super::{Case, Checked, Class, Language, Notation, Scope, Token, TokenKind, common};
use crate::platform::Platform;

pub const BUILDKITE: Language = Language {
    default_platform: Some(Platform::Unix),
    on_windows: Some(Notation { separators: "\\", escape: Some('/'), case: Case::Sensitive }),
    classes: Scope::CrossSeparators,
    symlinks: SymlinkPolicy::Always,
    escape: |text| super::escape::with_backslashes(text, "*?[]{},"),
    ..Language::new("buildkite", sequence)
};

fn sequence(scanner: &mut Scanner<'_>) -> Checked<Vec<Token>> {
    let options = scanner.options;
    let mut tokens = scanner.token_list();
    while let Some((start, first)) = scanner.start_token() {
        let kind = match first {
            '~' if start == 0
                && options.custom_separators.as_deref().is_none_or(|custom| custom == "/")
                && scanner.peek().is_some_and(|next| options.is_separator(next)) =>
            {
                TokenKind::Home
            }
            '*' if scanner.eat('*') => TokenKind::Globstar,
            '{' => TokenKind::Alternative(scanner.alternative(start, &sequence)?),
            // An escape at the very end stands for itself.
            _ if options.is_escape(first) && scanner.peek().is_none() => {
                options.ordinary(first, scanner.case)
            }
            _ => common::token(scanner, start, first, class)?,
        };
        tokens.push(scanner.token(start, kind));
    }
    Ok(tokens)
}

/// Reads the class whose `[` is at `start`. It has no ranges.
fn class(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    let negation = scanner.negation(&['^']);
    let mut listed = Vec::new();
    while !scanner.eat(']') {
        listed.push(scanner.escapable_in_class(start)?);
    }
    Ok(Class::token(negation, listed.into_iter().collect()))
}
