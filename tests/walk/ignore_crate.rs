//! Runs the `ignore` crate, which the ripgrep preset is held to, and our walk with the same settings.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use glob_runtime::{FileType, IgnoreOptions, Walk, WalkErrorKind, glob};
use ignore::WalkBuilder;
use ignore::overrides::OverrideBuilder;

use crate::tree::Found;

/// The settings of a walk, which both libraries can be given.
#[derive(Clone, Debug)]
pub struct Settings {
    pub bases: Vec<PathBuf>,
    pub hidden: bool,
    pub parents: bool,
    pub require_git: bool,
    pub git_ignore: bool,
    pub git_global: bool,
    pub git_exclude: bool,
    pub dot_ignore: bool,
    pub ignore_case: bool,
    pub follow_links: bool,
    pub max_depth: Option<usize>,
    pub file_names: Vec<&'static str>,
    pub files: Vec<PathBuf>,
    pub overrides: Vec<String>,
    pub current_dir: Option<PathBuf>,
    pub overrides_dir: Option<PathBuf>,
}

/// The path and the type of each entry of a walk.
pub type Entries = BTreeMap<PathBuf, FileType>;

impl Settings {
    /// The defaults of that crate.
    pub fn new(base: impl AsRef<Path>) -> Self {
        Self {
            bases: vec![base.as_ref().into()],
            hidden: true,
            parents: true,
            require_git: true,
            git_ignore: true,
            git_global: true,
            git_exclude: true,
            dot_ignore: true,
            ignore_case: false,
            follow_links: false,
            max_depth: None,
            file_names: Vec::new(),
            files: Vec::new(),
            overrides: Vec::new(),
            current_dir: None,
            overrides_dir: None,
        }
    }

    /// A switch is set only where it differs from that crate's default, so that our defaults are
    /// tested too.
    pub fn options(&self) -> IgnoreOptions {
        type Switch = fn(IgnoreOptions, bool) -> IgnoreOptions;
        let switches: [(Switch, bool, bool); 8] = [
            (IgnoreOptions::hidden, self.hidden, true),
            (IgnoreOptions::parents, self.parents, true),
            (IgnoreOptions::require_git, self.require_git, true),
            (IgnoreOptions::git_ignore, self.git_ignore, true),
            (IgnoreOptions::git_global, self.git_global, true),
            (IgnoreOptions::git_exclude, self.git_exclude, true),
            (IgnoreOptions::dot_ignore, self.dot_ignore, true),
            (IgnoreOptions::ignore_case, self.ignore_case, false),
        ];
        let changed = switches.into_iter().filter(|(_, value, default)| value != default);
        let options =
            changed.fold(IgnoreOptions::ripgrep(), |options, (set, value, _)| set(options, value));
        let options = self.file_names.iter().fold(options, IgnoreOptions::file_name);
        let options = self.files.iter().fold(options, IgnoreOptions::file);
        let options = self.current_dir.iter().fold(options, IgnoreOptions::current_dir);
        let options = self.overrides_dir.iter().fold(options, IgnoreOptions::overrides_dir);
        options.overrides(&self.overrides).unwrap()
    }

    pub fn our_walk(&self) -> Walk {
        let walk = self.bases[1..].iter().fold(glob!("**").walk(&self.bases[0]), Walk::also);
        let walk = walk.ignore(self.options()).follow_links(self.follow_links);
        self.max_depth.into_iter().fold(walk, Walk::max_depth)
    }

    pub fn their_builder(&self) -> WalkBuilder {
        let mut builder = WalkBuilder::new(&self.bases[0]);
        self.bases[1..].iter().for_each(|base| _ = builder.add(base));
        builder
            .hidden(self.hidden)
            .parents(self.parents)
            .require_git(self.require_git)
            .git_ignore(self.git_ignore)
            .git_global(self.git_global)
            .git_exclude(self.git_exclude)
            .ignore(self.dot_ignore)
            .ignore_case_insensitive(self.ignore_case)
            .follow_links(self.follow_links)
            .max_depth(self.max_depth);
        self.current_dir.iter().for_each(|directory| _ = builder.current_dir(directory));
        self.file_names.iter().for_each(|name| _ = builder.add_custom_ignore_filename(name));
        self.files.iter().for_each(|file| _ = builder.add_ignore(file));
        let anchor = self.overrides_dir.clone().or(self.current_dir.clone());
        let anchor = anchor.unwrap_or_else(|| std::env::current_dir().unwrap());
        let mut overrides = OverrideBuilder::new(anchor);
        self.overrides.iter().for_each(|pattern| _ = overrides.add(pattern).unwrap());
        builder.overrides(overrides.build().unwrap());
        builder
    }

    pub fn their_entries(&self) -> Entries {
        their_entries(&self.their_builder())
    }
}

/// Leaves out the errors.
pub fn their_entries(builder: &WalkBuilder) -> Entries {
    let entries = builder.build().flatten();
    entries.map(|entry| (entry.path().into(), entry.file_type().unwrap().into())).collect()
}

/// Leaves out the errors about ignore files, and fails on any other error or on a repeated entry.
pub fn our_entries(results: impl IntoIterator<Item = Found>) -> Entries {
    let mut entries = Entries::new();
    for result in results {
        match result {
            Ok(entry) => assert_eq!(entries.insert(entry.path().into(), entry.file_type()), None),
            Err(error) => assert_eq!(error.kind(), WalkErrorKind::IgnoreFile, "{error}"),
        }
    }
    entries
}
