//! The building blocks that generated code calls. Run-time patterns use the same ones.
//!
//! With constant arguments, each function folds down to a few instructions. Inlining is forced only
//! in optimised builds. In other builds nothing would fold, and the copies would only slow the
//! compiler. The module `compile::plan` of `glob-compiler` shows how a glob is built from these.

mod ends;
mod grams;
mod hidden;
mod name;
mod offsets;
mod pair;
mod rows;
mod scan;
mod search;
mod window;

pub use ends::{between, class, ends_are_ascii, first_width, has_room, masked_word, word};
pub use glob_layout::plan::{
    BytePair, Fallback, LastComponents, Lead, Sides, Site, Term, Trail, VisibleNames,
};
pub use grams::lanes_anywhere;
pub use hidden::{are_visible, without_hidden};
pub use name::LastName;
pub use offsets::{Carry, Offsets};
pub use pair::{
    Literal, may_contain, may_contain_with, name_may_contain, name_may_contain_with, needs_fallback,
};
pub use rows::{Rows, bytes_before, bytes_from, is_ascii, lanes, lanes_by_length, padded, rows};
pub use scan::{Scan, no_fallback, scan, scan_compactly, scan_out_of_line, scan_with};
pub use search::{is_worth_searching, is_worth_searching_with, search, search_with};
pub use window::{WIDTH, Window, after_last, after_last_out_of_line, count_from};
