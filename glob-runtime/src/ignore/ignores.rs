//! The answer for one path at a time.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock, RwLockWriteGuard};
use std::{fmt, io};

use glob_layout::walk::Case;

use super::cache::{Cache, Standing};
use super::discovery;
use super::loader::{Directory, Loader, Presence};
use super::rule::IgnoreRule;
use super::scope::{Git, Scope};
use crate::fast::after_last;
use crate::lexical::spelling::{NATIVE_CASE, Resolver, below};
use crate::walk::system::openable;
use crate::{FileType, WalkError, raw};

/// No ignore file is looked for at a longer path, where few systems could open one.
const LONGEST_PATH: usize = 4096;

/// Says of single paths whether git would ignore them, for watchers and editors.
///
/// It reads an ignore file when a path first needs it, and clones share what has been read.
/// The index isn't read, so a tracked file that a rule matches is ignored too.
///
/// ```
/// use glob_runtime::{FileType, Ignores};
///
/// let ignores = Ignores::git(".")?;
/// if let Some(rule) = ignores.rule("target/debug", FileType::Directory) {
///     println!("decided by {rule}");
/// }
/// assert!(ignores.is_ignored(".git/HEAD", FileType::File));
/// # Ok::<(), glob_runtime::WalkError>(())
/// ```
///
/// # Memory
///
/// It remembers about 16 MiB of directories, which is some 30,000 with paths of a usual length, and
/// the rules of the ignore files in them. Past that it forgets them all, and reads files again as
/// they are needed.
#[derive(Clone)]
pub struct Ignores(Arc<Shared>);

struct Shared {
    /// Both are real paths.
    directory: PathBuf,
    top: PathBuf,
    /// `directory` by the path that the caller gave, made absolute.
    given_directory: PathBuf,
    loader: Loader,
    known: RwLock<Known>,
}

#[derive(Default)]
struct Known {
    cache: Cache,
    errors: Vec<WalkError>,
}

impl Ignores {
    /// For the repository that holds `directory` or, if none does, for the files in and below it.
    ///
    /// Relative paths start from `directory`, as they do for `git -C`. It fails if that can't be found.
    pub fn git(directory: impl AsRef<Path>) -> Result<Self, WalkError> {
        let given = directory.as_ref();
        let real = openable(given).canonicalize().and_then(|real| match real.is_dir() {
            true => Ok(real),
            false => Err(io::ErrorKind::NotADirectory.into()),
        });
        let real = real.map_err(|error| WalkError::io(error, given))?;
        let given = discovery::logical_path(given).unwrap_or_else(|| real.clone());
        Ok(Self::new(real, given, Vec::new()))
    }

    /// Also reads the files of this name, as [`Walk::ignore_file`](crate::Walk::ignore_file) does.
    #[must_use]
    pub fn ignore_file(self, name: impl AsRef<Path>) -> Self {
        let names = self.0.loader.tool_files.iter().cloned().chain([name.as_ref().into()]);
        Self::new(self.0.directory.clone(), self.0.given_directory.clone(), names.collect())
    }

    fn new(directory: PathBuf, given_directory: PathBuf, tool_files: Vec<PathBuf>) -> Self {
        let mut loader = Loader::default();
        (loader.git, loader.tool_files) = (Git::Heeded, tool_files);
        let top = loader.top(&directory).to_owned();
        Self(Arc::new(Shared { directory, top, given_directory, loader, known: RwLock::default() }))
    }

    /// Whether a walk with these files would leave `path` out. It need not exist. Anything in `.git`
    /// is ignored, and nothing outside the work tree.
    ///
    /// Each name before the last counts as a directory, even if it is a symlink. For the last name,
    /// pass the [`file_type`](crate::Entry::file_type) that a walk would give.
    ///
    /// Once its directory has been asked about, this takes one lookup and allocates nothing.
    #[must_use]
    pub fn is_ignored(&self, path: impl AsRef<Path>, file_type: FileType) -> bool {
        self.0.ask(path.as_ref(), |standing, name| match standing {
            Standing::Rules(scope) => scope.ignores(name, file_type),
            other => matches!(other, Standing::Ignored(_)),
        })
    }

    /// The line that decides for `path`, or for the ignored directory that it lies in.
    #[must_use]
    pub fn rule(&self, path: impl AsRef<Path>, file_type: FileType) -> Option<IgnoreRule> {
        self.0.ask(path.as_ref(), |standing, name| match standing {
            Standing::Rules(scope) => scope.rule(name, file_type),
            Standing::Ignored(rule) => rule.clone(),
            Standing::Outside => None,
        })
    }

    /// Drops what depends on `path`, after that file or directory was changed, created or removed.
    ///
    /// | `path` | What is read again |
    /// | --- | --- |
    /// | An ignore file, such as `src/.gitignore` | The files in and below its directory |
    /// | A directory | The files in and below it |
    /// | `.git` or anything in it, a file of configuration or of excludes, or anything outside the work tree | Everything |
    ///
    /// The top of the work tree stays where [`git`](Self::git) found it.
    pub fn forget(&self, path: impl AsRef<Path>) {
        let changed = self.0.within_top(path.as_ref());
        let directory = self.0.directory_ruled_by(path.as_ref());
        let cache = &mut self.0.write().cache;
        let is_config = changed.is_none_or(|path| cache.has_config_input(&path));
        // The empty path is the top.
        cache.forget(&directory.filter(|_| !is_config).unwrap_or_default());
        self.0.loader.forget_errors();
    }

    /// The files that have been needed since the last call, but couldn't be used. Answers are given
    /// as if those had no rules.
    #[must_use]
    pub fn take_errors(&self) -> Vec<WalkError> {
        std::mem::take(&mut self.0.write().errors)
    }
}

impl Shared {
    /// Calls `answer` with what holds in the directory of `path`, and with its name.
    #[inline]
    fn ask<T>(&self, path: &Path, answer: impl Fn(&Standing, &[u8]) -> T) -> T {
        let bytes = path.as_os_str().as_encoded_bytes();
        let start = after_last(bytes, if cfg!(windows) { b"/\\" } else { b"/" });
        let (directory, name) = bytes.split_at(start);
        if matches!(name, b"" | b"." | b"..") {
            let whole = self.within_top(path).unwrap_or_default();
            return match whole.parent().zip(whole.file_name()) {
                Some((parent, name)) => answer(
                    &self.standing(parent, &mut self.write_with_room()),
                    name.as_encoded_bytes(),
                ),
                None => answer(&Standing::Outside, name),
            };
        }
        if let Some(standing) =
            self.known.read().unwrap_or_else(PoisonError::into_inner).cache.standing(directory)
        {
            return answer(standing, name);
        }
        answer(&self.learn(raw::slice_os(path.as_os_str(), 0..start)), name)
    }

    /// Files are read under the lock, so that none is read twice, or kept past a `forget`.
    #[cold]
    fn learn(&self, spelled: &OsStr) -> Standing {
        let (from_top, mut known) = (self.within_top(spelled.as_ref()), self.write_with_room());
        let standing = from_top.map_or(Standing::Outside, |own| self.standing(&own, &mut known));
        if spelled.len() <= LONGEST_PATH {
            known.cache.add_standing(spelled.as_encoded_bytes(), standing.clone());
        }
        standing
    }

    fn standing(&self, from_top: &Path, known: &mut Known) -> Standing {
        let Known { cache, errors } = known;
        // Below a directory that isn't there, nothing is looked for.
        let mut is_there = true;
        let mut enter = |path: &Path, above: &dyn Fn() -> Scope| {
            is_there &= path.as_os_str().len() <= LONGEST_PATH;
            if !is_there {
                return above();
            } else if let Some(known) = cache.scope(path) {
                return known.clone();
            }
            let (mut scope, whole) = (above(), PathBuf::from_iter(self.top.iter().chain(path)));
            is_there = whole.is_dir();
            if is_there {
                // As in a walk, the directories above the given one have only their real paths.
                let given =
                    whole.strip_prefix(&self.directory).map(|rest| self.given_directory.join(rest));
                let given_path = given.as_ref().unwrap_or(&whole);
                let directory = Directory { path: &whole, given_path, handle: None };
                let inputs = self.loader.enter(
                    &mut scope,
                    &directory,
                    |_| Presence::Unknown,
                    &mut |error| errors.push(error),
                );
                inputs
                    .iter()
                    .filter_map(|file| self.within_top(file))
                    .for_each(|file| cache.add_config_input(file));
                cache.add_scope(path, scope.clone());
            }
            scope
        };
        let mut path = PathBuf::new();
        let mut scope = enter(&path, &|| Scope::new(Git::Heeded));
        for name in from_top {
            path.push(name);
            let name = name.as_encoded_bytes();
            if scope.ignores(name, FileType::Directory) {
                return Standing::Ignored(scope.rule(name, FileType::Directory));
            }
            scope = enter(&path, &|| scope.below(name));
        }
        Standing::Rules(scope)
    }

    /// The highest directory, from the top, whose own ignore files a change at `path` can affect.
    /// That is `path` itself unless it is an ignore file, or a directory in the name of one, such as
    /// `.config` for `.config/ignore`. `None` if any directory can be affected.
    fn directory_ruled_by(&self, path: &Path) -> Option<PathBuf> {
        let changed = Resolver::Absolute.resolve(&self.directory.join(path))?;
        let mut directory = &*changed;
        for name in self.loader.names().map(Path::new) {
            // The file system may ignore case, and to forget too much does no harm.
            let is_start_of_name = |rest| below(name, rest, Case::Insensitive).is_some();
            if name.components().all(|part| matches!(part, Component::Normal(_))) {
                let has_name =
                    |above: &&Path| changed.strip_prefix(above).is_ok_and(is_start_of_name);
                directory = directory.ancestors().filter(has_name).last().unwrap_or(directory);
            } else if name.file_name() == changed.file_name() {
                // With a root or `..` in its name, one file can rule directories anywhere.
                return None;
            }
        }
        let is_in_git = self.within_top(&changed)?.iter().any(|name| name == ".git");
        self.within_top(directory).filter(|_| !is_in_git)
    }

    /// `None` if `path` is outside the work tree, both as it is spelled and through its links.
    fn within_top(&self, path: &Path) -> Option<PathBuf> {
        let whole = Resolver::Absolute.resolve(&self.directory.join(path))?;
        let within = |path: &Path| below(path, &self.top, NATIVE_CASE).map(Path::to_owned);
        within(&whole).or_else(|| {
            let by_links = |above: &Path| {
                Some(above.canonicalize().ok()?.join(whole.strip_prefix(above).ok()?))
            };
            within(
                &whole
                    .ancestors()
                    .filter(|own| own.as_os_str().len() <= LONGEST_PATH)
                    .find_map(by_links)?,
            )
        })
    }

    fn write_with_room(&self) -> RwLockWriteGuard<'_, Known> {
        let mut known = self.write();
        known.cache.clear_if_full();
        known
    }

    fn write(&self) -> RwLockWriteGuard<'_, Known> {
        self.known.write().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Ignores {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Ignores").field("top", &self.0.top).finish_non_exhaustive()
    }
}
