//! The lines of a pattern file. `docs/build-scripts.md` describes the format.

use super::entry::{Entry, Place};
use crate::limits;

/// Stops once there are too many for a set, which checking the list will report.
pub fn entries(text: &str) -> Vec<Entry> {
    lines(text)
        .zip(1..)
        .filter_map(|(line, number)| entry(line, number))
        .take(limits::MEMBERS + 1)
        .collect()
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
