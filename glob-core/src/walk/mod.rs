//! Finding the matches in a directory tree.
//!
//! # How a walk comes to an entry
//!
//! 1. **Find the roots.** `roots` works out the directories that the patterns start from. Usually
//!    there is just one, the base. Each root gets a `walker`, which goes through it depth first.
//! 2. **List.** The walker opens a directory and reads its entries (`listing`). If the patterns
//!    allow only a few names there, it looks those names up instead (`lookup`). On the way to a path
//!    that [`Walk::within`] names, it already knows the entries (`named_paths`).
//! 3. **Filter.** `entry_filter` decides whether to yield an entry and whether to enter it. Most
//!    regular files are matched by their whole relative path. For other entries it moves the
//!    directory's cursor over the name. It also applies the ignore rules (`ignore_filter`).
//! 4. **Descend.** A directory is entered unless `prune` shows that it can hold no result. It goes
//!    on the `stack`, and the walker is back at step 2.
//!
//! Take `glob!("src/**/*.rs").walk(".")`, whose only root is `.`:
//!
//! | Directory | Read by | Entry | Yielded | Entered |
//! | --- | --- | --- | --- | --- |
//! | `.` | lookup, as only `src` can lead to a match | `src` | no | yes |
//! | `src` | listing | `lib.rs` | yes | no |
//! | | | `notes.md` | no | no |
//! | | | `net` | no | yes |
//! | `src/net` | listing | `tcp.rs` | yes | no |
//!
//! A walker is advanced by [`Walk::next`], or by `visitor` for [`Walk::visit`]. `parallel` runs
//! several walkers at once.

mod ancestors;
mod entry;
mod entry_filter;
mod expand;
mod glob_or_set;
mod ignore_filter;
mod listing;
mod lookup;
mod named_paths;
mod options;
mod overlap;
#[cfg(feature = "parallel")]
mod parallel;
mod path;
mod prune;
mod roots;
mod stack;
mod visit;
mod visitor;
mod walker;
mod within;

use std::collections::VecDeque;
use std::iter::FusedIterator;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, vec};

pub use entry::Entry;
use entry::EntryKind;
pub use expand::OnNoMatch;
pub use glob_or_set::GlobOrSet;
use options::Options;
use prune::Pruner;
use roots::Root;
pub use visit::Visit;
use visitor::{visit_all, visit_errors};
use walker::{Step, Walker};
use within::Within;

#[cfg(feature = "ignore")]
use crate::IgnoreOptions;
use crate::os::error::WalkError;
use crate::program::Program;
use crate::{Glob, GlobSet};

/// About how many directories a walk keeps open, however deep the tree.
const MAX_OPEN: usize = 24;

#[cfg(feature = "walk")]
impl Glob {
    /// The entries under `base` whose paths from there match. See [`Walk`].
    pub fn walk(&self, base: impl AsRef<Path>) -> Walk {
        Walk::new(self.0.clone(), base.as_ref())
    }
}

#[cfg(feature = "walk")]
impl GlobSet {
    /// The entries under `base` whose paths from there match, each once. See [`Walk`].
    pub fn walk(&self, base: impl AsRef<Path>) -> Walk {
        Walk::new(self.0.clone(), base.as_ref())
    }
}

/// An iterator over the entries of a directory tree that match a glob or a set.
///
/// The base is a path, never a pattern. A root, `.` and `..` in a pattern's literal prefix are
/// resolved against the base. A base that is a file is matched by its name. A directory comes before
/// the entries in it. An error names its path, and the walk continues.
///
/// A directory that can hold no result is never listed. Where the pattern allows only a few names,
/// they are looked up instead. Nothing is read before the first call of `next`.
///
/// ```
/// use glob_runtime::glob;
///
/// for entry in glob!("**/*.rs").walk(".").exclude(glob!("**/target")) {
///     println!("{}", entry?.relative_path().display());
/// }
/// # Ok::<(), glob_runtime::WalkError>(())
/// ```
///
/// # Options that are set late
///
/// The first call of `next` fixes the options. An option that is set after that has no effect, so
/// the walk yields what it would have yielded without the call. Only [`also`](Self::also) still
/// works.
#[must_use = "a walk reads nothing until it is iterated"]
pub struct Walk {
    options: Options,
    /// Once this is true, `options` don't change, because the walk's cursors are built from them.
    has_started: bool,
    /// The bases whose roots have not been found yet.
    bases: Vec<PathBuf>,
    /// A function pointer that only `also` sets, so the linker drops the overlap code from programs
    /// with one base.
    mark_overlaps: fn(&mut [Vec<Root>]),
    errors: VecDeque<WalkError>,
    pruner: Arc<Pruner>,
    roots: vec::IntoIter<Root>,
    walker: Option<Walker>,
}

impl Walk {
    fn new(selection: Program, base: &Path) -> Self {
        Self {
            options: Options::new(selection),
            has_started: false,
            bases: vec![base.into()],
            mark_overlaps: |_| {},
            errors: VecDeque::new(),
            pruner: Arc::default(),
            roots: vec::IntoIter::default(),
            walker: None,
        }
    }

    /// Changes the options, unless the walk has started.
    fn unless_started(mut self, change: impl FnOnce(&mut Options)) -> Self {
        if !self.has_started {
            change(&mut self.options);
        }
        self
    }

    /// Adds a base, which is walked after the others as it would be alone. An entry that several
    /// bases lead to is yielded once, by the first base that yields it.
    ///
    /// A base that is added after the walk has started is walked too, but can repeat entries of the
    /// earlier bases.
    pub fn also(mut self, base: impl AsRef<Path>) -> Self {
        self.bases.push(base.as_ref().into());
        self.mark_overlaps = overlap::mark;
        self
    }

    /// Narrows the walk to these files and directories, such as the arguments of a linter.
    ///
    /// The walk yields what it would otherwise have yielded at or below the paths, each entry once.
    /// So patterns, exclusions, ignore files and depths still count from the base. Spell the paths
    /// as you would open them: absolute, or relative to the current directory.
    ///
    /// ```
    /// use glob_runtime::glob;
    ///
    /// let sources = || glob!("src/**/*.rs").walk(".").exclude(glob!("src/walk"));
    /// assert_eq!(sources().within(["src/lib.rs", "Cargo.toml"]).count(), 1);
    /// assert_eq!(sources().within(["src/walk/mod.rs"]).count(), 0);
    /// ```
    ///
    /// Each call adds to the paths of earlier calls, and with no paths at all nothing is yielded.
    /// The directories on the way to the paths are not listed, unless the file system ignores case.
    /// A symlink on the way is entered only if the whole walk would enter it.
    ///
    /// # Errors
    ///
    /// A path that is missing yields one error of the kind [`Io`](crate::WalkErrorKind::Io), and a
    /// path that lies in no base yields [`OutsideBase`](crate::WalkErrorKind::OutsideBase). The
    /// walk continues with the other paths.
    pub fn within(self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.unless_started(|options| {
            let none = Within { paths: Vec::new(), narrow: within::narrow };
            let paths = paths.into_iter().map(|path| path.as_ref().to_owned());
            options.within.get_or_insert(none).paths.extend(paths);
        })
    }

    /// Drops the entries that a glob or a set matches. As in git, everything below a directory that
    /// it matches is dropped too. Each call adds to the earlier exclusions.
    pub fn exclude(self, patterns: impl GlobOrSet) -> Self {
        self.unless_started(|options| options.filter.exclusions.push(patterns.into_program()))
    }

    /// Drops each directory below the base for which `should_skip` is true, with everything below
    /// it. The function is called for each directory that would be yielded or entered, before that
    /// directory is opened.
    ///
    /// ```
    /// let walk = glob_runtime::glob!("**/*.rs").walk(".");
    /// let walk = walk.prune(|directory| directory.path().join("CACHEDIR.TAG").exists());
    /// ```
    pub fn prune(self, should_skip: impl Fn(&Entry) -> bool + Send + Sync + 'static) -> Self {
        self.unless_started(|options| options.prunes.push(Box::new(should_skip)))
    }

    /// Whether to enter symlinks to directories.
    ///
    /// This is off by default for wax, globset and gitignore, and on for posix, buildkite and go.
    /// The bash dialect enters a symlink if anything other than `**` matches its name. A symlink that
    /// a pattern names before its first wildcard, class or group is always entered.
    ///
    /// With this on, any other symlink that points to one of its own ancestors is reported once, as
    /// [`WalkErrorKind::Cycle`](crate::WalkErrorKind::Cycle), and not entered.
    pub fn follow_links(self, follow: bool) -> Self {
        self.unless_started(|options| {
            options.follow_links = follow;
            options.filter.selects_symlinks = false;
        })
    }

    /// Yields nothing shallower than this [`depth`](Entry::depth): 1 leaves out just the base.
    /// Shallower directories are still entered, and their ignore files still apply.
    ///
    /// ```
    /// let mut walk = glob_runtime::glob!("**").walk(".").min_depth(2).flatten();
    /// assert!(walk.all(|entry| entry.depth() >= 2));
    /// ```
    pub fn min_depth(self, depth: usize) -> Self {
        self.unless_started(|options| options.min_depth = depth)
    }

    /// Yields nothing deeper than this [`depth`](Entry::depth): 1 is the entries of the base.
    pub fn max_depth(self, depth: usize) -> Self {
        self.unless_started(|options| options.max_depth = depth)
    }

    /// Whether to go through each directory in order of its names' bytes. Sorting holds a
    /// directory's results in memory, while an unsorted walk yields them as it reads them.
    pub fn sorted(self, sort: bool) -> Self {
        self.unless_started(|options| options.sorted = sort)
    }

    /// Whether to drop entries below the base whose names start with a dot, with everything below
    /// them.
    pub fn skip_hidden(self, skip: bool) -> Self {
        self.unless_started(|options| options.skip_hidden = skip)
    }

    /// Whether to yield only regular files. A symlink to a file counts if symlinks are followed.
    pub fn files_only(self, only: bool) -> Self {
        self.unless_started(|options| options.files_only = only)
    }

    /// Whether to keep out of directories that are on a different device from the base, such as
    /// mount points. Those directories can still be yielded. This costs a system call for each
    /// directory.
    pub fn same_file_system(self, same: bool) -> Self {
        self.unless_started(|options| options.same_file_system = same)
    }

    /// Leaves out what the ignore files of git or of ripgrep ignore. This replaces the options of
    /// any earlier call, and of [`gitignore`](Self::gitignore).
    ///
    /// ```
    /// use glob_runtime::{IgnoreOptions, glob};
    ///
    /// let options = IgnoreOptions::ripgrep().overrides(["!walk"])?;
    /// assert_eq!(glob!("src/lib.rs").walk(".").ignore(options.clone()).count(), 1);
    /// assert_eq!(glob!("src/walk/*.rs").walk(".").ignore(options).count(), 0);
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// An ignore file that can't be used in full yields one error of the kind
    /// [`IgnoreFile`](crate::WalkErrorKind::IgnoreFile), and the walk continues.
    #[cfg(feature = "ignore")]
    pub fn ignore(self, ignore_options: IgnoreOptions) -> Self {
        self.unless_started(|options| options.ignore_files.set_options(Some(ignore_options)))
    }

    /// Whether to leave out what git ignores, and `.git` itself. `true` is short for
    /// [`ignore`](Self::ignore) with [`IgnoreOptions::git`], and `false` removes any such options.
    ///
    /// The rules come from each `.gitignore` from the top of the work tree down, from
    /// `info/exclude` and from git's configuration. A nested repository is entered, with rules of
    /// its own.
    ///
    /// ```
    /// for entry in glob_runtime::glob!("**/*.rs").walk(".").gitignore(true).ignore_file(".ignore") {
    ///     println!("{}", entry?.path().display());
    /// }
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
    #[cfg(feature = "ignore")]
    pub fn gitignore(self, respect: bool) -> Self {
        self.unless_started(|options| {
            options.ignore_files.set_options(respect.then(IgnoreOptions::git))
        })
    }

    /// Reads the file of this name in each directory as an ignore file. This adds a
    /// [`file_name`](IgnoreOptions::file_name) to the walk's ignore options, whether they are set
    /// before or after this call. Without such options, the files in and below the base are read, in
    /// the syntax of `.gitignore`.
    ///
    /// An absolute path is anchored anew in every directory, with no error if the file is missing.
    /// For one file at a known path, use [`IgnoreOptions::file`].
    #[cfg(feature = "ignore")]
    pub fn ignore_file(self, name: impl AsRef<Path>) -> Self {
        self.unless_started(|options| options.ignore_files.add_file_name(name.as_ref()))
    }

    /// Passes each result to `visitor` by reference, in the order that iterating would give them.
    /// Unlike iterating, this allocates nothing for an entry. Clone an entry to keep it.
    ///
    /// ```
    /// use glob_runtime::{Visit, glob};
    ///
    /// let mut files = 0;
    /// glob!("**").walk(".").visit(|entry| match entry {
    ///     Ok(entry) if entry.file_name() == "target" => Visit::Skip,
    ///     Ok(entry) => {
    ///         files += usize::from(entry.file_type().is_file());
    ///         Visit::Continue
    ///     }
    ///     Err(_) => Visit::Stop,
    /// });
    /// ```
    pub fn visit(mut self, mut visitor: impl FnMut(Result<&Entry, WalkError>) -> Visit) {
        self.find_roots();
        let Self { options, errors, pruner, roots, walker, .. } = self;
        let roots = roots.map(|root| Walker::new(root, &options, pruner.clone(), MAX_OPEN));
        if visit_errors(errors, &mut visitor) == Visit::Stop {
            return;
        }
        for walker in walker.into_iter().chain(roots) {
            if visit_all(walker, &options, &mut visitor, |_, _| true) == Visit::Stop {
                return;
            }
        }
    }

    /// Advances to the next match, and returns its kind. Returns `None` if there is an error to
    /// report first, or if the walk is over.
    fn next_match(&mut self) -> Option<EntryKind> {
        self.find_roots();
        while self.errors.is_empty() {
            let walker = match &mut self.walker {
                Some(walker) => walker,
                none => none.insert(Walker::new(
                    self.roots.next()?,
                    &self.options,
                    self.pruner.clone(),
                    MAX_OPEN,
                )),
            };
            match walker.advance(&self.options) {
                Step::Match(kind) if walker.is_new(&self.options, kind) => return Some(kind),
                Step::Match(_) => {}
                Step::Moved => self.errors.extend(walker.errors.drain(..)),
                Step::Done => self.walker = None,
            }
        }
        None
    }

    #[inline]
    fn find_roots(&mut self) {
        if !self.bases.is_empty() {
            self.start();
        }
    }

    fn start(&mut self) {
        let bases = std::mem::take(&mut self.bases);
        let mut roots_by_base = Vec::new();
        for base in &bases {
            let (roots, errors) = roots::find(base, &self.options.filter);
            roots_by_base.push(roots);
            self.errors.extend(errors);
        }
        if let Some(Within { paths, narrow }) = &self.options.within {
            let errors = narrow(paths, &bases, &mut roots_by_base);
            // A base that is added late doesn't repeat the errors about the paths.
            if !self.has_started {
                self.errors.extend(errors);
            }
        }
        self.has_started = true;
        (self.mark_overlaps)(&mut roots_by_base);
        let mut roots = Vec::from_iter(self.roots.by_ref());
        for roots_of_base in &mut roots_by_base {
            roots.append(roots_of_base);
        }
        self.roots = roots.into_iter();
    }
}

impl Iterator for Walk {
    type Item = Result<Entry, WalkError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.next_match() {
            Some(kind) => Some(Ok(self.walker.as_ref()?.entry(&self.options, kind))),
            None => self.errors.pop_front().map(Err),
        }
    }
}

impl FusedIterator for Walk {}

impl fmt::Debug for Walk {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Options { filter, .. } = &self.options;
        let programs = [&filter.selection].into_iter().chain(&filter.exclusions);
        let patterns = Vec::from_iter(programs.map(glob_or_set::to_debug));
        formatter.debug_struct("Walk").field("patterns", &patterns).finish_non_exhaustive()
    }
}
