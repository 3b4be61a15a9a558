//! Tests that no name in a path starts with a dot.

use glob_layout::plan::VisibleNames;

use crate::raw::Native;
use crate::simd::follows_a_separator;

/// Whether none of the names that `names` asks about is hidden.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn are_visible(names: VisibleNames, path: &[u8]) -> bool {
    let VisibleNames { from, separators } = names;
    let text = path.get(from..).unwrap_or_default();
    let starts_with_dot = from == 0 && text.first() == Some(&b'.');
    !starts_with_dot & !follows_a_separator::<Native, 1>(*b".", text, separators)
}

/// `lanes`, but without those in `visible_only` if the path has a hidden name.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn without_hidden(lanes: u64, visible_only: u64, names: VisibleNames, path: &[u8]) -> u64 {
    if are_visible(names, path) { lanes } else { lanes & !visible_only }
}
