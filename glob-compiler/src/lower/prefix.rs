//! Finds a pattern's literal prefix, which is the path that a file watcher needs to watch.

use super::case;
use crate::parse::{Case, Config, Token, TokenKind};
use crate::platform::{Platform, is_drive};

/// The whole components that every match starts with, joined as the pattern joins them. For
/// `src/bin/a*.rs`, that is `src/bin`.
pub fn literal_prefix(tokens: &[Token], config: &Config) -> String {
    let mut text = String::new();
    // The length of the whole components in `text`.
    let mut whole_length = 0;
    let has_drives = [config.platform, config.target].contains(&Platform::Windows);
    // The prefix ends in a separator only if that is part of a root, as in `/` and `C:/`.
    let is_root = |text: &str| text.is_empty() || (has_drives && is_drive(text));
    for token in tokens {
        match token.kind {
            TokenKind::Home => {}
            TokenKind::Literal(character, literal_case)
                if literal_case == Case::Sensitive
                    || config.platform == Platform::Windows
                    || case::variants(character, config).only().is_some() =>
            {
                text.push(character);
            }
            TokenKind::Separator(separator) => {
                whole_length = if is_root(&text) { text.len() + 1 } else { text.len() };
                text.push(separator);
            }
            TokenKind::Tree { before: Some(root), .. } if is_root(&text) => {
                text.push(root);
                break;
            }
            TokenKind::Tree { .. } => break,
            _ => {
                text.truncate(whole_length);
                break;
            }
        }
    }
    text
}
