//! The rules that are anchored at the current directory, and not at the directory of a file.
//!
//! Those are the overrides, the files that `IgnoreOptions::file` names, and in the ripgrep preset
//! git's global ignore file. They join the scope at the base of a walk, so they never ignore the
//! base itself.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use glob_layout::walk::Case;

use super::config::Config;
use super::options::{IgnoreOptions, Preset};
use super::reader::{Findings, Reader, Unparsed};
use super::repository;
use super::rule::{Precedence, Source};
use super::rules::Rules;
use super::scope::Scope;
use crate::os::locator::Locator;
use crate::os::path_rules::openable;

pub struct Anchored {
    /// In order of rising precedence.
    sources: Vec<Arc<Source>>,
    /// The files that the sources depend on, as absolute paths.
    pub inputs: Vec<PathBuf>,
}

impl Anchored {
    pub fn read(options: &IgnoreOptions, reader: &Reader, findings: &mut Findings) -> Self {
        let mut sources = Vec::new();
        let mut inputs = Vec::new();
        for file in &options.files {
            let (path, content) = (file.path.clone(), file.read().map(Some));
            inputs.push(file.absolute_path.clone());
            let file = Unparsed { path, precedence: Precedence::NamedFile, content };
            sources.extend(reader.parse(file, Case::Sensitive, findings));
        }
        if options.preset == Preset::Ripgrep && options.git_global {
            let config = Config::at(&options.current_dir);
            for (file, cause) in config.errors {
                reader.report(&file, cause, findings);
            }
            inputs.extend(config.inputs);
            if let Some(path) = config.user_excludes_file {
                inputs.push(path.clone());
                let content = repository::read(&path);
                let file = Unparsed { path, precedence: Precedence::GitGlobal, content };
                sources.extend(reader.parse(file, options.case.unwrap_or_default(), findings));
            }
        }
        if !options.overrides.0.rules.is_empty() {
            let rules = Arc::new(Rules::of_overrides(&options.overrides.0));
            let precedence = Precedence::Override;
            sources.push(Arc::new(Source { path: PathBuf::new(), rules, precedence }));
        }
        let inputs = inputs.iter().filter_map(|path| std::path::absolute(path).ok()).collect();
        Self { sources, inputs }
    }

    /// Adds the rules to `scope`, which is that of the directory `base`. If that directory is outside
    /// `anchor`, the rules match its entries by their paths through `spelling`.
    pub fn add_to(&self, scope: &mut Scope, base: &Path, spelling: &Path, anchor: &Path) {
        if self.sources.is_empty() {
            return;
        }
        if let Some(names) = Locator::new(anchor).names_to(openable(base)) {
            scope.add_anchored(&self.sources, names.iter().map(|name| name.as_encoded_bytes()));
            return;
        }
        scope.add_anchored(&self.sources, spelled_names(spelling));
        if let Some(names) = Locator::new(base).names_to(openable(anchor)) {
            scope.anchor_again_at(&names, &self.sources);
        }
    }
}

/// The names of `path` as its text has them. A path that starts with `/` starts with an empty name.
fn spelled_names(path: &Path) -> impl Iterator<Item = &[u8]> {
    path.components().enumerate().filter_map(|(index, component)| match component {
        Component::CurDir => None,
        Component::RootDir => (index == 0).then_some(&b""[..]),
        name => Some(name.as_os_str().as_encoded_bytes()),
    })
}
