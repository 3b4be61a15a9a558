//! Finds the ignore files that apply to a directory, and adds them to its scope.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::Path;
use std::sync::{Arc, Mutex};

use glob_layout::walk::Symlinks;
use walkdir::cursor::Dir;

use super::anchored::Anchored;
use super::config::Config;
use super::discovery;
use super::options::{IgnoreOptions, Preset};
use super::reader::{Findings, Reader, Unparsed, lock};
use super::repository::{self, Repository};
use super::rule::Precedence;
use super::scope::Scope;
use crate::FileType;
use crate::os::address::Address;
use crate::os::io_error;

pub struct Loader {
    pub(super) options: IgnoreOptions,
    /// The files to look for in every directory, in the order in which they are loaded. The marks
    /// of a repository come first, because they say whether and how the other files apply.
    wanted_files: Vec<(OsString, FileKind)>,
    reader: Reader,
    /// `None` until the first base needs these rules.
    anchored: Mutex<Option<Arc<Anchored>>>,
}

/// The role of a file that the loader looks for in every directory.
#[derive(Clone, Copy, PartialEq)]
enum FileKind {
    /// `.jj`, which marks the top of a repository of Jujutsu.
    DotJj,
    DotGit,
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

impl<'a> Directory<'a> {
    pub fn at(path: &'a Path) -> Self {
        Self { path, given_path: path, handle: None }
    }
}

/// Whether the ignore files inside a directory are read, which `IgnoreOptions::parents` can turn off.
#[derive(Clone, Copy, PartialEq)]
enum OwnFiles {
    Read,
    Skipped,
}

impl Loader {
    pub fn new(options: IgnoreOptions) -> Self {
        let has_git_rules = options.git_ignore || options.git_exclude || options.git_global;
        let needs_marks = options.require_git && has_git_rules;
        let standard_files = [
            (".jj", FileKind::DotJj, options.preset == Preset::Ripgrep && needs_marks),
            (".git", FileKind::DotGit, options.preset == Preset::Git || has_git_rules),
            (".gitignore", FileKind::IgnoreFile(Precedence::GitIgnore), options.git_ignore),
            (".ignore", FileKind::IgnoreFile(Precedence::DotIgnore), options.dot_ignore),
        ];
        let mut wanted_files = Vec::new();
        for (name, kind, is_wanted) in standard_files {
            wanted_files.extend(is_wanted.then(|| (name.into(), kind)));
        }
        for name in &options.file_names {
            wanted_files.push((name.into(), FileKind::IgnoreFile(Precedence::CustomName)));
        }
        let reader = Reader::new(options.preset.syntax());
        Self { options, wanted_files, reader, anchored: Mutex::default() }
    }

    /// The names that the loader looks for in every directory.
    pub fn names(&self) -> impl Iterator<Item = &OsStr> {
        self.wanted_files.iter().map(|(name, _)| &**name)
    }

    /// Whether the ignore files above the base of a walk can ignore that base.
    pub fn can_ignore_base(&self) -> bool {
        self.options.preset == Preset::Git && self.options.parents
    }

    /// The highest directory whose entries are checked on the way to the base at `real_path`. That
    /// is the top of the work tree or, if nothing can ignore the base, the base itself.
    pub fn top<'a>(&self, real_path: &'a Path) -> &'a Path {
        let top = self.can_ignore_base().then(|| discovery::top_of_work_tree(real_path));
        top.flatten().unwrap_or(real_path)
    }

    /// The scope that `top`, a result of [`top`](Self::top), inherits from its ancestors.
    pub fn above(&self, top: &Path, findings: &mut Findings) -> Scope {
        let own_files = if self.options.parents { OwnFiles::Read } else { OwnFiles::Skipped };
        let highest = match (self.options.preset, own_files) {
            (Preset::Ripgrep, _) => top.ancestors().last(),
            (Preset::Git, OwnFiles::Skipped) => discovery::top_of_work_tree(top),
            (Preset::Git, OwnFiles::Read) | (Preset::Plain, _) => None,
        };
        let mut scope = Scope::new(&self.options);
        let mut path = highest.unwrap_or(top).to_owned();
        for name in top.strip_prefix(&path).into_iter().flatten() {
            let directory = Directory::at(&path);
            self.load(&mut scope, &directory, |_| Presence::Unknown, own_files, findings);
            scope = scope.below(name.as_encoded_bytes());
            path.push(name);
        }
        scope
    }

    /// Adds the rules that apply only below the base of a walk to `scope`, which is that of `base`.
    /// `spelling` is the path that the user gave for it.
    pub fn enter_base(
        &self,
        scope: &mut Scope,
        base: &Path,
        spelling: &Path,
        findings: &mut Findings,
    ) {
        self.anchored(findings).add_to(scope, base, spelling);
        scope.add_rules_for_unmatched(&self.options);
    }

    /// Reports the files of the options that can't be used, unless that has been done. A walk calls
    /// this for every base, even one that needs no rules.
    pub fn check_named_files(&self, findings: &mut Findings) {
        self.anchored(findings);
    }

    /// The rules that aren't anchored at the directory of their file. The first call reads them.
    fn anchored(&self, findings: &mut Findings) -> Arc<Anchored> {
        let read = || Arc::new(Anchored::read(&self.options, &self.reader, &mut findings.errors));
        let anchored = lock(&self.anchored).get_or_insert_with(read).clone();
        findings.inputs.extend_from_slice(&anchored.inputs);
        anchored
    }

    /// Adds the ignore files of `directory` to `scope`. `presence` says what is already known about
    /// each of the [`names`](Self::names).
    pub fn enter(
        &self,
        scope: &mut Scope,
        directory: &Directory<'_>,
        presence: impl Fn(&OsStr) -> Presence,
        findings: &mut Findings,
    ) {
        self.load(scope, directory, presence, OwnFiles::Read, findings);
    }

    /// After this call, files are read again when they are needed, and their errors are reported
    /// again.
    pub fn forget(&self) {
        self.reader.forget_errors();
        *lock(&self.anchored) = None;
    }

    fn load(
        &self,
        scope: &mut Scope,
        directory: &Directory<'_>,
        presence: impl Fn(&OsStr) -> Presence,
        own_files: OwnFiles,
        findings: &mut Findings,
    ) {
        for (name, kind) in &self.wanted_files {
            let presence = presence(name);
            if presence == Presence::Absent {
                continue;
            }
            let path = directory.path.join(name);
            let address = match directory.handle {
                Some(handle) => Address::In(handle, name),
                None => Address::Path(&path),
            };
            match *kind {
                FileKind::DotGit if self.options.preset == Preset::Git => {
                    self.enter_as_git(scope, directory, own_files, findings);
                }
                FileKind::DotGit | FileKind::DotJj => {
                    if address.file_type(Symlinks::Followed).is_err() {
                        continue;
                    }
                    if self.options.require_git {
                        scope.enter_repository(Precedence::GitExclude);
                    }
                    if *kind == FileKind::DotGit
                        && let Some(repository) = Repository::locate(directory.path)
                    {
                        self.add_info_exclude(scope, &repository, own_files, findings);
                    }
                }
                FileKind::IgnoreFile(_) if own_files == OwnFiles::Skipped => {}
                FileKind::IgnoreFile(Precedence::GitIgnore) if !scope.respects_git_files => {}
                FileKind::IgnoreFile(precedence) => {
                    let content = self.read_in_tree(address, &path, presence, findings);
                    self.add(scope, Unparsed { path, precedence, content }, findings);
                }
            }
        }
    }

    /// Enters the work tree that starts at `top`, if git would accept its `.git`.
    fn enter_as_git(
        &self,
        scope: &mut Scope,
        top: &Directory<'_>,
        own_files: OwnFiles,
        findings: &mut Findings,
    ) {
        let Some(repository) = Repository::at(top.path) else { return };
        let mut config = Config::of(&repository, top.given_path);
        self.reader.report_config(&mut config, findings);
        scope.enter_repository(Precedence::GitGlobal);
        scope.case = self.options.case.unwrap_or(config.case);
        if let Some(path) = config.excludes_file.filter(|_| self.options.git_global) {
            self.add_by_path(scope, &path, Precedence::GitGlobal, findings);
        }
        self.add_info_exclude(scope, &repository, own_files, findings);
    }

    fn add_info_exclude(
        &self,
        scope: &mut Scope,
        repository: &Repository,
        own_files: OwnFiles,
        findings: &mut Findings,
    ) {
        if self.options.git_exclude && own_files == OwnFiles::Read {
            let path = repository.common.join("info").join("exclude");
            self.add_by_path(scope, &path, Precedence::GitExclude, findings);
        }
    }

    fn add_by_path(
        &self,
        scope: &mut Scope,
        path: &Path,
        precedence: Precedence,
        findings: &mut Findings,
    ) {
        findings.inputs.push(path.into());
        let content = repository::read(path);
        self.add(scope, Unparsed { path: path.into(), precedence, content }, findings);
    }

    fn add(&self, scope: &mut Scope, file: Unparsed, findings: &mut Findings) {
        if let Some(source) = self.reader.parse(file, scope.case, findings) {
            scope.add(&source);
        }
    }

    /// Reads an ignore file that lies in the tree. Returns `None` if there is no regular file there.
    ///
    /// ripgrep follows a symlink here, and git doesn't. If the name can't be looked up, as in a
    /// directory that may not be searched, the file counts as absent.
    fn read_in_tree(
        &self,
        address: Address<'_>,
        path: &Path,
        presence: Presence,
        findings: &mut Findings,
    ) -> io::Result<Option<Vec<u8>>> {
        let file_type = match presence {
            Presence::File => Ok(FileType::File),
            _ => address.file_type(Symlinks::NotFollowed),
        };
        let symlinks = match file_type {
            Ok(FileType::File) => Symlinks::NotFollowed,
            Ok(FileType::Symlink) if self.options.preset == Preset::Ripgrep => {
                findings.inputs.push(path.into());
                if !address.file_type(Symlinks::Followed).is_ok_and(FileType::is_file) {
                    return Ok(None);
                }
                Symlinks::Followed
            }
            _ => return Ok(None),
        };
        let file = io_error::unless_absent(address.open_file(symlinks))?;
        file.as_ref().map(repository::read_all).transpose()
    }
}
