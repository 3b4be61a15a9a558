//! [`Ignores`], which says whether a single path is ignored, without a walk.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock, RwLockWriteGuard};
use std::{fmt, io};

use glob_layout::walk::Case;

use super::cache::Cache;
use super::discovery;
use super::loader::{Directory, Loader, Presence};
use super::options::IgnoreOptions;
use super::reader::Findings;
use super::rule::IgnoreRule;
use super::scope::{DirectoryStatus, Scope};
use crate::matching::fast::after_last;
use crate::os::case::NATIVE_CASE;
use crate::os::hidden;
use crate::os::lexical::{Normalizer, below};
use crate::os::path_rules::openable;
use crate::{FileType, WalkError, raw};

/// Ignore files aren't looked for in a directory with a longer path. Few systems could open them.
const LONGEST_PATH: usize = 4096;

/// Tells whether git or ripgrep would ignore a path, without walking the tree.
///
/// Use it in a [watcher](manual/watching/index.html) or an editor. It reads each ignore file when a
/// path first needs it, and remembers the rules until you call [`forget`](Self::forget). Clones
/// share what has been read, and can be used from other threads.
///
/// ```
/// use glob_runtime::{FileType, Ignores};
///
/// let root = example::git_repository([]).with_file(".gitignore", "/target\n");
///
/// let ignores = Ignores::git(&root)?;
/// assert!(ignores.is_ignored("target/debug/app", FileType::File));
/// assert!(ignores.is_ignored(".git/HEAD", FileType::File));
/// assert!(!ignores.is_ignored("src/lib.rs", FileType::File));
/// # Ok::<(), glob_runtime::WalkError>(())
/// ```
///
/// git's index isn't read, so a tracked file that a rule matches is reported as ignored too.
///
/// # Memory
///
/// It remembers about 16 MiB of directories, which is some 30,000 with paths of a usual length, and
/// the rules of the ignore files in them. Past that it forgets them all, and reads files again as
/// they are needed. It also keeps a record of each file that couldn't be used, so that the error is
/// reported once.
#[derive(Clone)]
#[doc(alias = "Gitignore", alias = "check-ignore")]
pub struct Ignores(Arc<Shared>);

struct Shared {
    /// The real path of the directory that relative paths start from.
    directory: PathBuf,
    /// The real path of the highest directory whose entries can be ignored. That is `directory`, or
    /// the top of its work tree.
    top: PathBuf,
    /// `directory` by the path that the caller gave, made absolute.
    given_directory: PathBuf,
    /// `directory` exactly as the caller gave it, which is how a walk would spell its base.
    spelling: PathBuf,
    loader: Loader,
    state: RwLock<State>,
}

#[derive(Default)]
struct State {
    cache: Cache,
    errors: Vec<WalkError>,
}

impl Ignores {
    /// Makes an `Ignores` that answers as a walk from `directory` with these options would.
    ///
    /// The relative paths that you ask about start from `directory`, as they do for `git -C`.
    ///
    /// ```
    /// use glob_runtime::{FileType, IgnoreOptions, Ignores};
    ///
    /// let root = example::tree([]);
    ///
    /// let ignores = Ignores::new(&root, IgnoreOptions::ripgrep().overrides(["!*.swp"])?)?;
    /// assert!(ignores.is_ignored("src/lib.rs.swp", FileType::File));
    /// assert!(!ignores.is_ignored("src/lib.rs", FileType::File));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// Nothing outside `directory` is ignored, with one exception: [`IgnoreOptions::git`] applies
    /// the ignore files of a work tree to all of that work tree.
    ///
    /// # Errors
    ///
    /// Fails if `directory` is not a directory, or if a [`file`](IgnoreOptions::file) of the
    /// options can't be read. [`take_errors`](Self::take_errors) reports the faults of other files.
    pub fn new(directory: impl AsRef<Path>, options: IgnoreOptions) -> Result<Self, WalkError> {
        let base = directory.as_ref();
        let real = openable(base).canonicalize().map_err(|error| WalkError::io(error, base))?;
        if !real.is_dir() {
            return Err(WalkError::io(io::ErrorKind::NotADirectory.into(), base));
        }
        for file in &options.files {
            file.read().map_err(|error| WalkError::ignore_file(error, &file.path))?;
        }
        let loader = Loader::new(options.with_absolute_anchors());
        Ok(Self(Arc::new(Shared {
            top: loader.top(&real).to_owned(),
            given_directory: discovery::logical_path(base).unwrap_or_else(|| real.clone()),
            directory: real,
            spelling: base.to_owned(),
            loader,
            state: RwLock::default(),
        })))
    }

    /// Makes an `Ignores` with git's rules. This is short for [`new`](Self::new) with
    /// [`IgnoreOptions::git`].
    ///
    /// ```
    /// use glob_runtime::{FileType, Ignores};
    ///
    /// let root = example::tree([]).with_file(".gitignore", "*.o\n");
    /// assert!(Ignores::git(&root)?.is_ignored("src/list.o", FileType::File));
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `directory` is not a directory.
    pub fn git(directory: impl AsRef<Path>) -> Result<Self, WalkError> {
        Self::new(directory, IgnoreOptions::git())
    }

    /// Also reads the file of this name in each directory, as [`IgnoreOptions::file_name`] does.
    ///
    /// ```
    /// use glob_runtime::{FileType, Ignores};
    ///
    /// let root = example::tree([]).with_file(".lintignore", "old.rs\n");
    ///
    /// let ignores = Ignores::git(&root)?.ignore_file(".lintignore");
    /// assert!(ignores.is_ignored("src/old.rs", FileType::File));
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
    #[must_use]
    pub fn ignore_file(self, name: impl AsRef<Path>) -> Self {
        let Shared { directory, top, given_directory, spelling, loader, .. } = &*self.0;
        Self(Arc::new(Shared {
            directory: directory.clone(),
            top: top.clone(),
            given_directory: given_directory.clone(),
            spelling: spelling.clone(),
            loader: Loader::new(loader.options.clone().file_name(name)),
            state: RwLock::default(),
        }))
    }

    /// Returns true if `path` is ignored, or lies in a directory that is.
    ///
    /// The path is absolute, or relative to the directory that this `Ignores` was made for. It need
    /// not exist. `file_type` matters because a rule such as `build/` matches only directories.
    ///
    /// ```
    /// use glob_runtime::{FileType, Ignores};
    ///
    /// let root = example::tree([]).with_file(".gitignore", "build/\n");
    ///
    /// let ignores = Ignores::git(&root)?;
    /// assert!(ignores.is_ignored("build", FileType::Directory));
    /// assert!(!ignores.is_ignored("build", FileType::File));
    /// assert!(ignores.is_ignored(root.join("build/app.js"), FileType::File));
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
    ///
    /// Each name before the last counts as a directory, even if it is a symlink. For the last name,
    /// pass the [`file_type`](crate::Entry::file_type) that a walk would give.
    ///
    /// # Cost
    ///
    /// Once the path's directory has been asked about, this takes one lookup and allocates nothing.
    /// On Windows, [`IgnoreOptions::hidden`] adds a system call for the hidden attribute.
    #[must_use]
    #[doc(alias = "matched_path_or_any_parents")]
    pub fn is_ignored(&self, path: impl AsRef<Path>, file_type: FileType) -> bool {
        let has_attribute = || hidden::has_attribute(&self.0.directory.join(&path));
        self.0.query(path.as_ref(), |status, name| match status {
            DirectoryStatus::Kept(scope) => {
                scope.ignores(name, file_type)
                    || scope.ignores_by_attribute(name, file_type, has_attribute)
            }
            DirectoryStatus::Ignored(_) => true,
            DirectoryStatus::Outside => false,
        })
    }

    /// Returns the rule that decides whether `path` is ignored, as `git check-ignore -v` does.
    ///
    /// That can be a rule for a directory above the path, or a [negated](IgnoreRule::is_negated)
    /// rule that keeps the path.
    ///
    /// ```
    /// use glob_runtime::{FileType, Ignores};
    ///
    /// let root = example::tree([]).with_file(".gitignore", "/target\n");
    ///
    /// let ignores = Ignores::git(&root)?;
    /// assert_eq!(ignores.rule("target/debug/app", FileType::File).unwrap().pattern(), "/target");
    /// assert!(ignores.rule("src/lib.rs", FileType::File).is_none());
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
    ///
    /// A path can be ignored without a rule: for being hidden, for matching no override, or for
    /// being in `.git`.
    #[must_use]
    pub fn rule(&self, path: impl AsRef<Path>, file_type: FileType) -> Option<IgnoreRule> {
        self.0.query(path.as_ref(), |status, name| match status {
            DirectoryStatus::Kept(scope) => scope.rule(name, file_type),
            DirectoryStatus::Ignored(rule) => rule.clone(),
            DirectoryStatus::Outside => None,
        })
    }

    /// Tells this `Ignores` that `path` was changed, created or removed, so that it reads the
    /// affected ignore files again.
    ///
    /// A watcher can pass every path that it is told about, and needn't check whether it is an
    /// ignore file.
    ///
    /// ```
    /// use glob_runtime::{FileType, Ignores};
    ///
    /// let root = example::tree([]);
    /// let ignores = Ignores::git(&root)?;
    /// assert!(!ignores.is_ignored("gen.rs", FileType::File));
    ///
    /// std::fs::write(root.join(".gitignore"), "gen.rs\n")?;
    /// ignores.forget(root.join(".gitignore"));
    /// assert!(ignores.is_ignored("gen.rs", FileType::File));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// | `path` | What is read again |
    /// | --- | --- |
    /// | An ignore file, such as `src/.gitignore` | The ignore files in and below its directory |
    /// | A directory | The ignore files in and below it |
    /// | `.git` or anything in it, git's configuration or global ignore file, a [`file`](IgnoreOptions::file) of the options, or anything outside the tree | Everything |
    /// | Any other file | Nothing |
    ///
    /// The top of the work tree stays where [`new`](Self::new) found it. A directory that was asked
    /// about through a symlink in the tree is remembered under that spelling, so forget it by that
    /// spelling too.
    ///
    /// # Cost
    ///
    /// This reads no ignore files, but it takes time linear in the number of directories that are
    /// remembered, whatever the path. With many thousands of them, skip the call for a change to a
    /// file that can't affect any rules.
    #[doc(alias = "reload", alias = "invalidate")]
    pub fn forget(&self, path: impl AsRef<Path>) {
        let changed = self.0.path_from_top(path.as_ref());
        let affected = self.0.directory_affected_by(path.as_ref());
        let cache = &mut self.0.write().cache;
        let may_be_config = changed.is_none_or(|path| cache.has_config_input(&path));
        match affected {
            Some(directory) if !may_be_config => cache.forget(&directory),
            // The empty path is the top, so this forgets everything.
            _ => cache.forget(Path::new("")),
        }
        self.0.loader.forget();
    }

    /// Returns the errors in the ignore files that have been read since the last call.
    ///
    /// A file that can't be used in full never makes [`is_ignored`](Self::is_ignored) fail. The
    /// answers come from the rules that could be read.
    ///
    /// ```
    /// use glob_runtime::{FileType, IgnoreOptions, Ignores};
    ///
    /// let root = example::tree([]).with_file(".ignore", "[z-a]\n*.o\n");
    ///
    /// let ignores = Ignores::new(&root, IgnoreOptions::ripgrep())?;
    /// assert!(ignores.is_ignored("list.o", FileType::File));
    /// assert!(ignores.take_errors()[0].path().ends_with(".ignore"));
    /// assert!(ignores.take_errors().is_empty());
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
    #[must_use]
    pub fn take_errors(&self) -> Vec<WalkError> {
        std::mem::take(&mut self.0.write().errors)
    }
}

impl Shared {
    /// Calls `answer` with the status of the parent directory of `path`, and with its last name.
    #[inline]
    fn query<T>(&self, path: &Path, answer: impl Fn(&DirectoryStatus, &[u8]) -> T) -> T {
        let bytes = path.as_os_str().as_encoded_bytes();
        let name_start = after_last(bytes, if cfg!(windows) { b"/\\" } else { b"/" });
        let (directory, name) = bytes.split_at(name_start);
        if matches!(name, b"" | b"." | b"..") {
            // The path has to be resolved to find its last name.
            return match self.path_from_top(path).filter(|path| path.file_name().is_some()) {
                Some(resolved) => self.query(&self.top.join(resolved), answer),
                None => answer(&DirectoryStatus::Outside, name),
            };
        }
        if let Some(status) =
            self.state.read().unwrap_or_else(PoisonError::into_inner).cache.status(directory)
        {
            return answer(status, name);
        }
        answer(&self.cache_status(raw::slice_os(path.as_os_str(), 0..name_start)), name)
    }

    /// Finds the status of a directory, and caches it under the caller's spelling.
    ///
    /// Files are read under the lock, so that no file is read twice, or is kept after a `forget`.
    #[cold]
    fn cache_status(&self, spelling: &OsStr) -> DirectoryStatus {
        let from_top = self.path_from_top(spelling.as_ref());
        let mut state = self.write();
        state.cache.clear_if_full();
        let status = match from_top {
            Some(directory) => self.status(&directory, &mut state),
            None => DirectoryStatus::Outside,
        };
        if spelling.len() <= LONGEST_PATH {
            state.cache.add_status(spelling.as_encoded_bytes(), status.clone());
        }
        status
    }

    /// The status of `directory`, which is a path from the top.
    fn status(&self, directory: &Path, state: &mut State) -> DirectoryStatus {
        // No files are looked for below a directory that doesn't exist.
        let mut exists = true;
        let mut load = |scope: &mut Scope, path: &Path| {
            exists = exists && self.load(scope, path, state);
        };
        let mut status = Scope::new(&self.loader.options).descend(&self.top, directory, &mut load);
        if let DirectoryStatus::Kept(scope) = &mut status {
            load(scope, &PathBuf::from_iter(self.top.iter().chain(directory)));
        }
        status
    }

    /// Adds the ignore files of the directory at `path` to `scope`, or replaces `scope` with the
    /// cached result of that. Returns whether the directory exists.
    fn load(&self, scope: &mut Scope, path: &Path, state: &mut State) -> bool {
        let Some(from_top) = path.strip_prefix(&self.top).ok().filter(|rest| is_within_limit(rest))
        else {
            return false;
        };
        if let Some(cached) = state.cache.scope(from_top) {
            *scope = cached.clone();
            return true;
        }
        let mut findings = Findings::default();
        if path == self.top {
            *scope = self.loader.above(path, &mut findings);
        } else if !path.is_dir() {
            return false;
        }
        if path == self.directory {
            self.loader.enter_base(scope, &self.given_directory, &self.spelling, &mut findings);
        }
        // As in a walk, the directories above the given one have only their real paths.
        let given_path =
            path.strip_prefix(&self.directory).map(|rest| self.given_directory.join(rest));
        let given_path = given_path.as_deref().unwrap_or(path);
        let directory = Directory { path, given_path, handle: None };
        self.loader.enter(scope, &directory, |_| Presence::Unknown, &mut findings);
        state.errors.append(&mut findings.errors);
        let inputs = findings.inputs.into_iter().flat_map(with_symlink_targets);
        for input in inputs.filter_map(|input| self.path_from_top(&input)) {
            state.cache.add_config_input(input);
        }
        state.cache.add_scope(from_top.to_owned(), scope.clone());
        true
    }

    /// The highest directory whose ignore files a change at `path` can affect, as a path from the
    /// top. Returns `None` if any directory can be affected, as by a change in `.git`.
    ///
    /// The answer is `path` itself, unless `path` is an ignore file, or a directory in the name of
    /// an ignore file, such as `.config` for `.config/ignore`.
    fn directory_affected_by(&self, path: &Path) -> Option<PathBuf> {
        let changed = Normalizer::Absolute.normalize(&self.directory.join(path))?;
        let mut directory = &*changed;
        for name in self.loader.names().map(Path::new) {
            // The file system may ignore case, and it does no harm to forget too much.
            let is_start_of_name = |rest| below(name, rest, Case::Insensitive).is_some();
            if name.components().all(|part| matches!(part, Component::Normal(_))) {
                let is_affected =
                    |ancestor: &&Path| changed.strip_prefix(ancestor).is_ok_and(is_start_of_name);
                directory = directory.ancestors().filter(is_affected).last().unwrap_or(directory);
            } else if name.file_name() == changed.file_name() {
                // With a root or `..` in its name, one file can apply to directories anywhere.
                return None;
            }
        }
        if self.path_from_top(&changed)?.iter().any(|name| name == ".git") {
            return None;
        }
        self.path_from_top(directory)
    }

    /// `path` relative to the top. Returns `None` if it is outside that directory,
    /// both as it is spelled and with its symlinks resolved.
    fn path_from_top(&self, path: &Path) -> Option<PathBuf> {
        let absolute = Normalizer::Absolute.normalize(&self.directory.join(path))?;
        let strip_top = |path: &Path| below(path, &self.top, NATIVE_CASE).map(Path::to_owned);
        strip_top(&absolute).or_else(|| strip_top(&resolve_symlinks(&absolute)?))
    }

    fn write(&self) -> RwLockWriteGuard<'_, State> {
        self.state.write().unwrap_or_else(PoisonError::into_inner)
    }
}

/// `path`, and if it is a symlink, its direct target and its real path. A change to any of them
/// changes what is read at `path`.
fn with_symlink_targets(path: PathBuf) -> Vec<PathBuf> {
    let Ok(target) = path.read_link() else { return vec![path] };
    // A target that is missing has no real path, but may be created later.
    let mut paths = vec![path.with_file_name("").join(target)];
    paths.extend(path.canonicalize());
    paths.push(path);
    paths
}

fn is_within_limit(path: &Path) -> bool {
    path.as_os_str().len() <= LONGEST_PATH
}

/// Resolves the symlinks in the longest part of `path` that exists, and keeps the rest as it is.
fn resolve_symlinks(path: &Path) -> Option<PathBuf> {
    path.ancestors().filter(|ancestor| is_within_limit(ancestor)).find_map(|ancestor| {
        Some(ancestor.canonicalize().ok()?.join(path.strip_prefix(ancestor).ok()?))
    })
}

impl fmt::Debug for Ignores {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Ignores").field("top", &self.0.top).finish_non_exhaustive()
    }
}
