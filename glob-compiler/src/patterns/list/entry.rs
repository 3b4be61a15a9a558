//! A member of a list, before it is checked.

use crate::diagnostics::Error;
use crate::diagnostics::report::{self, Role, Source};
use crate::ir::Polarity;
use crate::parse::Config;
use crate::patterns::{Member, Pattern};

#[derive(Clone, Debug)]
pub struct Entry {
    /// The pattern's text, without the `!` of an exclusion.
    pub text: String,
    pub polarity: Polarity,
    pub bang: Bang,
    /// `None` for a member that was added by a method such as `include`.
    pub location: Option<Location>,
    /// The pattern, if a line of an ignore file has been parsed to see whether git can match it.
    pub parsed: Option<Pattern>,
}

/// How to treat a `!` that starts a member's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bang {
    /// The `!` is an error, because it was probably meant to mark an exclusion.
    Refused,
    /// The `!` is a literal: it was escaped, or its source marks exclusions in another way.
    Literal,
}

/// Where in a pattern file a member's text starts. Both count from 1, the column in characters.
#[derive(Clone, Copy, Debug)]
pub struct Location {
    pub line: usize,
    pub column: usize,
}

impl Entry {
    /// An entry that comes from code, and not from a file.
    pub fn new(text: String, polarity: Polarity, bang: Bang) -> Self {
        Self { text, polarity, bang, location: None, parsed: None }
    }

    pub fn line(&self) -> Option<usize> {
        Some(self.location?.line)
    }

    pub fn check(&self, config: &Config) -> Result<Member, Error> {
        let Self { ref text, polarity, bang, location, .. } = *self;
        if bang == Bang::Refused
            && text.starts_with('!')
            && !(config.language.starts_with_operator)(text)
        {
            let source = if location.is_some() { Source::File } else { Source::Code };
            return Err(report::leading_bang(text, config, source));
        }
        let pattern = match &self.parsed {
            Some(pattern) if pattern.config().target == config.target => pattern.clone(),
            _ => Pattern::check(text, config, Role::Member)?,
        };
        Ok(Member { pattern, polarity, line: self.line() })
    }
}
