//! The pieces that specialised code is made of. With constant arguments, each folds down to a few
//! instructions. Inlining is forced only in optimised builds: elsewhere nothing would fold, and
//! the copies would only slow the compiler.

mod block;
mod ends;
mod offsets;
#[cfg(any(test, feature = "__engines", not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable;
mod scan;
mod window;

pub use block::Block;
pub use ends::{between, class, ends_are_ascii, first_width, has_room, masked_word, word};
pub use glob_layout::plan::{Term, Validity};
pub use offsets::Offsets;
#[cfg(any(
    test,
    feature = "__engines",
    not(all(target_arch = "x86_64", target_feature = "sse2"))
))]
pub use portable::Portable;
pub use scan::{Scan, may_hold, may_hold_by, scan, scan_by, scan_rarely};
pub use window::{Native, Window, after_last, count_from, padded};
