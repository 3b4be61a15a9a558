//! The depth-first walk of one root, or of a part that the parallel walk has split off.
//!
//! Each call of [`Walker::advance`] does one step. It reads the listing of the deepest directory up
//! to the next file that matches. Subdirectories that it meets on the way become *pending*. When
//! the listing is over, each further step yields or enters one pending entry. When none is left,
//! the walker goes back to the parent.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::sync::Arc;

use glob_layout::walk::Symlinks;

use super::Entry;
use super::entry::EntryKind;
use super::entry_filter::{Child, EntryFilter, Parent};
use super::ignore_filter::IgnoreFilter;
use super::listing::{Buffer, Handle, Listing};
use super::lookup::{Entries, Lookup, PartialListing};
use super::named_paths::NodeId;
use super::options::Options;
use super::path::CurrentPath;
use super::prune::{DirectoryFilter, Pruner};
use super::roots::Root;
use super::stack::{Directory, Stack};
use super::visit::Visit;
use crate::filter::literals::Literals;
use crate::os::address::{Access, Address};
use crate::os::error::{WalkError, WalkErrorKind};
use crate::os::identity::Identity;
use crate::os::{hidden, io_error, path_rules};

/// A listing pauses once this many of its entries are pending, so that memory use stays bounded.
const MAX_PENDING: usize = 512;

/// What one step of a walker did. It holds no [`Entry`], so that each entry is built just once, in
/// the place where it is handed to the user.
#[derive(Clone, Copy)]
pub enum Step {
    /// The current path is a result, of this kind. [`Walker::entry`] builds its entry.
    Match(EntryKind),
    /// A directory was entered, left or passed over. There may be errors to report.
    Moved,
    Done,
}

/// Allocations that finished directories have left for later ones to reuse. With these,
/// `Walk::visit` allocates nothing for an entry.
#[derive(Default)]
struct Pool {
    buffers: Vec<Buffer>,
    names: Vec<OsString>,
    lists: Vec<Vec<(OsString, Child)>>,
}

pub struct Walker {
    pub path: CurrentPath,
    /// The entry at `path`, if it is still to be yielded or entered.
    current: Option<Child>,
    /// The ignore rules that the root inherits from the directories above it.
    inherited: IgnoreFilter,
    stack: Stack,
    entry_filter: EntryFilter,
    lookup: Lookup,
    pool: Pool,
    /// The errors that have not been reported yet.
    pub errors: Vec<WalkError>,
}

impl Walker {
    pub fn new(root: Root, options: &Options, pruner: Arc<Pruner>, max_open: usize) -> Self {
        let entry_filter = EntryFilter::new(options, pruner);
        let mut errors = Vec::new();
        let inherited = options.ignore_files.above(&root.path, root.file_type(), &mut errors);
        // Without a current entry the walker is done at once, which is right for an ignored root.
        let current = inherited.is_some().then(|| entry_filter.check_root(options, &root));
        Self {
            path: CurrentPath::new(root),
            current,
            inherited: inherited.unwrap_or_default(),
            stack: Stack::new(max_open),
            entry_filter,
            lookup: Lookup::default(),
            pool: Pool::default(),
            errors,
        }
    }

    /// Does one step. Files are yielded as they are listed, and directories stay pending until the
    /// listing ends or pauses.
    #[inline]
    pub fn advance(&mut self, options: &Options) -> Step {
        if self.current.is_none()
            && let Some(level) = self.stack.directories.len().checked_sub(1)
        {
            while self.stack.directories[level].pending.len() < MAX_PENDING {
                match self.list(options, level) {
                    Ok(Some(Child { kind, inside: None, .. })) if !kind.file_type.is_dir() => {
                        return Step::Match(kind);
                    }
                    Ok(Some(child)) => self.defer(level, child),
                    Ok(None) => break,
                    Err(error) => {
                        self.report_listing_error(error, level);
                        return Step::Moved;
                    }
                }
            }
        }
        self.process_pending(options)
    }

    /// The entry for the current path.
    #[inline(always)]
    pub fn entry(&self, options: &Options, kind: EntryKind) -> Entry {
        self.path.entry(&options.filter.selection, kind, self.depth())
    }

    /// Whether the current entry is yet to be yielded by any base. This records it as yielded.
    #[inline]
    pub fn is_new(&self, options: &Options, kind: EntryKind) -> bool {
        let Some(visit_once) = &self.path.root.visit_once else { return true };
        let mut is_new = false;
        visit_once(self.entry(options, kind).relative_path(), &mut || {
            is_new = true;
            Visit::Continue
        });
        is_new
    }

    /// Keeps the walker from entering the entry that it has just yielded.
    pub fn skip(&mut self) {
        self.current = None;
    }

    /// The depth of the current path.
    #[inline]
    pub fn depth(&self) -> usize {
        self.stack.directories.last().map_or(self.path.root.depth, |last| last.parent.depth + 1)
    }

    /// Reads the listing at `level` of the stack, up to the next entry that the filter keeps.
    #[inline(always)]
    fn list(&mut self, options: &Options, level: usize) -> io::Result<Option<Child>> {
        let Directory { handle, parent, .. } = &mut self.stack.directories[level];
        let Handle::Listing(listing) = handle else { return Ok(None) };
        while let Some(entry) = listing.next() {
            let (directory, name, file_type) = match entry {
                // If a listing has no types, an entry can vanish before we ask for its type.
                Err(error) if io_error::is_absent(&error) => continue,
                entry => entry?,
            };
            self.path.set(parent.path_length, name);
            let child =
                self.entry_filter.check(options, parent, Some(directory), &self.path, file_type);
            if let Some(child) = child
                && !(cfg!(windows)
                    && parent.ignore_filter.ignores_by_attribute(
                        self.path.below(parent.path_length),
                        child.kind.file_type,
                        || listing.last_has_hidden_attribute(),
                    ))
            {
                return Ok(Some(child));
            }
        }
        self.pool.buffers.extend(listing.take_buffer());
        if let Handle::Listing(listing) = std::mem::replace(handle, Handle::Closed) {
            *handle = Handle::Listed(listing);
        }
        Ok(None)
    }

    /// Adds the current path to the pending entries of the directory at `level`.
    fn defer(&mut self, level: usize, child: Child) {
        let Directory { parent, pending, .. } = &mut self.stack.directories[level];
        let mut name = self.pool.names.pop().unwrap_or_default();
        name.clear();
        name.push(self.path.below(parent.path_length));
        pending.push((name, child));
    }

    /// Reads the rest of the listing at `level`, and makes all its kept entries pending.
    fn list_all(&mut self, options: &Options, level: usize) {
        while let Some(listed) = self.list(options, level).transpose() {
            match listed {
                Ok(child) => self.defer(level, child),
                Err(error) => self.report_listing_error(error, level),
            }
        }
    }

    /// Yields or enters the current entry, or else the next pending one. If there is neither, it
    /// leaves the deepest directory.
    fn process_pending(&mut self, options: &Options) -> Step {
        let child = match (self.current.take(), self.stack.directories.last_mut()) {
            (Some(child), _) => child,
            (None, None) if self.errors.is_empty() => return Step::Done,
            (None, None) => return Step::Moved,
            (None, Some(last)) => {
                let Some((name, child)) = last.pending.pop() else {
                    self.pool.lists.extend(self.stack.pop());
                    return Step::Moved;
                };
                self.path.set(last.parent.path_length, &name);
                // Names also come from other walkers, so without a limit the pool could keep
                // growing.
                if self.pool.names.len() < MAX_PENDING {
                    self.pool.names.push(name);
                }
                if child.kind.file_type.is_dir() && !options.prunes.is_empty() {
                    let entry = self.entry(options, child.kind);
                    if options.prunes.iter().any(|should_skip| should_skip(&entry)) {
                        return Step::Moved;
                    }
                }
                child
            }
        };
        let Child { kind, is_match, symlinks, .. } = child;
        if is_match {
            self.current = child.inside.is_some().then_some(Child { is_match: false, ..child });
            return Step::Match(kind);
        }
        if let Some(filter) = child.inside
            && let Err(error) = self.descend(options, filter, symlinks)
        {
            self.report_open_error(error, symlinks);
        }
        Step::Moved
    }

    /// Enters the directory at the current path. If only a few names can match there, they are
    /// looked up. Otherwise, or if that fails, the directory is listed.
    fn descend(
        &mut self,
        options: &Options,
        filter: Arc<DirectoryFilter>,
        symlinks: Symlinks,
    ) -> io::Result<()> {
        let on_the_way = self.on_the_way(self.stack.directories.last().map(|last| &last.parent));
        let (mut handle, looked_up) = match on_the_way.zip(self.path.root.named_paths.as_ref()) {
            Some((node, named_paths)) => {
                let entries = named_paths.entries(node);
                (self.open_to_pass_through(symlinks)?, Some(entries))
            }
            None => self.open_or_find_by_paths(options, &filter, symlinks)?,
        };
        let identity = match handle.get() {
            Some(handle) if options.follow_links || options.same_file_system => {
                Some(Identity::of(handle)?)
            }
            _ => None,
        };
        let device = identity.map(|identity| identity.device);
        let root_device =
            self.stack.directories.last().and_then(|last| last.parent.root_device).or(device);
        if options.same_file_system && device.is_some() && device != root_device {
            return Ok(());
        }
        let last_symlink = match (self.stack.directories.last(), symlinks) {
            (None, _) => 0,
            (Some(_), Symlinks::Followed) => self.path.text.len() + 1,
            (Some(parent), Symlinks::NotFollowed) => parent.last_symlink,
        };
        let is_ancestor =
            |identity| self.stack.ancestors.contains(identity, &self.path, last_symlink);
        if options.follow_links && !filter.is_named && identity.is_some_and(is_ancestor) {
            self.errors.push(WalkError::new(WalkErrorKind::Cycle, &self.path.text));
            return Ok(());
        }

        if looked_up.is_none()
            && let Handle::Open(directory) = handle
        {
            let buffer = self.pool.buffers.pop().unwrap_or_default();
            handle = Handle::Listing(Listing::new(directory, buffer)?);
        }
        let mut ignore_filter = match self.stack.directories.last() {
            Some(Directory { parent, .. }) => {
                parent.ignore_filter.below(self.path.below(parent.path_length).as_encoded_bytes())
            }
            None => self.inherited.clone(),
        };
        let path = self.path.text.as_ref();
        options.ignore_files.enter(&mut ignore_filter, path, &mut handle, &mut self.errors);
        let depth = self.depth();
        // The text of a path doesn't show which names are symlinks, so it can't tell whether `**`
        // may match them. Below a symlink, only the cursor knows.
        let matches_relative_paths = self.path.root.matches_relative_paths
            && !(last_symlink > 0 && options.filter.selects_symlinks);
        let parent = Parent {
            directory_filter: filter,
            ignore_filter,
            depth,
            path_length: self.path.enter(),
            matches_relative_paths,
            root_device,
            on_the_way,
        };
        let mut pending = self.pool.lists.pop().unwrap_or_default();
        for (name, file_type) in looked_up.into_iter().flatten().rev() {
            self.path.set(parent.path_length, &name);
            let child =
                self.entry_filter.check(options, &parent, handle.get(), &self.path, file_type);
            let has_attribute = || hidden::has_attribute(self.path.text.as_ref());
            if let Some(mut child) = child
                && !parent.ignore_filter.ignores_by_attribute(
                    &name,
                    child.kind.file_type,
                    has_attribute,
                )
            {
                child.is_match &= self.on_the_way(Some(&parent)).is_none();
                pending.push((name, child));
            }
        }
        self.push(options, Directory { handle, parent, identity, last_symlink, pending });
        Ok(())
    }

    /// The node of the current path, if the walk is narrowed and only passes through that path.
    /// `parent` is the directory that the path is in, or `None` if the path is the root.
    fn on_the_way(&self, parent: Option<&Parent>) -> Option<NodeId> {
        let named_paths = self.path.root.named_paths.as_ref()?;
        let Some(parent) = parent else { return named_paths.base() };
        named_paths.child(parent.on_the_way?, self.path.below(parent.path_length))
    }

    /// Opens the current path, whose entries are already known. On some systems that takes
    /// permission to list it, and without that permission its entries are reached by their paths.
    fn open_to_pass_through(&mut self, symlinks: Symlinks) -> io::Result<Handle> {
        match self.stack.open(&self.path, Access::Lookup, symlinks) {
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => Ok(Handle::Unopened),
            opened => opened.map(Handle::Open),
        }
    }

    /// [`open`](Self::open), or if that is denied, the entries that can be found by their paths.
    fn open_or_find_by_paths(
        &mut self,
        options: &Options,
        filter: &DirectoryFilter,
        symlinks: Symlinks,
    ) -> io::Result<(Handle, Option<Entries>)> {
        match self.open(options, filter, symlinks) {
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
                let literals =
                    Literals::selected(&options.filter.machine(), &filter.cursor.selection);
                let PartialListing { entries, is_partial } =
                    PartialListing::new(self.path.text.as_ref(), literals);
                if is_partial {
                    self.report_open_error(error, symlinks);
                }
                Ok((Handle::Unopened, Some(entries)))
            }
            opened => opened,
        }
    }

    /// Opens the current path, and looks its names up if they are few. The entries are `None` if
    /// the directory is to be listed.
    fn open(
        &mut self,
        options: &Options,
        filter: &DirectoryFilter,
        symlinks: Symlinks,
    ) -> io::Result<(Handle, Option<Entries>)> {
        let from_parent = self.look_up_from_parent(options, filter, symlinks);
        if from_parent.as_ref().is_some_and(|found| found.iter().all(|entry| entry.1.is_file())) {
            return Ok((Handle::Unopened, from_parent));
        }
        // Few directories are named by a literal prefix, so opening them in a cheaper way would
        // gain little. They are opened for listing, which works alike on every system.
        let only_looks_up = filter.names.is_some() && !filter.is_named;
        let access = if only_looks_up { Access::Lookup } else { Access::Listing };
        let mut handle = self.stack.open(&self.path, access, symlinks)?;
        let looked_up =
            from_parent.or_else(|| self.lookup.find(&handle, None, filter.names.as_ref()?));
        if access == Access::Lookup && looked_up.is_none() {
            drop(handle);
            handle = self.stack.open(&self.path, Access::Listing, symlinks)?;
        }
        Ok((Handle::Open(handle), looked_up))
    }

    /// Looks up the few names that can match in the directory at the current path, without opening
    /// it. If none is to be entered, that saves the calls to open and to close it.
    fn look_up_from_parent(
        &mut self,
        options: &Options,
        filter: &DirectoryFilter,
        symlinks: Symlinks,
    ) -> Option<Entries> {
        let Directory { handle, parent, .. } = self.stack.directories.last()?;
        let needs_handle = options.follow_links
            || options.same_file_system
            || symlinks == Symlinks::Followed
            || parent.ignore_filter.is_active();
        let names = filter.names.as_ref().filter(|_| !needs_handle)?;
        let (handle, child) = (handle.get()?, self.path.below(parent.path_length));
        let found = self.lookup.find(handle, Some(child), names)?;
        // The lookup would have gone through a symlink that has taken the directory's place.
        let is_real = || {
            Address::In(handle, child).file_type(symlinks).is_ok_and(|file_type| file_type.is_dir())
        };
        (found.is_empty() || is_real()).then_some(found)
    }

    /// Puts `directory` on the stack, and closes an older directory if too many are open.
    fn push(&mut self, options: &Options, directory: Directory) {
        let level = self.stack.directories.len();
        self.stack.push(directory);
        if options.sorted {
            self.list_all(options, level);
            self.stack.directories[level]
                .pending
                .sort_unstable_by(|left, right| right.0.cmp(&left.0));
        }
        if let Some(oldest) = self.stack.level_to_close() {
            if self.stack.directories[oldest].handle.is_listing() {
                let current = self.path.text.clone();
                self.list_all(options, oldest);
                self.path.text = current;
            }
            self.stack.close(oldest);
        }
    }

    /// Reports why the current path can't be entered, unless it has just stopped being a directory.
    fn report_open_error(&mut self, error: io::Error, symlinks: Symlinks) {
        let path = Path::new(&self.path.text);
        if !io_error::is_symlink_loop(&error) {
            self.errors.extend(unless_gone(error, path));
        } else if symlinks == Symlinks::Followed {
            self.errors.push(WalkError::symlink_loop(path));
        }
    }

    /// Reports an error in the listing at `level`.
    fn report_listing_error(&mut self, error: io::Error, level: usize) {
        let length = self.stack.directories[level].parent.path_length;
        self.errors.extend(unless_gone(error, self.path.directory(length)));
    }

    /// Moves some of the pending entries to a new walker. `None` if there are too few to split.
    #[cfg(feature = "parallel")]
    pub fn split(&mut self) -> Option<Self> {
        let stack = self.stack.split(self.current.iter().len())?;
        Some(Self {
            path: self.path.clone(),
            current: None,
            inherited: IgnoreFilter::default(),
            stack,
            entry_filter: self.entry_filter.clone(),
            lookup: self.lookup.clone(),
            pool: Pool::default(),
            errors: Vec::new(),
        })
    }
}

/// The error to report for the directory at `path`, or `None` if that directory no longer exists.
///
/// On Linux, the directory in `/proc` of a process that has just ended can also fail as invalid or
/// as denied. So after those errors, this checks whether the directory is still there.
fn unless_gone(error: io::Error, path: &Path) -> Option<WalkError> {
    use io::ErrorKind::{InvalidInput, NotFound, PermissionDenied};
    let is_missing =
        |error: io::Error| error.kind() == NotFound || io_error::is_being_removed(&error);
    let is_gone = io_error::is_absent(&error)
        || (cfg!(target_os = "linux")
            && matches!(error.kind(), InvalidInput | PermissionDenied)
            && path_rules::openable(path).metadata().is_err_and(is_missing));
    (!is_gone).then(|| WalkError::io(error, path))
}
