//! Says what an error of the system means for a walk.

use std::io;

/// The errors that `io::ErrorKind` has no stable name for.
struct Codes {
    symlink_loop: i32,
    being_removed: i32,
}

#[cfg(unix)]
const CODES: Option<Codes> = Some(Codes { symlink_loop: libc::ELOOP, being_removed: libc::ESRCH });
#[cfg(windows)]
const CODES: Option<Codes> = {
    const ERROR_CANT_RESOLVE_FILENAME: i32 = 1921;
    const ERROR_DELETE_PENDING: i32 = 303;
    Some(Codes { symlink_loop: ERROR_CANT_RESOLVE_FILENAME, being_removed: ERROR_DELETE_PENDING })
};
#[cfg(not(any(unix, windows)))]
const CODES: Option<Codes> = None;

/// Whether `error` means only that the path has no entry of the expected type, or no longer has.
pub fn is_absent(error: &io::Error) -> bool {
    use io::ErrorKind::{InvalidFilename, NotADirectory, NotFound};
    matches!(error.kind(), NotFound | NotADirectory | InvalidFilename) || is_being_removed(error)
}

/// Turns an error into `None` if it shows only that the entry [is absent](is_absent).
pub fn unless_absent<T>(result: io::Result<T>) -> io::Result<Option<T>> {
    match result {
        Err(error) if is_absent(&error) => Ok(None),
        result => result.map(Some),
    }
}

/// Whether a symlink leads round to itself. Unix gives the same error for a symlink that it was
/// told not to follow.
pub fn is_symlink_loop(error: &io::Error) -> bool {
    CODES.is_some_and(|codes| error.raw_os_error() == Some(codes.symlink_loop))
}

/// Whether the entry is about to disappear: it is in `/proc` and its process has ended, or it is on
/// Windows and waits to be deleted.
pub fn is_being_removed(error: &io::Error) -> bool {
    CODES.is_some_and(|codes| error.raw_os_error() == Some(codes.being_removed))
}
