//! Expansion as a shell does it.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{fs, io};

use glob_layout::walk::{Case, Expansion, LINK, Links, Segmented};

use super::lookup::Found;
use super::system::{self, Address};
use super::{WalkError, WalkErrorKind, platform, roots};
use crate::position::filter::Filter;
use crate::position::literals::{Literals, wanted};
use crate::position::patterns::Patterns;
use crate::position::states::States;
use crate::segment::Segment;
use crate::{FileType, Glob};

/// What [`Glob::expand`] gives when no path matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OnNoMatch {
    /// The pattern itself, as POSIX requires.
    Pattern,
    /// Nothing, as with bash's `nullglob`.
    Empty,
}

impl Glob {
    /// The paths that a shell in the directory `base` would put in place of the pattern, sorted by
    /// their bytes.
    ///
    /// As in a shell, directories that may not be read and cycles of links are passed over. Any
    /// other fault, such as too many open files, is an error. Paths are spelled as the pattern is,
    /// with its `./`, `../` and final `/`. For dialects other than posix and bash, they are those
    /// that a [`walk`](Self::walk) finds.
    ///
    /// ```
    /// use glob_runtime::{OnNoMatch, glob};
    ///
    /// let words = glob!("*.nothing", dialect = posix).expand(".", OnNoMatch::Pattern)?;
    /// assert_eq!(words, [std::path::Path::new("*.nothing")]);
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
    pub fn expand(
        &self,
        base: impl AsRef<Path>,
        no_match: OnNoMatch,
    ) -> Result<Vec<PathBuf>, WalkError> {
        let base = base.as_ref();
        let (_, errors) = roots::find(base, &Filter::new(Patterns::Glob(self.clone())));
        let is_of_base = |error: &WalkError| error.path() == system::openable(base);
        let is_fatal = |error: &WalkError| match error.kind() {
            // Only a walk needs a list of its start directories, and it reports this itself.
            WalkErrorKind::TooManyStarts => false,
            _ => !is_passed_over(error) || (error.io_error().is_some() && is_of_base(error)),
        };
        errors.into_iter().find(is_fatal).map_or(Ok(()), Err)?;
        let mut words = if self.options().expansion == Expansion::ByComponents {
            by_components(self, base)?
        } else {
            let kept = self.walk(base).filter(|result| !result.as_ref().is_err_and(is_passed_over));
            kept.map(|result| Ok(result?.as_spelled().to_owned())).collect::<Result<_, _>>()?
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

fn is_passed_over(error: &WalkError) -> bool {
    match error.io_error() {
        Some(error) => {
            error.kind() == io::ErrorKind::PermissionDenied
                || system::is_absent(error)
                || platform::is_link_error(error)
        }
        None => matches!(error.kind(), WalkErrorKind::Cycle | WalkErrorKind::NoHome),
    }
}

/// `None` if what went wrong at `path` is passed over.
fn attempt<T>(path: &Path, result: io::Result<T>) -> Result<Option<T>, WalkError> {
    match result.map_err(|error| WalkError::io(error, path)) {
        Err(error) if is_passed_over(&error) => Ok(None),
        result => result.map(Some),
    }
}

/// The pattern goes through only so many links, so there is no check for cycles, and `.`, `..` and
/// empty names can stand anywhere. A walk has them only in a literal start.
fn by_components(glob: &Glob, base: &Path) -> Result<Vec<OsString>, WalkError> {
    let for_links = glob.machine_for_links();
    let words = match glob.segments() {
        Segmented::Whole => {
            vec![vec![Segment { start: "", machine: for_links.unwrap_or_else(|| glob.machine()) }]]
        }
        Segmented::Words(words) => words,
        Segmented::TooMany => return Err(WalkError::new(WalkErrorKind::TooManyStarts, base)),
    };
    let link_separator = for_links.map(|_| LINK);
    let mut found = Vec::new();
    for word in words {
        let mut paths = vec![OsString::new()];
        for (index, segment) in word.iter().enumerate() {
            if index > 0 && segment.start.starts_with('/') {
                // The `**/` of `**//a` can match nothing, and the next separator is then no root.
                paths.retain(|path| !path.is_empty());
            }
            paths = extend(segment, link_separator, base, paths)?;
        }
        found.append(&mut paths);
    }
    Ok(found)
}

/// Each of `directories` with each path after it that `segment` matches there. A directory is empty
/// or ends in `/`. `link_separator` is what the machine reads after a link, if that is special.
fn extend(
    segment: &Segment<'_>,
    link_separator: Option<u8>,
    base: &Path,
    directories: Vec<OsString>,
) -> Result<Vec<OsString>, WalkError> {
    let machine = &segment.machine;
    let is_match = |states: &States, file_type| states.decider(machine, file_type).is_some();
    let read = |before: &States, text: &[u8]| {
        let mut after = States::default();
        after.read(machine, before, text);
        after.tidy();
        after
    };
    let mut start = States::default();
    start.stepper(machine).start();
    let mut paths = if is_match(&start, FileType::File) { directories.clone() } else { Vec::new() };
    // Each directory, the states inside it, and the names of the segment's start that are still to come.
    let at_start = |directory| (directory, start.clone(), segment.start.split_terminator('/'));
    let mut pending = Vec::from_iter(directories.into_iter().map(at_start));
    while let Some((directory, states, mut unlisted_names)) = pending.pop() {
        let entries = match unlisted_names.next() {
            Some(name) => unlisted_entry(base, &directory, name)?,
            None => entries(base, &directory, Literals::of(machine, wanted(machine, &states)))?,
        };
        for (name, file_type) in entries {
            let (at_name, mut path) = (read(&states, name.as_encoded_bytes()), directory.clone());
            path.push(&name);
            let matches_name = !name.is_empty() && is_match(&at_name, FileType::File);
            paths.extend(matches_name.then(|| path.clone()));
            let separator = match file_type {
                FileType::Directory => machine.joiner(),
                FileType::Symlink => link_separator.unwrap_or(machine.joiner()),
                _ => continue,
            };
            let inside = read(&at_name, &[separator]);
            path.push("/");
            if !matches_name
                && is_match(&at_name, FileType::Directory)
                && is_match(&inside, FileType::File)
            {
                let whole = base.join(&path);
                let target = attempt(&whole, Address::Path(&whole).file_type(Links::Followed))?;
                paths.extend((target == Some(FileType::Directory)).then(|| path.clone()));
            }
            if inside.reach(machine).include > 0 {
                pending.push((path, inside, unlisted_names.clone()));
            }
        }
    }
    Ok(paths)
}

/// The entry `name` of `directory`, if it can be reached. The name is `.`, `..` or empty.
fn unlisted_entry(base: &Path, directory: &OsStr, name: &str) -> Result<Found, WalkError> {
    let path = base.join(directory).join(name);
    let is_there = name.is_empty()
        || (cfg!(windows) && directory == "//")
        || attempt(&path, path.symlink_metadata())?.is_some();
    Ok(Found::from_iter(is_there.then(|| (name.into(), FileType::Directory))))
}

/// The entries of `directory` that are worth trying.
fn entries(base: &Path, directory: &OsStr, literals: Literals) -> Result<Found, WalkError> {
    let (path, mut found) = (base.join(directory), Found::new());
    let has_wildcard = literals.has_wildcard;
    let names = Vec::from_iter(literals.of_entries());
    if (has_wildcard || !matches!(names[..], [] | [(_, Case::Sensitive)]))
        && let Some(listing) = attempt(&path, fs::read_dir(system::openable(&path)))?
    {
        for entry in listing {
            let typed = entry.and_then(|entry| {
                Ok((entry.file_name(), system::std_file_type(entry.file_type()?)))
            });
            found.extend(attempt(&path, typed)?);
        }
        return Ok(found);
    }
    for (name, _) in names {
        // Only with its name is a share known for one.
        let own = base.join([directory, &name].join(OsStr::new("")));
        // The start of a drive or a share is no entry of anything.
        let is_prefix = cfg!(windows)
            && (!system::can_be_a_name(&name) || own.parent().is_none() || directory == "//");
        let file_type = if is_prefix {
            Some(FileType::Directory)
        } else {
            attempt(&own, Address::Path(&own).file_type(Links::NotFollowed))?
        };
        found.extend(file_type.map(|file_type| (name, file_type)));
    }
    Ok(found)
}
