//! The answer for one path at a time.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock, RwLockWriteGuard};
use std::{fmt, io};

use super::hash::Map;
use super::loader::{Directory, Loader, Presence};
use super::rule::IgnoreRule;
use super::scope::{Git, Scope};
use crate::fast::after_last;
use crate::lexical::spelling::{NATIVE_CASE, Resolver, below};
use crate::walk::system::openable;
use crate::{FileType, WalkError, raw};

/// No ignore file is looked for at a longer path, where few systems could open one.
const LONGEST_PATH: usize = 4096;

/// Past this many spellings of directories, they are worked out anew. No file is read again for that.
const MOST_SPELLINGS: usize = 1 << 16;

/// Says of single paths whether git would ignore them, for watchers and editors.
///
/// It reads each ignore file once, when a path first needs it, and clones share what has been read.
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
#[derive(Clone)]
pub struct Ignores(Arc<Shared>);

struct Shared {
    /// Both are real paths.
    directory: PathBuf,
    top: PathBuf,
    loader: Loader,
    known: RwLock<Known>,
}

#[derive(Default)]
struct Known {
    /// Directories as callers have spelled them, with their separators.
    by_spelling: Map<Box<[u8]>, Standing>,
    /// By their paths from the top.
    entered: BTreeMap<PathBuf, Scope>,
    errors: Vec<WalkError>,
}

/// What holds for the entries of a directory.
#[derive(Clone)]
enum Standing {
    Rules(Scope),
    /// `.git` needs no rule.
    Ignored(Option<IgnoreRule>),
    Outside,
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
        Ok(Self::new(real.map_err(|error| WalkError::io(error, given))?, Vec::new()))
    }

    /// Also reads the files of this name, as [`Walk::ignore_file`](crate::Walk::ignore_file) does.
    #[must_use]
    pub fn ignore_file(self, name: impl AsRef<Path>) -> Self {
        let names = self.0.loader.tool_files.iter().cloned().chain([name.as_ref().into()]);
        Self::new(self.0.directory.clone(), names.collect())
    }

    fn new(directory: PathBuf, tool_files: Vec<PathBuf>) -> Self {
        let mut loader = Loader::default();
        (loader.git, loader.tool_files) = (Git::Heeded, tool_files);
        let top = loader.top(&directory).to_owned();
        Self(Arc::new(Shared { directory, top, loader, known: RwLock::default() }))
    }

    /// Whether a walk with these files would leave `path` out. It need not exist. Anything in `.git`
    /// is ignored, and nothing outside the work tree.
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

    /// Drops what has been read in and below `directory`, after an ignore file there has changed.
    /// For one in `.git` or outside the work tree, where configuration lives, it drops everything.
    pub fn forget(&self, directory: impl AsRef<Path>) {
        let from_top = self.0.within_top(directory.as_ref());
        let from_top =
            from_top.filter(|own| own.iter().all(|name| name != ".git")).unwrap_or_default();
        let mut known = self.0.write();
        known.by_spelling.clear();
        known.entered.retain(|path, _| below(path, &from_top, NATIVE_CASE).is_none());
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
                Some((parent, name)) => {
                    answer(&self.standing(parent, &mut self.write()), name.as_encoded_bytes())
                }
                None => answer(&Standing::Outside, name),
            };
        }
        if let Some(standing) =
            self.known.read().unwrap_or_else(PoisonError::into_inner).by_spelling.get(directory)
        {
            return answer(standing, name);
        }
        answer(&self.learn(raw::slice_os(path.as_os_str(), 0..start)), name)
    }

    /// Files are read under the lock, so that none is read twice, or kept past a `forget`.
    #[cold]
    fn learn(&self, spelled: &OsStr) -> Standing {
        let (from_top, mut known) = (self.within_top(spelled.as_ref()), self.write());
        let standing = from_top.map_or(Standing::Outside, |own| self.standing(&own, &mut known));
        if known.by_spelling.len() >= MOST_SPELLINGS {
            known.by_spelling.clear();
        }
        if spelled.len() <= LONGEST_PATH {
            known.by_spelling.insert(spelled.as_encoded_bytes().into(), standing.clone());
        }
        standing
    }

    fn standing(&self, from_top: &Path, known: &mut Known) -> Standing {
        let Known { entered, errors, .. } = known;
        // Below a directory that isn't there, nothing is looked for.
        let mut is_there = true;
        let mut enter = |path: &Path, above: &dyn Fn() -> Scope| {
            is_there &= path.as_os_str().len() <= LONGEST_PATH;
            if !is_there {
                return above();
            } else if let Some(known) = entered.get(path) {
                return known.clone();
            }
            let (mut scope, whole) = (above(), PathBuf::from_iter(self.top.iter().chain(path)));
            is_there = whole.is_dir();
            if is_there {
                let directory = Directory { path: &whole, handle: None };
                self.loader.enter(&mut scope, &directory, |_| Presence::Unknown, &mut |error| {
                    errors.push(error)
                });
                entered.insert(path.to_owned(), scope.clone());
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

    fn write(&self) -> RwLockWriteGuard<'_, Known> {
        self.known.write().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Ignores {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Ignores").field("top", &self.0.top).finish_non_exhaustive()
    }
}
