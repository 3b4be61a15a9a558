//! Compares paths by their text alone, without asking the file system.

use std::ffi::OsStr;
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf, Prefix, is_separator};

use glob_layout::walk::Case;

use crate::os::case::differ_in_case_at_most;
use crate::raw::{self, Native};
use crate::simd::follows_a_separator;

/// The part of `path` after `base`, if `path` starts with the very text of `base` and the rest is
/// plain names: none is empty, `.` or `..`. This allocates nothing.
pub fn plainly_below<'p>(base: &Path, path: &'p Path) -> Option<&'p OsStr> {
    let separates = |byte: &u8| is_separator((*byte).into());
    let whole = path.as_os_str();
    let rest = match (base.as_os_str().as_encoded_bytes(), whole.as_encoded_bytes()) {
        ([] | [b'.'], [b'.', separator, rest @ ..]) if separates(separator) => rest,
        ([] | [b'.'], path) => path,
        ([.., b':'], _) if cfg!(windows) => return None,
        (base @ [.., last], path) if separates(last) => path.strip_prefix(base)?,
        (base, path) => {
            path.strip_prefix(base)?.split_first().filter(|(first, _)| separates(first))?.1
        }
    };
    let has_drive = cfg!(windows) && rest.contains(&b':');
    (are_plain_names(rest) && !has_drive)
        .then(|| raw::slice_os(whole, whole.len() - rest.len()..whole.len()))
}

/// Whether none of the names in `text` is empty, `.` or `..`.
pub fn are_plain_names(text: &[u8]) -> bool {
    const SEPARATORS: [u8; 2] = [b'/', MAIN_SEPARATOR as u8];
    const SUSPECT: [u8; 3] = [SEPARATORS[0], SEPARATORS[1], b'.'];
    let (Some(first), Some(last)) = (text.first(), text.last()) else { return false };
    let is_suspect = SUSPECT.contains(first)
        || SEPARATORS.contains(last)
        || follows_a_separator::<Native, 3>(SUSPECT, text, SEPARATORS);
    let mut names = text.split(|byte| SEPARATORS.contains(byte));
    !is_suspect || names.all(|name| !matches!(name, b"" | b"." | b".."))
}

/// Puts a few paths in a form in which they can be compared with one another.
#[derive(Clone, Copy)]
pub enum Normalizer {
    /// Every path is below the working directory, so that directory needn't be known.
    Relative,
    Absolute,
}

impl Normalizer {
    pub fn new(paths: [&Path; 2], patterns_may_leave: bool) -> Self {
        let stays = |component| matches!(component, Component::Normal(_) | Component::CurDir);
        let all_stay = paths.iter().all(|path| path.components().all(stays));
        if all_stay && !patterns_may_leave { Self::Relative } else { Self::Absolute }
    }

    /// `path` without `.` and `..`. `None` if that needs the working directory, and there is none.
    pub fn normalize(self, path: &Path) -> Option<PathBuf> {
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

/// The part of `path` after `directory`, if `path` starts with it. Neither may have `.` or `..`.
pub fn below<'p>(path: &'p Path, directory: &Path, case: Case) -> Option<&'p Path> {
    let is_same = |left: &OsStr, right: &OsStr| {
        left == right || (case == Case::Insensitive && differ_in_case_at_most(left, right))
    };
    let mut rest = path.components();
    let is_next = |expected: Component<'_>| match (expected, rest.next()) {
        (Component::Prefix(expected), Some(Component::Prefix(next))) => {
            use Prefix::{Disk, UNC, VerbatimDisk, VerbatimUNC};
            match (expected.kind(), next.kind()) {
                (Disk(left) | VerbatimDisk(left), Disk(right) | VerbatimDisk(right)) => {
                    left == right
                }
                (
                    UNC(server, share) | VerbatimUNC(server, share),
                    UNC(next_server, next_share) | VerbatimUNC(next_server, next_share),
                ) => is_same(server, next_server) && is_same(share, next_share),
                (left, right) => left == right,
            }
        }
        (expected, next) => {
            next.is_some_and(|next| is_same(expected.as_os_str(), next.as_os_str()))
        }
    };
    directory.components().all(is_next).then_some(rest.as_path())
}
