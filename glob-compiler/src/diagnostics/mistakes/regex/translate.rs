//! Writes a regular expression as a wax pattern.
//!
//! The result is a draft, in which `**` stands for any text wherever it occurs. `^src/.*\.rs$`
//! becomes `src/**.rs`, and the rewriter then corrects that to `src/**/*.rs`.

use super::parse::{Regex, parse};
use crate::charset::CharSet;
use crate::diagnostics::visible;
use crate::parse::wax;

/// `None` if the parser doesn't know the syntax of `regex`, or if no glob can be shown for it.
pub fn to_glob(regex: &str) -> Option<String> {
    let (has_start, has_end) = (regex.starts_with('^'), regex.ends_with('$'));
    let body = regex.strip_prefix('^').unwrap_or(regex);
    let body = body.strip_suffix('$').unwrap_or(body);
    let glob = match &parse(body)?[..] {
        [only] => translate(only)?,
        // In `^a|b$`, each anchor belongs to one branch only.
        _ if has_start || has_end => return None,
        branches => alternation(branches)?,
    };
    // A message can't show control characters, such as those of `\s`.
    if visible(&glob) != glob {
        return None;
    }
    // An expression with one anchor was written for a search, so its other end is open.
    Some(match (has_start, has_end) {
        (false, true) if !glob.starts_with("**") => format!("**{glob}"),
        (true, false) if !glob.ends_with("**") => format!("{glob}**"),
        _ => glob,
    })
}

fn translate(regex: &Regex) -> Option<String> {
    match regex {
        // The rewriter would take the `\*` for a Windows separator and a wildcard.
        Regex::Literal(text) if text.contains('*') => None,
        Regex::Literal(text) => Some(wax::escape(text)),
        Regex::Class(set) => class(set),
        Regex::Sequence(parts) => sequence(parts),
        Regex::Alternation(branches) => alternation(branches),
        Regex::Repetition { body, min, max } => repetition(body, *min, *max),
    }
}

fn sequence(parts: &[Regex]) -> Option<String> {
    let mut glob = String::new();
    for part in parts {
        let text = translate(part)?;
        // Two `*` would join into a `**`, which also matches separators.
        if glob.ends_with('*') && text.starts_with('*') {
            return None;
        }
        // `(.*/)?` means the same as `**/` only at the start of a component.
        if text == "**/" && !glob.is_empty() && !glob.ends_with('/') {
            return None;
        }
        glob.push_str(&text);
    }
    Some(glob)
}

/// `(js|ts)` becomes `{js,ts}`, and `(c|h)` becomes `[ch]`.
fn alternation(branches: &[Regex]) -> Option<String> {
    let as_ascii_character = |branch: &Regex| match branch {
        Regex::Literal(text) if text.len() == 1 => text.chars().next(),
        _ => None,
    };
    if let Some(set) = branches.iter().map(as_ascii_character).collect::<Option<CharSet>>() {
        return class(&set);
    }
    let globs: Option<Vec<_>> = branches.iter().map(translate).collect();
    Some(format!("{{{}}}", globs?.join(",")))
}

fn repetition(body: &Regex, min: u32, max: Option<u32>) -> Option<String> {
    let matches_separator = matches!(body, Regex::Class(set) if set.contains('/'));
    Some(match (translate(body)?.as_str(), min, max) {
        ("?", 0 | 1, None) if matches_separator => "**".to_owned(),
        // `[^.]+` can match many components, but a glob's class never matches a separator.
        (_, _, None) if matches_separator => return None,
        ("?", 0, None) => "*".to_owned(),
        ("?", 1, None) => "?*".to_owned(),
        ("**/", 0, _) => "**/".to_owned(),
        (body, 0, Some(1)) => format!("{{{body},}}"),
        (body, _, Some(max)) if min == max => format!("<{body}:{min}>"),
        (body, _, Some(max)) => format!("<{body}:{min},{max}>"),
        (body, _, None) => format!("<{body}:{min},>"),
    })
}

fn class(set: &CharSet) -> Option<String> {
    let is_negated = set.contains(char::MAX);
    let listed = match is_negated {
        true => set.complement().without(&CharSet::from_iter(['\n', '/'])),
        false => set.clone(),
    };
    if listed.is_empty() {
        return is_negated.then(|| "?".to_owned());
    }
    // A wax class can't match a `/` or list a `\`. A `!` or `^` that came first would be taken for
    // a negation.
    let looks_negated = matches!(listed.characters().next(), Some('!' | '^'));
    if listed.contains('/') || listed.contains('\\') || (looks_negated && !is_negated) {
        return None;
    }
    let mut text = String::from(if is_negated { "[!" } else { "[" });
    for (low, high) in listed.ranges() {
        push_listed(&mut text, char::from_u32(low)?);
        if high > low {
            text.push('-');
            push_listed(&mut text, char::from_u32(high)?);
        }
    }
    Some(text + "]")
}

fn push_listed(class: &mut String, character: char) {
    if matches!(character, '[' | ']' | '-') {
        class.push('\\');
    }
    class.push(character);
}
