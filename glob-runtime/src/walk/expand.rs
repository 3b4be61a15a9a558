//! Expansion as a shell does it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use glob_layout::walk::{Case, Expansion};

use super::{WalkError, WalkErrorKind, platform, roots, system};
use crate::position::filter::Filter;
use crate::position::literals::Literals;
use crate::position::patterns::Patterns;
use crate::{Below, Glob};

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
    /// with its `./`, `../` and final `/`. For dialects other than posix, they are those that a
    /// [`walk`](Self::walk) finds.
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

/// The pattern has a fixed number of components, so links can be followed with no check for
/// cycles, and `.`, `..` and empty names can stand anywhere. A walk has them only in a literal start.
fn by_components(glob: &Glob, base: &Path) -> Result<Vec<OsString>, WalkError> {
    let mut words = Vec::new();
    let mut pending = vec![(OsString::new(), glob.position())];
    while let Some((directory, position)) = pending.pop() {
        let Literals { names, has_wildcard } = position.literals();
        let mut names = Vec::from_iter(names);
        if has_wildcard || !matches!(names[..], [] | [(_, Case::Sensitive)]) {
            let path = base.join(&directory);
            let listing = attempt(&path, fs::read_dir(system::openable(&path)))?;
            names.clear();
            for entry in listing.into_iter().flatten() {
                names.extend(
                    attempt(&path, entry)?.map(|entry| (entry.file_name(), Case::Sensitive)),
                );
            }
        }
        for (name, _) in names {
            let (next, mut word) = (position.step(&name), directory.clone());
            word.push(name);
            let path = || base.join(&word);
            if next.is_match() && attempt(&path(), path().symlink_metadata())?.is_some() {
                words.push(word);
            } else if next.below() != Below::Nothing || next.step("").is_match() {
                word.push("/");
                pending.push((word, next));
            }
        }
    }
    Ok(words)
}
