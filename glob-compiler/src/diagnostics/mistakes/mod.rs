//! Guesses what a refused pattern meant, from the mistakes that people commonly make.
//!
//! A parser stops at the first character that it can't accept, which says little about what the
//! writer wanted. In `*.js,*.ts` it stops at the comma, and escaping the comma would give a valid
//! pattern that nobody wants. So each check here looks at the whole pattern for the syntax of some
//! other notation. One of them sees a list of patterns, and suggests `{*.js,*.ts}`.
//!
//! The first check that recognises a mistake decides, even if it knows no safe rewrite and can only
//! explain. The checks needn't be fast, since the rewriter gives them only short patterns.

mod backslashes;
mod brackets;
mod dollar;
mod groups;
mod nesting;
mod parentheses;
mod regex;

pub use backslashes::with_separators;

use super::suggestion::Suggestion;
use crate::parse::{Config, Mistakes, ParseError};

/// Looks for one kind of mistake. It gives `None` unless the pattern seems to have that mistake.
type Check = fn(&ParseError, &str, &Config) -> Option<Suggestion>;

/// The suggestion of the first check that recognises the mistake in `pattern`.
pub fn recognize(error: &ParseError, pattern: &str, config: &Config) -> Option<Suggestion> {
    let checks = match config.language.mistakes {
        Mistakes::None => &[],
        Mistakes::InClasses => CLASS_CHECKS,
        Mistakes::All => ALL_CHECKS,
    };
    checks.iter().find_map(|check| check(error, pattern, config))
}

/// For wax, which refuses most syntax that it doesn't know. The most reliable checks come first.
const ALL_CHECKS: &[Check] = &[
    groups::address,
    regex::whole,
    regex::anchors,
    backslashes::windows_path,
    brackets::text,
    brackets::numbers,
    brackets::inside,
    brackets::unclosed,
    groups::list,
    groups::piped_list,
    groups::wrong_closer,
    groups::written_out,
    dollar::text,
    parentheses::groups,
    backslashes::escape,
];

/// For the dialects that refuse almost nothing except a malformed class.
const CLASS_CHECKS: &[Check] = &[brackets::text, brackets::unclosed];

/// Whether `text` is evidently a whole pattern for paths, as `*.js` and `src/**` are.
pub fn is_path_pattern(text: &str) -> bool {
    ["*.", "*/", "/*"].iter().any(|piece| text.contains(piece))
}

/// Whether `text` has a `?` after a letter or a digit, as in `jpe?g`. Inside a regular expression's
/// parentheses that makes the letter optional, while a glob would read it as a wildcard.
pub fn has_optional_letter(text: &str) -> bool {
    let is_quantifier = |(at, _): (usize, &str)| {
        text[..at].ends_with(char::is_alphanumeric) && !text[at..].starts_with("?(")
    };
    text.match_indices('?').any(is_quantifier)
}

/// Whether `character` is a letter, a digit or `_`.
pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
