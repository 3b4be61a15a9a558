//! A regular expression that was written where a glob is expected.

mod parse;
mod translate;

use super::is_word_character;
use crate::diagnostics::suggestion::Suggestion;
use crate::parse::{Config, ParseError};

/// Recognises a regular expression that has none of a glob's wildcards, such as `^src/.*\.rs$`.
pub fn whole(_: &ParseError, pattern: &str, config: &Config) -> Option<Suggestion> {
    let (flag, text) = pattern.split_at(if pattern.starts_with("(?i)") { 4 } else { 0 });
    let has_any = |pieces: &[&str]| pieces.iter().any(|piece| text.contains(piece));
    let is_anchored = text.starts_with('^') || text.ends_with('$');
    let is_regex = has_any(&[r".*\.", r".+\.", r"]+\.", r"]*\."])
        || has_any(&["(?:", "(?!", "(?="])
        || has_group_of_any_text(text)
        || (has_shorthand(text) && text.contains(r"\."))
        || (is_anchored && (has_regex_syntax(text) || text.ends_with(".*$")));
    let is_glob = text.starts_with('*') || has_any(&["**", "/*"]);
    if !is_regex || is_glob || config.custom_separators.is_some() {
        return None;
    }
    // A glob's `(?i)` applies only to literals, so a class would miss the other case.
    let keeps_case = |glob: &String| flag.is_empty() || !has_letter_in_brackets(glob);
    Some(match translate::to_glob(text).filter(keeps_case) {
        Some(glob) => {
            let purpose = "because a glob is expected, not a regular expression";
            Suggestion::whole(purpose, pattern, format!("{flag}{glob}"))
        }
        None => Suggestion::Words("this looks like a regular expression, but a glob is expected"),
    })
}

/// Recognises a glob with the anchors of a regular expression, such as `**/*\.js$`.
pub fn anchors(_: &ParseError, pattern: &str, _: &Config) -> Option<Suggestion> {
    let text = pattern.strip_prefix('^').unwrap_or(pattern);
    let text = text.strip_suffix('$').filter(|rest| !rest.ends_with('\\')).unwrap_or(text);
    (text != pattern && has_regex_syntax(pattern))
        .then(|| Suggestion::whole("because a glob always matches the whole path", pattern, text))
}

/// The ranges that `\d` or `\w` stands for, where `text` is what follows the `\`. `None` if the
/// letter starts a longer word, as in the Windows path `src\data`.
pub fn shorthand(text: &str) -> Option<&'static str> {
    match text.split_at_checked(1)? {
        (_, rest) if rest.starts_with(is_word_character) => None,
        ("d", _) => Some("0-9"),
        ("w", _) => Some("0-9A-Z_a-z"),
        _ => None,
    }
}

/// The `3` or `1,4`, if `text` starts with a count such as `{3}` or `{1,4}`.
pub fn count(text: &str) -> Option<&str> {
    let (count, _) = text.strip_prefix('{')?.split_once('}')?;
    let min = count.split(',').next()?;
    min.parse::<u32>().is_ok().then_some(count)
}

/// Looks for `(.*` or `(.+`. After an escape, or one of bash's operators as in `@(.*rc|a)`, that is
/// part of a glob.
fn has_group_of_any_text(pattern: &str) -> bool {
    let mut groups = pattern.match_indices("(.*").chain(pattern.match_indices("(.+"));
    groups.any(|(at, _)| !pattern[..at].ends_with(['@', '?', '+', '*', '!', '\\']))
}

fn has_shorthand(pattern: &str) -> bool {
    pattern.split('\\').skip(1).any(|rest| shorthand(rest).is_some())
}

fn has_regex_syntax(pattern: &str) -> bool {
    has_shorthand(pattern) || [r"\.", r"\/", "|"].iter().any(|piece| pattern.contains(piece))
}

fn has_letter_in_brackets(glob: &str) -> bool {
    let mut classes = glob.split('[').skip(1).filter_map(|rest| rest.split(']').next());
    classes.any(|class| class.contains(char::is_alphabetic))
}
