//! Expands a pattern to paths, as a shell does.
//!
//! For most dialects, this just collects a walk. For posix and bash, paths must keep the pattern's
//! spelling, so the pattern is cut into segments at each run of `.`, `..` and empty names.
//! `*/../*.c` has the segments `*/` and `../*.c`. The first might give `a/` and `b/`. The second
//! extends each of those, to `a/../x.c` and `b/../x.c`.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{fs, io};

use glob_layout::walk::{Case, Expansion, SYMLINK_SEPARATOR, Segmented, Symlinks};

use super::lookup::Entries;
use super::roots;
use crate::filter::Filter;
use crate::filter::literals::Literals;
use crate::filter::start::{StartDirectory, Unresolved};
use crate::matching::cursor::Cursor;
use crate::matching::segment::Segment;
use crate::os::address::Address;
use crate::os::error::{WalkError, WalkErrorKind};
use crate::os::resolve::Lexical;
use crate::os::{io_error, path_rules};
use crate::{FileType, Glob};

/// What [`Glob::expand`] returns if no path matches.
///
/// ```
/// use std::path::Path;
/// use glob_runtime::{OnNoMatch, glob};
///
/// let root = example::tree(["notes.md"]);
///
/// let sources = glob!("*.c", dialect = posix);
/// assert_eq!(sources.expand(&root, OnNoMatch::Pattern)?, [Path::new("*.c")]);
/// assert!(sources.expand(&root, OnNoMatch::Empty)?.is_empty());
/// # Ok::<(), glob_runtime::WalkError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[doc(alias = "nullglob")]
pub enum OnNoMatch {
    /// Return the pattern itself, as POSIX requires of a shell.
    Pattern,
    /// Return no paths, as bash does with `nullglob`.
    Empty,
}

#[cfg(feature = "walk")]
impl Glob {
    /// Expands the pattern to a sorted list of paths, as a shell in the directory `base` would.
    ///
    /// The paths are spelled as the pattern is, with its `./`, `../` and final `/`, so they don't
    /// start with `base`. They are sorted by their bytes.
    ///
    /// ```
    /// use std::path::Path;
    /// use glob_runtime::{OnNoMatch, glob};
    ///
    /// let root = example::tree(["src/main.c", "src/list.c", "src/list.h"]);
    ///
    /// let paths = glob!("./src/*.c", dialect = bash).expand(&root, OnNoMatch::Empty)?;
    /// assert_eq!(paths, ["./src/list.c", "./src/main.c"].map(Path::new));
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
    ///
    /// In dialects other than posix and bash, the paths are those that a [`walk`](Self::walk)
    /// finds.
    ///
    /// # Errors
    ///
    /// Fails if `base` can't be read, if the pattern can't be walked, or if the system reports a
    /// failure such as too many open files. As in a shell, directories that may not be read and
    /// cycles of symlinks are skipped without an error.
    pub fn expand(
        &self,
        base: impl AsRef<Path>,
        no_match: OnNoMatch,
    ) -> Result<Vec<PathBuf>, WalkError> {
        let base = base.as_ref();
        let filter = Filter::for_walk(self.0.clone());
        roots::check_separators(base, &filter)?;
        roots::check_base(base, &filter)?;

        let mut words = match self.0.options().expansion {
            Expansion::ByComponents => expand_by_components(&filter, base)?,
            Expansion::ByWalking => {
                let results = self.walk(base);
                let kept = results.filter(|result| !result.as_ref().is_err_and(is_passed_over));
                kept.map(|result| Ok(result?.as_spelled().to_owned())).collect::<Result<_, _>>()?
            }
        };
        words.retain(|word| !word.is_empty());
        words.sort_unstable();
        words.dedup();
        if words.is_empty() && no_match == OnNoMatch::Pattern {
            words.push(self.as_str().into());
        }
        Ok(words.into_iter().map(PathBuf::from).collect())
    }
}

/// Whether a shell would go on without reporting `error`.
fn is_passed_over(error: &WalkError) -> bool {
    match error.io_error() {
        Some(error) => {
            error.kind() == io::ErrorKind::PermissionDenied
                || io_error::is_absent(error)
                || io_error::is_symlink_loop(error)
        }
        None => matches!(error.kind(), WalkErrorKind::Cycle | WalkErrorKind::NoHome),
    }
}

/// Turns an error at `path` into `None` if it is passed over, and otherwise into a `WalkError`.
fn unless_passed_over<T>(path: &Path, result: io::Result<T>) -> Result<Option<T>, WalkError> {
    match result.map_err(|error| WalkError::io(error, path)) {
        Err(error) if is_passed_over(&error) => Ok(None),
        result => result.map(Some),
    }
}

/// Expands the selection segment by segment.
///
/// Here `.`, `..` and empty names can stand anywhere, while a walk allows them only in a literal
/// prefix. The pattern goes through a bounded number of symlinks, so there is no check for cycles.
fn expand_by_components(filter: &Filter, base: &Path) -> Result<Vec<OsString>, WalkError> {
    let machine = filter.machine();
    // This refuses a spelling that names no root, such as `//*` on Windows.
    for start in StartDirectory::all(&machine) {
        if let Err(Unresolved::Io(error)) = start.resolve(&Lexical, base) {
            return Err(WalkError::io(error, base.join(start.spelling())));
        }
    }
    let words = match filter.selection.segments() {
        Segmented::Whole => vec![vec![Segment { start: "", machine }]],
        Segmented::Words(words) => words,
        Segmented::TooMany => return Err(WalkError::new(WalkErrorKind::TooManyStarts, base)),
    };
    let symlink_separator = filter.selects_symlinks.then_some(SYMLINK_SEPARATOR);
    let mut found = Vec::new();
    for word in words {
        let mut paths = vec![OsString::new()];
        for (index, segment) in word.iter().enumerate() {
            if index > 0 && segment.start.starts_with('/') {
                // The `**/` of `**//a` can match nothing, and the next separator is then no root.
                paths.retain(|path| !path.is_empty());
            }
            paths = expand_segment(segment, symlink_separator, base, paths)?;
        }
        found.append(&mut paths);
    }
    Ok(found)
}

/// Appends to each of `directories` every path that `segment` matches there, and returns the
/// results.
///
/// Each directory is empty or ends in `/`. `symlink_separator` is the byte that the machine reads
/// after a symlink, if that differs from the usual separator.
fn expand_segment(
    segment: &Segment<'_>,
    symlink_separator: Option<u8>,
    base: &Path,
    directories: Vec<OsString>,
) -> Result<Vec<OsString>, WalkError> {
    let machine = &segment.machine;
    let is_match =
        |cursor: &Cursor, file_type| cursor.including_member(machine, file_type).is_some();
    let read = |before: &Cursor, text: &[u8]| {
        let mut after = before.after(machine, text);
        after.normalize();
        after
    };
    let start = Cursor::start(machine);

    let mut paths = if is_match(&start, FileType::File) { directories.clone() } else { Vec::new() };
    // A pending item is a directory, the cursor inside it, and the names of `segment.start` that
    // are still to be read.
    let at_start = |directory| (directory, start.clone(), segment.start.split_terminator('/'));
    let mut pending = Vec::from_iter(directories.into_iter().map(at_start));
    while let Some((directory, cursor, mut start_names)) = pending.pop() {
        let entries = match start_names.next() {
            Some(name) => start_entry(base, &directory, name)?,
            None => candidate_entries(base, &directory, Literals::selected(machine, &cursor))?,
        };
        for (name, file_type) in entries {
            let at_name = read(&cursor, name.as_encoded_bytes());
            let mut path = directory.clone();
            path.push(&name);
            let matches_name = !name.is_empty() && is_match(&at_name, FileType::File);
            if matches_name {
                paths.push(path.clone());
            }
            let separator = match file_type {
                FileType::Directory => machine.joiner(),
                FileType::Symlink => symlink_separator.unwrap_or(machine.joiner()),
                _ => continue,
            };
            let inside = read(&at_name, &[separator]);
            path.push("/");
            if !matches_name
                && is_match(&at_name, FileType::Directory)
                && is_match(&inside, FileType::File)
            {
                let whole = base.join(&path);
                let target = Address::Path(&whole).file_type(Symlinks::Followed);
                if unless_passed_over(&whole, target)? == Some(FileType::Directory) {
                    paths.push(path.clone());
                }
            }
            if inside.reach(machine).include > 0 {
                pending.push((path, inside, start_names.clone()));
            }
        }
    }
    Ok(paths)
}

/// The entry `name` of `directory`, if it can be reached. `name` is `.`, `..` or empty, so no
/// listing has it.
fn start_entry(base: &Path, directory: &OsStr, name: &str) -> Result<Entries, WalkError> {
    let path = base.join(directory).join(name);
    let is_there = name.is_empty()
        || (cfg!(windows) && directory == "//")
        || unless_passed_over(&path, path.symlink_metadata())?.is_some();
    Ok(Entries::from_iter(is_there.then(|| (name.into(), FileType::Directory))))
}

/// The entries of `directory` that may match. A single case-sensitive name is looked up. Otherwise
/// the directory is listed, and its names are looked up only if it can't be.
fn candidate_entries(
    base: &Path,
    directory: &OsStr,
    literals: Literals,
) -> Result<Entries, WalkError> {
    let path = base.join(directory);
    let mut found = Entries::new();
    let Literals { names, has_wildcard } = literals;
    if (has_wildcard || names.len() > 1 || names.values().any(|&case| case == Case::Insensitive))
        && let Some(listing) = unless_passed_over(&path, fs::read_dir(path_rules::openable(&path)))?
    {
        for entry in listing {
            let typed = entry.and_then(|entry| Ok((entry.file_name(), entry.file_type()?.into())));
            found.extend(unless_passed_over(&path, typed)?);
        }
        return Ok(found);
    }
    for name in names.into_keys() {
        // Windows recognises `//server/share` only as a whole, so the name is appended first.
        let entry_path = base.join([directory, &name].join(OsStr::new("")));
        // A drive, a server or a share is not an entry of any directory, so it can't be looked up.
        let is_prefix = cfg!(windows)
            && (!path_rules::can_be_a_name(&name)
                || entry_path.parent().is_none()
                || directory == "//");
        let file_type = if is_prefix {
            Some(FileType::Directory)
        } else {
            let file_type = Address::Path(&entry_path).file_type(Symlinks::NotFollowed);
            unless_passed_over(&entry_path, file_type)?
        };
        found.extend(file_type.map(|file_type| (name, file_type)));
    }
    Ok(found)
}
