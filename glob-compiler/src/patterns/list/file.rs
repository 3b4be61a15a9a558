//! The lines of a pattern file. `docs/configuration.md` describes the format.

use super::entry::{Bang, Entry, Location};
use crate::ir::Polarity;
use crate::limits;
use crate::parse::gitignore::lines::Line;
use crate::parse::{Language, Semantics, gitignore};

/// The entries of a file. This stops at one more than a set may have, and checking the list then
/// reports the limit.
pub fn entries(text: &str, language: &Language) -> Vec<Entry> {
    let max_entries = limits::MEMBERS + 1;
    match language.semantics {
        Semantics::Glob => lines(text)
            .zip(1..)
            .filter_map(|(line, number)| entry(line, number, language))
            .take(max_entries)
            .collect(),
        Semantics::Gitignore => {
            let rule = |line: Line| ignore_rule(&text[line.bytes], line.number);
            gitignore::lines::lines(text.as_bytes()).map(rule).take(max_entries).collect()
        }
    }
}

fn ignore_rule(line: &str, number: usize) -> Entry {
    let (polarity, text) = match line.strip_prefix('!') {
        // The rest is parsed as a whole line, so a `!` or `#` at its start needs an escape.
        Some(rest) if rest.starts_with(['!', '#']) => (Polarity::Exclude, format!("\\{rest}")),
        Some(rest) => (Polarity::Exclude, rest.to_owned()),
        None => (Polarity::Include, line.to_owned()),
    };
    let location = Some(Location { line: number, column: 1 + line.len() - text.len() });
    Entry { text, polarity, bang: Bang::Literal, location, parsed: None }
}

/// Lines end in LF, CRLF or a lone CR.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

fn entry(line: &str, number: usize, language: &Language) -> Option<Entry> {
    // Files that were joined have a byte-order mark at the start of each part.
    let line = line.trim_start_matches('\u{FEFF}').trim_end();
    let content = line.trim_start();
    if content.is_empty() || content.starts_with('#') {
        return None;
    }
    let starts_with_operator = language.starts_with_operator;
    let (polarity, unmarked) = match content.strip_prefix('!') {
        Some(rest) if !starts_with_operator(content) => (Polarity::Exclude, rest.trim_start()),
        _ => (Polarity::Include, content),
    };
    let (bang, text) = match unmarked.strip_prefix('\\') {
        Some(rest) if rest.starts_with(['!', '#']) && !starts_with_operator(rest) => {
            (Bang::Literal, rest)
        }
        _ => (Bang::Refused, unmarked),
    };
    let column = line[..line.len() - text.len()].chars().count() + 1;
    let location = Some(Location { line: number, column });
    Some(Entry { text: text.to_owned(), polarity, bang, location, parsed: None })
}
