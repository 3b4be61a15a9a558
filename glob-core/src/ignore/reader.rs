//! Turns the content of ignore files into rules, and reports each file that can't be used.

use std::collections::BTreeSet;
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use glob_compiler::ignore_file::{self, Syntax};
use glob_layout::walk::Case;

use super::config::Config;
use super::hash::Map;
use super::rule::{Precedence, Source};
use super::rules::Rules;
use crate::WalkError;

/// The [`RulesCache`] is emptied when its files add up to more than this many bytes.
const MAX_CACHED_BYTES: usize = 1 << 20;

pub struct Reader {
    syntax: Syntax,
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

/// What loading has found, apart from rules.
#[derive(Default)]
pub struct Findings {
    pub errors: Vec<WalkError>,
    /// The files that the rules depend on, whether or not they exist. The ignore files that are
    /// looked for by name in each directory are listed only if they are symlinks.
    pub inputs: Vec<PathBuf>,
}

/// The result of trying to read an ignore file.
pub struct Unparsed {
    pub path: PathBuf,
    pub precedence: Precedence,
    /// It holds `None` if there is no such file.
    pub content: io::Result<Option<Vec<u8>>>,
}

impl Reader {
    pub fn new(syntax: Syntax) -> Self {
        Self { syntax, rules_cache: Mutex::default(), reported: Mutex::default() }
    }

    /// Returns `None` if the file is absent, or after reporting why it can't be used.
    pub fn parse(
        &self,
        file: Unparsed,
        case: Case,
        findings: &mut Findings,
    ) -> Option<Arc<Source>> {
        let Unparsed { path, precedence, content } = file;
        let content = match content.transpose()?.and_then(check) {
            Ok(content) => content,
            Err(cause) => {
                self.report(WalkError::ignore_file(cause, path), findings);
                return None;
            }
        };
        let rules = self.rules(&content, case);
        if let Some(lines) = &rules.invalid_lines {
            self.report(WalkError::invalid_lines(invalid(&lines.to_string()), &path), findings);
        }
        Some(Arc::new(Source { path, rules, precedence }))
    }

    fn rules(&self, content: &[u8], case: Case) -> Arc<Rules> {
        if let Some(rules) = lock(&self.rules_cache).by_content.get(content)
            && rules.case == case
        {
            return rules.clone();
        }
        // The lock isn't held while the file is parsed, so other threads don't have to wait.
        let rules = Arc::new(Rules::parse(content, self.syntax, case));
        let mut cache = lock(&self.rules_cache);
        cache.bytes += content.len();
        if cache.bytes > MAX_CACHED_BYTES {
            cache.by_content.clear();
            cache.bytes = content.len();
        }
        cache.by_content.insert(content.into(), rules.clone());
        rules
    }

    /// Adds `error` to `findings`, unless one has already been reported for its file.
    fn report(&self, error: WalkError, findings: &mut Findings) {
        let real_path = error.path().canonicalize().unwrap_or(error.path().into());
        if lock(&self.reported).insert(real_path) {
            findings.errors.push(error);
        }
    }

    /// Adds what was found in reading git's configuration to `findings`.
    pub fn report_config(&self, config: &mut Config, findings: &mut Findings) {
        for (file, cause) in config.errors.drain(..) {
            self.report(WalkError::ignore_file(cause, file), findings);
        }
        findings.inputs.append(&mut config.inputs);
    }

    /// After this call, a file that is read again has its error reported again.
    pub fn forget_errors(&self) {
        lock(&self.reported).clear();
    }
}

/// Fails if none of the file's rules can be used.
fn check(content: Vec<u8>) -> io::Result<Vec<u8>> {
    if ignore_file::is_wide(&content) {
        Err(invalid("it is UTF-16, which git can't read; save it as UTF-8"))
    } else if ignore_file::has_too_long_a_line(&content) {
        Err(invalid("a line is longer than the limit of 64 KiB"))
    } else {
        Ok(content)
    }
}

fn invalid(cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, cause)
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
