//! The warning for a valid pattern that is almost surely a mistake.

use std::fmt;
use std::ops::Range;

use crate::diagnostics::lint::WarningKind;
use crate::diagnostics::message::{Message, Reader};
use crate::diagnostics::visible;

/// A warning about a pattern that is valid, but is almost surely a mistake.
///
/// The pattern keeps its meaning. The message draws it with carets under the suspect part. For each
/// thing that its writer may have meant, it suggests a spelling that raises no warning.
///
/// ```
/// use glob_runtime::{Glob, WarningKind};
///
/// let warning = &Glob::new("*.{js, ts}")?.warnings()[0];
/// assert_eq!(warning.kind(), WarningKind::SpaceInBraces);
/// assert!(warning.to_string().contains("*.{js,ts}"));
/// # Ok::<(), glob_compiler::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    message: Message,
}

impl Warning {
    /// Returns the kind of the warning.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// Returns the range of bytes in the pattern that is suspect.
    pub fn span(&self) -> Range<usize> {
        self.message.span.clone()
    }

    /// Returns the index of the pattern, if it is a member of a set. A line of an ignore file that
    /// git never matches is not a member.
    pub fn member(&self) -> Option<usize> {
        self.message.member
    }

    /// Returns the pattern's line number, counted from 1, if it comes from a file.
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
