//! Reads the ignore files of a directory, and adds them to its scope.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use glob_compiler::ignore_file;
use glob_layout::walk::{Case, Symlinks};
use walkdir::cursor::Dir;

use super::config::Config;
use super::discovery;
use super::hash::Map;
use super::repository::{self, Repository};
use super::rule::{Precedence, Source};
use super::rules::Rules;
use super::scope::{Git, Scope};
use crate::os::address::Address;
use crate::os::io_error;
use crate::{FileType, WalkError};

/// The [`RulesCache`] is emptied when its files add up to more than this many bytes.
const MAX_CACHED_BYTES: usize = 1 << 20;

#[derive(Default)]
pub struct Loader {
    pub git: Git,
    /// The names of the ignore files that the program has chosen. A later name outranks an earlier.
    pub tool_files: Vec<PathBuf>,
    rules_cache: Mutex<RulesCache>,
    /// The files whose errors have been reported, so that each is reported only once.
    reported: Mutex<BTreeSet<PathBuf>>,
}

/// Lets ignore files with the same content share their rules, which are then parsed only once.
#[derive(Default)]
struct RulesCache {
    by_content: Map<Box<[u8]>, Arc<Rules>>,
    bytes: usize,
}

/// The role of a file that the loader looks for in every directory.
#[derive(Clone, Copy)]
enum FileKind {
    /// A file or directory that marks the top of a work tree.
    Repository,
    IgnoreFile(Precedence),
}

/// What the listing of a directory shows about a name.
#[derive(Clone, Copy, PartialEq)]
pub enum Presence {
    Absent,
    /// The name is that of a regular file.
    File,
    /// The file system has to be asked.
    Unknown,
}

pub struct Directory<'a> {
    pub path: &'a Path,
    /// The same directory by the path that the user gave. `includeIf "gitdir:…"` can match the
    /// symlinks in that path.
    pub given_path: &'a Path,
    pub handle: Option<&'a Dir>,
}

impl Loader {
    /// The files to look for, in the order in which they are loaded. `.git` comes first, because
    /// the repository's configuration says whether the other files ignore case.
    fn wanted_files(&self) -> impl Iterator<Item = (&OsStr, FileKind)> {
        let git_files: &[_] = match self.git {
            Git::Respected => &[
                (".git", FileKind::Repository),
                (".gitignore", FileKind::IgnoreFile(Precedence::Git)),
            ],
            Git::Disregarded => &[],
        };
        let git_files = git_files.iter().map(|&(name, kind)| (name.as_ref(), kind));
        let tool_files = self
            .tool_files
            .iter()
            .map(|name| (name.as_ref(), FileKind::IgnoreFile(Precedence::Tool)));
        git_files.chain(tool_files)
    }

    /// The names that the loader looks for in every directory.
    pub fn names(&self) -> impl Iterator<Item = &OsStr> {
        self.wanted_files().map(|(name, _)| name)
    }

    /// The highest directory whose ignore files apply to the directory at `real_path`. That is the
    /// top of its work tree if git is respected and there is one, and otherwise `real_path` itself.
    pub fn top<'a>(&self, real_path: &'a Path) -> &'a Path {
        match self.git {
            Git::Respected => discovery::top_of_work_tree(real_path).unwrap_or(real_path),
            Git::Disregarded => real_path,
        }
    }

    /// Adds the ignore files of `directory` to `scope`. `presence` says what is already known about
    /// each of the [`names`](Self::names).
    ///
    /// If a work tree starts here, this returns its [`Config::inputs`], and otherwise no paths.
    pub fn enter(
        &self,
        scope: &mut Scope,
        directory: &Directory<'_>,
        presence: impl Fn(&OsStr) -> Presence,
        errors: &mut Vec<WalkError>,
    ) -> Vec<PathBuf> {
        let mut config_inputs = Vec::new();
        for (name, kind) in self.wanted_files() {
            let presence = presence(name);
            if presence == Presence::Absent {
                continue;
            }
            match kind {
                FileKind::Repository => {
                    config_inputs = self.enter_repository(scope, directory, errors);
                }
                FileKind::IgnoreFile(precedence) => {
                    let path = directory.path.join(name);
                    let address = match directory.handle {
                        Some(handle) => Address::In(handle, name),
                        None => Address::Path(&path),
                    };
                    let content = read_in_tree(address, presence);
                    self.add(scope, path, precedence, content, errors);
                }
            }
        }
        config_inputs
    }

    fn enter_repository(
        &self,
        scope: &mut Scope,
        top: &Directory<'_>,
        errors: &mut Vec<WalkError>,
    ) -> Vec<PathBuf> {
        let Some(repository) = Repository::at(top.path) else { return Vec::new() };
        let config = Config::of(&repository, top.given_path);
        for (file, cause) in config.errors {
            self.report(file, cause, errors);
        }
        *scope = scope.in_repository(config.case);
        for path in config.exclude_files {
            let content = repository::read(&path);
            self.add(scope, path, Precedence::Git, content, errors);
        }
        config.inputs
    }

    /// Adds the file at `path` to `scope`, or reports why it can't be used.
    fn add(
        &self,
        scope: &mut Scope,
        path: PathBuf,
        precedence: Precedence,
        content: io::Result<Option<Vec<u8>>>,
        errors: &mut Vec<WalkError>,
    ) {
        let invalid = |cause| io::Error::new(io::ErrorKind::InvalidData, cause);
        match content {
            Ok(None) => {}
            Ok(Some(content)) if ignore_file::is_wide(&content) => {
                let cause = "it is UTF-16, of which git reads no rule; save it as UTF-8";
                self.report(path, invalid(cause), errors);
            }
            Ok(Some(content)) if ignore_file::has_too_long_a_line(&content) => {
                self.report(path, invalid("a line is longer than the limit of 64 KiB"), errors);
            }
            Ok(Some(content)) => {
                scope.add(Source { path, rules: self.rules(&content, scope.case), precedence })
            }
            Err(cause) => self.report(path, cause, errors),
        }
    }

    fn rules(&self, content: &[u8], case: Case) -> Arc<Rules> {
        if let Some(rules) = lock(&self.rules_cache).by_content.get(content)
            && rules.case == case
        {
            return rules.clone();
        }
        // The lock isn't held while the file is parsed, so other threads don't have to wait.
        let rules = Arc::new(Rules::new(content.into(), case));
        let mut cache = lock(&self.rules_cache);
        cache.bytes += content.len();
        if cache.bytes > MAX_CACHED_BYTES {
            cache.by_content.clear();
            cache.bytes = content.len();
        }
        cache.by_content.insert(content.into(), rules.clone());
        rules
    }

    fn report(&self, file: PathBuf, cause: io::Error, errors: &mut Vec<WalkError>) {
        let real_path = file.canonicalize().unwrap_or(file.clone());
        if lock(&self.reported).insert(real_path) {
            errors.push(WalkError::ignore_file(cause, file));
        }
    }

    /// After this call, a file that is read again has its error reported again.
    pub fn forget_errors(&self) {
        lock(&self.reported).clear();
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Reads an ignore file that lies in the tree. Returns `None` if there is no regular file there.
///
/// As in git, a symlink isn't followed. If the name can't be looked up, as in a directory that may
/// not be searched, the file counts as absent.
fn read_in_tree(address: Address<'_>, presence: Presence) -> io::Result<Option<Vec<u8>>> {
    if presence == Presence::Unknown
        && !address.file_type(Symlinks::NotFollowed).is_ok_and(FileType::is_file)
    {
        return Ok(None);
    }
    io_error::unless_absent(address.open_file())?.as_ref().map(repository::read_all).transpose()
}
