//! Expansion as a shell does it.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use glob_layout::walk::Expansion;

use super::{Entry, WalkError, WalkErrorKind, roots};
use crate::position::filter::Filter;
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
    /// As in a shell, directories that can't be read are passed over, so an error is about `base`
    /// or the pattern. Paths are spelled as the pattern is, with its `./`, `../` and final `/`. For
    /// dialects other than posix, they are those that a [`walk`](Self::walk) finds.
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
        if let Some(error) = errors.into_iter().find(|error| error.kind() != WalkErrorKind::NoHome)
        {
            return Err(error);
        }
        let mut words = if self.options().expansion == Expansion::ByComponents {
            by_components(self, base)
        } else {
            let word = |entry: Entry| entry.as_spelled().to_owned();
            self.walk(base).flatten().map(word).collect()
        };
        words.retain(|word| !word.is_empty());
        words.sort_unstable();
        if words.is_empty() && no_match == OnNoMatch::Pattern {
            words.push(self.as_str().into());
        }
        Ok(words.into_iter().map(PathBuf::from).collect())
    }
}

/// The pattern has a fixed number of components, so links can be followed with no check for
/// cycles, and `.`, `..` and empty names can stand anywhere. A walk allows neither.
fn by_components(glob: &Glob, base: &Path) -> Vec<OsString> {
    let mut words = Vec::new();
    let mut pending = vec![(OsString::new(), glob.position())];
    while let Some((directory, position)) = pending.pop() {
        let names: Vec<OsString> = match position.literal_names() {
            Some(only) if only.len() == 1 => only.into_iter().map(Into::into).collect(),
            _ => {
                let listing = fs::read_dir(roots::openable(&base.join(&directory)));
                listing.into_iter().flatten().flatten().map(|entry| entry.file_name()).collect()
            }
        };
        for name in names {
            let (next, mut word) = (position.step(&name), directory.clone());
            word.push(name);
            if next.is_match() && base.join(&word).symlink_metadata().is_ok() {
                words.push(word);
            } else if next.below() != Below::Nothing || next.step("").is_match() {
                word.push("/");
                pending.push((word, next));
            }
        }
    }
    words
}
