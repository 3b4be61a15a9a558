//! Reads git's configuration for the two settings that affect what is ignored: `core.excludesFile`
//! and `core.ignoreCase`.

mod condition;
mod environment;
mod syntax;

use std::io;
use std::path::{Path, PathBuf};

use condition::{Context, UnknownBranch};
pub use environment::Environment;
use glob_layout::walk::Case;
use syntax::{Setting, Settings};

use super::discovery;
use super::repository::{self, Repository, path_from};
use crate::os::io_error;
use crate::os::path_rules::openable;

/// How deep includes can be nested. git has the same limit, which ends a cycle of includes.
const MAX_INCLUDE_DEPTH: usize = 10;

/// How many files are read in all. If each file included several others, the depth limit alone
/// would allow an exponential number.
const MAX_FILES: usize = 1000;

#[derive(Default)]
pub struct Config {
    /// `core.excludesFile`, or its default.
    pub excludes_file: Option<PathBuf>,
    pub case: Case,
    /// The files that couldn't be used in full, each with the reason.
    pub errors: Vec<(PathBuf, io::Error)>,
    /// The files that the configuration depends on, whether or not they exist.
    pub inputs: Vec<PathBuf>,
}

impl Config {
    /// `given_top` is the top of the work tree, by the path that the user gave.
    pub fn of(repository: &Repository, given_top: &Path) -> Self {
        let context = Context { repository: Some(repository), given_top, remotes: &[] };
        let mut reader = Reader::read_user_files(context).and_repository_files();
        // A `hasconfig:` condition sees every remote, even one that is set after the condition.
        // So the files are read again once the remotes are known.
        if reader.needs_remotes {
            let context = Context { remotes: &reader.remotes, ..context };
            reader.config = Reader::read_user_files(context).and_repository_files().config;
        }
        reader.config
    }

    /// The system's and the user's configuration alone. Their conditions are tested against the
    /// repository that holds `directory`.
    pub fn of_user(directory: &Path) -> Self {
        let real_path = openable(directory).canonicalize().ok();
        let top = real_path.as_deref().and_then(discovery::top_of_work_tree);
        let repository = top.and_then(Repository::at);
        let given_top = top.unwrap_or(directory);
        let context = Context { repository: repository.as_ref(), given_top, remotes: &[] };
        let reader = Reader::read_user_files(context);
        if !reader.needs_remotes {
            return reader.config;
        }
        let remotes = reader.and_repository_files().remotes;
        Reader::read_user_files(Context { remotes: &remotes, ..context }).config
    }
}

struct Reader<'a> {
    context: Context<'a>,
    config: Config,
    /// The URLs of the remotes that have been read so far.
    remotes: Vec<Vec<u8>>,
    /// Whether a `hasconfig:` condition has been read.
    needs_remotes: bool,
    /// The value of `extensions.worktreeConfig`.
    has_worktree_config: bool,
    files_read: usize,
}

impl<'a> Reader<'a> {
    /// Reads the system's file and then the user's. A later setting replaces an earlier one.
    fn read_user_files(context: Context<'a>) -> Self {
        let environment = Environment::CURRENT;
        // A process that has changed its user often has a home directory that it may not search.
        let excludes_file =
            environment.user_file("ignore").filter(|file| !is_denied(&file.metadata()));
        let mut reader = Self {
            context,
            config: Config { excludes_file, ..Config::default() },
            remotes: Vec::new(),
            needs_remotes: false,
            has_worktree_config: false,
            files_read: 0,
        };
        if let Some(file) = environment.system_config() {
            reader.read(&file, 0);
        }
        for file in environment.user_configs().into_iter().flatten() {
            // git silently skips these files if it has no permission to read them.
            let content = repository::read(&file);
            if !is_denied(&content) {
                reader.apply_file(&file, content, 0);
            }
        }
        reader.config.inputs.extend(context.repository.map(Repository::head));
        reader
    }

    fn and_repository_files(mut self) -> Self {
        let Some(repository) = self.context.repository else { return self };
        // Only the repository's configuration can turn this extension on.
        self.has_worktree_config = false;
        self.read(&repository.common.join("config"), 0);
        if self.has_worktree_config {
            self.read(&repository.directory.join("config.worktree"), 0);
        }
        self
    }

    fn read(&mut self, file: &Path, depth: usize) {
        self.apply_file(file, repository::read(file), depth);
    }

    /// Applies the settings of a file, up to its first error.
    fn apply_file(&mut self, file: &Path, content: io::Result<Option<Vec<u8>>>, depth: usize) {
        self.files_read += 1;
        self.config.inputs.push(file.to_owned());
        let result = content.and_then(|content| {
            let mut settings = Settings::new(content.as_deref().unwrap_or_default());
            while let Some(setting) =
                settings.next().map_err(|line| invalid(line, "is malformed"))?
            {
                self.apply(&setting, file, depth).map_err(|cause| invalid(setting.line, cause))?;
            }
            Ok(())
        });
        if let Err(error) = result {
            self.config.errors.push((file.to_owned(), error));
        }
    }

    fn apply(&mut self, setting: &Setting, file: &Path, depth: usize) -> Result<(), &'static str> {
        let Setting { name, value, .. } = setting;
        // A key with no value is true.
        let boolean = || {
            value.as_deref().map_or(Some(true), environment::parse_bool).ok_or("needs a boolean")
        };
        let path = || value.as_deref().ok_or("needs a path");
        let condition =
            name.strip_prefix(b"includeif.").and_then(|rest| rest.strip_suffix(b".path"));
        self.needs_remotes |= condition.is_some_and(|text| text.starts_with(b"hasconfig:"));
        match &name[..] {
            b"core.excludesfile" => self.set_excludes_file(path()?)?,
            b"core.ignorecase" => {
                self.config.case = if boolean()? { Case::Insensitive } else { Case::Sensitive }
            }
            b"extensions.worktreeconfig" => self.has_worktree_config = boolean()?,
            _ if name.starts_with(b"remote.") && name.ends_with(b".url") => {
                self.remotes.extend(value.clone())
            }
            _ if name == b"include.path"
                || condition.is_some_and(|text| self.holds(text, file)) =>
            {
                if depth == MAX_INCLUDE_DEPTH || self.files_read >= MAX_FILES {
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
        let top = self.context.repository.map_or(Path::new(""), |repository| &repository.top);
        let file = top.join(expand_home(optional.unwrap_or(value))?);
        if optional.is_some() && file.metadata().is_err_and(|error| io_error::is_absent(&error)) {
            self.config.inputs.push(file);
        } else {
            self.config.excludes_file = Some(file);
        }
        Ok(())
    }

    /// A condition that can't be decided counts as false, and is reported as an error in `HEAD`.
    fn holds(&mut self, condition: &[u8], file: &Path) -> bool {
        condition::holds(condition, file, self.context).unwrap_or_else(|UnknownBranch| {
            let cause = "the branch is stored in a reftable, which can't be read, \
                so each `includeIf \"onbranch:…\"` is taken to be false";
            let head = self.context.repository.map(Repository::head).unwrap_or_default();
            self.config.errors.push((head, io::Error::new(io::ErrorKind::Unsupported, cause)));
            false
        })
    }
}

fn expand_home(path: &[u8]) -> Result<PathBuf, &'static str> {
    match path {
        [b'~', b'/', rest @ ..] => {
            Ok(Environment::CURRENT.home().ok_or("needs a home directory")?.join(path_from(rest)))
        }
        [b'~', ..] => Err("names a home directory in some other way than `~/`"),
        plain => Ok(path_from(plain)),
    }
}

fn is_denied<T>(result: &io::Result<T>) -> bool {
    result.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::PermissionDenied)
}

fn invalid(line: usize, cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("line {line} {cause}"))
}
