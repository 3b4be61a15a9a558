//! What to suggest for a pattern that was refused.

use crate::parse::{Edit, Span};

/// What to do about a parse error.
pub enum Suggestion {
    Edit(Edit),
    /// An explanation, for when no rewrite is sure to be what the writer meant.
    Words(&'static str),
}

impl Suggestion {
    pub fn edit(purpose: &'static str, span: Span, text: impl Into<String>) -> Self {
        Self::Edit(Edit::new(purpose, span, text))
    }

    /// Offers `text` in place of all of `pattern`.
    pub fn whole(purpose: &'static str, pattern: &str, text: impl Into<String>) -> Self {
        Self::edit(purpose, Span::new(0, pattern.len()), text)
    }
}
