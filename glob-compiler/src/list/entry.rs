//! A member of a list, as it is given.

use crate::advice;
use crate::error::Error;
use crate::fault::{ErrorKind, Fault, Span};
use crate::ir::Polarity;
use crate::pattern::Pattern;
use crate::syntax::Config;

#[derive(Clone, Debug)]
pub struct Entry {
    pub text: String,
    pub polarity: Polarity,
    pub bang: Bang,
    pub place: Option<Place>,
}

/// What to make of a `!` that starts a member's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bang {
    /// It was probably meant to exclude.
    Refused,
    /// The source has said that it is a literal.
    Literal,
}

/// Where in a pattern file a member's text starts. Both count from 1, the column in characters.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

impl Entry {
    /// The pattern, and how many positions it has.
    pub fn check(&self, config: &Config) -> Result<(Pattern, u64), Error> {
        if self.bang == Bang::Literal || !self.text.starts_with('!') {
            return Pattern::counted(&self.text, config.clone());
        }
        let (exclude, literal) = match self.place {
            Some(_) => ("start the line with one `!`", "\\!".to_owned()),
            None => (
                "write `!\"…\"` in the macro, call `exclude`, or give serde `{\"exclude\": \"…\"}`",
                config.language.literal_bang.map_or_else(|| config.quoted('!'), str::to_owned),
            ),
        };
        let rule = "the text of a set's member can't start with `!`";
        let help = format!("to exclude, {exclude}; to match a `!`, write `{literal}`");
        let fault = Fault::new(ErrorKind::LeadingBang, Span::new(0, 1), rule).help(help);
        Err(advice::error(&fault, &self.text, config))
    }
}
