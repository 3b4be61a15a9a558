//! What is said of a valid pattern that almost surely means something else.

use std::fmt;
use std::ops::Range;

use crate::fault::visible;
use crate::lint::WarningKind;
use crate::message::{Message, Reader};

/// A valid pattern that almost surely doesn't mean what its writer thinks. It keeps its meaning.
///
/// `Display` and `Debug` draw the place, and give a spelling for each reading that raises no warning.
#[derive(Clone, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    message: Message,
}

impl Warning {
    /// What is suspect.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// The bytes of the pattern that are suspect.
    pub fn span(&self) -> Range<usize> {
        self.message.span.clone()
    }

    /// The index of the member, if the pattern is one. A line that git never matches is none.
    pub fn member(&self) -> Option<usize> {
        self.message.member
    }

    /// The line, counted from 1, if the pattern comes from a pattern file.
    pub fn line(&self) -> Option<usize> {
        self.message.line
    }

    /// The text, without its place.
    #[doc(hidden)]
    pub fn worded_for(&self, reader: Reader) -> String {
        self.message.worded_for(reader)
    }

    pub(crate) fn new(kind: WarningKind, message: Message) -> Self {
        Self { kind, message }
    }

    pub(crate) fn in_member(
        self,
        member: Option<usize>,
        line: Option<usize>,
        file: Option<&str>,
    ) -> Self {
        let place = line.map(|line| match file {
            Some(file) => format!("{}:{line}", visible(file)),
            None => format!("line {line}"),
        });
        Self { message: Message { member, line, place, ..self.message }, ..self }
    }

    /// For the item of a build script that has this name.
    #[cfg(feature = "emit")]
    pub(crate) fn in_item(mut self, name: &str) -> Self {
        self.message.place.get_or_insert_with(|| visible(name));
        self.message.reader = Reader::BuildScript;
        self
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(formatter)
    }
}

impl fmt::Debug for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
