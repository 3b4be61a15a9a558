//! A member of a list, as it is given.

use crate::advice::{self, Role, Source};
use crate::error::Error;
use crate::ir::Polarity;
use crate::pattern::Pattern;
use crate::syntax::{Config, Language};

#[derive(Clone, Debug)]
pub enum Entry {
    Given {
        text: String,
        polarity: Polarity,
        bang: Bang,
    },
    /// A line of a pattern file, whose leading `!` may be its dialect's own.
    Line {
        content: String,
        place: Place,
    },
    /// A line of an ignore file.
    IgnoreRule {
        text: String,
        polarity: Polarity,
        place: Place,
    },
}

/// An entry, once its dialect is known.
pub struct Reading<'a> {
    pub text: &'a str,
    pub polarity: Polarity,
    bang: Bang,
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
    pub fn read(&self, language: &Language) -> Reading<'_> {
        let (content, place) = match self {
            &Self::Given { ref text, polarity, bang } => {
                return Reading { text, polarity, bang, place: None };
            }
            &Self::IgnoreRule { ref text, polarity, place } => {
                return Reading { text, polarity, bang: Bang::Literal, place: Some(place) };
            }
            Self::Line { content, place } => (content.as_str(), place),
        };
        let is_operator = language.starts_with_operator;
        let (polarity, marked) = match content.strip_prefix('!') {
            Some(rest) if !is_operator(content) => (Polarity::Exclude, rest.trim_start()),
            _ => (Polarity::Include, content),
        };
        let (bang, text) = match marked.strip_prefix('\\') {
            Some(rest) if rest.starts_with(['!', '#']) && !is_operator(rest) => {
                (Bang::Literal, rest)
            }
            _ => (Bang::Refused, marked),
        };
        let column = place.column + content[..content.len() - text.len()].chars().count();
        Reading { text, polarity, bang, place: Some(Place { column, ..*place }) }
    }
}

impl Reading<'_> {
    /// The pattern, and how many positions it has.
    pub fn check(&self, config: &Config) -> Result<(Pattern, u64), Error> {
        if self.bang == Bang::Literal
            || !self.text.starts_with('!')
            || (config.language.starts_with_operator)(self.text)
        {
            return Pattern::counted(self.text, config.clone(), Role::Member);
        }
        let source = if self.place.is_some() { Source::File } else { Source::Code };
        Err(advice::leading_bang(self.text, config, source))
    }
}
