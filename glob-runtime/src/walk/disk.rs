//! What the file system calls a path, which its spelling doesn't tell.

use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use glob_layout::walk::Case;

use super::system::{self, openable};
use crate::case::differ_in_case_at_most;

/// The one path of the directory at `path`: absolute, with no links, and spelled as it is listed.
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

/// The entries of `directory` that `name` stands for, spelled as they are listed if they can be.
/// It is listed only if `case` or the file system could take another spelling for `name`.
pub fn entries_named(directory: &Path, name: &OsStr, case: Case) -> io::Result<Vec<OsString>> {
    let exists = |name: &OsStr| match directory.join(name).symlink_metadata() {
        Err(error) if system::is_absent(&error) => Ok(false),
        found => found.map(|_| true),
    };
    let is_there = system::can_be_a_name(name) && exists(name)?;
    if let Some(other) = name.to_str().and_then(other_case)
        && (case == Case::Insensitive || (is_there && exists(other.as_ref())?))
        && let Ok(listing) = fs::read_dir(openable(directory))
    {
        let names = listing.flatten().map(|entry| entry.file_name());
        let alike = Vec::from_iter(names.filter(|listed| differ_in_case_at_most(listed, name)));
        if !alike.is_empty() && (case == Case::Insensitive || !alike.iter().any(|own| own == name))
        {
            return Ok(alike);
        }
    }
    Ok(Vec::from_iter(is_there.then(|| name.to_owned())))
}

/// `name` with the case of some letters changed, if it has any.
pub fn other_case(name: &str) -> Option<String> {
    let changes =
        [str::to_ascii_uppercase, str::to_ascii_lowercase, str::to_lowercase, str::to_uppercase];
    changes.into_iter().map(|change| change(name)).find(|other| other != name)
}

/// Whether two paths are known to lead to different directories.
pub fn are_distinct(left: &Path, right: &Path) -> bool {
    let [left, right] = [left, right].map(|path| openable(path).canonicalize());
    matches!((left, right), (Ok(left), Ok(right)) if left != right)
}

/// `directory`, which has no links, joined with `path` and again with none. Unlike `canonicalize`,
/// it asks only about the names that are new, and follows any number of links in all.
pub fn without_links(directory: &Path, path: &Path) -> Option<PathBuf> {
    /// Longer paths are of no use on Unix, and too costly to keep anywhere.
    const LONGEST: usize = 4096;
    /// For one name. Systems allow no more.
    const MOST_LINKS: usize = 64;
    let mut real = directory.to_owned();
    for component in path.components() {
        let (mut rest, mut links) = (PathBuf::from(&component), 0);
        while let Some(first) = rest.components().next() {
            match first {
                Component::CurDir => {}
                Component::ParentDir => _ = real.pop(),
                _ => real.push(first),
            }
            rest = rest.iter().skip(1).collect();
            if let Ok(target) = real.read_link() {
                real.pop();
                (rest, links) = (target.join(rest), links + 1);
            }
            if links > MOST_LINKS || real.as_os_str().len() >= LONGEST {
                return None;
            }
        }
    }
    Some(real)
}
