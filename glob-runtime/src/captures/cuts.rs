//! Captures of a pattern that can match in only one way: its pieces are cut off the path's ends.

use super::found::Span;
use crate::automaton::{Words, utf8};
use crate::fast::after_last;

/// `path`, from `start` on, must match. The codes are those of `glob_compiler::plan::captures`.
pub fn cut(cuts: Words<'_>, path: &[u8], mut start: usize, spans: &mut [Span]) {
    let mut end = path.len();
    for cut in cuts.rows::<2>() {
        let [word, capture] = cut.map(u32::from_le_bytes);
        let (operand, rest) = ((word >> 3) as usize, &path[start..end]);
        let delimiters = [operand as u8, (operand >> 8) as u8];
        let length = match word & 7 {
            0 | 1 => operand,
            2 => (0..operand).fold(0, |taken, _| taken + utf8::first(&rest[taken..]).1),
            3 => (0..operand).fold(0, |taken, _| taken + utf8::last(&rest[..rest.len() - taken]).1),
            4 => rest.iter().position(|byte| delimiters.contains(byte)).unwrap_or(rest.len()),
            5 => end - after_last(&path[..end], &delimiters).max(start),
            6 => rest.len(),
            _ => rest.len().saturating_sub(1),
        };
        let span = if word & 1 == 0 {
            start += length;
            [start - length, start]
        } else {
            end -= length;
            [end, end + length]
        };
        if let Some(index) = capture.checked_sub(1) {
            spans[index as usize] = span;
        }
    }
}
