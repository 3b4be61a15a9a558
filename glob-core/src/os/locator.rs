//! Finds out whether paths lie in a directory, however they and the directory are spelled.

use std::path::{Path, PathBuf};

use super::case::NATIVE_CASE;
use super::lexical::below;
use super::path_rules::openable;

pub struct Locator {
    /// The directory's path as it was given, made absolute.
    absolute: Option<PathBuf>,
    real: Option<PathBuf>,
    /// The last other spelling that led into the directory, and the names from the directory to
    /// where it led. The next path usually starts the same way, and then needs no real path.
    last_detour: Option<(PathBuf, PathBuf)>,
}

impl Locator {
    pub fn new(directory: &Path) -> Self {
        let directory = openable(directory);
        Self {
            absolute: std::path::absolute(directory).ok(),
            real: directory.canonicalize().ok(),
            last_detour: None,
        }
    }

    /// The names that lead from the directory to `path`, or `None` if `path` is outside it.
    ///
    /// Symlinks are resolved only until the path has entered the directory and has no more `..`.
    /// From there on its names are kept as they are written, and need not exist.
    #[inline]
    pub fn names_to(&mut self, path: &Path) -> Option<PathBuf> {
        let path = std::path::absolute(path).ok()?;
        let names_after = |start: &Path| {
            below(&path, start, NATIVE_CASE).filter(|rest| rest.iter().all(|name| name != ".."))
        };
        if let Some(rest) = self.absolute.as_deref().and_then(names_after) {
            return Some(rest.to_owned());
        }
        if self.last_detour.as_ref().is_none_or(|(start, _)| names_after(start).is_none()) {
            let real = self.real.as_deref()?;
            let has_no_dots_after = |start: &&Path| names_after(start).is_some();
            let starts = Vec::from_iter(path.ancestors().filter(has_no_dots_after));
            self.last_detour = Some(starts.into_iter().rev().find_map(|start| {
                let names = below(&start.canonicalize().ok()?, real, NATIVE_CASE)?.to_owned();
                Some((start.to_owned(), names))
            })?);
        }
        let (start, names) = self.last_detour.as_ref()?;
        Some(names.iter().chain(names_after(start)?).collect())
    }
}
