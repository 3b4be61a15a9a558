//! The ignore filter with the feature `ignore`. `none.rs` has the same methods as stubs.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::ignore::loader::{Directory, Loader, Presence};
use crate::ignore::reader::Findings;
use crate::ignore::scope::{DirectoryStatus, Scope};
use crate::os::error::WalkError;
use crate::os::path_rules;
use crate::walk::listing::Handle;
use crate::{FileType, IgnoreOptions};

/// Finds and reads the ignore files of a walk.
#[derive(Default)]
pub struct IgnoreFiles {
    /// What `Walk::ignore` or `Walk::gitignore` has set.
    options: Option<IgnoreOptions>,
    /// The names that `Walk::ignore_file` has added.
    file_names: Vec<PathBuf>,
    /// The loader for both of those. `None` if neither is set.
    loader: Option<Box<Loader>>,
    prefilter: ListingPrefilter,
}

/// Rules out nearly every entry of a listing before it is compared with the names of ignore files.
///
/// The numbers are sets of bits. An entry passes if it has the first byte of some name that is
/// looked for, in either case, and the length of some such name.
#[derive(Clone, Copy, Default)]
struct ListingPrefilter {
    first_bytes: u64,
    lengths: u64,
    /// Whether some name is a path such as `.config/ignore`, which a listing can't show to be absent.
    has_paths: bool,
}

impl ListingPrefilter {
    fn new(loader: &Loader) -> Self {
        let mut prefilter = Self::default();
        for name in loader.names() {
            prefilter.has_paths |= Path::new(name).file_name() != Some(name);
            let name = name.as_encoded_bytes();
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

/// The ignore rules for the entries of one directory. It holds `None` if the walk has no ignore
/// options.
#[derive(Clone, Default)]
pub struct IgnoreFilter(Option<Scope>);

impl IgnoreFiles {
    pub fn set_options(&mut self, options: Option<IgnoreOptions>) {
        self.options = options;
        self.replace_loader();
    }

    pub fn add_file_name(&mut self, name: &Path) {
        self.file_names.push(name.to_owned());
        self.replace_loader();
    }

    fn replace_loader(&mut self) {
        let plain = || (!self.file_names.is_empty()).then(IgnoreOptions::plain);
        self.loader = self.options.clone().or_else(plain).map(|options| {
            Box::new(Loader::new(self.file_names.iter().fold(options, IgnoreOptions::file_name)))
        });
        self.prefilter = self.loader.as_deref().map(ListingPrefilter::new).unwrap_or_default();
    }

    /// The filter for the entries of `root`, before its own ignore files are added. Returns `None` if
    /// the files in its ancestors ignore `root` or a directory above it.
    pub fn above(
        &self,
        root: &Path,
        file_type: FileType,
        errors: &mut Vec<WalkError>,
    ) -> Option<IgnoreFilter> {
        let Some(loader) = &self.loader else { return Some(IgnoreFilter(None)) };
        let mut findings = Findings::default();
        loader.check_named_files(&mut findings);
        let filter = if file_type.is_dir() {
            inherited_scope(loader, root, &mut findings).map(|mut scope| {
                loader.enter_base(&mut scope, root, root, &mut findings);
                IgnoreFilter(Some(scope))
            })
        } else {
            let is_ignored =
                loader.can_ignore_base() && is_file_ignored(loader, root, file_type, &mut findings);
            (!is_ignored).then_some(IgnoreFilter(None))
        };
        errors.append(&mut findings.errors);
        filter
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
        let (Some(scope), Some(loader)) = (&mut ignore_filter.0, &self.loader) else { return };
        let mut seen = Vec::new();
        let mut presence_if_unseen = Presence::Unknown;
        if let Handle::Listing(listing) = handle {
            let ListingPrefilter { first_bytes, lengths, has_paths } = self.prefilter;
            let is_wanted = |byte| first_bytes & ListingPrefilter::byte_bit(byte) != 0;
            let is_complete = listing.preview(is_wanted, |name, file_type| {
                if lengths & ListingPrefilter::length_bit(name) != 0 {
                    seen.extend(loader.names().filter_map(|wanted| {
                        Some((wanted, presence_from_entry(wanted, name, file_type)?))
                    }));
                }
            });
            if is_complete && !has_paths {
                presence_if_unseen = Presence::Absent;
            }
        }
        let presence = |wanted: &OsStr| match seen.iter().find(|(name, _)| *name == wanted) {
            Some(&(_, presence)) => presence,
            None => presence_if_unseen,
        };
        let directory = Directory { path, given_path: path, handle: handle.get() };
        let mut findings = Findings::default();
        loader.enter(scope, &directory, presence, &mut findings);
        errors.append(&mut findings.errors);
    }
}

/// The scope that `directory` inherits from its ancestors. Returns `None` if it is ignored.
fn inherited_scope(loader: &Loader, directory: &Path, findings: &mut Findings) -> Option<Scope> {
    // A directory that has no real path inherits nothing, and the empty path has no ancestors.
    let real_path = path_rules::openable(directory).canonicalize().unwrap_or_default();
    let top = loader.top(&real_path);
    let scope = loader.above(top, findings);
    let load = |scope: &mut Scope, path: &Path| {
        loader.enter(scope, &Directory::at(path), |_| Presence::Unknown, findings);
    };
    match scope.descend(top, real_path.strip_prefix(top).ok()?, load) {
        DirectoryStatus::Kept(scope) => Some(scope),
        _ => None,
    }
}

/// Whether the ignore files in and above its directory ignore the file at `path`.
fn is_file_ignored(
    loader: &Loader,
    path: &Path,
    file_type: FileType,
    findings: &mut Findings,
) -> bool {
    let (Some(parent), Some(name)) = (path.parent(), path.file_name()) else { return false };
    inherited_scope(loader, parent, findings).is_none_or(|mut scope| {
        loader.enter(&mut scope, &Directory::at(parent), |_| Presence::Unknown, findings);
        scope.ignores(name.as_encoded_bytes(), file_type)
    })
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

    /// Whether the entry stays in the walk, as far as its name and type can tell.
    #[inline]
    pub fn keeps(&self, name: &[u8], file_type: FileType) -> bool {
        let Some(scope) = &self.0 else { return true };
        !(scope.ignores(name, file_type)
            || (file_type == FileType::Other && scope.ignores_special_files()))
    }

    /// Whether an entry that [`keeps`](Self::keeps) has passed is left out for having Windows' hidden
    /// attribute.
    #[inline]
    pub fn ignores_by_attribute(
        &self,
        name: &OsStr,
        file_type: FileType,
        has_attribute: impl FnOnce() -> bool,
    ) -> bool {
        let name = name.as_encoded_bytes();
        self.0
            .as_ref()
            .is_some_and(|scope| scope.ignores_by_attribute(name, file_type, has_attribute))
    }
}
