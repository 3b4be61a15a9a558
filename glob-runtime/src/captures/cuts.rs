//! Captures of a pattern that can match in only one way: its pieces are cut off the path's ends.

use super::found::Span;
use crate::automaton::{Words, utf8};
use crate::fast::{Block, Native};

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
            5 => length_after_last(&path[..end], delimiters).min(rest.len()),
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

/// How many bytes follow the last of `delimiters` in `text`.
#[inline]
fn length_after_last(text: &[u8], delimiters: [u8; 2]) -> usize {
    let mut rest = text;
    while let Some((before, last)) = rest.split_last_chunk() {
        let block = Native::load(last);
        let found = block.equal(delimiters[0]).or(block.equal(delimiters[1])).high_bits();
        if found != 0 {
            return text.len() - rest.len() + found.leading_zeros() as usize;
        }
        rest = before;
    }
    text.len() - rest.iter().rposition(|byte| delimiters.contains(byte)).map_or(0, |at| at + 1)
}
