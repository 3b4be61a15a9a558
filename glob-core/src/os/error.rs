//! What can go wrong in a walk.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use super::path_rules;

/// An error at one path of a walk, such as a directory that can't be read. The walk continues
/// without that path.
///
/// Its message names the path and the cause. It converts into an [`io::Error`] of the same kind, so
/// `?` works in a function that returns `io::Result`.
///
/// ```
/// use std::io::ErrorKind;
///
/// let root = example::tree([]);
///
/// let error = glob_runtime::glob!("*").walk(root.join("missing")).next().unwrap().unwrap_err();
/// assert_eq!(error.path(), root.join("missing"));
/// assert_eq!(error.io_error().map(|error| error.kind()), Some(ErrorKind::NotFound));
/// ```
#[derive(Debug)]
#[doc(alias = "GlobError")]
pub struct WalkError {
    path: PathBuf,
    kind: WalkErrorKind,
    cause: Cause,
}

/// The details of an error, beyond its kind.
#[derive(Debug)]
enum Cause {
    None,
    System(io::Error),
    /// Some lines of an ignore file are not valid, but the others are used.
    #[cfg_attr(not(feature = "ignore"), allow(dead_code, reason = "only ignore files have lines"))]
    InvalidLines(io::Error),
    /// A chain of symlinks never reaches a target.
    SymlinkLoop,
}

/// The kind of a [`WalkError`].
///
/// ```
/// use glob_runtime::{WalkErrorKind, glob};
///
/// let root = example::tree(["project/", "other/lib.rs"]);
///
/// let mut walk = glob!("**/*.rs").walk(root.join("project")).within([root.join("other")]);
/// assert_eq!(walk.next().unwrap().unwrap_err().kind(), WalkErrorKind::OutsideBase);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WalkErrorKind {
    /// The base, a directory or a named path can't be read. [`WalkError::io_error`] says why.
    Io,
    /// A symlink points to a directory that the walk is already inside, or symlinks form a loop.
    Cycle,
    /// A pattern starts with `~/`, and there is no home directory.
    NoHome,
    /// A pattern has `separators` of its own, so it doesn't describe files.
    CustomSeparators,
    /// A pattern's leading groups name too many directories to start from, as `<../>x` does. Only
    /// the first of those directories are walked. For `expand`, the groups after a wildcard count
    /// too, and a large `!(…)` lowers the limit.
    TooManyStarts,
    /// An ignore file, or a file of git's configuration, can't be used in full. The walk goes on
    /// without the rules that are lost, and [`WalkError::io_error`] says why.
    IgnoreFile,
    /// A path that was given to [`Walk::within`](crate::Walk::within) is not in the base.
    OutsideBase,
}

impl WalkError {
    pub(crate) fn new(kind: WalkErrorKind, path: impl AsRef<Path>) -> Self {
        Self { path: path_rules::openable(path.as_ref()).to_owned(), kind, cause: Cause::None }
    }

    pub(crate) fn symlink_loop(path: &Path) -> Self {
        Self { cause: Cause::SymlinkLoop, ..Self::new(WalkErrorKind::Cycle, path) }
    }

    #[cfg(feature = "ignore")]
    pub(crate) fn ignore_file(cause: io::Error, path: impl AsRef<Path>) -> Self {
        Self { cause: Cause::System(cause), ..Self::new(WalkErrorKind::IgnoreFile, path) }
    }

    #[cfg(feature = "ignore")]
    pub(crate) fn invalid_lines(cause: io::Error, path: &Path) -> Self {
        Self { cause: Cause::InvalidLines(cause), ..Self::new(WalkErrorKind::IgnoreFile, path) }
    }

    pub(crate) fn io(error: io::Error, path: impl AsRef<Path>) -> Self {
        Self { cause: Cause::System(error), ..Self::new(WalkErrorKind::Io, path) }
    }

    /// Returns the path at which the error happened. For an error in the pattern, that is the base.
    #[must_use]
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Returns the kind of the error.
    #[must_use]
    pub fn kind(&self) -> WalkErrorKind {
        self.kind
    }

    /// Returns the underlying I/O error, if the kind is [`Io`](WalkErrorKind::Io) or
    /// [`IgnoreFile`](WalkErrorKind::IgnoreFile). This error's message includes it.
    #[must_use]
    pub fn io_error(&self) -> Option<&io::Error> {
        match &self.cause {
            Cause::System(error) | Cause::InvalidLines(error) => Some(error),
            _ => None,
        }
    }
}

impl fmt::Display for WalkError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = match (&self.cause, self.kind) {
            (Cause::InvalidLines(_), _) => "use all of",
            (_, WalkErrorKind::IgnoreFile) => "use",
            _ => "walk",
        };
        write!(formatter, "can't {verb} `{}`: ", self.path.display())?;
        match (&self.cause, self.kind) {
            (Cause::System(error) | Cause::InvalidLines(error), _) => error.fmt(formatter),
            (Cause::SymlinkLoop, _) => {
                formatter.write_str("its symlinks form a loop, or there are too many in a row")
            }
            (_, WalkErrorKind::NoHome) => write!(
                formatter,
                "a pattern starts with `~/`, but `{}` names no home directory",
                crate::os::home::VARIABLE
            ),
            (_, WalkErrorKind::CustomSeparators) => {
                formatter.write_str("a pattern with custom `separators` doesn't describe files")
            }
            (_, WalkErrorKind::TooManyStarts) => formatter
                .write_str("a pattern's groups name too many directories with `/`, `./` or `../`"),
            (_, WalkErrorKind::OutsideBase) => {
                formatter.write_str("it is outside the directory that is being walked")
            }
            _ => {
                formatter.write_str("it is a symlink to a directory above it, which makes a cycle")
            }
        }
    }
}

impl std::error::Error for WalkError {
    /// Returns the [`io_error`](Self::io_error), if there is one.
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.io_error()?)
    }
}

/// Keeps the system's kind of error, and the path in the message.
impl From<WalkError> for io::Error {
    fn from(error: WalkError) -> Self {
        Self::new(error.io_error().map_or(io::ErrorKind::Other, Self::kind), error)
    }
}
