//! The lines of a pattern file. `docs/build-scripts.md` describes the format.

use super::entry::{Entry, Place};
use crate::ir::Polarity;
use crate::limits;
use crate::syntax::gitignore::lines::Line;
use crate::syntax::{Statement, gitignore};

/// Stops once there are too many for a set, which checking the list will report.
pub fn entries(text: &str, statement: Statement) -> Vec<Entry> {
    let most = limits::MEMBERS + 1;
    match statement {
        Statement::Matches => lines(text)
            .zip(1..)
            .filter_map(|(line, number)| entry(line, number))
            .take(most)
            .collect(),
        Statement::Ignores => {
            let rule = |line: Line| ignore_rule(&text[line.bytes], line.number);
            gitignore::lines::lines(text.as_bytes()).map(rule).take(most).collect()
        }
    }
}

fn ignore_rule(line: &str, number: usize) -> Entry {
    let (polarity, text) = match line.strip_prefix('!') {
        // As a member, the rest starts a line.
        Some(rest) if rest.starts_with(['!', '#']) => (Polarity::Exclude, format!("\\{rest}")),
        Some(rest) => (Polarity::Exclude, rest.to_owned()),
        None => (Polarity::Include, line.to_owned()),
    };
    Entry::IgnoreRule {
        place: Place { line: number, column: 1 + line.len() - text.len() },
        text,
        polarity,
    }
}

/// Lines end in LF, CRLF or a lone CR.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

fn entry(line: &str, number: usize) -> Option<Entry> {
    // Files that were joined have a byte-order mark at the start of each part.
    let line = line.trim_start_matches('\u{FEFF}').trim_end();
    let content = line.trim_start();
    if content.is_empty() || content.starts_with('#') {
        return None;
    }
    let column = line[..line.len() - content.len()].chars().count() + 1;
    Some(Entry::Line { content: content.to_owned(), place: Place { line: number, column } })
}
