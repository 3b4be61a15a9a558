//! Lowers a line of an ignore file as git reads it, through the gitignore dialect's parser.

use std::borrow::Cow;

use glob_layout::switches::Switches;

use super::rule::{AppliesTo, Component, Piece, Rule, parse_single_name, split_negation};
use crate::parse::gitignore::GITIGNORE;
use crate::parse::gitignore::lines::Line;
use crate::parse::{Case, Config, Implied, TokenKind};
use crate::platform::Platform;

pub fn config(case: Case) -> Option<Config> {
    let switches = Switches { ignore_case: Some(case == Case::Insensitive), ..Switches::UNSET };
    Config::new(&GITIGNORE, None, Platform::Unix, None, switches)
}

/// Returns `None` if git can never match the line.
pub fn rule(bytes: &[u8], line: Line, config: &Config) -> Option<Rule> {
    let (polarity, bytes) = split_negation(bytes);
    if let Some((components, applies_to)) = parse_single_name(bytes, config.case()) {
        return Some(Rule { line, polarity, applies_to, components });
    }
    // After the `!` that negates a rule, another `!` or a `#` is literal.
    let escape = matches!(bytes, [b'!' | b'#', ..]).then_some('\\');
    let text = match str::from_utf8(bytes) {
        Ok(text) if text.is_ascii() && escape.is_none() => Cow::Borrowed(text),
        _ => escape.into_iter().chain(bytes.iter().copied().map(char::from)).collect(),
    };
    let mut components = Vec::new();
    let mut name = Vec::new();
    let mut applies_to = AppliesTo::Anything;
    for token in config.parse(&text).ok()? {
        if let Some(piece) = Piece::of(&token.kind, config) {
            name.push(piece);
            continue;
        }
        match token.kind {
            TokenKind::Names => {
                components.push(Component::Directories);
                name.push(Piece::Star);
            }
            TokenKind::Directories(_) | TokenKind::Implied(Implied::AnyDirectories) => {
                components.push(Component::Directories);
            }
            // A separator or the end of the line completes a name.
            end => {
                if matches!(end, TokenKind::Implied(Implied::DirectoryEnding)) {
                    applies_to = AppliesTo::Directories;
                }
                components.push(Component::Name(std::mem::take(&mut name)));
            }
        }
    }
    Some(Rule { line, polarity, applies_to, components })
}
