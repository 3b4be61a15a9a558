//! The warning for a valid pattern that is almost surely a mistake.

use std::fmt;
use std::ops::Range;

use crate::diagnostics::lint::WarningKind;
use crate::diagnostics::message::{Message, Reader};
use crate::diagnostics::visible;

/// A valid pattern that almost surely doesn't mean what its writer thinks. It keeps its meaning.
///
/// `Display` and `Debug` draw the pattern with carets under the suspect part. For each thing that
/// the writer may have meant, they give a spelling that raises no warning.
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

    /// The index of the member, if the pattern belongs to a set. A line that git never matches is
    /// not a member.
    pub fn member(&self) -> Option<usize> {
        self.message.member
    }

    /// The line, counted from 1, if the pattern comes from a pattern file.
    pub fn line(&self) -> Option<usize> {
        self.message.line
    }

    /// The text, without its location.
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
        let location = line.map(|line| match file {
            Some(file) => format!("{}:{line}", visible(file)),
            None => format!("line {line}"),
        });
        Self { message: Message { member, line, location, ..self.message }, ..self }
    }

    /// Marks the warning as being about the item `name` that a build script generates.
    #[cfg(feature = "emit")]
    pub(crate) fn in_item(mut self, name: &str) -> Self {
        self.message.location.get_or_insert_with(|| visible(name));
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
