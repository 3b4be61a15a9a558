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
    /// Returns an iterator over the files and directories under `base` that match.
    ///
    /// The pattern is matched against each entry's path relative to `base`. See [`Walk`] for the
    /// options.
    ///
    /// ```
    /// let root = example::tree(["build.rs", "src/lib.rs", "src/notes.md"]);
    ///
    /// let walk = glob_runtime::glob!("**/*.rs").walk(&root).sorted(true);
    /// assert_eq!(example::paths(walk), ["build.rs", "src/lib.rs"]);
    /// ```
    #[doc(alias = "glob_with", alias = "WalkDir", alias = "find")]
    pub fn walk(&self, base: impl AsRef<Path>) -> Walk {
        Walk::new(self.0.clone(), base.as_ref())
    }
}

#[cfg(feature = "walk")]
impl GlobSet {
    /// Returns an iterator over the files and directories under `base` that are in the set.
    ///
    /// The tree is read once for all members, and each entry is yielded once. See [`Walk`] for the
    /// options.
    ///
    /// ```
    /// let root = example::tree(["Cargo.toml", "src/lib.rs", "src/notes.md"]);
    ///
    /// let walk = glob_runtime::glob_set!["*.toml", "src/*", !"**/*.md"].walk(&root).sorted(true);
    /// assert_eq!(example::paths(walk), ["Cargo.toml", "src/lib.rs"]);
    /// ```
    pub fn walk(&self, base: impl AsRef<Path>) -> Walk {
        Walk::new(self.0.clone(), base.as_ref())
    }
}

/// An iterator over the files and directories that match a glob or a set.
///
/// Start one with [`Glob::walk`] or [`GlobSet::walk`], which take the *base*: the directory that
/// the patterns are relative to. The base is a path, and never a pattern. Then set any options, and
/// iterate.
///
/// ```
/// use glob_runtime::glob;
///
/// let root = example::tree(["build.rs", "src/lib.rs", "target/out.rs"]);
///
/// let mut names = Vec::new();
/// for entry in glob!("**/*.rs").walk(&root).exclude(glob!("target")).sorted(true) {
///     let entry = entry?;
///     names.push(entry.file_name().to_owned());
/// }
/// assert_eq!(names, ["build.rs", "lib.rs"]);
/// # Ok::<(), glob_runtime::WalkError>(())
/// ```
///
/// In these examples, `example::tree` makes a temporary directory with the given files, and
/// `example::paths` collects the [relative paths](Entry::relative_path) of a walk. They are not
/// part of this crate.
///
/// # What is yielded
///
/// By default a walk yields directories as well as files, includes hidden names if the pattern
/// matches them, reads no ignore files, and is not sorted. A directory comes before the entries in
/// it. A base that is a file is matched by its name.
///
/// A directory that can hold no match is never listed, and nothing is read before the first call of
/// `next`. [Walk a directory tree](manual/walking/index.html) has the details.
///
/// # Errors
///
/// A path that can't be read yields a [`WalkError`], and the walk continues. A missing base is such
/// an error.
///
/// # Options that are set late
///
/// The first call of `next` fixes the options, and an option that is set after that has no effect.
/// Only [`also`](Self::also) still works.
#[must_use = "a walk reads nothing until it is iterated"]
#[doc(alias = "WalkBuilder", alias = "WalkDir", alias = "Paths")]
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

    /// Adds another base, which is walked after the earlier ones with the same patterns and
    /// options.
    ///
    /// Patterns, relative paths and depths count from each entry's own base.
    ///
    /// ```
    /// let root = example::tree(["app/main.rs", "core/lib.rs"]);
    ///
    /// let walk = glob_runtime::glob!("*.rs").walk(root.join("app")).also(root.join("core"));
    /// assert_eq!(example::paths(walk), ["main.rs", "lib.rs"]);
    /// ```
    ///
    /// An entry that several bases lead to is yielded once, by the first base that yields it. Where
    /// bases overlap, that takes memory for each entry. A base that is added after the walk has
    /// started is walked too, but can repeat entries of the earlier bases.
    #[doc(alias = "add")]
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
    /// let root = example::tree(["build.rs", "src/lib.rs", "src/gen/out.rs", "tests/api.rs"]);
    /// let arguments = [root.join("build.rs"), root.join("src")];
    ///
    /// let walk = glob!("**/*.rs").walk(&root).exclude(glob!("src/gen")).sorted(true);
    /// assert_eq!(example::paths(walk.within(arguments)), ["build.rs", "src/lib.rs"]);
    /// ```
    ///
    /// **With an empty list, the walk yields nothing.** To walk everything, don't call this method.
    /// Each call adds to the paths of earlier calls.
    ///
    /// A named file that the whole walk wouldn't yield is left out without an error. A symlink on
    /// the way to a path is entered only if the whole walk would enter it. The directories on the
    /// way are not listed, unless the file system ignores case.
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

    /// Leaves out the entries that a glob or a set matches, with everything below them.
    ///
    /// The patterns are relative to the base, and an excluded directory is never opened. Each call
    /// adds to the earlier exclusions.
    ///
    /// ```
    /// use glob_runtime::{glob, glob_set};
    ///
    /// let root = example::tree(["src/lib.rs", "src/lib.gen.rs", "target/debug/out.rs"]);
    ///
    /// let walk = glob!("**/*.rs").walk(&root).exclude(glob_set!["target", "**/*.gen.rs"]);
    /// assert_eq!(example::paths(walk), ["src/lib.rs"]);
    /// ```
    #[doc(alias = "not", alias = "filter_entry")]
    pub fn exclude(self, patterns: impl GlobOrSet) -> Self {
        self.unless_started(|options| options.filter.exclusions.push(patterns.into_program()))
    }

    /// Leaves out each directory for which `should_skip` returns true, with everything below it.
    ///
    /// The function is called for each directory below the base that would be yielded or entered,
    /// before that directory is opened. It isn't called for files, which you can `filter` from the
    /// results.
    ///
    /// ```
    /// let root = example::tree(["src/lib.rs", "cache/CACHEDIR.TAG", "cache/out.rs"]);
    ///
    /// let walk = glob_runtime::glob!("**/*.rs").walk(&root);
    /// let walk = walk.prune(|directory| directory.path().join("CACHEDIR.TAG").exists());
    /// assert_eq!(example::paths(walk), ["src/lib.rs"]);
    /// ```
    ///
    /// The function returns true to *skip*, which is the opposite of walkdir's `filter_entry`.
    #[doc(alias = "filter_entry", alias = "skip_current_dir")]
    pub fn prune(self, should_skip: impl Fn(&Entry) -> bool + Send + Sync + 'static) -> Self {
        self.unless_started(|options| options.prunes.push(Box::new(should_skip)))
    }

    /// Sets whether the walk follows symbolic links.
    ///
    /// A symlink that is followed counts as its target. So one to a directory is entered, and one
    /// to a file passes [`files_only`](Self::files_only).
    ///
    /// ```
    /// # #[cfg(unix)] {
    /// let root = example::tree(["real/lib.rs"]);
    /// std::os::unix::fs::symlink("real", root.join("alias"))?;
    ///
    /// let walk = || glob_runtime::glob!("**/*.rs").walk(&root).sorted(true);
    /// assert_eq!(example::paths(walk()), ["real/lib.rs"]);
    /// assert_eq!(example::paths(walk().follow_links(true)), ["alias/lib.rs", "real/lib.rs"]);
    /// # }
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// This is off by default in the wax, globset and gitignore dialects. For the others, see
    /// [Symbolic links](manual/walking/index.html#symbolic-links). A symlink that a pattern names
    /// before its first wildcard, class or group is always entered.
    ///
    /// # Errors
    ///
    /// With this on, any other symlink that points to one of its own ancestors is reported once, as
    /// [`WalkErrorKind::Cycle`](crate::WalkErrorKind::Cycle), and not entered.
    #[doc(alias = "symlink", alias = "follow_symlinks")]
    pub fn follow_links(self, follow: bool) -> Self {
        self.unless_started(|options| {
            options.follow_links = follow;
            options.filter.selects_symlinks = false;
        })
    }

    /// Leaves out the entries whose [`depth`](Entry::depth) is less than this. The base has the
    /// depth 0.
    ///
    /// Shallower directories are still entered, and their ignore files still apply.
    ///
    /// ```
    /// let root = example::tree(["build.rs", "src/lib.rs"]);
    ///
    /// let walk = glob_runtime::glob!("**/*.rs").walk(&root).min_depth(2);
    /// assert_eq!(example::paths(walk), ["src/lib.rs"]);
    /// ```
    pub fn min_depth(self, depth: usize) -> Self {
        self.unless_started(|options| options.min_depth = depth)
    }

    /// Leaves out the entries whose [`depth`](Entry::depth) is more than this. The entries directly
    /// in the base have the depth 1.
    ///
    /// ```
    /// let root = example::tree(["build.rs", "src/lib.rs"]);
    ///
    /// let walk = glob_runtime::glob!("**/*.rs").walk(&root).max_depth(1);
    /// assert_eq!(example::paths(walk), ["build.rs"]);
    /// ```
    pub fn max_depth(self, depth: usize) -> Self {
        self.unless_started(|options| options.max_depth = depth)
    }

    /// Sets whether the entries of each directory come in order of their names. This is off by
    /// default.
    ///
    /// Names are compared by their bytes. Sorting holds a directory's results in memory, while an
    /// unsorted walk yields them in the order in which the system lists them.
    ///
    /// ```
    /// let root = example::tree(["b.rs", "a/z.rs", "C.rs"]);
    ///
    /// let walk = glob_runtime::glob!("**/*.rs").walk(&root).sorted(true);
    /// assert_eq!(example::paths(walk), ["C.rs", "a/z.rs", "b.rs"]);
    /// ```
    #[doc(alias = "sort_by_file_name")]
    pub fn sorted(self, sort: bool) -> Self {
        self.unless_started(|options| options.sorted = sort)
    }

    /// Sets whether entries whose names start with a dot are left out, with everything below them.
    /// This is off by default.
    ///
    /// ```
    /// let root = example::tree(["ci/test.yml", ".github/test.yml"]);
    ///
    /// let walk = glob_runtime::glob!("**/*.yml").walk(&root).skip_hidden(true);
    /// assert_eq!(example::paths(walk), ["ci/test.yml"]);
    /// ```
    ///
    /// This also drops a hidden name that the pattern spells out. To keep those, give the pattern
    /// the option `match_hidden = false` instead. The base itself is never skipped.
    pub fn skip_hidden(self, skip: bool) -> Self {
        self.unless_started(|options| options.skip_hidden = skip)
    }

    /// Sets whether only regular files are yielded. This is off by default, so directories that
    /// match are yielded too.
    ///
    /// ```
    /// let root = example::tree(["src/lib.rs"]);
    ///
    /// let walk = || glob_runtime::glob!("**/*").walk(&root);
    /// assert_eq!(example::paths(walk()), ["src", "src/lib.rs"]);
    /// assert_eq!(example::paths(walk().files_only(true)), ["src/lib.rs"]);
    /// ```
    ///
    /// A symlink to a file counts as a file only if symlinks are followed.
    pub fn files_only(self, only: bool) -> Self {
        self.unless_started(|options| options.files_only = only)
    }

    /// Sets whether the walk stays out of directories that are on another device than the base.
    /// This is off by default.
    ///
    /// A mount point can still be yielded, but it isn't entered. This costs a system call for each
    /// directory.
    ///
    /// ```
    /// # #[cfg(target_os = "linux")] {
    /// // On Linux, `/proc` is a file system of its own.
    /// let walk = || glob_runtime::glob!("proc/uptime").walk("/");
    /// assert_eq!(example::paths(walk()), ["proc/uptime"]);
    /// assert_eq!(walk().same_file_system(true).count(), 0);
    /// # }
    /// ```
    #[doc(alias = "one_file_system", alias = "xdev")]
    pub fn same_file_system(self, same: bool) -> Self {
        self.unless_started(|options| options.same_file_system = same)
    }

    /// Leaves out what ignore files such as `.gitignore` exclude, by the rules of git or of
    /// ripgrep.
    ///
    /// This replaces the options of any earlier call, and of [`gitignore`](Self::gitignore).
    ///
    /// ```
    /// use glob_runtime::{IgnoreOptions, glob};
    ///
    /// let root = example::tree(["src/lib.rs", "gen/out.rs"]).with_file(".ignore", "gen/\n");
    ///
    /// let walk = glob!("**/*.rs").walk(&root).ignore(IgnoreOptions::ripgrep());
    /// assert_eq!(example::paths(walk), ["src/lib.rs"]);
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

    /// Sets whether the walk leaves out what git ignores, and `.git` itself. This is off by
    /// default.
    ///
    /// The rules come from each `.gitignore` from the top of the work tree down, from
    /// `.git/info/exclude` and from git's global ignore file. Outside a repository, the
    /// `.gitignore` files in and below the base still count.
    ///
    /// ```
    /// let root = example::tree(["src/lib.rs", "target/out.rs"]).with_file(".gitignore", "/target\n");
    ///
    /// let walk = glob_runtime::glob!("**/*.rs").walk(&root).gitignore(true);
    /// assert_eq!(example::paths(walk), ["src/lib.rs"]);
    /// ```
    ///
    /// `true` is short for [`ignore`](Self::ignore) with [`IgnoreOptions::git`], and `false`
    /// removes any such options.
    ///
    /// # Errors
    ///
    /// An ignore file that can't be used in full yields one error of the kind
    /// [`IgnoreFile`](crate::WalkErrorKind::IgnoreFile), and the walk continues.
    #[cfg(feature = "ignore")]
    #[doc(alias = "git_ignore")]
    pub fn gitignore(self, respect: bool) -> Self {
        self.unless_started(|options| {
            options.ignore_files.set_options(respect.then(IgnoreOptions::git))
        })
    }

    /// Reads the file of this name in each directory as an ignore file, such as your tool's
    /// `.lintignore`.
    ///
    /// ```
    /// let root = example::tree(["src/lib.rs", "src/old.rs"]).with_file("src/.lintignore", "old.rs\n");
    ///
    /// let walk = glob_runtime::glob!("**/*.rs").walk(&root).ignore_file(".lintignore");
    /// assert_eq!(example::paths(walk), ["src/lib.rs"]);
    /// ```
    ///
    /// This adds a [`file_name`](IgnoreOptions::file_name) to the walk's ignore options, whether
    /// they are set before or after this call. Without such options, the files in and below the
    /// base are read, in the syntax of `.gitignore`. For one file at a known path, use
    /// [`IgnoreOptions::file`].
    #[cfg(feature = "ignore")]
    pub fn ignore_file(self, name: impl AsRef<Path>) -> Self {
        self.unless_started(|options| options.ignore_files.add_file_name(name.as_ref()))
    }

    /// Calls `visitor` with each result, and lets it skip a directory or stop the walk.
    ///
    /// The results come in the same order as from iterating, but each entry is only borrowed, so
    /// nothing is allocated for it. Clone an entry to keep it.
    ///
    /// ```
    /// use glob_runtime::{Visit, glob};
    ///
    /// let root = example::tree(["src/lib.rs", "src/main.rs", "target/out.rs"]);
    ///
    /// let mut files = 0;
    /// glob!("**").walk(&root).visit(|result| match result {
    ///     Ok(entry) if entry.file_name() == "target" => Visit::Skip,
    ///     Ok(entry) => {
    ///         files += usize::from(entry.file_type().is_file());
    ///         Visit::Continue
    ///     }
    ///     Err(_) => Visit::Stop,
    /// });
    /// assert_eq!(files, 2);
    /// ```
    ///
    /// The visitor sees only the entries that match. To skip a directory that doesn't match, use
    /// [`prune`](Self::prune).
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
