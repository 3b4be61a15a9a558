//! The ignore filter with the feature `ignore`. `none.rs` has the same methods as stubs.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::FileType;
use crate::ignore::loader::{Directory, Loader, Presence};
use crate::ignore::scope::{DirectoryStatus, Git, Scope};
use crate::os::error::WalkError;
use crate::os::path_rules;
use crate::walk::listing::Handle;

/// Finds and reads the ignore files of a walk.
#[derive(Default)]
pub struct IgnoreFiles {
    loader: Loader,
    prefilter: ListingPrefilter,
}

/// Rules out nearly every entry of a listing before it is compared with the names of ignore files.
///
/// Each field is a set of bits. An entry passes if it has the first byte of some name that is
/// looked for, in either case, and the length of some such name.
#[derive(Clone, Copy, Default)]
struct ListingPrefilter {
    first_bytes: u64,
    lengths: u64,
}

impl ListingPrefilter {
    fn new(loader: &Loader) -> Self {
        let mut prefilter = Self::default();
        for name in loader.names().map(OsStr::as_encoded_bytes) {
            if let Some(byte) = name.first() {
                prefilter.first_bytes |= Self::byte_bit(byte.to_ascii_lowercase());
                prefilter.first_bytes |= Self::byte_bit(byte.to_ascii_uppercase());
            }
            prefilter.lengths |= Self::length_bit(name);
        }
        prefilter
    }

    fn byte_bit(byte: u8) -> u64 {
        // With the low six bits alone, `.` would share its bit with `n`. This makes it share with
        // `N`, which few names start with.
        1 << (byte.wrapping_add(byte >> 6 << 5) % 64)
    }

    fn length_bit(name: &[u8]) -> u64 {
        1 << (name.len() % 64)
    }
}

/// The ignore rules for the entries of one directory. It holds `None` if the walk looks for no
/// ignore files.
#[derive(Clone, Default)]
pub struct IgnoreFilter(Option<Scope>);

impl IgnoreFiles {
    pub fn set_git(&mut self, git: Git) {
        self.loader.git = git;
        self.prefilter = ListingPrefilter::new(&self.loader);
    }

    pub fn add_file(&mut self, name: &Path) {
        self.loader.tool_files.push(name.to_owned());
        self.prefilter = ListingPrefilter::new(&self.loader);
    }

    /// The filter that `root` inherits from the ignore files in its ancestors. Returns `None` if
    /// those files ignore `root` or a directory above it.
    pub fn above(&self, root: &Path, errors: &mut Vec<WalkError>) -> Option<IgnoreFilter> {
        if self.loader.names().next().is_none() {
            return Some(IgnoreFilter(None));
        }
        let scope = Scope::new(self.loader.git);
        let Ok(real_path) = path_rules::openable(root).canonicalize() else {
            return Some(IgnoreFilter(Some(scope)));
        };
        let top = self.loader.top(&real_path);
        let load = |scope: &mut Scope, path: &Path| {
            let directory = Directory { path, given_path: path, handle: None };
            self.loader.enter(scope, &directory, |_| Presence::Unknown, errors);
        };
        match scope.descend(top, real_path.strip_prefix(top).ok()?, load) {
            DirectoryStatus::Kept(scope) => Some(IgnoreFilter(Some(scope))),
            _ => None,
        }
    }

    /// Adds the ignore files of the directory at `path` to `ignore_filter`.
    ///
    /// The files are first looked for in the start of the directory's listing. If that is the whole
    /// listing, no system call is needed for a file that is absent. No entry may have been taken
    /// from the listing yet.
    #[inline]
    pub fn enter(
        &self,
        ignore_filter: &mut IgnoreFilter,
        path: &Path,
        handle: &mut Handle,
        errors: &mut Vec<WalkError>,
    ) {
        let Some(scope) = &mut ignore_filter.0 else { return };
        let mut seen = Vec::new();
        let mut presence_if_unseen = Presence::Unknown;
        if let Handle::Listing(listing) = handle {
            let ListingPrefilter { first_bytes, lengths } = self.prefilter;
            let is_wanted = |byte| first_bytes & ListingPrefilter::byte_bit(byte) != 0;
            let is_complete = listing.preview(is_wanted, |name, file_type| {
                if lengths & ListingPrefilter::length_bit(name) != 0 {
                    seen.extend(self.loader.names().filter_map(|wanted| {
                        Some((wanted, presence_from_entry(wanted, name, file_type)?))
                    }));
                }
            });
            // A listing can't show that a path such as `.config/ignore` is absent.
            let is_one_name = |file: &PathBuf| file.file_name() == Some(file.as_os_str());
            if is_complete && self.loader.tool_files.iter().all(is_one_name) {
                presence_if_unseen = Presence::Absent;
            }
        }
        let presence = |wanted: &OsStr| match seen.iter().find(|(name, _)| *name == wanted) {
            Some(&(_, presence)) => presence,
            None => presence_if_unseen,
        };
        self.loader.enter(
            scope,
            &Directory { path, given_path: path, handle: handle.get() },
            presence,
            errors,
        );
    }
}

/// What the entry `name` shows about the file `wanted`, or `None` if it has another name.
///
/// If the names differ only in case, the file system has to be asked, because it may ignore case.
fn presence_from_entry(
    wanted: &OsStr,
    name: &[u8],
    file_type: Option<FileType>,
) -> Option<Presence> {
    let wanted = wanted.as_encoded_bytes();
    if !wanted.eq_ignore_ascii_case(name) {
        None
    } else if wanted == name && file_type == Some(FileType::File) {
        Some(Presence::File)
    } else {
        Some(Presence::Unknown)
    }
}

impl IgnoreFilter {
    /// Whether the walk reads ignore files.
    pub fn is_active(&self) -> bool {
        self.0.is_some()
    }

    /// The filter for the subdirectory `name`, before its own ignore files are added.
    #[inline]
    pub fn below(&self, name: &[u8]) -> Self {
        Self(self.0.as_ref().map(|scope| scope.below(name)))
    }

    /// Whether the entry stays in the walk. If git is respected, sockets, pipes and devices are
    /// left out, because git doesn't track them.
    #[inline]
    pub fn keeps(&self, name: &[u8], file_type: FileType) -> bool {
        let Some(scope) = &self.0 else { return true };
        !(scope.ignores(name, file_type)
            || (file_type == FileType::Other && scope.git == Git::Respected))
    }
}
