//! The depth-first walk from one root, or of a share of one: list, filter, descend.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::sync::Arc;

use glob_layout::walk::Links;
use walkdir::cursor::Dir;

use super::filter::{Child, EntryFilter, Parent};
use super::listing::{Buffer, Contents, Listing};
use super::lookup::{Found, Lookup, Unlisted};
use super::options::Options;
use super::path::CurrentPath;
use super::platform::{self, Access, Identity};
use super::prune::{DirectoryFilter, Pruner};
use super::roots::Root;
use super::screen::Screen;
use super::stack::{Directory, Handle, Stack};
use super::system;
use super::visit::Visit;
use super::{Entry, WalkError, WalkErrorKind};
use crate::FileType;

/// A listing pauses once this many of its directories wait, so that memory stays flat.
const MOST_PENDING: usize = 512;

/// It carries no entry, so that each is built just once, where it is handed over.
#[derive(Clone, Copy)]
pub enum Step {
    /// [`Walker::entry`] has a result of this type.
    Found(FileType),
    /// A directory was entered, left or passed over, perhaps with errors.
    Moved,
    Done,
}

/// A directory that is about to be entered.
struct Opened {
    handle: Option<Dir>,
    /// `None` if it is to be listed.
    found: Option<Found>,
}

/// From directories that are over, for the next ones.
#[derive(Default)]
struct Spares {
    buffers: Vec<Buffer>,
    names: Vec<OsString>,
    lists: Vec<Vec<(OsString, Child)>>,
}

pub struct Walker {
    path: CurrentPath,
    /// The entry at `path`, if it is still to be yielded or entered.
    current: Option<Child>,
    /// What holds in the root by the directories above it.
    above: Screen,
    stack: Stack,
    filter: EntryFilter,
    lookup: Lookup,
    spares: Spares,
    /// Those not reported yet.
    pub errors: VecDeque<WalkError>,
}

impl Walker {
    pub fn new(root: Root, options: &Options, pruner: Arc<Pruner>, most_open: usize) -> Self {
        let filter = EntryFilter::new(pruner);
        let (lookup, spares, mut errors) = Default::default();
        let above = options.screening.above(&root.path, &mut errors);
        let current = above.is_some().then(|| filter.check_root(options, &root));
        let (path, stack) = (CurrentPath::new(root), Stack::new(most_open));
        Self {
            path,
            current,
            above: above.unwrap_or_default(),
            stack,
            filter,
            lookup,
            spares,
            errors,
        }
    }

    /// Files are yielded as they are listed. Directories wait until the listing ends or pauses.
    #[inline]
    pub fn advance(&mut self, options: &Options) -> Step {
        if self.current.is_none()
            && let Some(level) = self.stack.directories.len().checked_sub(1)
        {
            while self.stack.directories[level].pending.len() < MOST_PENDING {
                match self.list(options, level) {
                    Ok(Some(Child { file_type, filter: None, .. })) if !file_type.is_dir() => {
                        return Step::Found(file_type);
                    }
                    Ok(Some(child)) => self.defer(level, child),
                    Ok(None) => break,
                    Err(error) => {
                        self.fail(error, level);
                        return Step::Moved;
                    }
                }
            }
        }
        self.visit(options)
    }

    /// The entry for the current path.
    #[inline(always)]
    pub fn entry(&self, options: &Options, file_type: FileType) -> Entry {
        self.path.entry(&options.filter.selection, file_type, self.depth())
    }

    /// Calls `visit` with the entry for the current path, in the space of `lent`, which is from this
    /// walker's [`entry`](Self::entry).
    #[inline(always)]
    pub fn lend<T>(
        &mut self,
        lent: &mut Entry,
        file_type: FileType,
        visit: impl FnOnce(&Entry) -> T,
    ) -> T {
        (lent.file_type, lent.depth) = (file_type, self.depth());
        self.path.lend(lent, visit)
    }

    /// Whether no other base has led to the entry that has just been found.
    #[inline]
    pub fn is_new(&self, options: &Options, file_type: FileType) -> bool {
        let Some(once) = &self.path.root.once else { return true };
        let mut is_new = false;
        once(self.entry(options, file_type).relative_path(), &mut || {
            is_new = true;
            Visit::Continue
        });
        is_new
    }

    pub fn path(&self) -> &CurrentPath {
        &self.path
    }

    /// Leaves out what is below the entry that has just been found.
    pub fn skip(&mut self) {
        self.current = None;
    }

    #[inline]
    fn depth(&self) -> usize {
        self.stack.directories.last().map_or(self.path.root.depth, |last| last.parent.depth + 1)
    }

    /// Reads on in the directory at `level`, to the next entry that the filter keeps.
    #[inline(always)]
    fn list(&mut self, options: &Options, level: usize) -> io::Result<Option<Child>> {
        let Directory { handle, parent, .. } = &mut self.stack.directories[level];
        let Handle::Listing(listing) = handle else { return Ok(None) };
        while let Some(entry) = listing.next() {
            let (directory, name, file_type) = match entry {
                // Where a listing has no types, an entry can vanish before its own is found.
                Err(error) if system::is_absent(&error) => continue,
                entry => entry?,
            };
            self.path.set(parent.path_length, name);
            let child = self.filter.check(options, parent, Some(directory), &self.path, file_type);
            if child.is_some() {
                return Ok(child);
            }
        }
        self.spares.buffers.extend(listing.take_buffer());
        if let Handle::Listing(listing) = std::mem::replace(handle, Handle::Closed) {
            *handle = Handle::Listed(listing);
        }
        Ok(None)
    }

    /// Makes the entry at the current path wait in the directory at `level`.
    fn defer(&mut self, level: usize, child: Child) {
        let Directory { parent, pending, .. } = &mut self.stack.directories[level];
        let mut name = self.spares.names.pop().unwrap_or_default();
        name.clear();
        name.push(self.path.below(parent.path_length));
        pending.push((name, child));
    }

    /// Makes the rest of a listing wait.
    fn list_all(&mut self, options: &Options, level: usize) {
        while let Some(listed) = self.list(options, level).transpose() {
            match listed {
                Ok(child) => self.defer(level, child),
                Err(error) => self.fail(error, level),
            }
        }
    }

    /// Yields the current or the next pending entry, or enters it, or leaves its directory.
    fn visit(&mut self, options: &Options) -> Step {
        let child = match (self.current.take(), self.stack.directories.last_mut()) {
            (Some(child), _) => child,
            (None, None) if self.errors.is_empty() => return Step::Done,
            (None, None) => return Step::Moved,
            (None, Some(last)) => {
                let Some((name, child)) = last.pending.pop() else {
                    self.spares.lists.extend(self.stack.pop());
                    return Step::Moved;
                };
                self.path.set(last.parent.path_length, &name);
                // Those that another walker has given away are dropped, or they would pile up.
                if self.spares.names.len() < MOST_PENDING {
                    self.spares.names.push(name);
                }
                if child.file_type.is_dir() && !options.prunes.is_empty() {
                    let entry = self.entry(options, child.file_type);
                    if options.prunes.iter().any(|should_skip| should_skip(&entry)) {
                        return Step::Moved;
                    }
                }
                child
            }
        };
        let Child { file_type, is_match, links, .. } = child;
        if is_match {
            self.current = child.filter.is_some().then_some(Child { is_match: false, ..child });
            return Step::Found(file_type);
        }
        if let Some(Err(error)) = child.filter.map(|filter| self.descend(options, filter, links)) {
            self.refuse(error, links);
        }
        Step::Moved
    }

    /// Enters the current path: by looking its few names up if that works, and else by listing it.
    fn descend(
        &mut self,
        options: &Options,
        filter: Arc<DirectoryFilter>,
        links: Links,
    ) -> io::Result<()> {
        let Opened { handle, found } = match self.open(&filter, links) {
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {
                let literals = options.filter.literals(&filter.state);
                let Unlisted { found, is_partial } =
                    Unlisted::find(self.path.text.as_ref(), literals);
                if is_partial {
                    self.refuse(error, links);
                }
                Opened { handle: None, found: Some(found) }
            }
            opened => opened?,
        };
        let identity = handle
            .as_ref()
            .filter(|_| options.follow_links || options.same_file_system)
            .map(Identity::of)
            .transpose()?;
        let device = identity.map(|own| own.device);
        let device =
            self.stack.directories.last().map_or(device, |last| last.parent.device.or(device));
        if options.same_file_system && identity.is_some_and(|own| Some(own.device) != device) {
            return Ok(());
        }
        let last_link = match (self.stack.directories.last(), links) {
            (None, _) => 0,
            (Some(_), Links::Followed) => self.path.text.len() + 1,
            (Some(parent), Links::NotFollowed) => parent.last_link,
        };
        let is_above = |own| self.stack.ancestors.contains(own, &self.path, last_link);
        if options.follow_links && !filter.is_named && identity.is_some_and(is_above) {
            self.errors.push_back(WalkError::new(WalkErrorKind::Cycle, &self.path.text));
            return Ok(());
        }

        let mut handle = match handle {
            None => Handle::Denied,
            Some(handle) if found.is_some() => Handle::Open(handle),
            Some(handle) => {
                match Listing::new(handle, self.spares.buffers.pop().unwrap_or_default()) {
                    Ok(listing) => Handle::Listing(listing),
                    Err(error) => {
                        self.errors.extend(unless_gone(error, self.path.text.as_ref()));
                        return Ok(());
                    }
                }
            }
        };
        let (screen, depth) = (self.screen(options, &mut handle), self.depth());
        // A path doesn't show its links, so it can't tell whether `**` could have gone through them.
        let is_plain = self.path.root.is_plain && !(last_link > 0 && options.goes_by_pattern());
        let parent =
            Parent { filter, screen, depth, path_length: self.path.enter(), is_plain, device };
        let mut pending = self.spares.lists.pop().unwrap_or_default();
        for (name, file_type) in found.into_iter().flatten().rev() {
            self.path.set(parent.path_length, &name);
            let child = self.filter.check(options, &parent, handle.get(), &self.path, file_type);
            pending.extend(child.map(|child| (name, child)));
        }
        self.push(options, Directory { handle, parent, identity, last_link, pending });
        Ok(())
    }

    /// That of the current path, which has just been opened.
    fn screen(&mut self, options: &Options, handle: &mut Handle) -> Screen {
        let mut screen = match self.stack.directories.last() {
            Some(Directory { parent, .. }) => {
                parent.screen.below(self.path.below(parent.path_length).as_encoded_bytes())
            }
            None => self.above.clone(),
        };
        let contents = match handle {
            Handle::Listing(listing) => Contents::Listing(listing),
            other => Contents::Lookup(other.get()),
        };
        options.screening.enter(&mut screen, self.path.text.as_ref(), contents, &mut self.errors);
        screen
    }

    /// Opens the current path, and looks its names up if they are few.
    fn open(&mut self, filter: &DirectoryFilter, links: Links) -> io::Result<Opened> {
        // Few directories are named, so those are opened as they would be on any system.
        let is_light = filter.names.is_some() && !filter.is_named;
        let access = if is_light { Access::Lookup } else { Access::Listing };
        let mut handle = self.stack.open(&self.path, access, links)?;
        let found = filter.names.as_ref().and_then(|names| self.lookup.find(&handle, names));
        if access == Access::Lookup && found.is_none() {
            drop(handle);
            handle = self.stack.open(&self.path, Access::Listing, links)?;
        }
        Ok(Opened { handle: Some(handle), found })
    }

    fn push(&mut self, options: &Options, directory: Directory) {
        let level = self.stack.directories.len();
        self.stack.push(directory);
        if options.sorted {
            self.list_all(options, level);
            self.stack.directories[level]
                .pending
                .sort_unstable_by(|left, right| right.0.cmp(&left.0));
        }
        if let Some(oldest) = self.stack.one_too_many() {
            if self.stack.directories[oldest].handle.is_listing() {
                let current = self.path.text.clone();
                self.list_all(options, oldest);
                self.path.text = current;
            }
            self.stack.close(oldest);
        }
    }

    /// Reports why the current path can't be entered, unless it is just no directory any more.
    fn refuse(&mut self, error: io::Error, links: Links) {
        let path = Path::new(&self.path.text);
        self.errors.extend(match platform::is_link_error(&error) {
            true => (links == Links::Followed).then(|| WalkError::endless_link(path)),
            false => unless_gone(error, path),
        });
    }

    /// Reports an error in the listing at `level`.
    fn fail(&mut self, error: io::Error, level: usize) {
        let length = self.stack.directories[level].parent.path_length;
        self.errors.extend(unless_gone(error, self.path.directory(length)));
    }

    /// A walker for some of the pending entries, if there are any to spare.
    #[cfg(feature = "parallel")]
    pub fn share(&mut self) -> Option<Self> {
        let stack = self.stack.split(self.current.iter().len())?;
        let (path, filter, lookup) = (self.path.clone(), self.filter.clone(), self.lookup.clone());
        let (current, above, spares, errors) = Default::default();
        Some(Self { path, current, above, stack, filter, lookup, spares, errors })
    }
}

/// The error for the directory at `path`, unless it has gone. That of a process which has just ended
/// gives other errors too.
fn unless_gone(error: io::Error, path: &Path) -> Option<WalkError> {
    use io::ErrorKind::{InvalidInput, NotFound, PermissionDenied};
    let is_missing = |error: io::Error| error.kind() == NotFound || platform::is_going(&error);
    let is_gone = system::is_absent(&error)
        || (cfg!(target_os = "linux")
            && matches!(error.kind(), InvalidInput | PermissionDenied)
            && system::openable(path).metadata().is_err_and(is_missing));
    (!is_gone).then(|| WalkError::io(error, path))
}
