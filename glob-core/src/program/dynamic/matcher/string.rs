//! Compares a plan's bytes at an offset that is known only when a path is matched.

use glob_compiler::internal::{ByteSet, ByteString};
use glob_layout::index::WORD_BYTES;

use crate::raw;

/// Whether `path` has `string` from `at` on. `at` may be outside the path.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_string_at(string: &ByteString, path: &[u8], at: usize) -> bool {
    let width = string.len();
    if path.len() < width.max(WORD_BYTES) {
        return has_bytes_at(string, path, at);
    }
    // A load that would leave the path is moved into it, and its bytes are shifted back.
    let (start, bytes) = raw::bytes_near(path, at);
    let first = u64::from_le_bytes(*bytes).wrapping_shr(((at - start) as u32).wrapping_mul(8));
    let mut fits = string.first.fits(first) & (at <= path.len() - width);
    if width > WORD_BYTES {
        let (_, last) = raw::bytes_near(path, at.wrapping_add(width - WORD_BYTES));
        fits &= string.last.fits(u64::from_le_bytes(*last));
    }
    if string.words_decide { fits } else { fits && has_bytes_at(string, path, at) }
}

/// Whether each byte of `path` from `at` on is in its set in `bytes`.
#[inline(never)]
pub fn has_bytes_at(bytes: &[ByteSet], path: &[u8], at: usize) -> bool {
    let found = path.get(at..).and_then(|rest| rest.get(..bytes.len()));
    found.is_some_and(|found| bytes.iter().zip(found).all(|(set, &byte)| set.contains(byte)))
}
