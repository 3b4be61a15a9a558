//! Compares paths as they are spelled.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf, Prefix, is_separator};

use glob_layout::walk::Case;

use crate::case::differ_in_case_at_most;
use crate::raw;

/// Whether the system is sure to take a name in any case.
pub const NATIVE_CASE: Case = if cfg!(windows) { Case::Insensitive } else { Case::Sensitive };

/// What follows `base` in `path`, if both spell it alike and the rest is plain names.
pub fn plainly_below<'p>(base: &Path, path: &'p Path) -> Option<&'p OsStr> {
    let separates = |byte: &u8| is_separator((*byte).into());
    let whole = path.as_os_str();
    let rest = match (base.as_os_str().as_encoded_bytes(), whole.as_encoded_bytes()) {
        ([] | [b'.'], [b'.', separator, rest @ ..]) if separates(separator) => rest,
        ([] | [b'.'], path) => path,
        ([.., b':'], _) if cfg!(windows) => return None,
        (base @ [.., last], path) if separates(last) => path.strip_prefix(base)?,
        (base, path) => path.strip_prefix(base)?.split_first().filter(|own| separates(own.0))?.1,
    };
    let has_drive = cfg!(windows) && rest.contains(&b':');
    let is_plain = rest.split(separates).all(|name| !matches!(name, b"" | b"." | b".."));
    (is_plain && !has_drive).then(|| raw::slice_os(whole, whole.len() - rest.len()..whole.len()))
}

/// Gives the paths of one question a form in which they can be compared.
#[derive(Clone, Copy)]
pub enum Resolver {
    /// All is below the working directory, so there is no need to know that.
    Relative,
    Absolute,
}

impl Resolver {
    pub fn new(paths: [&Path; 2], patterns_may_leave: bool) -> Self {
        let stays = |own| matches!(own, Component::Normal(_) | Component::CurDir);
        let all_stay = paths.iter().all(|path| path.components().all(stays));
        if all_stay && !patterns_may_leave { Self::Relative } else { Self::Absolute }
    }

    /// `path` with no dots. `None` if it takes a working directory, and there is none.
    pub fn resolve(self, path: &Path) -> Option<PathBuf> {
        let whole = match self {
            Self::Relative => path.to_owned(),
            Self::Absolute if path.as_os_str().is_empty() => std::env::current_dir().ok()?,
            Self::Absolute => std::path::absolute(path).ok()?,
        };
        let mut resolved = PathBuf::with_capacity(whole.as_os_str().len());
        for component in whole.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = resolved.pop(),
                _ => resolved.push(component),
            }
        }
        Some(resolved)
    }
}

/// What follows `directory` in `path`, if that starts with it. Neither has dots.
pub fn below<'p>(path: &'p Path, directory: &Path, case: Case) -> Option<&'p Path> {
    let is_same = |left: &OsStr, right: &OsStr| {
        left == right || (case == Case::Insensitive && differ_in_case_at_most(left, right))
    };
    let mut rest = path.components();
    let is_next = |own: Component<'_>| match (own, rest.next()) {
        (Component::Prefix(own), Some(Component::Prefix(next))) => {
            use Prefix::{Disk, UNC, VerbatimDisk, VerbatimUNC};
            match (own.kind(), next.kind()) {
                (Disk(left) | VerbatimDisk(left), Disk(right) | VerbatimDisk(right)) => {
                    left == right
                }
                (
                    UNC(server, share) | VerbatimUNC(server, share),
                    UNC(its_server, its_share) | VerbatimUNC(its_server, its_share),
                ) => is_same(server, its_server) && is_same(share, its_share),
                (left, right) => left == right,
            }
        }
        (own, next) => next.is_some_and(|next| is_same(own.as_os_str(), next.as_os_str())),
    };
    directory.components().all(is_next).then_some(rest.as_path())
}
