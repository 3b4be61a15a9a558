//! The lines of an ignore file. git reads them as bytes, and assumes no encoding.

use std::ops::Range;

/// A line that is neither blank nor a comment.
#[derive(Clone, Debug)]
pub struct Line {
    /// Counted from 1.
    pub number: usize,
    /// Where the line is in the file. This includes a leading `!`, but not trailing spaces.
    pub bytes: Range<usize>,
}

pub fn lines(content: &[u8]) -> impl Iterator<Item = Line> {
    let mut next = if content.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 };
    content[next..].split(|&byte| byte == b'\n').zip(1..).filter_map(move |(line, number)| {
        let start = next;
        next += line.len() + 1;
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        // As in git, a NUL ends the text of a line.
        let line = without_trailing_spaces(line.split(|&byte| byte == 0).next()?);
        match line {
            [] | [b'#', ..] => None,
            _ => Some(Line { number, bytes: start..start + line.len() }),
        }
    })
}

/// Removes the spaces at the end of `line`. An escaped space is kept, and so is a tab.
pub fn without_trailing_spaces(line: &[u8]) -> &[u8] {
    let kept = line.len() - line.iter().rev().take_while(|&&byte| byte == b' ').count();
    let escapes = line[..kept].iter().rev().take_while(|&&byte| byte == b'\\').count();
    &line[..line.len().min(kept + escapes % 2)]
}

/// Whether the file is in UTF-16 or UTF-32, in which case git finds no rule in it.
pub fn is_wide(content: &[u8]) -> bool {
    matches!(content, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, _, ..] | [_, 0, ..])
}
