//! A `\` that was meant as a Windows separator, or as an escape that this dialect doesn't have.

use super::nesting::Nesting;
use super::regex;
use crate::diagnostics::suggestion::Suggestion;
use crate::parse::{Config, ErrorKind, LITERALLY, ParseError, Span};

/// Recognises a Windows path, such as `src\**\*.rs`.
pub fn windows_path(_: &ParseError, pattern: &str, config: &Config) -> Option<Suggestion> {
    let nesting = Nesting::new(pattern);
    let separates = |(at, _): (usize, &str)| {
        let (before, after) = (&pattern[..at], &pattern[at + 1..]);
        let starts_name = |next: char| next.is_alphanumeric() || matches!(next, '_' | '@' | '\\');
        !nesting.is_in_class(at)
            && regex::shorthand(after).is_none()
            && (after.starts_with(starts_name)
                || after.is_empty()
                || after.starts_with("**")
                || (before.ends_with("**") && after.starts_with(['*', '.', '{']))
                || matches!(before, "." | ".."))
    };
    if !config.is_separator('/') || config.is_separator('\\') {
        return None;
    }
    pattern.match_indices('\\').any(separates).then(|| {
        let text = with_separators(pattern, '\\', '/');
        Suggestion::whole("to separate components on any platform", pattern, text)
    })
}

/// Replaces each `escape` in `pattern` that was meant as a separator with `separator`.
pub fn with_separators(pattern: &str, escape: char, separator: char) -> String {
    let mut text = String::new();
    let mut rest = pattern;
    while let Some((before, after)) = rest.split_once(escape) {
        text.push_str(before);
        // In `\(a\)` both are real escapes, but in `app\(group)` the `\` separates.
        let has_escaped_closer = |closer| {
            let end = after.chars().take(200).take_while(|&next| next != closer).last();
            end == Some(escape)
        };
        let escapes = match after.chars().next() {
            Some('(') => has_escaped_closer(')'),
            Some('[') => has_escaped_closer(']'),
            Some('{') => has_escaped_closer('}'),
            Some(next) => ")]},: ".contains(next),
            None => false,
        };
        text.push(if escapes { escape } else { separator });
        // A doubled escape counts as one, except at the start, where `\\` begins a network share.
        rest = if text.len() > 1 { after.trim_start_matches(escape) } else { after };
    }
    text + rest
}

/// Recognises an escape from another notation, such as `\d` or `\.`.
pub fn escape(error: &ParseError, pattern: &str, config: &Config) -> Option<Suggestion> {
    if error.kind != ErrorKind::InvalidEscape {
        return None;
    }
    let at = error.span.start;
    let (before, after) = (&pattern[..at], &pattern[at + 1..]);
    let is_in_class = Nesting::new(pattern).is_in_class(at);
    if let Some(listed) = regex::shorthand(after) {
        let (text, length) = match after[1..].chars().next() {
            _ if is_in_class => (listed.to_owned(), 2),
            Some('+') => (format!("<[{listed}]:1,>"), 3),
            _ => match regex::count(&after[1..]) {
                Some(count) => (format!("<[{listed}]:{count}>"), count.len() + r"\d{}".len()),
                None => (format!("[{listed}]"), 2),
            },
        };
        return Some(Suggestion::edit("to list the characters", Span::new(at, at + length), text));
    }
    let is_regex_escape = before.is_empty()
        || before.ends_with(['*', ']', '}', ')', '>'])
        || pattern.contains('/')
        || after.contains(r"\.");
    Some(match after.chars().next()? {
        '!' if at == 0 => Suggestion::edit(LITERALLY, Span::new(0, 2), config.literal_bang()),
        '.' if is_regex_escape => {
            Suggestion::whole("because a dot needs no escape", pattern, pattern.replace(r"\.", "."))
        }
        '.' if !is_in_class => {
            Suggestion::Words("components are separated by `/`, and a dot needs no escape")
        }
        next if next.is_ascii_punctuation() || next == ' ' => {
            Suggestion::edit("because the next character needs no escape", Span::byte(at), "")
        }
        _ => return None,
    })
}
