//! The conditions of `includeIf`.

use std::path::Path;

use glob_compiler::ignore_file::Syntax;
use glob_layout::walk::Case;

use super::Environment;
use crate::FileType;
use crate::ignore::discovery;
use crate::ignore::options::IgnoreOptions;
use crate::ignore::repository::Repository;
use crate::ignore::rule::{Precedence, Source};
use crate::ignore::rules::Rules;
use crate::ignore::scope::Scope;

/// The facts that a condition is tested against.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// Outside a repository, no condition is true.
    pub repository: Option<&'a Repository>,
    /// The top of the work tree, by the path that the user gave.
    pub given_top: &'a Path,
    /// The URLs of the configured remotes.
    pub remotes: &'a [Vec<u8>],
}

/// A condition needs the current branch, but the repository stores it in a reftable.
pub struct UnknownBranch;

/// Whether `condition` is true. `file` is the configuration file that contains it.
pub fn holds(condition: &[u8], file: &Path, context: Context<'_>) -> Result<bool, UnknownBranch> {
    let Some(repository) = context.repository else { return Ok(false) };
    if let Some(pattern) = condition.strip_prefix(b"onbranch:") {
        match repository.branch().as_deref() {
            // No branch can have this name. git writes it for older versions, if the real `HEAD`
            // is in a reftable, a binary format that this crate doesn't read.
            Some(b".invalid") => Err(UnknownBranch),
            Some(branch) => Ok(is_match(&with_all_below(pattern), branch, Case::Sensitive)),
            None => Ok(false),
        }
    } else if let Some(pattern) = condition.strip_prefix(b"hasconfig:remote.*.url:") {
        Ok(context.remotes.iter().any(|url| is_match(pattern, url, Case::Sensitive)))
    } else {
        Ok(gitdir_holds(condition, file, repository, context.given_top))
    }
}

/// A pattern that ends in `/` matches everything below that directory.
fn with_all_below(pattern: &[u8]) -> Vec<u8> {
    match pattern {
        [.., b'/'] => [pattern, b"**"].concat(),
        _ => pattern.to_vec(),
    }
}

/// Tests a `gitdir:` or `gitdir/i:` condition. As in git, an unknown kind of condition is false.
fn gitdir_holds(condition: &[u8], file: &Path, repository: &Repository, given_top: &Path) -> bool {
    let (pattern, case) =
        match (condition.strip_prefix(b"gitdir:"), condition.strip_prefix(b"gitdir/i:")) {
            (Some(pattern), _) => (pattern, Case::Sensitive),
            (_, Some(pattern)) => (pattern, Case::Insensitive),
            _ => return false,
        };
    // The directory that a leading `~` or `.` stands for.
    let base = match pattern {
        [b'~', b'/', ..] => Environment::CURRENT.home().and_then(|home| home.canonicalize().ok()),
        [b'.', b'/', ..] => {
            file.canonicalize().ok().and_then(|real| Some(real.parent()?.to_owned()))
        }
        _ => None,
    };
    let pattern = with_all_below(&match (base, pattern) {
        (Some(base), _) => [&escape(&with_slashes(&base)), &pattern[1..]].concat(),
        (None, [b'/', ..]) => pattern.to_vec(),
        (None, [_, b':', ..]) if cfg!(windows) => pattern.to_vec(),
        (None, _) => [b"**/", pattern].concat(),
    });
    let Repository { top, directory, .. } = repository;
    let matches = |directory: &Path| is_match(&pattern, &with_slashes(directory), case);
    // git also tries the path with its symlinks, unless a `.git` file named the git directory.
    directory.canonicalize().is_ok_and(|real| matches(&real))
        || (*directory == top.join(".git")
            && discovery::logical_path(given_top).is_some_and(|top| matches(&top.join(".git"))))
}

/// A pattern that matches `text` literally.
fn escape(text: &[u8]) -> Vec<u8> {
    let mut escaped = Vec::new();
    for &byte in text {
        if b"*?[\\".contains(&byte) {
            escaped.push(b'\\');
        }
        escaped.push(byte);
    }
    escaped
}

/// Spells a path as git does: with `/` for each separator, and without Windows' `\\?\` prefix.
fn with_slashes(path: &Path) -> Vec<u8> {
    let bytes = path.as_os_str().as_encoded_bytes();
    let bytes = bytes.strip_prefix(br"\\?\").filter(|_| cfg!(windows)).unwrap_or(bytes);
    bytes
        .iter()
        .map(|&byte| if std::path::is_separator(byte.into()) { b'/' } else { byte })
        .collect()
}

/// Whether `pattern` matches all of `text`, as in git's wildmatch.
///
/// The pattern is run as an anchored ignore rule. A rule can't have an empty name, as `https://`
/// does, so each empty name in the pattern and in the text is replaced with a placeholder.
fn is_match(pattern: &[u8], text: &[u8], case: Case) -> bool {
    fn names(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
        text.split(|&byte| byte == b'/').map(|name| if name.is_empty() { b"\x01" } else { name })
    }
    let line = Vec::from_iter(names(pattern).flat_map(|name| [b"/", name]));
    let rules = Rules::parse(&line.concat(), Syntax::Git, case).into();
    let mut scope = Scope::new(&IgnoreOptions::plain());
    scope.add(&Source { path: "".into(), rules, precedence: Precedence::GitIgnore }.into());
    let mut names = names(text);
    let last = names.next_back().unwrap_or_default();
    names.fold(scope, |scope, name| scope.below(name)).rule(last, FileType::File).is_some()
}
