//! Cuts the pieces that can match in only one way off the ends of a path.

use glob_layout::captures::{Cut, Piece};
use glob_layout::plan::Side::{Head, Tail};
use glob_layout::words::Words;

use super::Span;
use crate::matching::automaton::utf8;
use crate::matching::fast::after_last;

/// Cuts `pieces` off `path`, which must match from `start` on, and stores their captures in
/// `spans`. Returns the span that remains.
pub fn cut(pieces: Words<'_>, path: &[u8], mut start: usize, spans: &mut [Span]) -> Span {
    let mut end = path.len();
    for Piece { cut, capture } in pieces.rows().iter().map(Piece::read) {
        let rest = &path[start..end];
        let (side, length) = match Cut::read(cut) {
            Cut::Bytes(side, count) => (side, count as usize),
            Cut::Characters(Head, count) => {
                (Head, (0..count).fold(0, |taken, _| taken + utf8::first(&rest[taken..]).1))
            }
            Cut::Characters(Tail, count) => {
                let more = |taken, _| taken + utf8::last(&rest[..rest.len() - taken]).1;
                (Tail, (0..count).fold(0, more))
            }
            Cut::Until(Head, delimiters) => {
                (Head, rest.iter().position(|byte| delimiters.contains(byte)).unwrap_or(rest.len()))
            }
            Cut::Until(Tail, delimiters) => {
                (Tail, end - after_last(&path[..end], &delimiters).max(start))
            }
            Cut::ThroughLast(delimiters) => {
                (Head, after_last(&path[..end], &delimiters).saturating_sub(start))
            }
            Cut::Rest => (Head, rest.len()),
            Cut::RestBelow => (Tail, rest.len().saturating_sub(1)),
        };
        let span = if side == Head {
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
    [start, end]
}
