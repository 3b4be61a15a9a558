//! The one error type of macros, build scripts and run-time patterns.

use std::ops::Range;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::{fmt, io};

use crate::diagnostics::lint::WarningKind;
use crate::diagnostics::message::{Message, Reader};
use crate::diagnostics::{Warning, visible};
use crate::parse::ErrorKind;

/// An error in a pattern, a set, a pattern file or a generated module.
///
/// Its message says what is wrong, draws the pattern with carets under the fault, and often
/// suggests a fix. It takes several lines, and is written for whoever typed the pattern.
///
/// ```
/// use glob_runtime::{ErrorKind, Glob};
///
/// let error = Glob::new("src/**.rs").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::MisplacedTree);
/// assert_eq!(error.span(), 4..6);
/// assert!(error.to_string().contains("src/**/*.rs"));
/// ```
///
/// `Debug` writes the same message as `Display`, so it also shows when `main` returns the error.
///
/// # Several errors
///
/// If several things are wrong, such as several lines of one file, the message shows them all. The
/// methods then describe the first error, and [`iter`](Self::iter) gives each in turn.
#[derive(Clone, PartialEq, Eq)]
#[doc(alias = "PatternError", alias = "BuildError")]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: Message,
    cause: Option<IoCause>,
    /// All of the errors, including the first, if there are several. Otherwise empty.
    all: Vec<Error>,
}

/// An I/O error with the traits that [`Error`] promises. It is never changed, so a panic can't leave
/// it in a broken state.
#[derive(Clone)]
struct IoCause(Arc<AssertUnwindSafe<io::Error>>);

/// The error's text is part of the message, which is compared too.
impl PartialEq for IoCause {
    fn eq(&self, other: &Self) -> bool {
        self.0.kind() == other.0.kind()
    }
}

impl Eq for IoCause {}

impl Error {
    /// Returns the kind of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Returns the range of bytes in the pattern that is wrong. It is empty if the error is not
    /// about a pattern.
    pub fn span(&self) -> Range<usize> {
        self.0.message.span.clone()
    }

    /// Returns the index of the pattern that is wrong, if it is a member of a set.
    pub fn member(&self) -> Option<usize> {
        self.0.message.member
    }

    /// Returns the number of the line that is wrong, counted from 1, if the pattern comes from a
    /// file.
    pub fn line(&self) -> Option<usize> {
        self.0.message.line
    }

    /// Returns the kind of the I/O error, if a file couldn't be read or written.
    /// [`source`](std::error::Error::source) returns the I/O error itself.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        Some(self.0.cause.as_ref()?.0.kind())
    }

    /// Returns an iterator over all the errors that were found together. Each item displays only
    /// itself.
    ///
    /// ```
    /// let error = glob_runtime::GlobSet::new(["*.{c,h", "*.rs", "[a"]).unwrap_err();
    /// assert!(error.iter().map(|error| error.member()).eq([Some(0), Some(2)]));
    /// ```
    pub fn iter(&self) -> impl Iterator<Item = &Self> {
        if self.0.all.is_empty() { std::slice::from_ref(self) } else { &self.0.all }.iter()
    }

    /// The text of this error alone, without its location.
    #[doc(hidden)]
    pub fn worded_for(&self, reader: Reader) -> String {
        self.0.message.worded_for(reader)
    }

    /// Makes `Display` word all of the errors for `reader`.
    #[doc(hidden)]
    pub fn addressed_to(mut self, reader: Reader) -> Self {
        self.0.message.reader = reader;
        for error in &mut self.0.all {
            error.0.message.reader = reader;
        }
        self
    }

    pub(crate) fn new(kind: ErrorKind, message: Message) -> Self {
        Self(Box::new(Details { kind, message, cause: None, all: Vec::new() }))
    }

    /// An error with no pattern to draw.
    pub(crate) fn plain(kind: ErrorKind, text: impl Into<String>) -> Self {
        Self::new(kind, Message { text: text.into(), ..Message::default() })
    }

    /// An error from the file system. `verb` is what could not be done, such as "read".
    pub(crate) fn io(verb: &str, cause: io::Error) -> Self {
        let mut error = Self::plain(ErrorKind::Io, format!("can't {verb} the file: {cause}"));
        error.0.cause = Some(IoCause(Arc::new(AssertUnwindSafe(cause))));
        error
    }

    /// For an invalid line of a pattern file that is skipped, as git skips it, and not refused.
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

    /// Gives `location` to each error that doesn't have one yet.
    pub(crate) fn at(mut self, location: &str) -> Self {
        self.0.message.location.get_or_insert_with(|| visible(location));
        let all = std::mem::take(&mut self.0.all);
        self.0.all = all.into_iter().map(|error| error.at(location)).collect();
        self
    }

    /// Fails with all of `errors`, if there are any.
    pub(crate) fn gather(errors: Vec<Self>) -> Result<(), Self> {
        let all = Vec::from_iter(errors.iter().flat_map(Self::iter).cloned());
        let Some(mut combined) = all.first().cloned() else { return Ok(()) };
        if all.len() > 1 {
            combined.0.all = all;
        }
        Err(combined)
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

impl std::error::Error for Error {
    /// Returns the [`io::Error`], if a file couldn't be read or written.
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        let AssertUnwindSafe(cause) = &*self.0.cause.as_ref()?.0;
        Some(cause)
    }
}
