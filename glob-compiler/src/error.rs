//! The one error type of macros, build scripts and run-time patterns.

use std::ops::Range;
use std::{fmt, io};

use crate::fault::{ErrorKind, visible};
use crate::lint::WarningKind;
use crate::message::{Message, Reader};
use crate::warning::Warning;

/// Why a pattern, a set, a pattern file or a generated module was refused.
///
/// `Display` draws the pattern with carets under the fault. `Debug` does the same, so the drawing
/// also shows when `main` returns the error. Where several things are wrong, such as lines of one
/// file, both show them all; the methods describe the first, and [`iter`](Self::iter) gives each.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: Message,
    io_kind: Option<io::ErrorKind>,
    /// Each error on its own, the first too, if there are several. Otherwise empty.
    each: Vec<Error>,
}

impl Error {
    /// What is wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes of the pattern that are at fault. Empty if the fault lies outside any pattern.
    pub fn span(&self) -> Range<usize> {
        self.0.message.span.clone()
    }

    /// The index of the member at fault, if the pattern belongs to a set.
    pub fn member(&self) -> Option<usize> {
        self.0.message.member
    }

    /// The line at fault, counted from 1, if the pattern comes from a pattern file.
    pub fn line(&self) -> Option<usize> {
        self.0.message.line
    }

    /// What the system said, if it refused to read or write a file.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.0.io_kind
    }

    /// Each of the errors that were found together, in order. An item shows only its own.
    pub fn iter(&self) -> impl Iterator<Item = &Self> {
        if self.0.each.is_empty() { std::slice::from_ref(self) } else { &self.0.each }.iter()
    }

    /// The text of this error alone, without its place.
    #[doc(hidden)]
    pub fn worded_for(&self, reader: Reader) -> String {
        self.0.message.worded_for(reader)
    }

    /// Makes `Display` word all its errors for `reader`.
    #[doc(hidden)]
    pub fn addressed_to(mut self, reader: Reader) -> Self {
        self.0.message.reader = reader;
        self.0.each.iter_mut().for_each(|error| error.0.message.reader = reader);
        self
    }

    pub(crate) fn new(kind: ErrorKind, message: Message) -> Self {
        Self(Box::new(Details { kind, message, io_kind: None, each: Vec::new() }))
    }

    /// An error with no pattern to draw.
    pub(crate) fn plain(kind: ErrorKind, text: impl Into<String>) -> Self {
        Self::new(kind, Message { text: text.into(), ..Message::default() })
    }

    /// `verb` is what could not be done to a file.
    pub(crate) fn io(verb: &str, cause: &io::Error) -> Self {
        let mut error = Self::plain(ErrorKind::Io, format!("can't {verb} the file: {cause}"));
        error.0.io_kind = Some(cause.kind());
        error
    }

    /// For a line that is passed over, where a macro would refuse it.
    pub(crate) fn into_warning(self) -> Warning {
        Warning::new(WarningKind::MatchesNothing, self.0.message)
    }

    pub(crate) fn in_member(mut self, member: usize) -> Self {
        self.0.message.member = Some(member);
        self
    }

    pub(crate) fn on_line(mut self, line: usize) -> Self {
        self.0.message.line = Some(line);
        self
    }

    /// Says where each error is that doesn't say so yet.
    pub(crate) fn at(mut self, place: &str) -> Self {
        self.0.message.place.get_or_insert_with(|| visible(place));
        let each = std::mem::take(&mut self.0.each);
        self.0.each = each.into_iter().map(|error| error.at(place)).collect();
        self
    }

    /// Fails with all of `errors`, if there are any.
    pub(crate) fn gather(errors: Vec<Self>) -> Result<(), Self> {
        let separate =
            |error: Self| if error.0.each.is_empty() { vec![error] } else { error.0.each };
        let each = Vec::from_iter(errors.into_iter().flat_map(separate));
        let Some(mut all) = each.first().cloned() else { return Ok(()) };
        if each.len() > 1 {
            all.0.each = each;
        }
        Err(all)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, error) in self.iter().enumerate() {
            if index > 0 {
                formatter.write_str("\n\n")?;
            }
            write!(formatter, "{}", error.0.message)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Error {}
