//! Adds the files of a directory to its scope.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use glob_compiler::ignore_file;
use glob_layout::walk::{Case, Links};
use walkdir::cursor::Dir;

use super::config::Config;
use super::discovery;
use super::hash::Map;
use super::repository::{self, Repository};
use super::rule::{Rank, Source};
use super::rules::Rules;
use super::scope::{Git, Scope};
use crate::walk::system::{self, Address};
use crate::{FileType, WalkError};

/// Past this many bytes of content, the rules that are kept for files alike are dropped.
const MOST_KEPT: usize = 1 << 20;

/// Which files to look for.
#[derive(Default)]
pub struct Loader {
    pub git: Git,
    /// A later one outranks.
    pub tool_files: Vec<PathBuf>,
    memory: Mutex<Memory>,
}

#[derive(Default)]
struct Memory {
    rules: Map<Box<[u8]>, Arc<Rules>>,
    bytes: usize,
    /// The files that have had their error.
    reported: BTreeSet<PathBuf>,
}

/// What a listing has shown of a name.
#[derive(Clone, Copy, PartialEq)]
pub enum Presence {
    Absent,
    File,
    Unknown,
}

pub struct Directory<'a> {
    pub path: &'a Path,
    /// The same directory by the path that the user gave, whose symlinks `includeIf "gitdir:…"` sees.
    pub given_path: &'a Path,
    pub handle: Option<&'a Dir>,
}

pub type Errors<'a> = &'a mut dyn FnMut(WalkError);

impl Loader {
    /// The names that matter in a directory.
    pub fn names(&self) -> impl Iterator<Item = &OsStr> {
        let own = [".git", ".gitignore"].into_iter().filter(|_| self.git == Git::Heeded);
        own.map(OsStr::new).chain(self.tool_files.iter().map(|name| name.as_os_str()))
    }

    /// The directory that the rules for the one at `real` start from: the top of its work tree.
    pub fn top<'a>(&self, real: &'a Path) -> &'a Path {
        match self.git {
            Git::Heeded => discovery::top_of_work_tree(real).unwrap_or(real),
            Git::Unheeded => real,
        }
    }

    /// `presence` is by the index of a name among [`names`](Self::names).
    ///
    /// If a work tree starts here, this returns the paths that its configuration and excludes depend on.
    pub fn enter(
        &self,
        scope: &mut Scope,
        directory: &Directory<'_>,
        presence: impl Fn(usize) -> Presence,
        errors: Errors<'_>,
    ) -> Vec<PathBuf> {
        let mut inputs = Vec::new();
        for (index, name) in self.names().enumerate() {
            match (presence(index), index, self.git) {
                (Presence::Absent, ..) => {}
                (_, 0, Git::Heeded) => inputs = self.enter_repository(scope, directory, errors),
                (presence, ..) => {
                    let rank =
                        if (index, self.git) == (1, Git::Heeded) { Rank::Git } else { Rank::Tool };
                    let path = directory.path.join(name);
                    let address =
                        directory.handle.map_or(Address::Path(&path), |own| Address::In(own, name));
                    let content = read_in_tree(address, presence);
                    self.add(scope, path, rank, content, errors);
                }
            }
        }
        inputs
    }

    fn enter_repository(
        &self,
        scope: &mut Scope,
        top: &Directory<'_>,
        errors: Errors<'_>,
    ) -> Vec<PathBuf> {
        let Some(repository) = Repository::at(top.path) else { return Vec::new() };
        let Config { excludes_file, case, faults, mut inputs } =
            Config::of(&repository, top.given_path);
        faults.into_iter().for_each(|(file, cause)| self.report(file, cause, errors));
        *scope = scope.in_repository(case);
        for path in
            excludes_file.into_iter().chain([repository.common.join("info").join("exclude")])
        {
            let content = repository::read(&path);
            inputs.push(path.clone());
            self.add(scope, path, Rank::Git, content, errors);
        }
        inputs.push(repository.directory.join("HEAD"));
        inputs
    }

    fn add(
        &self,
        scope: &mut Scope,
        path: PathBuf,
        rank: Rank,
        content: io::Result<Option<Vec<u8>>>,
        errors: Errors<'_>,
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
                scope.add(Source { path, rules: self.rules(&content, scope.case), rank })
            }
            Err(cause) => self.report(path, cause, errors),
        }
    }

    fn rules(&self, content: &[u8], case: Case) -> Arc<Rules> {
        if let Some(known) = self.memory().rules.get(content).filter(|known| known.case == case) {
            return known.clone();
        }
        let (rules, mut memory) = (Arc::new(Rules::new(content.into(), case)), self.memory());
        memory.bytes += content.len();
        if memory.bytes > MOST_KEPT {
            memory.rules.clear();
            memory.bytes = content.len();
        }
        memory.rules.insert(content.into(), rules.clone());
        rules
    }

    fn report(&self, file: PathBuf, cause: io::Error, errors: Errors<'_>) {
        if self.memory().reported.insert(file.canonicalize().unwrap_or(file.clone())) {
            errors(WalkError::ignore_file(cause, file));
        }
    }

    /// Lets a file that is read again have its error again.
    pub fn forget_errors(&self) {
        self.memory().reported.clear();
    }

    fn memory(&self) -> MutexGuard<'_, Memory> {
        self.memory.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// As in git, a link in the tree isn't followed. Where names can't be looked up, none is taken to be there.
fn read_in_tree(address: Address<'_>, presence: Presence) -> io::Result<Option<Vec<u8>>> {
    if presence == Presence::Unknown
        && !address.file_type(Links::NotFollowed).is_ok_and(FileType::is_file)
    {
        return Ok(None);
    }
    match address.open_file() {
        Err(error) if system::is_absent(&error) => Ok(None),
        file => repository::read_all(&file?).map(Some),
    }
}
