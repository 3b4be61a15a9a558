//! The pieces that specialised code is made of. With constant arguments, each folds down to a few
//! instructions. Inlining is forced only in optimised builds: elsewhere nothing would fold, and
//! the copies would only slow the compiler.

mod block;
mod ends;
mod grams;
mod guard;
mod offsets;
mod portable;
mod rows;
mod scan;
mod shuffle;
mod window;

pub use block::{Block, Nibbles};
pub use ends::{between, class, ends_are_ascii, first_width, has_room, masked_word, word};
pub use glob_layout::plan::{Doubt, Guard, LastComponents, Place, Term};
pub use grams::lanes_anywhere;
pub use guard::{Literal, is_doubted, may_hold, may_hold_by, name_may_hold, name_may_hold_by};
pub use offsets::{Carry, Offsets};
pub use portable::Portable;
pub use rows::{Rows, bytes_before, bytes_from, is_ascii, lanes, lanes_by_length, rows};
pub use scan::{Scan, no_doubt, scan, scan_by, scan_compactly, scan_rarely};
pub use shuffle::{Shuffle, union_of_bytes};
pub use window::{WIDTH, Window, after_last, after_last_apart, count_from, padded};

pub use crate::raw::Native;
