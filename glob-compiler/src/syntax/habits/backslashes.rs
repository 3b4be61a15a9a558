//! A `\` that separates, as on Windows, or that escapes what needs no escape here.

use super::outline::Outline;
use super::regex;
use crate::fault::{ErrorKind, Fault, Remedy, Span};
use crate::syntax::Config;

pub fn windows_path(_: &Fault, pattern: &str, config: &Config) -> Option<Remedy> {
    let outline = Outline::new(pattern);
    let separates = |(at, _): (usize, &str)| {
        let (before, after) = (&pattern[..at], &pattern[at + 1..]);
        let starts_name = |next: char| next.is_alphanumeric() || matches!(next, '_' | '@' | '\\');
        !outline.is_in_class(at)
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
        Remedy::whole("to separate components on any platform", pattern, text)
    })
}

/// `pattern` with `separator` for each `escape` that was meant as one.
pub fn with_separators(pattern: &str, escape: char, separator: char) -> String {
    let (mut text, mut rest) = (String::new(), pattern);
    while let Some((before, after)) = rest.split_once(escape) {
        text.push_str(before);
        let is_closed_escaped = |closer| {
            let end = after.chars().take(200).take_while(|&own| own != closer).last();
            end == Some(escape)
        };
        let escapes = match after.chars().next() {
            Some('(') => is_closed_escaped(')'),
            Some('[') => is_closed_escaped(']'),
            Some('{') => is_closed_escaped('}'),
            Some(next) => ")]},: ".contains(next),
            None => false,
        };
        text.push(if escapes { escape } else { separator });
        // Doubled, it is one, unless a share starts with it.
        rest = if text.len() > 1 { after.trim_start_matches(escape) } else { after };
    }
    text + rest
}

pub fn escape(fault: &Fault, pattern: &str, config: &Config) -> Option<Remedy> {
    let at = Some(fault.span.start).filter(|_| fault.kind == ErrorKind::InvalidEscape)?;
    let (before, after) = (&pattern[..at], &pattern[at + 1..]);
    let is_in_class = Outline::new(pattern).is_in_class(at);
    if let Some(listed) = regex::shorthand(after) {
        let (text, length) = match after[1..].chars().next() {
            _ if is_in_class => (listed.to_owned(), 2),
            Some('+') => (format!("<[{listed}]:1,>"), 3),
            _ => match regex::count(&after[1..]) {
                Some(count) => (format!("<[{listed}]:{count}>"), count.len() + r"\d{}".len()),
                None => (format!("[{listed}]"), 2),
            },
        };
        return Some(Remedy::edit("to list the characters", Span::new(at, at + length), text));
    }
    let is_of_a_regex = before.is_empty()
        || before.ends_with(['*', ']', '}', ')', '>'])
        || pattern.contains('/')
        || after.contains(r"\.");
    Some(match after.chars().next()? {
        '!' if at == 0 => {
            Remedy::edit("to match the character itself", Span::new(0, 2), config.literal_bang())
        }
        '.' if is_of_a_regex => {
            Remedy::whole("as a dot needs no escape", pattern, pattern.replace(r"\.", "."))
        }
        '.' if !is_in_class => {
            Remedy::Words("components are separated by `/`, and a dot needs no escape")
        }
        next if next.is_ascii_punctuation() || next == ' ' => {
            Remedy::edit("as the next character needs no escape", Span::new(at, at + 1), "")
        }
        _ => return None,
    })
}
