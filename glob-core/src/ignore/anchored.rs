//! The rules that are anchored at a directory of the options, and not at the directory of a file.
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
use crate::WalkError;
use crate::os::locator::Locator;
use crate::os::path_rules::openable;

pub struct Anchored {
    /// Each source with its anchor, in order of rising precedence.
    sources: Vec<(Arc<Source>, PathBuf)>,
    /// The files that the sources depend on, as absolute paths.
    pub inputs: Vec<PathBuf>,
}

impl Anchored {
    /// Adds the errors of the files to `errors`.
    pub fn read(options: &IgnoreOptions, reader: &Reader, errors: &mut Vec<WalkError>) -> Self {
        let mut findings = Findings::default();
        let mut files = Vec::new();
        for file in &options.files {
            findings.inputs.push(file.absolute_path.clone());
            let (path, content) = (file.path.clone(), file.read().map(Some));
            let file = Unparsed { path, precedence: Precedence::NamedFile, content };
            files.extend(reader.parse(file, Case::Sensitive, &mut findings));
        }
        if options.preset == Preset::Ripgrep && options.git_global {
            let mut config = Config::of_user(&options.current_dir);
            reader.report_config(&mut config, &mut findings);
            if let Some(path) = config.excludes_file {
                findings.inputs.push(path.clone());
                let content = repository::read(&path);
                let file = Unparsed { path, precedence: Precedence::GitGlobal, content };
                files.extend(reader.parse(file, options.case.unwrap_or_default(), &mut findings));
            }
        }
        let mut sources =
            Vec::from_iter(files.into_iter().map(|file| (file, options.current_dir.clone())));
        if !options.overrides.0.rules.is_empty() {
            let rules = Arc::new(Rules::of_overrides(&options.overrides.0));
            let source = Source { path: PathBuf::new(), rules, precedence: Precedence::Override };
            let anchor = options.overrides_dir.as_ref().unwrap_or(&options.current_dir);
            sources.push((Arc::new(source), anchor.clone()));
        }
        errors.append(&mut findings.errors);
        let inputs = findings.inputs.iter().filter_map(|path| std::path::absolute(path).ok());
        Self { sources, inputs: inputs.collect() }
    }

    /// Adds the rules to `scope`, which is that of the directory `base`. If that directory is outside
    /// an anchor, the rules match its entries by their paths through `spelling`.
    pub fn add_to(&self, scope: &mut Scope, base: &Path, spelling: &Path) {
        for (source, anchor) in &self.sources {
            if let Some(names) = Locator::new(anchor).names_to(openable(base)) {
                scope.add_from_above(source, names.iter().map(|name| name.as_encoded_bytes()));
                continue;
            }
            scope.add_from_above(source, spelled_names(spelling));
            if let Some(names) = Locator::new(base).names_to(openable(anchor)) {
                scope.restart_below(source, &names);
            }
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
