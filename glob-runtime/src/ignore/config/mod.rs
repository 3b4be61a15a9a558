//! The two settings of git's that bear on what is ignored.

mod condition;
mod environment;
mod syntax;

use std::io;
use std::path::{Path, PathBuf};

use glob_layout::walk::Case;

use super::repository::{self, Repository, path_from};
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
}

impl Config {
    pub fn of(repository: &Repository) -> Self {
        let first = Reader::read_all(repository, &[]);
        // Such a condition is about remotes that are set anywhere, even after it.
        if first.asks_for_remotes { Reader::read_all(repository, &first.remotes) } else { first }
            .config
    }
}

struct Reader<'a> {
    repository: &'a Repository,
    known_remotes: &'a [Vec<u8>],
    config: Config,
    remotes: Vec<Vec<u8>>,
    asks_for_remotes: bool,
    has_worktree_file: bool,
    files: usize,
}

impl<'a> Reader<'a> {
    fn read_all(repository: &'a Repository, known_remotes: &'a [Vec<u8>]) -> Self {
        let excludes_file = environment::of_user("ignore");
        let config = Config { excludes_file, case: Case::Sensitive, faults: Vec::new() };
        let (remotes, asks_for_remotes, has_worktree_file, files) = Default::default();
        let mut reader = Self {
            repository,
            known_remotes,
            config,
            remotes,
            asks_for_remotes,
            has_worktree_file,
            files,
        };
        let shared = [environment::system_file()].into_iter().chain(environment::user_files());
        shared.flatten().for_each(|file| reader.read(&file, 0));
        reader.has_worktree_file = false;
        reader.read(&repository.common.join("config"), 0);
        if reader.has_worktree_file {
            reader.read(&repository.directory.join("config.worktree"), 0);
        }
        reader
    }

    fn read(&mut self, file: &Path, depth: usize) {
        self.files += 1;
        let read = repository::read(file).and_then(|content| {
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
        let path = || match value.as_deref().ok_or("needs a path")? {
            [b'~', b'/', below @ ..] => {
                Ok(environment::home().ok_or("needs a home directory")?.join(path_from(below)))
            }
            [b'~', ..] => Err("names a home directory in some other way than `~/`"),
            plain => Ok(path_from(plain)),
        };
        let condition =
            name.strip_prefix(b"includeif.").and_then(|rest| rest.strip_suffix(b".path"));
        self.asks_for_remotes |= condition.is_some_and(|own| own.starts_with(b"hasconfig:"));
        let holds = |own| condition::holds(own, file, self.repository, self.known_remotes);
        match &name[..] {
            b"core.excludesfile" => {
                self.config.excludes_file = Some(self.repository.top.join(path()?))
            }
            b"core.ignorecase" => {
                self.config.case = if truth()? { Case::Insensitive } else { Case::Sensitive }
            }
            b"extensions.worktreeconfig" => self.has_worktree_file = truth()?,
            _ if name.starts_with(b"remote.") && name.ends_with(b".url") => {
                self.remotes.extend(value.clone())
            }
            _ if name == b"include.path" || condition.is_some_and(holds) => {
                if depth == MOST_NESTED || self.files >= MOST_FILES {
                    return Err("includes a file more than 10 deep, or past the first 1,000");
                }
                self.read(&file.parent().unwrap_or(file).join(path()?), depth + 1);
            }
            _ => {}
        }
        Ok(())
    }
}

fn invalid(line: usize, cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("line {line} {cause}"))
}
