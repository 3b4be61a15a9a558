//! The two settings of git's that bear on what is ignored.

mod condition;
mod environment;
mod syntax;

use std::io;
use std::path::{Path, PathBuf};

use glob_layout::walk::Case;

use super::repository::{self, Repository, path_from};
use crate::walk::system;
use condition::{Facts, UnknownBranch};
pub use environment::Environment;
use syntax::{Setting, Settings};

/// As in git, which so ends a cycle.
const MOST_NESTED: usize = 10;

/// Includes that each have several would otherwise multiply.
const MOST_FILES: usize = 1000;

pub struct Config {
    pub excludes_file: Option<PathBuf>,
    pub case: Case,
    /// The files that couldn't be used to their ends.
    pub faults: Vec<(PathBuf, io::Error)>,
    /// Each file that was looked for, whether or not it was there.
    pub inputs: Vec<PathBuf>,
}

impl Config {
    /// `given_top` is the top of the work tree, by the path that the user gave.
    pub fn of(repository: &Repository, given_top: &Path) -> Self {
        let facts = Facts { repository, given_top, remotes: &[] };
        let first = Reader::read_all(facts);
        // Such a condition is about remotes that are set anywhere, even after it.
        if first.asks_for_remotes {
            return Reader::read_all(Facts { remotes: &first.remotes, ..facts }).config;
        }
        first.config
    }
}

struct Reader<'a> {
    facts: Facts<'a>,
    config: Config,
    remotes: Vec<Vec<u8>>,
    asks_for_remotes: bool,
    has_worktree_file: bool,
    files: usize,
}

impl<'a> Reader<'a> {
    fn read_all(facts: Facts<'a>) -> Self {
        let (environment, repository) = (Environment::CURRENT, facts.repository);
        // A process that has changed its user often has a home directory that it may not search.
        let excludes_file =
            environment.user_file("ignore").filter(|file| !is_denied(file.metadata()));
        let (faults, inputs, remotes, asks_for_remotes, has_worktree_file, files) =
            Default::default();
        let config = Config { excludes_file, case: Case::Sensitive, faults, inputs };
        let mut reader =
            Self { facts, config, remotes, asks_for_remotes, has_worktree_file, files };
        if let Some(file) = environment.system_config() {
            reader.read(&file, 0);
        }
        for file in environment.user_configs().into_iter().flatten() {
            // git passes over these files in silence if it may not read them.
            match repository::read(&file) {
                Err(error) if error.kind() == io::ErrorKind::PermissionDenied => {}
                content => reader.take_file(&file, content, 0),
            }
        }
        reader.has_worktree_file = false;
        reader.read(&repository.common.join("config"), 0);
        if reader.has_worktree_file {
            reader.read(&repository.directory.join("config.worktree"), 0);
        }
        reader
    }

    fn read(&mut self, file: &Path, depth: usize) {
        self.take_file(file, repository::read(file), depth);
    }

    fn take_file(&mut self, file: &Path, content: io::Result<Option<Vec<u8>>>, depth: usize) {
        self.files += 1;
        self.config.inputs.push(file.to_owned());
        let read = content.and_then(|content| {
            Settings::new(&content.unwrap_or_default()).try_for_each(|setting| {
                let setting = setting.map_err(|line| invalid(line, "is malformed"))?;
                self.take(&setting, file, depth).map_err(|cause| invalid(setting.line, cause))
            })
        });
        self.config.faults.extend(read.err().map(|error| (file.to_owned(), error)));
    }

    fn take(&mut self, setting: &Setting, file: &Path, depth: usize) -> Result<(), &'static str> {
        let Setting { name, value, .. } = setting;
        let truth =
            || value.as_deref().map_or(Some(true), environment::truth).ok_or("needs a boolean");
        let path = || value.as_deref().ok_or("needs a path");
        let condition =
            name.strip_prefix(b"includeif.").and_then(|rest| rest.strip_suffix(b".path"));
        self.asks_for_remotes |= condition.is_some_and(|own| own.starts_with(b"hasconfig:"));
        match &name[..] {
            b"core.excludesfile" => self.set_excludes_file(path()?)?,
            b"core.ignorecase" => {
                self.config.case = if truth()? { Case::Insensitive } else { Case::Sensitive }
            }
            b"extensions.worktreeconfig" => self.has_worktree_file = truth()?,
            _ if name.starts_with(b"remote.") && name.ends_with(b".url") => {
                self.remotes.extend(value.clone())
            }
            _ if name == b"include.path"
                || condition.is_some_and(|text| self.holds(text, file)) =>
            {
                if depth == MOST_NESTED || self.files >= MOST_FILES {
                    return Err("includes a file more than 10 deep, or past the first 1,000");
                }
                self.read(&file.parent().unwrap_or(file).join(expand_home(path()?)?), depth + 1);
            }
            _ => {}
        }
        Ok(())
    }

    /// git allows the prefix `:(optional)` here, but not in the path of an include.
    fn set_excludes_file(&mut self, value: &[u8]) -> Result<(), &'static str> {
        let optional = value.strip_prefix(b":(optional)");
        let file = self.facts.repository.top.join(expand_home(optional.unwrap_or(value))?);
        if optional.is_some() && file.metadata().is_err_and(|error| system::is_absent(&error)) {
            self.config.inputs.push(file);
        } else {
            self.config.excludes_file = Some(file);
        }
        Ok(())
    }

    /// A condition that can't be decided is false, and is a fault of the repository's `HEAD`.
    fn holds(&mut self, condition: &[u8], file: &Path) -> bool {
        condition::holds(condition, file, self.facts).unwrap_or_else(|UnknownBranch| {
            let cause = "the branch is stored in a reftable, which can't be read, \
                so each `includeIf \"onbranch:…\"` is taken to be false";
            let head = self.facts.repository.directory.join("HEAD");
            self.config.faults.push((head, io::Error::new(io::ErrorKind::Unsupported, cause)));
            false
        })
    }
}

fn expand_home(path: &[u8]) -> Result<PathBuf, &'static str> {
    match path {
        [b'~', b'/', below @ ..] => {
            Ok(Environment::CURRENT.home().ok_or("needs a home directory")?.join(path_from(below)))
        }
        [b'~', ..] => Err("names a home directory in some other way than `~/`"),
        plain => Ok(path_from(plain)),
    }
}

fn is_denied<T>(result: io::Result<T>) -> bool {
    result.is_err_and(|error| error.kind() == io::ErrorKind::PermissionDenied)
}

fn invalid(line: usize, cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("line {line} {cause}"))
}
