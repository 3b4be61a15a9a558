//! Expansion as a shell does it.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{fs, io};

use glob_layout::walk::{Case, Expansion, Links};

use super::lookup::Found;
use super::system::{self, Address};
use super::{WalkError, WalkErrorKind, platform, roots};
use crate::position::filter::{Filter, FilterState};
use crate::position::literals::Literals;
use crate::position::origin::Origin;
use crate::position::patterns::Patterns;
use crate::position::state::State;
use crate::{Below, FileType, Glob};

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
        let is_fatal = |error: &WalkError| {
            !is_passed_over(error) || (error.io_error().is_some() && is_of_base(error))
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
    let filter = Filter::new(Patterns::Glob(glob.clone()).for_walks());
    let (mut words, mut state) = (Vec::new(), FilterState::default());
    let mut pending = vec![(OsString::new(), filter.start())];
    while let Some((directory, start)) = pending.pop() {
        for (name, file_type) in entries(glob, base, &directory, filter.literals(&start))? {
            filter.read(&start, name.as_encoded_bytes(), &mut state);
            if directory.is_empty() && name.is_empty() {
                // Only branches that spell the root go there, and no wildcard that matches nothing.
                state.selection.0.retain(State::is_literal);
            }
            let (mut word, mut inside) = (directory.clone(), FilterState::default());
            word.push(&name);
            let is_match = !name.is_empty() && filter.is_match(&state, FileType::File);
            words.extend(is_match.then(|| word.clone()));
            match file_type {
                FileType::Directory => filter.descend(&state, &mut inside),
                FileType::Symlink => filter.descend_by_link(&state, &mut inside),
                _ => continue,
            }
            word.push("/");
            if !is_match
                && filter.is_match(&state, FileType::Directory)
                && filter.is_match(&inside, FileType::File)
            {
                let path = base.join(&word);
                let target = attempt(&path, Address::Path(&path).file_type(Links::Followed))?;
                words.extend((target == Some(FileType::Directory)).then(|| word.clone()));
            }
            if filter.below(&inside) != Some(Below::Nothing) {
                pending.push((word, inside));
            }
        }
    }
    Ok(words)
}

/// What is worth trying in `directory`, which is a word so far.
fn entries(
    glob: &Glob,
    base: &Path,
    directory: &OsStr,
    literals: Literals,
) -> Result<Found, WalkError> {
    let (path, mut found) = (base.join(directory), Found::new());
    // A group can come to these names by chance, as `.?(a)` does.
    let is_written = |name: &&str| match *name {
        "" if directory.is_empty() => {
            Origin::all(&glob.machine()).any(|origin| origin.lead.starts_with('/'))
        }
        "" => glob.as_str().contains("//"),
        _ => {
            let plain =
                glob.as_str().split('/').filter(|component| !component.contains(['(', ')']));
            plain
                .flat_map(|component| component.split(['{', ',', '}']))
                .any(|piece| piece.replace('\\', "") == *name)
        }
    };
    let unlisted =
        ["", ".", ".."].into_iter().filter(|name| literals.names.contains_key(OsStr::new(name)));
    for name in unlisted.filter(is_written) {
        let own = path.join(name);
        let is_there = name.is_empty()
            || (cfg!(windows) && directory == "//")
            || attempt(&own, own.symlink_metadata())?.is_some();
        found.extend(is_there.then(|| (name.into(), FileType::Directory)));
    }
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
