//! Finds real paths, by asking the file system.
//!
//! Many paths can name one directory, because of symlinks, `..` and file systems that ignore case.
//! Each directory has just one real path, so real paths can be compared.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use glob_layout::walk::Case;

use super::case::{differ_in_case_at_most, other_case};
use super::io_error;
use super::path_rules::{self, openable};

/// The real path of the directory at `path`. It is absolute, has no symlinks, and spells each name
/// as listings do.
pub fn real_path(path: &Path) -> Option<PathBuf> {
    let canonical = openable(path).canonicalize().ok()?;
    let mut real = PathBuf::new();
    for component in canonical.components() {
        // Where case is ignored, `canonicalize` may keep the case that it was given.
        let listed = match component {
            Component::Normal(name) => entries_named(&real, name, Case::Sensitive).ok()?.pop(),
            _ => None,
        };
        real.push(listed.as_deref().unwrap_or(component.as_os_str()));
    }
    Some(real)
}

/// The entries of `directory` that `name` refers to, spelled as the listing spells them where that
/// can be found out.
///
/// The directory is listed only if `case` or the file system may accept `name` in another case.
pub fn entries_named(directory: &Path, name: &OsStr, case: Case) -> io::Result<Vec<OsString>> {
    let look_up = |name: &OsStr| io_error::unless_absent(directory.join(name).symlink_metadata());
    let is_there = path_rules::can_be_a_name(name) && look_up(name)?.is_some();
    if let Some(other) = name.to_str().and_then(other_case)
        && (case == Case::Insensitive || (is_there && look_up(other.as_ref())?.is_some()))
        && let Ok(listing) = fs::read_dir(openable(directory))
    {
        let names = listing.flatten().map(|entry| entry.file_name());
        let alike = Vec::from_iter(names.filter(|listed| differ_in_case_at_most(listed, name)));
        if !alike.is_empty()
            && (case == Case::Insensitive || !alike.iter().any(|listed| listed == name))
        {
            return Ok(alike);
        }
    }
    Ok(Vec::from_iter(is_there.then(|| name.to_owned())))
}

/// Finds how the listing of one directory spells names. Unlike [`entries_named`], it lists the
/// directory at most once, however many names it is asked about.
#[derive(Default)]
pub enum ListedNames {
    #[default]
    Unknown,
    /// The directory respects case, so it lists each name as that name was found.
    CaseSensitive,
    /// Each listed name, under itself and under its lower case.
    Listed(BTreeMap<OsString, OsString>),
}

impl ListedNames {
    /// The listed spelling of `name`, which has been found in `directory`.
    #[inline]
    pub fn spelling(&mut self, directory: &Path, name: &OsStr) -> OsString {
        let lower_case = |name: &OsStr| Some(OsString::from(name.to_str()?.to_lowercase()));
        if path_rules::may_be_a_short_name(name)
            && !directory.join(name).is_symlink()
            && let Ok(real) = directory.join(name).canonicalize()
        {
            return real.file_name().unwrap_or(name).to_owned();
        }
        if let Self::Unknown = self
            && let Some(other) = name.to_str().and_then(other_case)
        {
            *self = Self::CaseSensitive;
            if directory.join(other).symlink_metadata().is_ok()
                && let Ok(listing) = fs::read_dir(openable(directory))
            {
                let mut names = BTreeMap::new();
                for listed in listing.flatten().map(|entry| entry.file_name()) {
                    if let Some(key) = lower_case(&listed) {
                        names.entry(key).or_insert_with(|| listed.clone());
                    }
                    names.insert(listed.clone(), listed);
                }
                *self = Self::Listed(names);
            }
        }
        let Self::Listed(names) = self else { return name.to_owned() };
        let listed = names.get(name).or_else(|| names.get(&lower_case(name)?));
        listed.map_or(name, OsString::as_os_str).to_owned()
    }
}

/// Whether two paths are known to lead to different directories.
pub fn are_distinct(left: &Path, right: &Path) -> bool {
    let [left, right] = [left, right].map(|path| openable(path).canonicalize());
    matches!((left, right), (Ok(left), Ok(right)) if left != right)
}

/// Joins `path` to `directory`, which must have no symlinks, and resolves the symlinks in `path`.
///
/// Unlike `canonicalize`, this asks the system only about the names in `path`, and has no limit on
/// the total number of symlinks.
pub fn without_symlinks(directory: &Path, path: &Path) -> Option<PathBuf> {
    /// Longer paths are of no use on Unix, and too costly to keep anywhere.
    const MAX_PATH_LENGTH: usize = 4096;
    /// The most symlinks that are followed for one name. No system allows more.
    const MAX_SYMLINKS: usize = 64;
    let mut real = directory.to_owned();
    for component in path.components() {
        let mut rest = PathBuf::from(&component);
        let mut followed = 0;
        while let Some(first) = rest.components().next() {
            match first {
                Component::CurDir => {}
                Component::ParentDir => _ = real.pop(),
                _ => real.push(first),
            }
            rest = rest.iter().skip(1).collect();
            if let Ok(target) = real.read_link() {
                real.pop();
                rest = target.join(rest);
                followed += 1;
            }
            if followed > MAX_SYMLINKS || real.as_os_str().len() >= MAX_PATH_LENGTH {
                return None;
            }
        }
    }
    Some(real)
}
