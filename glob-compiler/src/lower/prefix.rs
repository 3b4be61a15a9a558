//! What a watcher needs to watch.

use super::case;
use crate::platform::{Platform, is_drive};
use crate::syntax::{Case, Config, Token, TokenKind};

/// The whole components that every match starts with, joined as the pattern joins them.
pub fn literal_prefix(tokens: &[Token], config: &Config) -> String {
    let mut text = String::new();
    let mut whole = 0;
    let has_drives = [config.platform, config.target].contains(&Platform::Windows);
    // The separator of a root stays.
    let is_root = |text: &str| text.is_empty() || (has_drives && is_drive(text));
    for token in tokens {
        match token.kind {
            TokenKind::Home => {}
            TokenKind::Literal(character, own)
                if own == Case::Sensitive
                    || config.platform == Platform::Windows
                    || case::variants(character, config).only().is_some() =>
            {
                text.push(character);
            }
            TokenKind::Separator(separator) => {
                whole = text.len() + usize::from(is_root(&text));
                text.push(separator);
            }
            TokenKind::Tree { before: Some(root), .. } if is_root(&text) => {
                text.push(root);
                break;
            }
            TokenKind::Tree { .. } => break,
            _ => {
                text.truncate(whole);
                break;
            }
        }
    }
    text
}
