//! What a refused pattern most likely meant, by the habits that people bring from elsewhere.
//!
//! A parser stops at the first character that it can't take, which says little of the writer's
//! intent. A habit looks at the whole pattern for signs of another notation. The first that finds
//! any has the say, and may say that no rewrite is known. They only ever see short patterns.

mod backslashes;
mod brackets;
mod dollar;
mod groups;
mod outline;
mod parentheses;
mod regex;

pub use backslashes::with_separators;

use super::Habit;

/// For wax, which refuses most that it doesn't understand. The surest signs come first.
pub const OF_WAX: &[Habit] = &[
    groups::address,
    regex::whole,
    regex::anchors,
    backslashes::windows_path,
    brackets::text,
    brackets::numbers,
    brackets::inside,
    brackets::unclosed,
    groups::list,
    groups::wrong_closer,
    groups::written_out,
    dollar::text,
    parentheses::group,
    backslashes::escape,
];

/// For the dialects that refuse little but a malformed class.
pub const OF_CLASSES: &[Habit] = &[brackets::text, brackets::unclosed];
